"""HiGHS must leave the user's process as it was."""

import signal
import subprocess
import sys

import pytest

from exactgame.lab import game_of_rank
from exactgame.polyhedra import RoundedProgram, Tableau
from exactgame.progress import Progress
from tests.support import ROOT


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there are no timers here")
@pytest.mark.parametrize("error", [KeyboardInterrupt, TimeoutError])
@pytest.mark.parametrize("question", ["solve", "equilibria"])
def test_a_signal_during_highs_reaches_the_caller(question, error, monkeypatch):
    def interrupt(*_):
        raise error

    def run(program, honest=RoundedProgram._run):
        monkeypatch.setattr(RoundedProgram, "_run", honest)
        signal.setitimer(signal.ITIMER_REAL, 0.001)
        honest(program)

    game, before = game_of_rank((100, 100), 1), signal.signal(signal.SIGALRM, interrupt)
    monkeypatch.setattr(RoundedProgram, "_run", run)
    try:
        with pytest.raises(error):
            getattr(game, question)()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def test_the_users_timeout_is_not_taken_for_the_end_of_a_rehearsal(monkeypatch):
    def step(self, count=1):
        monkeypatch.undo()
        raise TimeoutError

    monkeypatch.setattr(Progress, "step", step)
    with pytest.raises(TimeoutError):
        game_of_rank((14, 14), 5).solve()


def test_work_in_short_spells_ends_at_the_same_optimum(monkeypatch):
    game = game_of_rank((100, 100), 0)
    monkeypatch.setattr(Tableau, "pivot", None)
    at_once = game.solve()
    monkeypatch.setattr("exactgame.polyhedra.highs._SPELL", 200_000)
    assert game.solve() == at_once


def test_the_users_own_models_keep_their_threads():
    script = """if True:
        import highspy
        from exactgame.lab import game_of_rank
        from exactgame.polyhedra import Tableau
        Tableau.pivot = None  # so that only HiGHS can solve the game
        for _ in range(2):
            game_of_rank((100, 100), 0).solve()
            model = highspy.Highs()
            model.silent()
            model.setOptionValue("threads", 3)
            model.addVar(0, 1)
            model.run()
            assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)
