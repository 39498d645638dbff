from exactgame import Matrix, Pencil

from .answers import matrix, number


def exercise_1(answer):
    there = Pencil([[1, 2, 0], [3, 0, 3]], [[0, 0, 1], [0, 2, 2]]).at(number(answer))
    if there.rank() == 2:
        return f"There the rows are {there.row(0)} and {there.row(1)}, so the rank is still 2."


def exercise_2(answer):
    found = Pencil(matrix(answer, (3, 3)), -Matrix.identity(3)).eigenvalues()
    if others := [e.value for e in found if e.value != 5]:
        return f"It has the eigenvalue {others[0]}."
    if found[0].multiplicity != 2:
        return f"5 is its only eigenvalue, but m(5) = {found[0].multiplicity}."


def exercise_3(answer):
    B = matrix(answer, (2, 2))
    if B.is_zero:
        return "B must not be zero."
    if found := Pencil(Matrix.identity(2), B).eigenvalues():
        return f"The rank falls at λ = {found[0].value}."
