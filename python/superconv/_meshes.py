"""Arrays, meshio's meshes and PyVista's grids as the library's struct MeshArrays."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Names, text
from ._errors import InputError
from ._native import call
from ._results import Array

#: The arrays in which meshio keeps the default regions of a file.
_REGION_ARRAYS = ("gmsh:physical", "medit:ref")
_NOT_FIELDS = ("gmsh:", "medit:ref", "vtk")


def _numbers(name: str, value: ArrayLike) -> NDArray[Any]:
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked entries. Fill them, or leave out their cells.")
    try:
        array = np.asarray(value)
        array = array.astype(np.float64) if array.dtype == object else array
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must hold real numbers, not {array.dtype}.")
    return array


def reals(name: str, value: ArrayLike) -> Array:
    """Aligned doubles in C order. An array that already is so is not copied."""
    return np.require(_numbers(name, value), np.float64, ("C", "A", "E"))


def _indices(value: ArrayLike) -> NDArray[Any]:
    array = _numbers("cells", value)
    if array.dtype.kind == "f" and not (np.isfinite(array) & (array == np.round(array))).all():
        raise InputError("cells must hold whole numbers, which count the points from 0.")
    return np.require(array, np.int32 if array.dtype == np.int32 else np.int64, ("C", "A", "E"))


def _cell_fields(blocks: list[tuple[str, ArrayLike]]) -> dict[str, Any]:
    arrays = [_indices(cells) for _, cells in blocks]
    for cells in arrays:
        if cells.ndim != 2:
            raise InputError(f"cells must have the shape (cells, nodes of a cell), not {cells.shape}.")
    if not blocks:
        raise InputError("the mesh has no cells.")
    if len(blocks) == 1:
        return {"cells": arrays[0], "cell_type": blocks[0][0], "nodes_per_cell": arrays[0].shape[1]}
    counts = [len(cells) for cells in arrays]
    sizes = np.repeat([cells.shape[1] for cells in arrays], counts)
    return {
        "cells": np.concatenate([cells.ravel() for cells in arrays]),
        "types": np.repeat([call("vtk_cell_type", name) for name, _ in blocks], counts).astype(np.uint8),
        "offsets": np.concatenate([[0], np.cumsum(sizes)]).astype(np.int64),
    }


def _named(what: str, name: str, arrays: Iterable[str]) -> str:
    if name not in (known := list(arrays)):
        raise InputError(f"the mesh has no {what} array {name!r}. It has: {', '.join(known) or 'none'}.")
    return name


@dataclass
class Mesh:
    """Points and cells, with the named arrays on them."""

    points: ArrayLike
    #: Those of MeshArrays that describe the cells.
    cell_fields: dict[str, Any]
    point_data: Mapping[str, Any] = field(default_factory=dict)
    cell_data: Mapping[str, Any] = field(default_factory=dict)

    def field_names(self) -> list[str]:
        """Of the point arrays that can be a solution."""
        return [each for each in self.point_data if not each.startswith(_NOT_FIELDS)]

    def values(self, field: Names | None, is_vector: bool) -> Any:
        """The point array that `field` names, or several joined, or else the only one."""
        names = self.field_names()
        wanted = "" if field is None else text("field", field)
        if wanted in self.point_data:
            return self.point_data[wanted]
        scalars = [name for name in names if np.size(self.point_data[name]) == len(self.point_data[name])]
        parts = call("vector_components", scalars, wanted, is_vector)
        if parts and (wanted or len(scalars) == len(names)):
            return np.column_stack([self.point_data[name] for name in parts])
        if wanted:
            _named("point", wanted, self.point_data)
        if len(names) != 1:
            raise InputError(f"choose a point array with field=. The mesh has: {', '.join(names) or 'none'}.")
        return self.point_data[names[0]]

    def on_cells(self, what: str, value: Any) -> Array:
        """A value for each cell, given as such or by the name of a cell array."""
        array = reals(
            what, self.cell_data[_named("cell", value, self.cell_data)] if isinstance(value, str) else value
        )
        cells = len(self.cell_fields.get("types", self.cell_fields["cells"]))
        if array.shape not in ((cells,), (cells, 1)):
            raise InputError(f"{what} must have the shape ({cells},), one value a cell, not {array.shape}.")
        return array

    def fields(self, values: ArrayLike | None, regions: Any) -> dict[str, Any]:
        """The library's struct MeshArrays. Without values it is a bare mesh."""
        points = reals("points", self.points)
        if points.ndim != 2 or points.shape[1] not in (2, 3):
            hint = " Transpose it." * (points.ndim == 2 and len(points) in (2, 3))
            raise InputError(
                f"points must have the shape (nodes, 2) or (nodes, 3), not {points.shape}.{hint}"
            )
        fields = self.cell_fields | {"points": points, "coordinates": points.shape[1]}
        if values is not None:
            nodal = reals("values", values)
            if nodal.ndim == 0 or len(nodal) != len(points) or nodal.size == 0:
                raise InputError(
                    f"values must have the shape ({len(points)},) or ({len(points)}, components), as there are "
                    f"{len(points)} points, not {nodal.shape}."
                )
            fields |= {"values": nodal, "components": nodal.size // len(points)}
        if regions is None:
            regions = next((name for name in _REGION_ARRAYS if name in self.cell_data), "none")
        if not isinstance(regions, str) or regions != "none":
            fields["regions"] = self.on_cells("regions", regions)
        if "vtkGhostType" in self.cell_data or "vtkGhostLevels" in self.cell_data:
            flags = np.ravel(self.cell_data.get("vtkGhostType", 0)).astype(np.uint8)
            fields["ghosts"] = flags | (np.ravel(self.cell_data.get("vtkGhostLevels", 0)) > 0)
        if "vtkGhostType" in self.point_data:
            fields["point_ghosts"] = np.require(self.point_data["vtkGhostType"], np.uint8, ("C", "E"))
        return fields


def _is_block(item: Any) -> bool:
    return hasattr(item, "type") or (
        isinstance(item, tuple | list) and len(item) == 2 and isinstance(item[0], str)
    )


def of_arrays(points: ArrayLike, cells: Any, cell_type: str | None) -> Mesh:
    """`cells` is one array; or blocks by their types, in any form that meshio.Mesh takes."""
    if cell_type is not None:
        return Mesh(points, _cell_fields([(text("cell_type", cell_type), cells)]))
    blocks = list(cells.items()) if isinstance(cells, Mapping) else cells
    if not isinstance(blocks, tuple | list) or not all(map(_is_block, blocks)):
        raise InputError(
            "cell_type is missing. Give meshio's name, such as 'triangle', 'quad9' or 'tetra10'."
        )
    pairs = [(block.type, block.data) if hasattr(block, "type") else (block[0], block[1]) for block in blocks]
    return Mesh(points, _cell_fields(pairs))


def of_object(source: Any) -> Mesh:
    """By what it offers, so that neither package is imported."""
    if hasattr(source, "cast_to_unstructured_grid"):
        grid = source.cast_to_unstructured_grid()
        cells = {
            "cells": _indices(grid.cell_connectivity),
            "types": np.require(grid.celltypes, np.uint8, ("C", "E")),
            "offsets": np.require(
                grid.cell_offsets if hasattr(grid, "cell_offsets") else grid.offset, np.int64, ("C", "E")
            ),
        }
        return Mesh(grid.points, cells, dict(grid.point_data.items()), dict(grid.cell_data.items()))
    if hasattr(source, "cells_dict") and hasattr(source, "point_data"):
        mesh = of_arrays(source.points, source.cells, None)
        mesh.point_data = source.point_data
        mesh.cell_data = {name: np.concatenate(blocks) for name, blocks in source.cell_data.items()}
        return mesh
    raise InputError(
        "a mesh is points, cells and values; or a path, a meshio.Mesh or a PyVista grid. "
        f"It got one {type(source).__name__}."
    )


def of_arguments(points: Any, cells: Any, values: Any, cell_type: str | None, field: Any) -> Mesh | None:
    """The mesh of the first arguments of `recover` or `locate`, or None if they name a file."""
    if cells is None and cell_type is not None:
        raise InputError("cell_type describes cells, which are missing. Give points, cells and values.")
    if isinstance(points, str | os.PathLike):
        if cells is not None or values is not None:
            raise InputError("a file holds its cells and values. Choose among its arrays with field=.")
        return None
    if values is not None and field is not None:
        raise InputError("values and field both choose the field. Give only one of them.")
    return of_object(points) if cells is None else of_arrays(points, cells, cell_type)
