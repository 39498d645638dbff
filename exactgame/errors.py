"""The one error and the one warning that exactgame raises."""


class ExactGameError(ValueError):
    """Bad input, or a request beyond a stated limit. The message names the cause and the place."""


class RoundedFloatWarning(UserWarning):
    """A float such as 0.3333333333333333 was read as printed, though it looks like the rounding of something else."""


def quote(value: object) -> str:
    """A user's value as it should appear in a message: on one line, and short whatever its size."""
    try:
        text = repr(value[:60] if isinstance(value, str) else value)
    except (ValueError, RecursionError):  # too many digits or too deep for Python to print
        return f"a very large {type(value).__name__}"
    text = " ".join(text.splitlines())
    return text if len(text) <= 50 else text[:48] + "…"
