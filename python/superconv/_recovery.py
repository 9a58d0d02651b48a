"""Recovered derivatives and error estimates of a solution from any finite element code."""

import os
import pathlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _meshes
from ._arguments import (
    Names,
    Number,
    Numbers,
    Path,
    check_keywords,
    components,
    count,
    text,
    texts,
    upper_triangle,
    warn,
)
from ._errors import InputError
from ._native import call
from ._results import Array, DrawnResult, Figure, Result


class Options(TypedDict, total=False):
    """The keywords of recovery on a mesh. Each is the command's flag of that name."""

    field: Names | None
    method: str | None
    hessian: bool
    regions: str | ArrayLike | None
    young: Number | ArrayLike | None
    nu: Number | ArrayLike | None
    model: str | None
    solution: object
    jobs: int | None
    incompressible: bool
    expansion: Number | ArrayLike | None
    temperature: Number | ArrayLike | None
    reference_temperature: float | None
    step: int | str | None
    coefficients: Numbers | None
    shapes: int | None


def _option_fields(options: Options, mesh: _meshes.Mesh | None) -> dict[str, Any]:
    """The library's struct FieldOptions. Without a mesh, they are for a file."""
    hints = {"output": "Use recover_to_file.", "degree": "For a table of x, y and u, use recover_grid."}
    check_keywords(options, Options, hints)
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    fields = {"hessian": given.pop("hessian", False), "threads": count("jobs", given.pop("jobs", 0))}
    fields["incompressible"] = given.pop("incompressible", False)
    fields["shapes"] = count("shapes", given.pop("shapes", 0))
    if "coefficients" in given:
        given["coefficients"] = upper_triangle(given["coefficients"])
    if "reference_temperature" in given:
        reference = _meshes.reals("reference_temperature", given.pop("reference_temperature"))
        if reference.size != 1:
            raise InputError("reference_temperature must be one number.")
        fields["reference_temperature"] = reference.item()
    given["solution"] = components("solution", given.get("solution"))
    for name in given.keys() & {"young", "nu", "expansion", "temperature"}:
        value = given[name]
        if mesh and name == "temperature" and isinstance(value, str) and value in mesh.point_data:
            fields[name] = _meshes.reals(name, mesh.point_data[given.pop(name)])
        elif mesh and name != "temperature" and (np.ndim(value) > 0 or value in list(mesh.cell_data)):
            fields[name] = mesh.on_cells(name, given.pop(name))
        elif np.ndim(value) > 0:
            fields[name] = _meshes.reals(name, given.pop(name))
    if mesh:
        given["field"] = given["regions"] = None
    elif np.ndim(given.get("regions", "")) > 0:
        raise InputError("for a file, regions is the name of a cell array, or 'none'.")
    return fields | texts(**given)


@dataclass(frozen=True, eq=False, repr=False)
class NodalResults:
    """Arrays with a row for each node. What was not asked for is None.

    A field with several components has an axis for them after the first.
    """

    #: (nodes, dimension)
    gradient: Array
    #: (nodes, dimension, dimension)
    hessian: Array | None
    #: (nodes, 3, 3), also in the plane.
    strain: Array | None
    stress: Array | None
    von_mises: Array | None
    #: The region that each row is for.
    regions: Array | None


@dataclass(frozen=True, eq=False, repr=False)
class Interface(NodalResults):
    """The further rows of the nodes that lie between regions: one for each region after the first."""

    #: The node of each row.
    nodes: NDArray[np.intp]
    #: As for the field.
    order: Array | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Field(NodalResults):
    """What `recover` finds. The row of a point that no cell uses is NaN."""

    #: The estimate on each cell, which is 0 on cells of a lower dimension.
    indicators: Array
    #: The L² distance between the recovered gradient and the solution's own.
    estimate: float
    #: With `solution`: the L² errors of the solution's own gradient, and of the recovered one.
    error: float | None
    recovered_error: float | None
    #: (nodes, 3), if the mesh came from a file.
    points: Array | None
    interface: Interface
    notes: list[str]
    #: Of a file's series: the step, from 1, and its time if the file has that.
    step: int = 1
    time: float | None = None
    #: With `design`: the order of each node's gradient, or 0 where it is that of `auto`.
    order: Array | None = None

    def __repr__(self) -> str:
        size = f"{len(self.gradient)} nodes and {len(self.indicators)} cells"
        return f"<Field on {size}, estimate {self.estimate:.4e}>"


