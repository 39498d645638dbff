"""The examples in the README and the manual run, and print what they say."""

import doctest
import re
import shlex

import pytest

import exactgame
from exactgame import lab, models, plots
from exactgame.cli import main
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```$", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    """The names by which GitHub links to the page's headings: their words, without punctuation or a link's target."""
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"\]\(.*?\)|[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(test)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_command_examples(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in re.findall(r"^```text (\S+)$", page.read_text(encoding="utf-8"), re.MULTILINE):
        (tmp_path / name).write_text(*blocks(page, f"text {name}"), encoding="utf-8")
    for example in "".join(blocks(page, "console")).split("$ exactgame ")[1:]:
        command, _, expected = example.partition("\n")
        main(shlex.split(command))
        printed = "".join(capsys.readouterr())
        assert doctest.OutputChecker().check_output(expected, printed, FLAGS), f"{command}\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or anchor in anchors(path), f"{target}#{anchor}"


def test_every_public_name_and_claim_is_documented():
    reference, paper = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("api.md", "paper.md"))
    public = [name for module in (exactgame, lab, models, plots) for name in module.__all__]
    assert [name for name in public if not re.search(rf"\b{name}\b", reference)] == []
    assert [name for name in lab.claims if f"`{name}`" not in paper] == []
