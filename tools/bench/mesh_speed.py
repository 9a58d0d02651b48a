"""Times `superconv recover` against VTK's gradient filter. Run it through tools/bench/mesh-speed.

Usage: mesh_speed.py FOLDER TIMER [large], where TIMER is the program built from time_recovery.cpp.
"""

import filecmp
import itertools
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import VTK_TETRA, VTK_TRIANGLE, vtkCellArray, vtkUnstructuredGrid
from vtkmodules.vtkFiltersGeneral import vtkGradientFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader, vtkXMLUnstructuredGridWriter

RUNS = 3


class Cost(NamedTuple):
    seconds: float
    wall: float
    megabytes: int


def simplices(dimension: int, divisions: int) -> tuple[Any, Any]:
    """The unit square or cube in Kuhn's simplices, with its inner points shaken."""
    side = divisions + 1
    points = np.indices((side,) * dimension).reshape(dimension, -1).T.astype(float)
    corners = np.flatnonzero((points < divisions).all(axis=1))
    points += np.random.default_rng(1).uniform(-0.15, 0.15, points.shape) * (points % divisions != 0)
    strides = [side**axis for axis in range(dimension)]
    paths = [np.cumsum((0, *steps)) for steps in itertools.permutations(strides)]
    return points / divisions, (corners[:, None, None] + np.array(paths)).reshape(-1, dimension + 1)


def save(grid: Any, path: Path) -> None:
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(str(path))
    writer.SetCompressorTypeToZLib()
    writer.EncodeAppendedDataOff()
    writer.Write()


def load(path: Path) -> Any:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def make_file(dimension: int, divisions: int, path: Path) -> None:
    points, cells = simplices(dimension, divisions)
    points = np.ascontiguousarray(np.pad(points, ((0, 0), (0, 3 - dimension))))
    grid, holder, array = vtkUnstructuredGrid(), vtkPoints(), vtkCellArray()
    holder.SetData(numpy_to_vtk(points))
    grid.SetPoints(holder)
    array.SetData(dimension + 1, numpy_to_vtkIdTypeArray(cells.ravel()))
    grid.SetCells(VTK_TRIANGLE if dimension == 2 else VTK_TETRA, array)
    field = numpy_to_vtk(np.exp(points[:, 0]) * np.sin(points[:, 1] + points[:, 2]))
    field.SetName("u")
    grid.GetPointData().SetScalars(field)
    save(grid, path)


def time_vtk(source: Path, target: Path) -> tuple[float, float]:
    """The CPU seconds of the whole, and of the filter."""
    start = time.process_time()
    gradient = vtkGradientFilter()
    gradient.SetInputData(load(source))
    gradient.SetInputArrayToProcess(0, 0, 0, 0, "u")
    gradient.SetResultArrayName("u_gradient")
    read = time.process_time()
    gradient.Update()
    filtered = time.process_time()
    save(gradient.GetOutput(), target)
    return time.process_time() - start, filtered - read


def time_superconv(source: Path, target: Path, threads: int) -> Cost:
    report = target.with_suffix(".time")
    command: list[str | Path] = ["superconv", "recover", source, "--output", target, "--jobs", str(threads)]
    subprocess.run(["time", "-f", "%U %S %e %M", "-o", report, *command], check=True)
    user, system, wall, kilobytes = map(float, report.read_text().split())
    return Cost(user + system, wall, int(kilobytes / 1024))


def largest_error(path: Path) -> float:
    grid = load(path)
    x, y, z = vtk_to_numpy(grid.GetPoints().GetData()).T
    slope = vtk_to_numpy(grid.GetPointData().GetArray("u_gradient"))
    return float(
        np.hypot(slope[:, 0] - np.exp(x) * np.sin(y + z), slope[:, 1] - np.exp(x) * np.cos(y + z)).max()
    )


def compare(folder: Path, timer: str, dimension: int, large: bool) -> dict[str, bool]:
    """Prints the figures, and returns whether each target is met."""
    source, theirs, one, two = (folder / f"{name}.vtu" for name in ("source", "vtk", "one", "two"))
    make_file(dimension, 708 if dimension == 2 else 56, source)
    runs = [
        (*time_vtk(source, theirs), time_superconv(source, one, 1), time_superconv(source, two, 2))
        for _ in range(RUNS)
    ]
    whole, filtering, single, _ = (min(column) for column in zip(*runs, strict=True))
    speedup = min(run[2].wall for run in runs) / min(run[3].wall for run in runs)
    fit = min(float(subprocess.check_output([timer, source])) for _ in range(RUNS))
    errors = largest_error(one), largest_error(theirs)
    print(
        f"file to file: {single.seconds:.2f} s against {whole:.2f} s, {whole / single.seconds:.1f} times as fast"
    )
    print(f"in memory: {fit:.2f} s against {filtering:.2f} s, {filtering / fit:.1f} times as fast")
    print(f"two threads: {speedup:.2f} times as fast as one; memory: {single.megabytes} MB")
    print(f"largest error: {errors[0]:.1e} against {errors[1]:.1e}")
    targets = {
        "1.5 times as fast from file to file": whole >= 1.5 * single.seconds,
        "faster than the filter in memory": fit < filtering,
        "1.6 times as fast on two threads": speedup >= 1.6 or len(os.sched_getaffinity(0)) < 2,
        "the same bytes on two threads": filecmp.cmp(one, two, shallow=False),
        "a tenth of the filter's error": errors[0] < errors[1] / 10,
    }
    if large:
        make_file(dimension, 2239 if dimension == 2 else 121, source)
        cost = time_superconv(source, one, 1)
        print(f"ten times the cells: {cost.seconds / single.seconds:.1f} times as long, {cost.megabytes} MB")
        targets["ten times the cells in 12 times as long"] = cost.seconds <= 12 * single.seconds
        targets["ten million cells in 3 GB"] = cost.megabytes < 3000
    return targets


if __name__ == "__main__":
    vtkSMPTools.SetBackend("Sequential")
    missed = []
    for axes, shape in ((2, "triangles"), (3, "tetrahedra")):
        print(f"A million {shape}")
        met = compare(Path(sys.argv[1]), sys.argv[2], axes, sys.argv[3:] == ["large"])
        missed += [f"Missed the target on {shape}: {target}." for target in met if not met[target]]
    sys.exit("\n".join(missed) or None)
