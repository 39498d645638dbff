"""A one-line progress report for long work, on a terminal or in a notebook and nowhere else."""

from __future__ import annotations

import sys
from time import monotonic
from typing import Any

_QUIET_SECONDS = 1.5
_SECONDS_BETWEEN = 0.25


class Progress:
    """Counts steps of work. It is silent at first, and wipes its line on leaving its `with` block, even by Ctrl-C."""

    def __init__(self, task: str = "", unit: str = "", *, show: bool = False) -> None:
        self.task, self.unit, self.count = task, unit, 0
        self.fraction: float | None = None  # how much is done, where that can be estimated
        self._show = show
        self._due = monotonic() + _QUIET_SECONDS
        self._line = ""
        self._output: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._line:
            self._write("")

    def step(self, count: int = 1) -> None:
        self.count += count
        if self._show and monotonic() > self._due:
            self._due = monotonic() + _SECONDS_BETWEEN
            done = "" if self.fraction is None else f", about {self.fraction:.0%} done"
            self._write(f"{self.task}: {self.count:,} {self.unit}{done}")

    def _write(self, line: str) -> None:
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel"):
            from IPython.display import display

            bundle = {"text/plain": line} if line else {}
            if self._output is None:
                self._output = display(bundle, raw=True, display_id=True)
            else:
                self._output.update(bundle, raw=True)
        elif sys.stderr is not None and sys.stderr.isatty():
            sys.stderr.write(f"\r{line:<{len(self._line)}}" + "\r" * (not line))
            sys.stderr.flush()
        self._line = line
