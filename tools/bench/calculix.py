"""Writes CalculiX's input, runs it, and reads the stresses in its .frd files."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from peak_models import NU, YOUNG, Cell, Model, sides, supports

# By the count of a cell's nodes: CalculiX's order in Gmsh's numbers, where they differ.
ORDERS = {
    10: [*range(8), 9, 8],
    15: [*range(6), 6, 9, 7, 12, 14, 13, 8, 10, 11],
    20: [*range(8), 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15],
}
# Likewise, the corners of the faces P1, P2, ... of *DLOAD.
FACES = {
    6: [[0, 1], [1, 2], [2, 0]],
    8: [[0, 1], [1, 2], [2, 3], [3, 0]],
    10: [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]],
    15: [[0, 1, 2], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
    20: [[0, 1, 2, 3], [4, 7, 6, 5], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]],
}


def deck(model: Model, cell: Cell, points: Any, cells: Any) -> Iterator[str]:
    """The lines of the input. CalculiX reads at most 20 characters of a number, and 16 numbers a line."""
    yield "*NODE"
    for node, (x, y, z) in enumerate(points, 1):
        yield f"{node},{x:.12e},{y:.12e},{z:.12e}"
    family = "C3D" if model.dimension == 3 else "CPS" if model.plane_stress else "CPE"
    yield f"*ELEMENT,TYPE={family}{cell.nodes}{'R' * cell.reduced},ELSET=BODY"
    for number, nodes in enumerate(cells[:, ORDERS.get(cell.nodes, slice(None))] + 1, 1):
        words = [str(word) for word in (number, *nodes)]
        yield ",\n".join(",".join(words[start : start + 16]) for start in range(0, len(words), 16))
    yield f"*MATERIAL,NAME=STEEL\n*ELASTIC\n{YOUNG},{NU}\n*DENSITY\n1.0"
    yield "*SOLID SECTION,ELSET=BODY,MATERIAL=STEEL"
    if model.dimension == 2:
        # CalculiX makes solids of plane cells, and only thin ones are in plane stress.
        yield "0.001"
    yield "*STEP\n*STATIC\n*BOUNDARY"
    held, values = supports(model, points)
    for node, axis in np.argwhere(held):
        yield f"{node + 1},{axis + 1},{axis + 1},{values[node, axis]:.12e}"
    if model.pressure:
        side, pressure = model.pressure
        loaded = sides(model, points)[side]
        yield "*DLOAD"
        for face, corners in enumerate(FACES[cell.nodes], 1):
            for index in np.flatnonzero(loaded[cells[:, corners]].all(axis=1)):
                yield f"{index + 1},P{face},{pressure}"
    if model.spins:
        yield "*DLOAD\nBODY,CENTRIF,1.0,0,0,0,0,0,1"
    output = ",OUTPUT=2D" if model.dimension == 2 else ""
    yield f"*NODE FILE{output}\nU\n*EL FILE{output}\nS,NOE\n*END STEP\n"


def solve(model: Model, cell: Cell, points: Any, cells: Any, target: Path) -> None:
    # A run that fails leaves a partial .frd, which must not be taken for a solution the next time.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join(deck(model, cell, points, cells)))
        environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        run = subprocess.run(["ccx", "job"], cwd=folder, env=environment, capture_output=True, text=True)
        if run.returncode != 0 or "*ERROR" in run.stdout:
            sys.exit(f"CalculiX failed on {target.stem}:\n{run.stdout[-1000:]}{run.stderr}")
        shutil.move(Path(folder, "job.frd"), target)


def block(text: str, start: str) -> Any:
    """The values of a block of nodes. Its columns are fixed: 13 characters of keys, then 12 for a value."""
    lines = text[text.index(start) :].split("\n -3", 1)[0].splitlines()
    rows = [line for line in lines if line.startswith(" -1")]
    return np.array([[float(row[at : at + 12]) for at in range(13, len(row), 12)] for row in rows])


def read(path: Path) -> tuple[Any, Any]:
    """The points, and CalculiX's stress tensors there. The file has xx, yy, zz, xy, yz, zx."""
    text = path.read_text()
    return block(text, "\n    2C"), block(text, "\n -4  STRESS")[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
