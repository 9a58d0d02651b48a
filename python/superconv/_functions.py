"""Cells, the functions on them, and their contours."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Unpack

import numpy as np

from ._arguments import Case, Number, Numbers, Path, case_fields, components, text, texts, warn
from ._errors import InputError
from ._native import call
from ._results import Array, DrawnResult, Result, fraction, sympy_of


@dataclass(frozen=True)
class Piece:
    """One function on one element, in the coordinates of the cell."""

    function: str
    element: str
    degree: int
    #: `ux`, `uy` or `uz` in elasticity, and otherwise empty.
    component: str
    polynomial: str
    #: The coefficients, by the power of each axis.
    terms: dict[tuple[int, ...], Fraction] = field(repr=False)

    def to_sympy(self) -> Any:
        """The polynomial in the symbols x, y and z."""
        return sympy_of(self.polynomial)


def piece_of(piece: dict[str, Any], dimension: int) -> Piece:
    """From the library's struct ErrorPolynomial."""
    powers = [f"{axis}_power" for axis in "xyz"[:dimension]]
    terms = {tuple(t[power] for power in powers): fraction(t["coefficient"]) for t in piece["terms"]}
    return Piece(
        piece["function"], piece["element"], piece["degree"], piece["component"], piece["polynomial"], terms
    )


class Basis(Result):
    """Exact piecewise polynomials. With `hierarchic`, their coefficients are in `rows`."""

    _kind = "Basis"

    @property
    def pieces(self) -> list[Piece]:
        """By degree, function and element."""
        return [piece_of(piece, self._data["dimension"]) for piece in self._data["pieces"]]

    def to_sympy(self) -> list[Any]:
        """The polynomial of each of `pieces`."""
        return [sympy_of(piece["polynomial"]) for piece in self._data["pieces"]]


def basis(*, of: object = None, space: str = "phi", hierarchic: bool = False, **case: Unpack[Case]) -> Basis:
    """The error functions of a case, or another basis, as exact piecewise polynomials.

    >>> basis(pattern="regular", of="x^2", element="T1").pieces[0].polynomial
    'x^2-1/3'

    `of` gives the error function of one polynomial, whose degree less one is the default `degree`. `space`
    is `phi`, `local`, `periodic` or `psi`. `hierarchic` is the command's `--in hierarchic`.
    """
    settings = texts(of=components("of", of), space=space) | {
        "in": "hierarchic" if hierarchic else "monomials"
    }
    result = Basis(call("find_basis", case_fields(case, element="all"), settings))
    warn(result.notes)
    return result


@dataclass(frozen=True)
class Contour:
    """One polyline. A loop repeats its first vertex, and an isolated zero has one vertex.

    In space, vertices have three columns, and `function` is "edge", "point", "curve" or "surface".
    """

    function: str
    element: str
    degree: int
    vertices: Array = field(repr=False)


class Contours(DrawnResult):
    """Polylines and their figure. `save` takes the formats of both."""

    _kind = "Contours"

    @property
    def paths(self) -> list[Contour]:
        """By degree, function and element."""
        paths = []
        for path in self._data["paths"]:
            plane = np.frombuffer(path["vertices"]).reshape(-1, 2)
            vertices = np.column_stack([plane, np.frombuffer(path["z"])]) if len(path["z"]) else plane.copy()
            paths.append(Contour(path["function"], path["element"], path["degree"], vertices))
        return paths

    def _repr_html_(self) -> None:
        """A notebook then shows the figure."""


def contours(
    *, tolerance: Number | None = None, levels: Numbers | None = None, **case: Unpack[Case]
) -> Contours:
    """The zero curves of each error function's quantity, with a panel for each degree.

    >>> len(contours(pattern="regular", degree=1).paths)
    2

    Polylines stay within `tolerance` of the curves, which is 1/4000 of the cell unless given. `levels`
    gives those level curves of the ratio instead, with the best points.
    """
    settings = texts(levels=levels)
    if tolerance is not None:
        try:
            settings["tolerance"] = float(Fraction(text("tolerance", tolerance)))
        except (ValueError, ArithmeticError):
            settings["tolerance"] = 0
        if settings["tolerance"] <= 0:
            raise InputError(f"tolerance must be a positive number such as 1e-4, not {tolerance!r}.")
    result = Contours(call("find_contours", case_fields(case), settings))
    warn(result.notes)
    return result


class Patterns(DrawnResult):
    """A row for each element, and a figure. For one cell, `to_text("toml")` is its file."""

    _kind = "Patterns"

    @property
    def names(self) -> list[str]:
        """Of the cells."""
        return list(dict.fromkeys(row["pattern"] for row in self.rows))


def patterns(pattern: str | None = None, *, cell: Path | None = None) -> Patterns:
    """The built-in patterns, or one of them, or a checked cell of your own.

    >>> patterns().names[:2]
    ['regular', 'chevron']
    """
    fields = case_fields({"pattern": pattern, "cell": cell}, needs_mesh=False)
    result = Patterns(call("describe_patterns", fields))
    warn(result.notes)
    return result


class Families(Result):
    """A row for each family and its equations. For one element, `to_text("toml")` is its file."""

    _kind = "Families"

    @property
    def names(self) -> list[str]:
        """As the keyword `family` takes them."""
        return list(dict.fromkeys(row["family"] for row in self.rows))


def families(
    family: Path | None = None,
    *,
    degree: int | None = None,
    pattern: str | None = None,
    cell: Path | None = None,
) -> Families:
    """The families of elements, or one of them, or a checked element of your own.

    >>> families("BFS").rows[0]["equations"]
    'biharmonic plate'

    `family` is a name, or the path or text of an element file, which is checked on `pattern` or `cell`.
    """
    case: Case = {"family": family, "degree": degree, "pattern": pattern, "cell": cell}
    return Families(call("describe_families", case_fields(case, needs_mesh=False)))
