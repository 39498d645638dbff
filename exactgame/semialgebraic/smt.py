"""Speaking to Z3: polynomials in its terms, its verdicts within a limit, and its values as exact numbers.

Only Z3's complete procedures are used, under a limit on its count of operations, as its default strategy switches by
the clock. That count misses some of its algebra, so CPU time may end the work too, though only ever with no answer.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from importlib import import_module
from time import process_time
from typing import Any

from flint import fmpq, fmpz

from ..errors import ExactGameError
from ..numbers import Algebraic, Polynomial, rational
from ..numbers.functions import real_root
from .conditions import Condition, Junction, Literal, Signs
from .effort import Effort, Unfinished
from .formulas import Factor, Ring

Expression = Any  # one of Z3's
Model = Any

_OPERATIONS = 25  # of Z3's, in a thousandth of a step
_MOST_OPERATIONS = 2**32 - 1
_PATIENCE = 60  # seconds of CPU time for one question
_GLANCE = 0.05  # seconds between two looks at that time


class MissingSolver(ExactGameError):
    """Z3 is not installed."""


class OutOfShare(Unfinished):
    """A question has used the part of the effort that it was given."""


class Z3:
    """A context of its own, so that earlier questions cannot change the points that are found.

    Those points depend on when its objects are freed, so none may be left in a cycle of references.
    """

    def __init__(self, ring: Ring, effort: Effort) -> None:
        try:
            self.api: Any = import_module("z3")
        except ImportError:
            raise MissingSolver(
                f"{len(ring.names)} parameters need Z3, which comes with exactgame's `symbolic` extra; run "
                '`pip install ".[symbolic]"` in the exactgame checkout, or `pip install z3-solver`'
            ) from None
        self._ring, self._effort, self.context = ring, effort, self.api.Context()
        self.api.Z3_enable_concurrent_dec_ref(self.context.ref())  # garbage may be collected while a thread solves
        self.variables = [self.api.Real(f"x{k}", self.context) for k in range(ring.context.nvars())]
        self._constants: dict[str, Expression] = {}
        self._zero = self._constant(0)
        self._monomials: dict[tuple[tuple[int, ...], bool], Expression] = {}
        self._polynomials: dict[tuple[Factor, bool], Expression] = {}
        self._operations = 0

    def solve(self, condition: Condition, attempt: int, share: int) -> Model | None:
        """Real values that meet a small condition. Each `attempt` takes the variables in another order."""
        solver = self.api.Tactic("qfnra-nlsat", self.context).solver()
        solver.set(shuffle_vars=attempt > 0, seed=attempt)
        solver.add(self.joined(True, [*self._generators(), self._exactly(condition)]))
        return self.check(solver, share)

    def _exactly(self, condition: Condition) -> Expression:
        if isinstance(condition, Literal):
            return self.has_sign(self.polynomial(condition.factor, is_sketch=False), condition.signs)
        assert isinstance(condition, Junction)
        return self.joined(condition.is_and, [self._exactly(part) for part in condition.parts])

    def check(self, solver: Any, share: int) -> Model | None:
        """A model, or None if there is none, within a `share` of the effort in thousandths of a step."""
        allowed = max(min(share, self._effort.left), 0) + 1
        solver.set(rlimit=min(allowed * _OPERATIONS, _MOST_OPERATIONS), ctrl_c=False)
        outcome = self._watched(solver)
        before, self._operations = self._operations, solver.statistics().get_key_value("rlimit count")
        used = (self._operations - before) % 2**32 // _OPERATIONS
        self._effort.spend(20 + used)
        if outcome != self.api.unknown:
            return solver.model() if outcome == self.api.sat else None
        if used < allowed:
            raise Unfinished(f"the solver gave up ({solver.reason_unknown()})")
        raise OutOfShare("the solver gave up")

    def _watched(self, solver: Any) -> Any:
        """Z3 works in a thread, so that the program's own signal handlers run meanwhile, and may raise."""
        start = process_time()
        with ThreadPoolExecutor(1) as worker:
            outcome = worker.submit(solver.check)
            try:
                while not wait([outcome], _GLANCE).done:
                    if process_time() - start > _PATIENCE:
                        raise Unfinished(f"the solver gave up after {_PATIENCE} seconds of CPU time on one question")
            finally:
                while not outcome.done():
                    self.context.interrupt()
                    wait([outcome], _GLANCE)
        self._effort.note_seconds(process_time() - start)
        return outcome.result()

    def value(self, model: Model, x: Expression) -> Algebraic:
        return self._number(model.evaluate(x, model_completion=True))

    def _number(self, value: Expression) -> Algebraic:
        if self.api.is_algebraic_value(value):
            return real_root(Polynomial(map(self._number, value.poly())), value.index() - 1)
        top, _, bottom = value.as_string().partition("/")
        return rational(fmpq(fmpz(top), fmpz(bottom or "1")))

    def is_true(self, model: Model, statement: Expression) -> bool:
        return bool(self.api.is_true(model.evaluate(statement, model_completion=True)))

    def count(self, statements: Sequence[Expression], counts: frozenset[int]) -> Expression:
        """The number that hold is one of the counts. Bounds suit the runs at either end, and an adder the rest."""
        gaps = [k for k in range(len(statements) + 1) if k not in counts]
        ends = [self.negated(self._at_least(statements, gaps[0])), self._at_least(statements, gaps[-1] + 1)]
        inner = sorted(k for k in counts if gaps[0] < k < gaps[-1])
        total = self._total(statements) if inner else None
        return self.joined(False, [*ends, *(total == k for k in inner)])

    def _at_least(self, statements: Sequence[Expression], k: int) -> Expression:
        if k == 1:
            return self.joined(False, statements)
        return self.api.BoolRef(self.api.Z3_mk_atleast(*self._arguments(statements), k), self.context)

    def _total(self, statements: Sequence[Expression]) -> Expression:
        """As a binary number. Adding in pairs keeps the circuit shallow."""
        one, zero = (self.api.BitVecVal(k, len(statements).bit_length(), self.context) for k in (1, 0))
        sums = [self.api.If(statement, one, zero) for statement in statements]
        while len(sums) > 1:
            sums = [sum(sums[k + 1 : k + 2], sums[k]) for k in range(0, len(sums), 2)]
        return sums[0]

    # Z3's own operators check and convert each argument, which takes longer than most questions do.

    def sign(self, model: Model, x: Expression) -> int:
        """In a model whose values are rational."""
        context, value = self.context.ref(), (self.api.Ast * 1)()
        self.api.Z3_model_eval(context, model.model, x.ast, True, value)
        digits = self.api.Z3_get_numeral_string(context, value[0])
        return 0 if digits == "0" else -1 if digits.startswith("-") else 1

    def _arguments(self, parts: Sequence[Expression]) -> tuple[Any, int, Any]:
        return self.context.ref(), len(parts), (self.api.Ast * len(parts))(*(part.ast for part in parts))

    def joined(self, is_and: bool, parts: Sequence[Expression]) -> Expression:
        z3 = self.api
        return z3.BoolRef((z3.Z3_mk_and if is_and else z3.Z3_mk_or)(*self._arguments(parts)), self.context)

    def negated(self, statement: Expression) -> Expression:
        return self.api.BoolRef(self.api.Z3_mk_not(self.context.ref(), statement.ast), self.context)

    def has_sign(self, f: Expression, signs: Signs) -> Expression:
        if not signs.is_single:
            return self.negated(self.has_sign(f, signs.others))
        z3 = self.api
        relation = z3.Z3_mk_lt if signs.allow(-1) else z3.Z3_mk_gt if signs.allow(1) else z3.Z3_mk_eq
        return z3.BoolRef(relation(self.context.ref(), f.ast, self._zero.ast), self.context)

    def _arithmetic(self, operation: Any, parts: Sequence[Expression]) -> Expression:
        return parts[0] if len(parts) == 1 else self.api.ArithRef(operation(*self._arguments(parts)), self.context)

    def polynomial(self, factor: Factor, is_sketch: bool) -> Expression:
        """In a sketch, each product of parameters is a variable of its own."""
        if (factor, is_sketch) not in self._polynomials:
            self._polynomials[factor, is_sketch] = self._sum(factor.terms, is_sketch)
        return self._polynomials[factor, is_sketch]

    def _sum(self, terms: Iterable[tuple[tuple[int, ...], Any]], is_sketch: bool) -> Expression:
        products = [
            self._arithmetic(self.api.Z3_mk_mul, [self._constant(c), self._monomial(exponents, is_sketch)])
            for exponents, c in terms
        ]
        return self._arithmetic(self.api.Z3_mk_add, products or [self._zero])

    def _monomial(self, exponents: tuple[int, ...], is_sketch: bool) -> Expression:
        if (exponents, is_sketch) not in self._monomials:
            powers = [x for x, power in zip(self.variables, exponents) for _ in range(power)]
            if is_sketch and len(powers) > 1:
                powers = [self.api.Real(f"y{len(self._monomials)}", self.context)]
            self._monomials[exponents, is_sketch] = self._arithmetic(self.api.Z3_mk_mul, powers or [self._constant(1)])
        return self._monomials[exponents, is_sketch]

    def _constant(self, c: Any) -> Expression:
        if (key := str(c)) not in self._constants:
            self._constants[key] = self.api.RealVal(key, self.context)
        return self._constants[key]

    def _generators(self) -> list[Expression]:
        """Each irrational coefficient is a variable, held at the one root of its polynomial in an interval."""
        facts = []
        for level in self._ring.field.levels:
            position, (low, high) = self._ring.position_of(level), level.root.interval
            terms = (((*[0] * position, k), fmpz(c)) for k, c in enumerate(level.root.coefficients))
            t = self.variables[position]
            facts += [self._sum(terms, False) == 0, t >= self._constant(low), t <= self._constant(high)]
        return facts
