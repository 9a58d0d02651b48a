"""Compares CalculiX's stresses and superconv's with exact ones. Run it through tools/bench/peaks.

Usage: peaks.py FOLDER. Solutions that are in the folder are not computed again.
"""

import csv
import itertools
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import calculix
import numpy as np
from peak_models import MODELS, NU, YOUNG, Cell, Model, exact_stress, mesh, sides

METHODS = ("CalculiX", "average", "ppr", "auto")
MEASURES = ("peak", "boundary", "rms")
QUADRILATERALS = [Cell("quad8", 8, *flags) for flags in itertools.product((True, False), repeat=2)]
SOLIDS = [Cell("tet10", 10), Cell("hex20", 20, True), Cell("hex20", 20, True, True)]
CELLS = {"ring": [Cell("tri6", 6), *QUADRILATERALS], "slab": [*SOLIDS, Cell("wedge15", 15)], "shell": SOLIDS}


class Run(NamedTuple):
    model: Model
    cell: Cell
    divisions: int

    @property
    def mesh_name(self) -> str:
        kind = "structured" if self.cell.structured else "unstructured"
        return f"{self.cell.shape}{'r' * self.cell.reduced}-{kind}-{self.divisions}"


def plan() -> Iterator[Run]:
    for model in MODELS:
        for cell in CELLS[model.body]:
            # Quadrilaterals come in four kinds, and would outweigh the rest with three sizes.
            for divisions in (4, 12) if cell.shape == "quad8" else (4, 8, 12):
                yield Run(model, cell, divisions)


def recover(path: Path, model: Model, method: str, points: Any) -> Any:
    command = ["superconv", "recover", str(path), "--field", "DISP", "--young", str(YOUNG), "--nu", str(NU)]
    if model.dimension == 2:
        command += ["--model", "plane-stress" if model.plane_stress else "plane-strain"]
    # Warnings of the files' six digits would bury the tables.
    done = subprocess.run([*command, "--method", method, "--format", "csv"], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"superconv failed on {path} with --method {method}:\n{done.stderr}")
    rows = list(csv.DictReader(done.stdout.splitlines()))
    rows = [row for row in rows if row["component"] == rows[0]["component"]]
    axes = "xyz"[: model.dimension]
    if not np.allclose([[float(row[axis]) for axis in axes] for row in rows], points[:, : len(axes)]):
        sys.exit(f"superconv's rows are not the nodes of {path}.")
    columns = [[f"stress_{min(i, j)}{max(i, j)}" for j in axes] for i in axes]
    return np.array([[[float(row[name]) for name in names] for names in columns] for row in rows])


def measure(run: Run, folder: Path) -> Any:
    """For each method, the errors of MEASURES in percent of the true peak, then the stress at the peak."""
    model, d = run.model, run.model.dimension
    path = folder / f"{model.name}-{run.mesh_name}.frd"
    if not path.exists():
        calculix.solve(model, run.cell, *mesh(*run), path)
    points, own = calculix.read(path)
    stresses = np.array([own[:, :d, :d], *(recover(path, model, method, points) for method in METHODS[1:])])
    if not np.isfinite(stresses).all():
        sys.exit(f"A stress in {path} is not finite.")
    (node,) = np.flatnonzero(np.linalg.norm(points - model.peak, axis=1) < 1e-4)
    peaks = stresses[:, node, model.axis, model.axis]
    true, errors = model.target, np.full(stresses.shape[:2], np.nan)
    if model.displacement:
        exact = exact_stress(model, points)
        true, errors = exact[node, model.axis, model.axis], np.linalg.norm(stresses - exact, axis=(2, 3))
    boundary = np.any(list(sides(model, points).values()), axis=0)
    measures = [abs(peaks - true), errors[:, boundary].max(axis=1), np.sqrt((errors**2).mean(axis=1))]
    return np.column_stack([*(100 * error / abs(true) for error in measures), peaks])


def save(path: Path, runs: list[Run], results: Any) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["model", "mesh", "method", *MEASURES, "peak_stress"])
        for run, result in zip(runs, results, strict=True):
            for method, values in zip(METHODS, result, strict=True):
                words = ["" if np.isnan(value) else f"{value:.6g}" for value in values]
                writer.writerow([run.model.name, run.mesh_name, method, *words])


def summary(errors: Any) -> str:
    median, worst = (
        f"{error:.{2 if error < 0.995 else 1 if error < 9.95 else 0}f}"
        for error in (np.nanmedian(errors), np.nanmax(errors))
    )
    return f"{median} ({worst})"


def print_table(labels: list[str], rows: list[list[str]]) -> None:
    print()
    for row in ([*labels, *METHODS], ["---"] * len(labels) + ["---:"] * len(METHODS), *rows):
        print(f"| {' | '.join(row)} |")


def report(runs: list[Run], results: Any) -> None:
    print("Errors in percent of the true peak, as median (worst). LE1 and LE10 count only at the peak.")
    shapes = np.array([run.cell.shape for run in runs])
    groups = {str(shape): results[shapes == shape] for shape in shapes} | {"all": results}
    rows = []
    for (index, name), (shape, group) in itertools.product(enumerate(MEASURES), groups.items()):
        errors = group[:, :, index]
        rows.append([name, shape, str(np.isfinite(errors[:, 0]).sum()), *map(summary, errors.T)])
    print_table(["Error", "Cells", "Runs"], rows)
    print("\nNAFEMS LE10, whose target is -5.38. The number is of cells on a quarter of the hole, roughly.")
    plates = [(run, result) for run, result in zip(runs, results, strict=True) if run.model.name == "le10"]
    print_table(["Mesh"], [[run.mesh_name, *(f"{peak:.2f}" for peak in got[:, -1])] for run, got in plates])


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    runs = list(plan())
    results = np.array([measure(run, folder) for run in runs])
    save(folder / "runs.csv", runs, results)
    report(runs, results)
    theirs, ours = (results[:, METHODS.index(method), 0] for method in ("CalculiX", "auto"))
    if np.median(ours) > 0.65 * np.median(theirs) or ours.max() > theirs.max():
        sys.exit(
            f"Missed the target: auto's peak error is {summary(ours)} and CalculiX's {summary(theirs)}, "
            "but the median must be at most 0.65 of CalculiX's, and the worst no larger."
        )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