def _field(data: Any, value_shape: tuple[int, ...] | None) -> Field:
    summary, axes = data["summary"], data["axes"]
    if value_shape is None:
        value_shape = (summary["components"],) * (summary["components"] > 1)
    nodes = len(np.frombuffer(data["gradient"])) // (summary["components"] * axes) - len(
        data["copied_points"]
    )

    def part(name: str, shape: tuple[int, ...], rows: slice) -> Any:
        return np.frombuffer(data[name]).reshape(-1, *shape)[rows] if data[name] else None

    shapes = {
        "gradient": (*value_shape, axes),
        "hessian": (*value_shape, axes, axes),
        "strain": (3, 3),
        "stress": (3, 3),
        "von_mises": (),
        "regions": (),
    }
    return Field(
        **{name: part(name, shape, slice(nodes)) for name, shape in shapes.items()},
        indicators=np.frombuffer(data["indicators"]),
        points=part("points", (3,), slice(nodes)),
        order=part("orders", (), slice(nodes)),
        interface=Interface(
            **{name: part(name, shape, slice(nodes, None)) for name, shape in shapes.items()},
            nodes=np.array(data["copied_points"], dtype=np.intp),
            order=part("orders", (), slice(nodes, None)),
        ),
        **{name: summary[name] for name in ("estimate", "error", "recovered_error", "notes", "step", "time")},
    )


def recover(
    points: Any,
    cells: Any = None,
    values: ArrayLike | None = None,
    *,
    cell_type: str | None = None,
    **options: Unpack[Options],
) -> Field:
    """Recovers the gradient of a nodal field on a mesh, and estimates the error of each cell.

    >>> points = np.array([(x, y) for y in range(3) for x in range(3)])
    >>> cells = [(k, k + 1, k + 4, k + 3) for k in (0, 1, 3, 4)]
    >>> recover(points, cells, points[:, 0] ** 2, cell_type="quad").gradient[:3, 0].round(9) + 0
    array([0., 2., 4.])

    Cell types and node orders are meshio's, and a mixed mesh gives `cells` as a dictionary by type. In place
    of the arrays, give a path, a meshio.Mesh or a PyVista grid, with `field` if it has several.

    `method` is `auto`, `ppr`, `spr` or `average`. No fit crosses between `regions`. With `young` and `nu` the
    field is a displacement, and gets its strain and stress; `expansion` and `temperature` add thermal strain.
    These take a number, an array, or the name of one: the temperature on the points, the others on the cells.
    `model` is `plane-strain`, `plane-stress` or `axisymmetric`, and `incompressible` is for a `nu` near 0.5.
    `step` counts the steps of a file from 1. `solution` is the exact field, for the true errors. `jobs` counts
    threads.

    In the plane, `method="design"` uses stencils of the highest order inside the zones that `locate` finds, for
    the operator of `coefficients`, and for at most `shapes` different ones.
    """
    mesh = _meshes.of_arguments(points, cells, values, cell_type, options.get("field"))
    if mesh is None:
        result = _field(call("recover_file", text("the path", points), _option_fields(options, None)), None)
    else:
        if values is None and cells is not None:
            raise InputError("values are missing. Give one for each point.")
        if values is None:
            values = mesh.values(options.get("field"), options.get("young") is not None)
        arrays = mesh.fields(values, options.get("regions"))
        data = call("recover_arrays", arrays, _option_fields(options, mesh))
        result = _field(data, arrays["values"].shape[1:] if arrays["components"] > 1 else ())
    warn(result.notes)
    return result


