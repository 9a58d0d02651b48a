"""Error expansions, stencils and effectivities of Lagrange elements in the plane."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Unpack

import numpy as np

from ._arguments import Case, Names, Numbers, case_fields, count, text, texts, warn
from ._errors import InputError
from ._functions import Piece, piece_of
from ._native import call
from ._results import Array, DrawnResult, Result, fraction

#: Notes that begin so hold for every such result, and are no warnings.
_DEFINITIONS = re.compile(
    r"The (solution is|smooth part|expansion rests|orders rest|effectivity is)|These bounds rest"
    r"|On the mesh scaled|No order exceeds|In a periodic solve|Richardson's step|A corner of"
)


def _warn_of_findings(result: Result) -> None:
    warn((note for note in result.notes if not _DEFINITIONS.match(note)), depth=4)


def _lagrange_case(case: Case, foreign: Iterable[str], element: str = "T1") -> dict[str, Any]:
    if given := [name for name in (*foreign, "direction") if case.get(name) is not None]:
        raise InputError(f"this function takes no {' or '.join(given)}. Leave it out.")
    return case_fields(case, element=element)


def _counts(**values: int | None) -> dict[str, int]:
    return {name: count(name, value) for name, value in values.items() if value is not None}


class Expansions(Result):
    """The correctors, or the symbol. A key (a, b) stands for a derivatives in x and b in y."""

    _kind = "Expansions"

    @property
    def correctors(self) -> dict[tuple[int, int], list[Piece]]:
        """For each derivative, its corrector by degree and element."""
        pieces: dict[tuple[int, int], list[Piece]] = {}
        for each in self._data["correctors"]:
            pieces.setdefault((each["x_order"], each["y_order"]), []).append(piece_of(each["piece"], 2))
        return pieces

    def _coefficients(self, name: str) -> dict[tuple[int, int], Fraction]:
        if len(self._data["degrees"]) > 1:
            raise InputError(f"{name} is for one degree. For several, read rows.")
        return {(c["x_order"], c["y_order"]): fraction(c[name]["fraction"]) for c in self._data["symbol"]}

    @property
    def modified(self) -> dict[tuple[int, int], Fraction]:
        """The coefficients of the modified equation, for one degree."""
        return self._coefficients("modified")

    @property
    def dispersion(self) -> dict[tuple[int, int], Fraction]:
        """Those of the eigenvalue problem."""
        return self._coefficients("dispersion")


def expand(
    *, show: str = "correctors", terms: int = 2, digits: int | None = None, **case: Unpack[Case]
) -> Expansions:
    """The exact error expansion: `correctors`, or the `symbol` of the modified equation.

    >>> expand(pattern="regular", degree=1, show="symbol").modified[4, 0]
    Fraction(-1, 3)
    """
    settings = texts(show=show) | _counts(terms=terms, digits=digits)
    result = Expansions(call("find_expansions", _lagrange_case(case, ["quantity"], "all"), settings))
    _warn_of_findings(result)
    return result


@dataclass(frozen=True)
class Stencil:
    """On the mesh scaled by h, a derivative of order d is `weights @ values / h**d`."""

    equation: str
    degree: int
    quantity: str
    method: str
    #: Only for the method `element`.
    element: str
    point: tuple[Fraction, Fraction]
    #: None if it is proved that there is no such design.
    order: int | None
    #: After Richardson's step: if the point keeps its place in the cell, and if the mesh is halved.
    next_order: int | None
    halved_order: int | None
    #: From the point to each node, in the cell's coordinates.
    offsets: Array = field(repr=False, compare=False)
    weights: Array = field(repr=False, compare=False)
    #: By node. Empty without `weights=True`.
    exact_weights: dict[tuple[Fraction, Fraction], Fraction] = field(repr=False)


class Stencils(DrawnResult):
    """Stencils with their orders. `save` also takes `c`, `numpy` and the formats of a figure."""

    _kind = "Stencils"

    @property
    def stencils(self) -> list[Stencil]:
        """By degree, equation, quantity, method and point."""
        return [
            Stencil(
                equation=each["label"]["equation"],
                degree=each["label"]["degree"],
                quantity=each["label"]["quantity"],
                method=each["method"],
                element=each["element"],
                point=(fraction(each["x"]), fraction(each["y"])),
                order=each["order"],
                next_order=each["next_order"],
                halved_order=each["halved_order"],
                offsets=np.array([(w["offset_x"], w["offset_y"]) for w in each["weights"]]).reshape(-1, 2),
                weights=np.array([w["value"] for w in each["weights"]]),
                exact_weights={
                    (fraction(w["node_x"]), fraction(w["node_y"])): fraction(w["fraction"])
                    for w in each["weights"]
                    if w["fraction"]
                },
            )
            for each in self._data["stencils"]
        ]


def stencil_choice(method: Names | None, at: Numbers | None, rings: int | None, order: int | None) -> dict[str, Any]:
    """The library's struct StencilChoice. `at` is a name, one point, or a list of points."""
    if at is not None and not isinstance(at, str):
        points = np.array(at, dtype=object)
        if points.ndim == 2:
            at = ";".join(text("at", point) for point in points)
    return texts(method=method, at=at) | _counts(rings=rings, order=order)


def stencil(
    *,
    method: Names = "design",
    at: Numbers = "vertices",
    rings: int | None = None,
    order: int | None = None,
    weights: bool = False,
    digits: int = 16,
    **case: Unpack[Case],
) -> Stencils:
    """The exact order of a formula for a value or a derivative, or the design of one with the highest.

    >>> found = stencil(pattern="chevron", degree=2, quantity="dy", method=["ppr", "design"], at=(0, 0))
    >>> [each.order for each in found.stencils]
    [2, 4]

    `method` is `design`, `element`, `average`, `spr` or `ppr`. `at` is a point, a list of points, `vertices` or
    `nodes`. `rings` and `order` fix a design. With `weights`, the table lists the exact weights.
    """
    settings = {"stencil": stencil_choice(method, at, rings, order), "weights": bool(weights)}
    result = Stencils(call("find_stencils", _lagrange_case(case, []), settings | _counts(digits=digits)))
    _warn_of_findings(result)
    return result


class Effectivities(Result):
    """Ranges of the effectivity, by degree, equation, method and stretch."""

    _kind = "Effectivities"

    @property
    def least(self) -> Array:
        """For each row."""
        return np.array([each["least"]["value"] for each in self._data["ranges"]])

    @property
    def largest(self) -> Array:
        """For each row."""
        return np.array([each["largest"]["value"] for each in self._data["ranges"]])


def effectivity(
    *, method: Names = "average,spr,ppr", stretch: Numbers = 1, digits: int = 16, **case: Unpack[Case]
) -> Effectivities:
    """The least and the largest ratio of the estimated error to the true one, as the mesh is refined.

    >>> effectivity(pattern="regular", degree=3, method="ppr").largest.round(3).tolist()
    [1.128]

    `stretch` lengthens the cell along x.
    """
    settings = texts(method=method, stretch=stretch) | _counts(digits=digits)
    result = Effectivities(call("find_effectivities", _lagrange_case(case, ["quantity", "element"]), settings))
    _warn_of_findings(result)
    return result
