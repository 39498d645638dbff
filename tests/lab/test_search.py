import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import permutations, product
from multiprocessing import get_context
from threading import Lock

import pytest

from exactgame import ExactGameError, Game, find_counterexample
from exactgame.lab import PredicateError, Sides, assume, claims
from tests.lab.predicates import divides_by_a_payoff, ends_its_process, has_few_equilibria, keeps_its_rank
from tests.support import ROOT

SEARCHES = [
    (has_few_equilibria, {"payoffs": range(3), "up_to_relabelling": True}),
    (keeps_its_rank, {"shape": (3, 3), "payoffs": range(-9, 10), "seed": 5}),
    (claims["rank_formula"], {"payoffs": [0, 1]}),
    (claims["rank_one_verdict_printed"], {}),
    (has_few_equilibria, {"among": "catalog"}),
    (has_few_equilibria, {"among": "rank 1", "shape": (3, 3), "payoffs": range(-9, 10), "seed": 1}),
]


def seen_by(**options):
    seen = []
    return seen, find_counterexample(lambda game: seen.append(game) or True, **options)


def size(game):
    return sum(abs(x) for M in (game.A, game.B) for row in M for x in row)


def test_an_exhaustive_search_tries_every_game_once_smallest_first():
    seen, result = seen_by(shape=(1, 3), payoffs=[2, 0, 1, 1])
    assert len(seen) == 3**6
    assert set(seen) == {Game([x[:3]], [x[3:]]) for x in product(range(3), repeat=6)}
    assert [size(game) for game in seen] == sorted(map(size, seen))
    assert (result.game, result.tried, result.applicable, result.covered, bool(result)) == (None, 729, 729, True, False)
    assert "not a proof" in str(result)


@pytest.mark.parametrize("shape", [(2, 2), (3, 1), (2, 3)])
def test_skipping_relabellings_leaves_one_game_of_each_kind(shape):
    seen, result = seen_by(shape=shape, payoffs=[0, 1], up_to_relabelling=True)
    orders = list(product(*(permutations(range(k)) for k in shape)))
    orbits = [{Game(game.A[order], game.B[order]) for order in orders} for game in seen]
    assert (
        sum(map(len, orbits))
        == len(set().union(*orbits))
        == 4 ** (shape[0] * shape[1])
        == result.tried + result.skipped
    )
    assert result.covered


def test_a_limit_or_a_seed_never_covers_the_space():
    assert not seen_by(payoffs=[0, 1], limit=255)[1].covered
    seen, result = seen_by(shape=(1, 1), payoffs=[0, 1], seed=1, limit=200)
    assert (len(set(seen)), result.tried, result.covered) == (4, 200, False)
    assert seen == seen_by(shape=(1, 1), payoffs=[0, 1], seed=1, limit=200)[0]


def test_unmet_hypotheses_are_counted_apart():
    result = find_counterexample(lambda game: assume(game.rank == 0) or True, (1, 1), [-1, 0, 1])
    assert (result.tried, result.applicable) == (9, 3)


def test_a_random_find_is_shrunk_in_payoffs_and_shape():
    shapes = [(m, n) for m in range(1, 5) for n in range(1, 5)]
    result = find_counterexample(lambda game: max(map(max, game.A)) < 17, shapes, range(-99, 100), seed=3)
    assert result.game == Game([[17]], [[0]])


def test_an_exception_surfaces_with_its_game():
    with pytest.raises(PredicateError, match="divides_by_a_payoff raised ZeroDivisionError") as caught:
        find_counterexample(divides_by_a_payoff)
    assert caught.value.game.B[1, 1] == 2
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
    with pytest.raises(PredicateError, match="returned None"):
        find_counterexample(lambda game: None)
    with pytest.raises(PredicateError, match="returned a generator"):
        find_counterexample(lambda game: (x > 0 for x in game.A[0]))


def test_the_result_for_a_lambda_pickles():
    found = find_counterexample(lambda game: game.rank < 2)
    assert {pickle.loads(pickle.dumps(found))} == {found}


def assert_same_as_serial(executor):
    for predicate, options in SEARCHES:
        assert find_counterexample(predicate, executor=executor, **options) == find_counterexample(predicate, **options)
    with pytest.raises(PredicateError) as caught:
        find_counterexample(divides_by_a_payoff, executor=executor)
    assert caught.value.game.B[1, 1] == 2


def test_threads_give_the_serial_result():
    with ThreadPoolExecutor(3) as executor:
        assert_same_as_serial(executor)


def test_processes_give_the_serial_result(monkeypatch):
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as executor:
        assert_same_as_serial(executor)
        with monkeypatch.context() as patch, pytest.raises(ExactGameError, match=r"top level of a module.*cloudpickle"):
            patch.setitem(sys.modules, "cloudpickle", None)
            find_counterexample(lambda game: True, executor=executor)
        lock = Lock()
        with pytest.raises(ExactGameError, match="top level of a module"):
            find_counterexample(lambda game: bool(lock), executor=executor)
        assert find_counterexample(keeps_its_rank, executor=executor), "the pool is still of use"


NOTEBOOK = """
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from exactgame import lab
from exactgame import ExactGameError, find_counterexample

with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
    for bound in (1, 2):
        @lab.claim
        def is_low(game):
            return game.rank < bound
        print(find_counterexample(is_low, executor=pool).game.rank)
    sys.modules["cloudpickle"] = None
    try:
        find_counterexample(is_low, executor=pool)
    except ExactGameError as error:
        print(error)
"""


def test_spawned_workers_get_a_predicate_that_is_in_no_file():
    pytest.importorskip("cloudpickle")
    done = subprocess.run([sys.executable, "-c", NOTEBOOK], capture_output=True, text=True, cwd=ROOT)
    first, second, advice = done.stdout.splitlines()
    assert (first, second, done.stderr) == ("1", "2", "")
    assert advice.endswith("top level of a module and import it from there, or install cloudpickle")


def test_a_dead_worker_is_explained():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool, pytest.raises(ExactGameError, match="__main__"):
        find_counterexample(ends_its_process, executor=pool)


def test_a_dask_cluster_gives_the_serial_result_and_logs_no_error(caplog):
    distributed = pytest.importorskip("distributed")
    options = {
        "host": "127.0.0.1",
        "scheduler_port": 0,
        "dashboard_address": None,
        "n_workers": 2,
        "threads_per_worker": 1,
    }
    with (
        distributed.LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert_same_as_serial(client.get_executor())
        assert find_counterexample(lambda game: game.rank < 2, executor=client.get_executor()).game.rank == 2
    assert [record.message for record in caplog.records if record.levelname == "ERROR"] == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"shape": 2}, "shape must be a pair"),
        ({"shape": (0, 2)}, "rows"),
        ({"payoffs": []}, "payoffs must hold"),
        ({"limit": -1}, "limit"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ExactGameError, match=message):
        find_counterexample(bool, **options)


def test_a_long_list_of_payoffs_is_gone_through_in_order():
    seen = []
    search = find_counterexample(lambda game: not seen.append(game.A[0, 0]), (1, 1), range(3000), among="zero-sum")
    assert search.covered
    assert seen == list(range(3000))


def test_the_relation_of_sides_may_come_third():
    assert Sides(1, 2, "<") == Sides(1, 2, relation="<")
