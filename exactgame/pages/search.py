"""How the outcome of a search is shown."""

from __future__ import annotations

from ..display import page_of
from ..errors import plural
from ..lab.search import Search
from ..render import Block, Page, say

_FEW = 100  # a search in which less than one case in so many applied has mostly looked elsewhere


@page_of.register
def _search_page(search: Search) -> Page:
    if search.verdict is None:
        return Page(_nothing_found(search))
    blocks: list[Block] = [say(f"Counterexample found. {_counts(search)}")]
    has_more_to_say = search.verdict.statement or search.verdict.sides is not None
    for part in (*search.subjects, search.verdict) if has_more_to_say else search.subjects:
        blocks += page_of(part)._blocks
    return Page(blocks)


def _counts(search: Search) -> str:
    return f"{plural(search.tried, 'case')} tried, of which {search.applicable:,} met the hypotheses{_passed(search)}."


def _passed(search: Search) -> str:
    skipped = f"; {search.skipped:,} skipped as relabellings" if search.skipped else ""
    return skipped + (f"; {search._outside:,} more fell outside the family" if search._outside else "")


def _nothing_found(search: Search) -> list[Block]:
    scope = f"That is every {search._scope}" if search.covered else "The space was not covered"
    caution = say(f"{scope}. This is not a proof.")
    if search.applicable and search.applicable * _FEW >= search.tried:
        return [say(f"No counterexample found. {_counts(search)}"), caution]
    if not search.tried:
        return [
            say(f"Nothing was tested: no case was tried{_passed(search)}."),
            say("Check among, shape, payoffs and limit."),
        ]
    tried = plural(search.tried, "case")
    if search.applicable:
        lead = f"Only {search.applicable:,} of the {tried} tried met the hypotheses{_passed(search)}."
        blocks: list[Block] = [say(f"{lead} No counterexample found among those."), caution]
    else:
        blocks = [say(f"Nothing was tested: none of the {tried} tried met the hypotheses{_passed(search)}.")]
    if search._unmet:
        blocks.append(say(f"The hypothesis most often unmet is that {search._unmet}."))
    advice = say(
        'To look where the hypotheses hold, pass among="symmetric", "zero-sum", "rank 1", "catalog" or your own games. '
        "To decide the claim for all real payoffs, use prove."
    )
    return [*blocks, advice]
