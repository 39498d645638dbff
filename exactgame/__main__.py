"""`python -m exactgame` is the `exactgame` command."""

from .cli import program

if __name__ == "__main__":
    raise SystemExit(program())
