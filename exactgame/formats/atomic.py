"""Writing a file so that a failure leaves the old one as it was."""

from __future__ import annotations

import errno
import os
import stat
from contextlib import suppress

from ..errors import ExactGameError
from .source import Path, cause, path_name


def write_text_atomically(path: Path, text: str) -> None:
    """Write UTF-8 to a new file beside `path`, then rename it. Links are followed and permissions kept."""
    name = path_name(path)
    try:
        data = text.encode()
        if os.path.exists(name) and not os.path.isfile(name):  # a pipe or a device must not be replaced by a file
            with open(name, "wb") as stream:
                stream.write(data)
        elif not os.path.basename(name):
            raise ExactGameError("it needs a file name")
        else:
            _replace(os.path.realpath(name), data)
    except (OSError, ValueError) as error:
        raise ExactGameError(f"cannot write {name}: {cause(error)}") from None


def _replace(target: str, data: bytes) -> None:
    exists = os.path.exists(target)
    if exists and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    draft = os.path.join(os.path.dirname(target), f".exactgame-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if exists:
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except BaseException:
        with suppress(OSError):
            os.remove(draft)
        raise
