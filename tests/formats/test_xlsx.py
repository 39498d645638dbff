import datetime
import io
import sys
import zipfile

import pytest

from exactgame import ExactGameError, Game, RoundedFloatWarning
from exactgame.formats import read_game
from tests.formats.support import labelled, labels, payoffs, read, surely

openpyxl = pytest.importorskip("openpyxl")


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return io.BytesIO(stream.getvalue())


def edited(stream, old, new):
    result = io.BytesIO()
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(result, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return io.BytesIO(result.getvalue())


def test_pairs_with_labels():
    game = read_game(workbook(only=[["Title"], [], [None, None, "L", 2], [None, "U", "3, 2", "(√2; 1/3)"]]))
    assert game == Game([[3, "sqrt(2)"]], [[2, "1/3"]])
    assert (game.title, game.row_labels, game.column_labels) == ("Title", ("U",), ("L", "2"))


@pytest.mark.parametrize("decimal", [None, ".", ","])
def test_stored_numbers_and_simple_formulas_are_exact(decimal):
    stream = workbook(only=[[0.1, 1.234, "=1/3"], [], [-2, 1e-7, "=SQRT(2)/2"]])
    assert read_game(stream, decimal=decimal) == Game([["1/10", "1.234", "1/3"]], [[-2, "1e-7", "sqrt(2)/2"]])


def test_other_formulas_need_their_stored_value():
    rows = [[1, 2], [], ["=-A1", 5]]
    with pytest.raises(ExactGameError, match="cell A3: the formula has no stored value"):
        read_game(workbook(only=rows))
    stored = edited(workbook(only=rows), b"<f>-A1</f><v", b"<f>-A1</f><v>-1</v><unused")
    assert read_game(stored) == Game([[1, 2]], [[-1, 5]])


def test_a_rounded_number_warns():
    with pytest.warns(RoundedFloatWarning, match="cell B1"):
        read_game(workbook(only=[[1, 1 / 3], [], [1, 2]]))


def test_a_fraction_that_became_a_date():
    with pytest.raises(ExactGameError, match="sheet 'only': cell B1: '2024-01-02' looks like a date"):
        read_game(workbook(only=[[1, datetime.datetime(2024, 1, 2)], [], [1, 2]]))


def test_one_of_several_sheets_must_be_chosen():
    sheets = {"First": [["1, 2"]], "Second": [["3, 4"]]}
    with pytest.raises(ExactGameError, match="'First', 'Second'; choose one"):
        read_game(workbook(**sheets))
    with pytest.raises(ExactGameError, match="no sheet 'Third'"):
        read_game(workbook(**sheets), sheet="Third")
    assert {read_game(workbook(**sheets), sheet=sheet) for sheet in ("second", 3, "3")} == {Game([[3]], [[4]])}


def test_a_sheet_that_misstates_its_size():
    rows = [["1, 2"], ["3, 4"]]
    assert read_game(edited(workbook(only=rows), b'ref="A1:A2"', b'ref="A1:A1"')).shape == (2, 1)
    with pytest.raises(ExactGameError, match="at most 1,048,576 rows"):
        read_game(edited(workbook(only=rows), b'<row r="2"', b'<row r="1000000000"'))


def test_damaged_workbooks():
    whole = workbook(only=[["1, 2"]])
    for stream in (io.BytesIO(whole.getvalue()[:900]), edited(whole, b"</row>", b"<")):
        with pytest.raises(ExactGameError, match="damaged"):
            read_game(stream)
    with pytest.raises(ExactGameError, match=r"save it as \.xlsx"):
        read_game(io.BytesIO(b"\xd0\xcf\x11\xe0 an old .xls"))


def test_without_openpyxl(monkeypatch):
    stream = workbook(only=[["1, 2"]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ExactGameError, match="pip install openpyxl"):
        read_game(stream)


def written(fill):
    """A workbook from XlsxWriter, which calculates no formula."""
    stream = io.BytesIO()
    with pytest.importorskip("xlsxwriter").Workbook(stream) as book:
        fill(book.add_worksheet("only"))
    return io.BytesIO(stream.getvalue())


def negated(values):
    def fill(sheet):
        sheet.write_row("A1", [1, 0])
        for cell, value in zip("AB", values):
            sheet.write_formula(f"{cell}3", f"=-{cell}1", None, value)

    return written(fill)


def test_placeholders_are_not_payoffs():
    with pytest.raises(ExactGameError, match="cell A3: the formula has only a placeholder"):
        read_game(negated([0, 0]))
    game, (doubt,) = read(negated([-1, 0]))
    assert (game, "cell B3" in doubt) == (Game([[1, 0]]), True)
    assert surely(edited(negated([0, 0]), b' fullCalcOnLoad="1"', b"")) == Game([[1, 0]], [[0, 0]])


def test_text_that_begins_like_a_formula():
    def fill(sheet):
        sheet.write_string("B1", "=high")
        sheet.write_string("A2", "=1+1")
        sheet.write_string("B2", "3, 2")

    assert labels(surely(written(fill))) == (["=1+1"], ["=high"])


def test_a_formula_whose_value_is_empty_text():
    stream = workbook(only=[[1, 2, '=""'], [], [3, 4]])
    assert surely(edited(stream, b'<c r="C1">', b'<c r="C1" t="str">')) == Game([[1, 2]], [[3, 4]])


def test_hidden_rows_and_columns():
    def fill(sheet):
        for i in range(3):
            sheet.write_row(i, 0, [f"({i}, {j})" for j in range(3)])
        sheet.set_row(1, options={"hidden": True})
        sheet.set_column("C:Z", options={"hidden": True})

    game, (doubt,) = read(written(fill))
    assert (game.shape, "row 2 is hidden" in doubt, 'hidden="skip"' in doubt) == ((3, 3), True, True)
    assert surely(written(fill), hidden="keep") == game
    assert surely(written(fill), hidden="skip") == Game([[0, 0], [2, 2]], [[0, 1], [0, 1]])


def test_a_sheet_whose_name_is_a_number():
    sheets = {"2023": [["1, 2"]], "2024": [["3, 4"]], "2": [["5, 6"]]}
    assert {surely(workbook(**sheets), sheet=sheet) for sheet in ("2024", 2024, 3)} == {Game([[3]], [[4]])}
    game, (doubt,) = read(workbook(**sheets), sheet="2")
    assert (game, "'2023'" in doubt) == (Game([[5]], [[6]]), True)


@pytest.mark.parametrize(("A", "B"), list(payoffs()))
def test_a_and_b_on_two_sheets(A, B):
    pandas = pytest.importorskip("pandas")

    def saved(names, axes):
        stream = io.BytesIO()
        with pandas.ExcelWriter(stream, engine="openpyxl") as writer:
            for name, M in zip(names, (A, B, A)):
                pandas.DataFrame(M, *axes).to_excel(writer, sheet_name=name)
        return io.BytesIO(stream.getvalue())

    game = surely(saved(["Player 1", "Player 2", "Draft"], labels(labelled(A))))
    assert (game, labels(game), game.title) == (Game(A, B), labels(labelled(A)), "")
    game, (doubt,) = read(saved(["Ann", "Bob"], ()))
    assert (game, "read as A and B" in doubt) == (Game(A, B), True)
    with pytest.raises(ExactGameError, match="seems to come second"):
        read_game(saved("BA", ()))
