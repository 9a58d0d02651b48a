"""Convergence studies, and the samples of gradient recovery."""

import re
from collections.abc import Iterable
from typing import Any, Unpack

import numpy as np

from ._arguments import Case, Names, Numbers, case_fields, components, count, texts, warn
from ._errors import InputError
from ._expansions import stencil_choice
from ._native import call
from ._results import Array, DrawnResult, Result

_OWN_KEYWORDS = {
    "natural": set(Case.__annotations__) - {"frame"} | {"best"},
    "recovery": {"degree", "samples", "formula", "mesh"},
    "unionjack": set(),
    "wilson": {"mesh"},
    "stencil": {"pattern", "cell", "degree", "equation", "quantity", "element", "coefficients"}
    | {"method", "at", "rings", "order"},
}
#: Notes that begin so only say what was done, and are no warnings.
_DESCRIPTIONS = re.compile(r"(Degree \d+: )?(Solved for|Tested in|The boundary values are|In T\d+ the ratio)")


class Study(DrawnResult):
    """Errors and orders, by measure and mesh. `figure` plots them."""

    _kind = "Study"

    def _by_measure(self, name: str) -> dict[str, Array]:
        several = len(self._data["degrees"]) > 1
        lists: dict[str, list[Any]] = {}
        for degree, each in zip(self._data["degrees"], self._data["studies"], strict=True):
            for row in each["rows"]:
                lists.setdefault(row["measure"] + f", degree {degree}" * several, []).append(row[name])
        return {measure: np.array(values, dtype=np.float64) for measure, values in lists.items()}

    @property
    def errors(self) -> dict[str, Array]:
        """For each measure, the error on each mesh, unrounded."""
        return self._by_measure("error")

    @property
    def orders(self) -> dict[str, Array]:
        """Likewise, against the mesh before. NaN on the coarsest, and at rounding level."""
        return self._by_measure("order")


def study(
    name: str,
    *,
    solution: object = None,
    a11: object = None,
    a12: object = None,
    a22: object = None,
    a1: object = None,
    a2: object = None,
    a0: object = None,
    cells: Iterable[int] | str | None = None,
    precision: str | int | None = None,
    samples: Numbers | None = None,
    formula: str | None = None,
    mesh: str | None = None,
    best: bool = False,
    method: Names | None = None,
    at: Numbers | None = None,
    rings: int | None = None,
    order: int | None = None,
    **case: Unpack[Case],
) -> Study:
    """Solves on a sequence of meshes, and measures errors and orders.

    >>> round(study("natural", pattern="regular", degree=1, cells=[16, 32]).orders["superconvergent"][-1])
    2

    `name` is `natural`, which takes a case and `best`; `recovery`, which takes `degree`, `samples`,
    `formula` and `mesh`; `union-jack`; `wilson`, which takes `mesh`; or `stencil`, which takes a case, and
    `method`, `at`, `rings` and `order` as the function `stencil` does.

    The problem is -div(A grad u) + a1 u_x + a2 u_y + a0 u = f, in text or SymPy expressions, and `solution`
    gives f and the boundary values.
    """
    own = texts(samples=samples, formula=formula, mesh=mesh) | ({"best": True} if best else {})
    plan = texts(name=name, cells=cells, precision=precision) | own
    stencil = stencil_choice(method, at, rings, order)
    plan["stencil"] = stencil
    given = own.keys() | stencil.keys() | {key for key, value in case.items() if value is not None}
    plan["choice"] = case_fields(case, needs_mesh=False)
    plan["settings"] = {
        "problem": texts(
            solution=components("solution", solution), a11=a11, a12=a12, a22=a22, a1=a1, a2=a2, a0=a0
        )
    }
    if foreign := given - _OWN_KEYWORDS.get(re.sub("[ _-]", "", str(name)).lower(), given):
        raise InputError(f"the study {name!r} takes no {' or '.join(sorted(foreign))}. Leave it out.")
    result = Study(call("run_studies", plan))
    warn(note for note in result.notes if not _DESCRIPTIONS.match(note))
    return result


class Samples(Result):
    """The sample points of recovery in the cell after a vertex, as [-1, 1], and their weights."""

    _kind = "Samples"

    @property
    def array(self) -> Array:
        """The points."""
        return np.array(self.decimals, dtype=np.float64)

    @property
    def decimals(self) -> list[str]:
        """The points, correctly rounded to the digits asked."""
        return [row["point"] for row in self.rows]

    @property
    def weights(self) -> Array:
        """Each serves a point and its mirror image."""
        return np.array([row["weight"] for row in self.rows], dtype=np.float64)


def samples(*, degree: Numbers = 3, samples: Numbers = "gauss", digits: int = 16) -> Samples:
    """Where gradient recovery on rectangles samples the derivative: `gauss`, `ultra`, or given points.

    >>> samples(degree=2, digits=4).decimals
    ['-0.5774', '0.5774']
    """
    settings = texts(degrees=degree, samples=samples) | {"digits": count("digits", digits)}
    return Samples(call("find_samples", settings))
