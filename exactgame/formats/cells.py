"""Writing out the constants in a payoff."""

import re
from collections.abc import Mapping

_NAME = re.compile(r"(?<![^\W\d])[^\W\d][^\W⁰¹²³⁴-⁹]*")


def with_names_replaced(text: str, values: Mapping[str, str]) -> str:
    return _NAME.sub(lambda word: values.get(word[0], word[0]), text)
