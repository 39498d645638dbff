"""Running a function on a stream of inputs, here or on a user's executor, with the results in order."""

from __future__ import annotations

import pickle
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent import futures
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import suppress
from functools import lru_cache, partial
from importlib import import_module
from itertools import islice
from typing import Any, TypeVar

from ..errors import ExactGameError, quote

Input = TypeVar("Input")
Output = TypeVar("Output")

_FIRST_PENDING, _MOST_PENDING = 4, 256


def in_order(
    function: Callable[[Input], Output], inputs: Iterator[Input], executor: Executor | None
) -> Generator[Output]:
    """Like `map`. Closing it cancels the work that has not begun."""
    if executor is None:
        yield from map(function, inputs)
        return
    submit = _submitter(executor)
    pending: deque[Future[Output]] = deque()
    try:
        if isinstance(executor, futures.ProcessPoolExecutor):  # naming it loads multiprocessing, which is slow
            function = partial(_call, _packed_for(executor, function))
        pending.extend(submit(function, item) for item in islice(inputs, _FIRST_PENDING))
        while pending:
            try:
                output = pending.popleft().result()
            except (pickle.PicklingError, AttributeError) as error:
                raise _unsendable(error) from error
            yield output
            more = islice(inputs, 2 if len(pending) < _MOST_PENDING else 1)  # widen to fill a cluster of any size
            pending.extend(submit(function, item) for item in more)
    except BrokenExecutor as error:
        raise ExactGameError(
            "a worker of the executor has died, so a new executor is needed. In a script, start the search under "
            '`if __name__ == "__main__":`; otherwise the worker may have run out of memory'
        ) from error
    finally:
        for future in pending:
            future.cancel()


def _submitter(executor: Any) -> Callable[..., Future[Any]]:
    if not hasattr(executor, "submit"):
        raise ExactGameError(f"executor must be a concurrent.futures executor, not {quote(executor)}")
    # Dask's executor logs a traceback when a future is cancelled as it finishes. The client that it wraps does not.
    if type(executor).__name__ == "ClientExecutor" and hasattr(executor, "_client"):
        return partial(executor._client.submit, **getattr(executor, "_kwargs", {}))
    return partial(executor.submit)


def _packed_for(pool: Executor, function: object) -> bytes:
    """The function as bytes that a worker has shown it can open. A task that it could not open would kill the pool.

    Pickle sends only a function's name, and the workers of a notebook know none of its names, or know an earlier
    function by one. Cloudpickle, where it is installed, sends the code.
    """
    packers = [pickle]
    with suppress(ImportError):
        is_interactive = not hasattr(sys.modules.get("__main__"), "__file__")
        packers.insert(0 if is_interactive else 1, import_module("cloudpickle"))
    for packer in packers:
        try:
            packed: bytes = packer.dumps(function)
            pool.submit(_can_open, packed).result()
        except BrokenExecutor:
            raise
        except Exception as error:  # pickling runs the user's code, which may raise anything
            obstacle = error
        else:
            return packed
    raise _unsendable(obstacle, ", or install cloudpickle" * (len(packers) == 1)) from obstacle


def _unsendable(error: Exception, other_way: str = "") -> ExactGameError:
    return ExactGameError(
        f"the predicate cannot be sent to the executor's workers ({error}); "
        f"define it with def at the top level of a module and import it from there{other_way}"
    )


_opened = lru_cache(maxsize=1)(pickle.loads)


def _can_open(packed: bytes) -> None:
    _opened(packed)


def _call(packed: bytes, item: object) -> Any:
    return _opened(packed)(item)
