"""`exactgame verify`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any

from .. import checker, formats
from ..checker import best_response
from .inputs import source_named
from .terminal import complain

SUMMARY = "check the certificate of a reduction"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help="a file, or - for standard input")


def run(options: Namespace) -> int:
    certificate: Any = formats.read_json(source_named(options.certificate))
    try:
        checker.verify(certificate)
    except checker.CertificateError as refusal:
        complain(f"refused: {refusal}")
        return 1
    rank = certificate["rank"]
    if certificate["format"] == best_response.FORMAT:
        bound = certificate["lower_bound"]
        print(f"Verified: the reduced game has the best responses of the original, and rank {rank}.")
        print("No such game has a lower rank." if bound == rank else f"No such game has a rank below {bound}.")
        return 0
    print(f"Verified: the reduced game is a positive affine transformation (PAT) of the original, of rank {rank}.")
    print("No PAT has a lower rank." if certificate["minimal"] else "Minimality is not claimed.")
    return 0
