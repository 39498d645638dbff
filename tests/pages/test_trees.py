"""Trees, behaviour and machines as they are shown."""

from xml.etree import ElementTree

from exactgame import lab
from exactgame.display import page_of
from exactgame.models import Tree, dilemma_machines, move
from exactgame.render.text import to_text


def words(value):
    return " ".join(str(value).split())


def test_an_outline():
    tree = lab.example("entry-deterrence")
    lines = ["Entrant", "├─ Out → (0, 2)", "└─ In → Incumbent", "   ├─ Fight → (-1, -1)", "   └─ Share → (1, 1)"]
    assert "\n  ".join(lines) in str(tree)
    assert "`- Share -> (1, 1)" in to_text(page_of(tree)._blocks, "ascii")
    assert r"\hspace*{2em}Share $\to$ ($1$, $1$)" in tree.latex()


def drawing(tree):
    html = tree._repr_html_()
    return ElementTree.fromstring(html[html.index("<svg") : html.index("</svg>") + 6])


def test_a_drawing_has_every_word_and_links_each_information_set():
    shapes = drawing(lab.example("beer-quiche"))
    texts = [shape.text for shape in shapes if shape.text]
    assert (len(texts), texts.count("Receiver [after beer]"), "weak (1 − p)" in texts) == (15 + 14, 2, True)
    assert (sum("stroke-dasharray" in shape.attrib for shape in shapes), shapes.get("fill")) == (2, "currentColor")


def test_labels_never_become_markup():
    tree = Tree(move("<b>", {"</text>&": (0, 0)}))
    assert "</text>&" in [shape.text for shape in drawing(tree)]
    assert "<b>" not in tree._repr_html_()


def test_a_wide_tree_is_cut_short():
    page = str(Tree(move("Ann", {k: (k, 0) for k in range(1000)})))
    assert (page.count("→"), "more actions" in page, "999 → (999, 0)" in page) == (13, True, True)


def test_long_labels_are_shown_briefly_and_explained():
    page = words(lab.example("beer-quiche").game())
    assert '"beer/quiche" is short for "beer if strong / quiche if weak"' in page
    assert "beer/quiche │ 1, 1 - p" in page


def test_play_and_beliefs():
    tree = lab.example("beer-quiche")
    (e,) = tree.game().equilibria().at(p="1/5").answer
    assert "after beer │ (duel: 1/2, retreat: 1/2) (strong: 1/2, weak: 1/2)" in words(tree.behavior(e))
    assert "Ann #2 │ Ann any" in words(lab.example("centipede").behavior(("Take", "Take")))
    assert "Incumbent payoffs" in (page := words(lab.example("entry-deterrence").subgame_perfect()))
    assert page.endswith("1 │ In Share 1, 1")


def test_a_partial_list_says_so():
    tree = Tree(move("Ann", {"Out": (0, 2), "In": move("Bob", {"Fight": (-1, "f"), "Share": (1, 1)})}))
    assert "These are not all of them: the subgame at the node after In" in words(tree.at(f=1).subgame_perfect())
    assert "These are not all: " in words(tree.subgame_perfect().at(f=1).answer)
    assert '│ and others Where a list ends in "and others", the subgame' in words(tree.subgame_perfect())


def test_a_machine():
    assert "nice │ C angry on D" in words(dilemma_machines()["grim"])
