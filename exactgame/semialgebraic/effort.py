"""The limit on the work for one question. It counts steps, so the same input stops at the same place.

Steps only estimate the cost of exact algebra. So CPU time ends work that is far slower, though only with no answer.
"""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import thread_time
from types import FrameType

from ..errors import ExactGameError, plural
from ..progress import Progress

LIMIT = 3000
_GRACE, _STEPS_IN_A_SECOND = 60, 15  # the work may take so many seconds, and one more for so many steps of its limit
_LOOK = 16  # thousandths of a step between two looks at the clock


class Unfinished(ExactGameError):
    """The work stopped before every point was covered. The message says why."""


class Effort:
    """A step is one region explored, or about as much work in the solver or on formulas."""

    def __init__(self, limit: int, progress: Progress) -> None:
        self.limit, self.progress = limit, progress
        self.failure: BaseException | None = None  # once set, no answer is given, whoever caught it
        self._spent = 0  # in thousandths of a step
        self._start, self._seconds = thread_time(), _GRACE + limit // _STEPS_IN_A_SECOND

    @property
    def left(self) -> int:
        """In thousandths of a step."""
        return 1000 * self.limit - self._spent

    @contextmanager
    def noting_interrupts(self) -> Iterator[None]:
        """Ctrl-C is a failure too, even if it is lost in a destructor, or caught by a half-traced function."""
        usual = signal.getsignal(signal.SIGINT)
        if not callable(usual) or threading.current_thread() is not threading.main_thread():
            yield
            return

        def handler(number: int, frame: FrameType | None) -> None:
            try:
                usual(number, frame)
            except BaseException as interrupt:
                self.failure = interrupt
                raise

        signal.signal(signal.SIGINT, handler)
        try:
            yield
        except Exception:
            if isinstance(self.failure, KeyboardInterrupt):  # ctypes turns it into an error of its own
                raise self.failure from None
            raise
        finally:
            signal.signal(signal.SIGINT, usual)

    def note_seconds(self, seconds: float) -> None:
        """CPU time that another thread spent on the work."""
        self._start -= seconds

    def spend(self, thousandths: int) -> None:
        before, self._spent = self._spent, self._spent + thousandths
        self.progress.step(self._spent // 1000 - before // 1000)
        if self.left < 0:
            self.failure = self.failure or Unfinished(f"the limit of {plural(self.limit, 'step')} was reached")
        elif self._spent // _LOOK > before // _LOOK and thread_time() - self._start > self._seconds:
            allowance = f"the {self._seconds:,} seconds that go with a limit of {plural(self.limit, 'step')}"
            self.failure = self.failure or Unfinished(f"{allowance} ran out")
        if self.failure:
            raise self.failure
