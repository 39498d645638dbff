"""The checkers of certificates. They trust exact numbers and plain matrix arithmetic, and nothing that they check."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..errors import ExactGameError, quote
from . import affine, best_response
from .reading import CertificateError

__all__ = ["CertificateError", "verify"]


def verify(certificate: Mapping[str, Any]) -> bool:
    """Return True if the certificate proves all that it claims. Otherwise raise an error that names the failing step.

    >>> from exactgame import Game
    >>> verify(Game([[2, 0], [0, 2]], [[-1, 0], [0, -1]]).reduce().certificate())
    True
    """
    name = certificate.get("format") if isinstance(certificate, Mapping) else None
    if name not in (affine.FORMAT, best_response.FORMAT):
        formats = f'"{affine.FORMAT}" or "{best_response.FORMAT}"'
        raise ExactGameError(f'this is not a certificate: it must be a JSON object with "format": {formats}')
    checker, version = affine if name == affine.FORMAT else best_response, certificate.get("version")
    if type(version) is not int or version != checker.VERSION:
        raise ExactGameError(f"the certificate has version {quote(version)}; this exactgame reads {checker.VERSION}")
    checker.check(certificate)
    return True
