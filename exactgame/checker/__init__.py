"""The checkers of certificates. They trust exact numbers and plain matrix arithmetic, and nothing that they check."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..errors import ExactGameError, quote
from . import affine
from .reading import CertificateError

__all__ = ["CertificateError", "verify"]


def verify(certificate: Mapping[str, Any]) -> bool:
    """Return True if the certificate proves all that it claims. Otherwise raise an error that names the failing step.

    >>> from exactgame import Game
    >>> verify(Game([[2, 0], [0, 2]], [[-1, 0], [0, -1]]).reduce().certificate())
    True
    """
    if not isinstance(certificate, Mapping) or certificate.get("format") != affine.FORMAT:
        raise ExactGameError(f'this is not a certificate: it must be a JSON object with "format": "{affine.FORMAT}"')
    version = certificate.get("version")
    if type(version) is not int or version != affine.VERSION:
        raise ExactGameError(f"the certificate has version {quote(version)}; this exactgame reads {affine.VERSION}")
    affine.check(certificate)
    return True
