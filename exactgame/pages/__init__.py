"""What each value and derivation says when shown, one file for each subject.

Each file registers its pages with `display`, by type. Every file of this folder is loaded with it.
"""

from importlib import import_module
from pkgutil import iter_modules

for _subject in iter_modules(__path__):
    import_module(f".{_subject.name}", __name__)
