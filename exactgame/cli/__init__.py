"""The `exactgame` command.

Exit status: 0 done, 1 the answer is no, 2 bad input or too little memory, 130 interrupted.
"""

from __future__ import annotations

import gc
import os
import sys
import warnings
from collections.abc import Sequence

from ..errors import AmbiguousInputWarning, ExactGameError, RoundedFloatWarning
from .arguments import parser
from .terminal import complain, tolerate_any_encoding


def program() -> int:
    """`main`, in a process that ends with it."""
    status = main()
    gc.freeze()  # spares the last search for garbage, which is a sixth of a quick command's time
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    tolerate_any_encoding()
    arguments = sys.argv[1:] if arguments is None else arguments
    options = parser(*arguments[:1]).parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", RoundedFloatWarning)
            warnings.simplefilter("always", AmbiguousInputWarning)
            warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
            status: int = options.run(options)
        sys.stdout.flush()
    except ExactGameError as error:
        complain(f"error: {error}")
        return 2
    except MemoryError as error:
        error.__traceback__ = None  # frees what the frames hold, so that there is room to say so
        complain("error: there is not enough memory for this game; free some, or try a smaller one")
        return 2
    except KeyboardInterrupt:
        complain("interrupted")
        return 130
    except OSError as error:  # files report their own errors, so this is standard output
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):  # the reader, such as `head`, has seen enough
            return 141
        complain(f"error: cannot write the output: {error.strerror}")
        return 2
    return status
