"""How the outcome of a search is shown."""

from __future__ import annotations

from ..display import page_of
from ..errors import plural
from ..lab.search import Search
from ..render import Block, Page, say


@page_of.register
def _search_page(search: Search) -> Page:
    counts = f"{plural(search.tried, 'case')} tried, of which {search.applicable:,} met the hypotheses"
    counts += f"; {search.skipped:,} skipped as relabellings." if search.skipped else "."
    if search.verdict is None:
        scope = "That is every case of this shape with these payoffs" if search.covered else "The space was not covered"
        return Page([say(f"No counterexample found. {counts}"), say(f"{scope}. This is not a proof.")])
    blocks: list[Block] = [say(f"Counterexample found. {counts}")]
    for part in (*search.subjects, search.verdict):
        blocks += page_of(part)._blocks
    return Page(blocks)