def recover_series(path: Path, **options: Unpack[Options]) -> list[Field]:
    """What `recover` finds at each step of a file."""
    series = call("recover_series", text("the path", path), _option_fields(options, None))
    fields = [_field(data, None) for data in series]
    warn(dict.fromkeys(note for field in fields for note in field.notes))
    return fields


def recover_to_file(path: Path, output: Path, **options: Unpack[Options]) -> pathlib.Path:
    """Writes a mesh file again with all that `recover` finds, as .vtu, .vtk, .msh or .pvd; or its rows as .csv.

    The last two can take `step="all"`.
    """
    warn(
        call("recover_to_file", text("path", path), text("output", output), _option_fields(options, None))[
            "notes"
        ]
    )
    return pathlib.Path(output)


class Estimates(DrawnResult):
    """A row for each file. `figure` plots them against the mesh size."""

    _kind = "Estimates"

    @property
    def figure(self) -> Figure:
        """What the command draws."""
        return Figure(call("draw_estimates", self._data))


def estimate(*paths: Path | Iterable[Path], **options: Unpack[Options]) -> Estimates:
    """Estimates the errors of solutions in mesh files. With `solution`, also gives true errors and orders."""
    files = [path for each in paths for path in ([each] if isinstance(each, str | os.PathLike) else each)]
    result = Estimates(
        call("estimate_errors", [text("a path", path) for path in files], _option_fields(options, None))
    )
    warn(f"{each['file']}: {note}" for each in result._data for note in each["notes"])
    return result


class GridRecovery(Result):
    """Recovered gradients at the vertices of a tensor grid, sorted by x, then y."""

    _kind = "GridRecovery"

    def _vertices(self) -> Array:
        return np.frombuffer(self._data["vertices"]).reshape(-1, 5).copy()

    @property
    def points(self) -> Array:
        """(vertices, 2)"""
        return self._vertices()[:, :2]

    @property
    def gradient(self) -> Array:
        """(vertices, 2)"""
        return self._vertices()[:, 2:4]

    @property
    def estimates(self) -> Array:
        """Of the error of the solution's own gradient, in the cell to the upper right."""
        return self._vertices()[:, 4]


def recover_grid(
    nodes: Path | ArrayLike,
    *,
    degree: int,
    samples: Numbers = "gauss",
    formula: str = "line",
    boundary: bool = False,
    columns: Names | Iterable[int] | None = None,
    field: str | int | None = None,
) -> GridRecovery:
    """Recovers the gradient of a Q_k solution on a tensor grid, by Zhang and Zhang's formulas.

    >>> recover_grid([(x, y, x * x) for x in range(3) for y in range(3)], degree=1).gradient
    array([[2., 0.]])

    `nodes` has the rows x, y, u in any order, as an array or a text file. `columns` and `field` choose among
    the columns of a file. `formula` is `line` or `patch`, and `boundary` adds the boundary vertices.
    """
    if formula not in (formulas := ("line", "patch")):
        raise InputError(f"formula must be 'line' or 'patch', not {formula!r}.")
    method = texts(samples=samples) | {"degree": count("degree", degree), "boundary": boundary}
    method["formula"] = formulas.index(formula)
    chosen = texts(columns=columns, field=field)
    if isinstance(nodes, str | os.PathLike):
        result = GridRecovery(call("recover_table", text("the path", nodes), method, chosen))
    else:
        rows = _meshes.reals("nodes", nodes)
        if chosen or rows.ndim != 2 or rows.shape[1] != 3:
            raise InputError(
                f"an array of nodes has just the columns x, y and u. This has the shape {rows.shape}."
            )
        result = GridRecovery(call("recover_gradient", rows, method))
    warn(result.notes)
    return result
