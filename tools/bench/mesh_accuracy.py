"""Recovery of solutions from scikit-fem and NGSolve. Run it through tools/bench/mesh-accuracy.

Usage: mesh_accuracy.py FOLDER. It leaves plate.vtu and recovery.png there, which the manual shows.
"""

import csv
import itertools
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import meshio
import netgen.geom2d
import netgen.occ
import ngsolve as ng
import numpy as np
import skfem
from PIL import Image
from skfem.models.poisson import laplace

METHODS = ("average", "spr", "ppr", "auto")
PLANE = "sin(pi*x)*sin(pi*y)+exp(x)*cos(2*y)"
SPACE = "sin(pi*x)*sin(pi*y)*sin(pi*z)+exp(x)*cos(2*y)"
YOUNG, NU = 1000.0, 0.3
ELASTICITY = ("--young", str(YOUNG), "--nu", str(NU), "--model", "plane-stress")


def superconv(*words: str | Path) -> str:
    return subprocess.run(["superconv", *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def expect(target: str, met: bool) -> None:
    if not met:
        sys.exit(f"Missed the target: {target}.")


def solution_and_load(x: Any, library: Any) -> tuple[Any, Any]:
    """u and −Δu at the coordinates x, with the functions of NumPy or NGSolve."""
    wave = 1
    for coordinate in x:
        wave = wave * library.sin(np.pi * coordinate)
    slope = library.exp(x[0]) * library.cos(2 * x[1])
    return wave + slope, len(x) * np.pi**2 * wave + 3 * slope


def solve_with_skfem(mesh: Any, degree: int, path: Path) -> None:
    basis = skfem.Basis(mesh, skfem.ElementTriP1() if degree == 1 else skfem.ElementTriP2())
    load = skfem.LinearForm(lambda v, w: solution_and_load(w.x, np)[1] * v).assemble(basis)
    boundary = solution_and_load(basis.doflocs, np)[0]
    u = skfem.solve(*skfem.condense(laplace.assemble(basis), load, x=boundary, D=basis.get_dofs()))
    points = np.column_stack([basis.doflocs.T, np.zeros(basis.N)])
    cells = {"triangle" if degree == 1 else "triangle6": basis.element_dofs.T}
    meshio.Mesh(points, cells, point_data={"u": u}).write(path)


def finish_with_ngsolve(u: Any, form: Any, load: Any, name: str, path: Path) -> None:
    """Solves for the unknowns that the boundary values in u leave free, and saves u."""
    matrix = ng.BilinearForm(form).Assemble().mat
    u.vec.data += matrix.Inverse(u.space.FreeDofs(), inverse="sparsecholesky") * (load - matrix * u.vec)
    stem = str(path.with_suffix(""))
    ng.VTKOutput(u.space.mesh, coefs=[u], names=[name], filename=stem, order=u.space.globalorder).Do()


def solve_with_ngsolve(mesh: Any, degree: int, path: Path) -> None:
    space = ng.H1(mesh, order=degree, dirichlet=".*")
    trial, test = space.TnT()
    exact, load = solution_and_load((ng.x, ng.y, ng.z)[: mesh.dim], ng)
    u = ng.GridFunction(space)
    u.Set(exact, ng.BND, dual=True)
    vector = ng.LinearForm(load * test * ng.dx(bonus_intorder=2)).Assemble().vec
    finish_with_ngsolve(u, ng.grad(trial) * ng.grad(test) * ng.dx, vector, "u", path)


def square(width: float, halvings: int = 0) -> Any:
    mesh = netgen.geom2d.unit_square.GenerateMesh(maxh=width)
    for _ in range(halvings):
        mesh.Refine()
    return ng.Mesh(mesh)


def for_skfem(mesh: Any) -> Any:
    points = np.array([vertex.point for vertex in mesh.vertices])
    cells = np.array([[vertex.nr for vertex in cell.vertices] for cell in mesh.Elements(ng.VOL)])
    return skfem.MeshTri(points.T.copy(), cells.T.copy())


def sequences(folder: Path) -> Iterator[tuple[str, str, list[Path]]]:
    """Each case's name, exact solution, and files on two meshes. The finer has 18,000 to 33,000 nodes."""
    paths = [folder / "coarse.vtu", folder / "fine.vtu"]
    for degree, refined in itertools.product((1, 2), (False, True)):
        meshes = [square(0.1, 4 - degree + k) if refined else square(0.012 * degree / 2**k) for k in (0, 1)]
        for code in ("scikit-fem", "NGSolve"):
            for mesh, path in zip(meshes, paths, strict=True):
                if code == "NGSolve":
                    solve_with_ngsolve(mesh, degree, path)
                else:
                    solve_with_skfem(for_skfem(mesh), degree, path)
            yield f"{code} P{degree} {'refined' if refined else 'unstructured'}", PLANE, paths
    for width, path in zip((0.08, 0.04), paths, strict=True):
        solve_with_ngsolve(ng.Mesh(netgen.occ.unit_cube.GenerateMesh(maxh=width)), 1, path)
    yield "NGSolve P1 tetrahedra", SPACE, paths


def check_orders(folder: Path) -> None:
    print(f"{'case':28}{'method':9}{'nodes':>7}{'L2 error':>10}{'order':>7}{'effectivity':>13}")
    for (name, exact, paths), method in ((case, m) for case in sequences(folder) for m in METHODS):
        text = superconv("estimate", *paths, "--solution", exact, "--method", method, "--format", "csv")
        coarse, fine = csv.DictReader(text.splitlines())
        gains = [np.log(float(coarse[key]) / float(fine[key])) for key in ("recovered_error", "error")]
        order = float(fine["order"]) * gains[0] / gains[1]
        error, effectivity = float(fine["recovered_error"]), float(fine["effectivity"])
        print(f"{name:28}{method:9}{fine['nodes']:>7}{error:10.1e}{order:7.1f}{effectivity:13.3f}")
        if method in ("ppr", "auto"):
            expect("effectivity within 5% of 1", abs(effectivity - 1) < 0.05)
            expect("order about 3 for P2 on refined meshes", "P2 refined" not in name or order > 2.8)


def solve_plate(degree: int, width: float, path: Path) -> None:
    """A plate with a hole of radius 1, under unit tension in x. The outer edges have Kirsch's displacement,
    so the stress at the top of the hole is 3."""
    shape = netgen.geom2d.SplineGeometry()
    shape.AddRectangle((-3, -3), (3, 3), bc="outer")
    shape.AddCircle((0, 0), 1, leftdomain=0, rightdomain=1, bc="hole", maxh=width / 2)
    mesh = ng.Mesh(shape.GenerateMesh(maxh=width))
    mesh.Curve(degree)
    shear, kappa = YOUNG / (2 + 2 * NU), (3 - NU) / (1 + NU)
    r, angle = ng.sqrt(ng.x**2 + ng.y**2), ng.atan2(ng.y, ng.x)
    kirsch = [
        (r * first * wave(angle) + 2 / r * (second * wave(angle) + (1 - 1 / r**2) * wave(3 * angle)))
        / (8 * shear)
        for wave, first, second in ((ng.cos, kappa + 1, kappa + 1), (ng.sin, kappa - 3, 1 - kappa))
    ]
    space = ng.VectorH1(mesh, order=degree, dirichlet="outer")
    u = ng.GridFunction(space)
    u.Set(ng.CF(tuple(kirsch)), definedon=mesh.Boundaries("outer"), dual=True)
    strain, test = (ng.Sym(ng.grad(function)) for function in space.TnT())
    energy = 2 * shear * (ng.InnerProduct(strain, test) + NU / (1 - NU) * ng.Trace(strain) * ng.Trace(test))
    finish_with_ngsolve(u, energy * ng.dx, ng.GridFunction(space).vec, "displacement", path)


def recovered_plate(path: Path, method: str) -> Any:
    output = path.with_name(f"{method}.vtu")
    superconv("recover", path, *ELASTICITY, "--method", method, "--output", output)
    return meshio.read(output)


def check_plate(folder: Path) -> None:
    print(f"\n{'peak stress of the plate':28}", *(f"{method:>8}" for method in METHODS), "   exact")
    for degree, width in ((1, 0.3), (1, 0.15), (2, 0.15), (2, 0.3)):
        solve_plate(degree, width, folder / "plate.vtu")
        plates = [recovered_plate(folder / "plate.vtu", method) for method in METHODS]
        peaks = [plate.point_data["displacement_stress"][:, 0].max() for plate in plates]
        print(f"{f'P{degree}, h = {width}':28}", *(f"{peak:8.4f}" for peak in (*peaks, 3)))
        expect("a peak stress nearer 3 than by averaging", abs(peaks[3] - 3) < abs(peaks[0] - 3))


def stress_error(plate: Any) -> Any:
    """Of the stress in x, against Kirsch's."""
    x, y = plate.points[:, :2].T
    q, angle = 1 / (x**2 + y**2), np.arctan2(y, x)
    exact = 1 - q * (1.5 * np.cos(2 * angle) + np.cos(4 * angle)) + 1.5 * q**2 * np.cos(4 * angle)
    return abs(plate.point_data["displacement_stress"][:, 0] - exact)


def draw_plate(folder: Path) -> None:
    averaged, plate = (meshio.read(folder / f"{method}.vtu") for method in ("average", "auto"))
    x, y = plate.points[:, :2].T
    cells = plate.cells[0].data
    quarters = cells[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
    figure, panels = plt.subplots(1, 3, figsize=(10.5, 3.2), layout="constrained")
    stress = panels[0].tripcolor(
        x, y, quarters, plate.point_data["displacement_stress"][:, 0], shading="gouraud"
    )
    panels[0].triplot(x, y, cells[:, :3], color="white", linewidth=0.25)
    figure.colorbar(stress, ax=panels[0])
    errors = [stress_error(averaged), stress_error(plate)]
    style: dict[str, Any] = {
        "shading": "gouraud",
        "cmap": "magma_r",
        "norm": "log",
        "vmin": 1e-4,
        "vmax": 3e-2,
    }
    shades = [p.tripcolor(x, y, quarters, e + 1e-9, **style) for p, e in zip(panels[1:], errors, strict=True)]
    figure.colorbar(shades[0], ax=panels[1:])
    titles = ("Recovered stress $\\sigma_{xx}$", "Its error by averaging", "Its error by recovery")
    for panel, title in zip(panels, titles, strict=True):
        panel.set(title=title, aspect="equal", xticks=[], yticks=[], xlim=(-3, 3), ylim=(-3, 3))
    figure.savefig(folder / "colours.png", dpi=90)
    Image.open(folder / "colours.png").convert("RGB").quantize().save(folder / "recovery.png", optimize=True)


def check_pieces(folder: Path) -> None:
    """Cuts a solution into four pieces with ghost layers, and lets GNU parallel work through them."""
    solve_with_skfem(for_skfem(square(0.02)), 2, folder / "whole.vtu")
    superconv("recover", folder / "whole.vtu", "--output", folder / "recovered.vtu")
    mesh, whole = meshio.read(folder / "whole.vtu"), meshio.read(folder / "recovered.vtu")
    cells = mesh.cells[0].data
    owners = (mesh.points[cells].mean(axis=1)[:, :2] > 0.5) @ np.array([1, 2])
    paths = [folder / f"piece{k}.vtu" for k in range(4)]
    for k, path in enumerate(paths):
        kept = owners == k
        for _ in range(4):
            kept = np.isin(cells, cells[kept]).any(axis=1)
        ghosts = {"vtkGhostType": [(owners[kept] != k).astype(np.uint8)]}
        meshio.Mesh(mesh.points, {"triangle6": cells[kept]}, mesh.point_data, ghosts).write(path)
    command = "parallel superconv recover {} --jobs 1 --output {.}-recovered.vtu :::"
    subprocess.run([*command.split(), *paths], check=True)
    gap = 0.0
    for k, path in enumerate(paths):
        piece = meshio.read(path.with_stem(f"{path.stem}-recovered"))
        gaps = piece.point_data["u_gradient"] - whole.point_data["u_gradient"]
        gap = max(gap, abs(gaps[cells[owners == k]]).max())
    print(f"\nThe gradients of four pieces differ from those of the whole by {gap:.0e}.")
    expect("the result of the whole from pieces", gap < 1e-11)


def keep_compressed(path: Path) -> None:
    """Saves the file again with each point once."""
    mesh = meshio.read(path)
    _, first, place = np.unique(mesh.points.round(10), axis=0, return_index=True, return_inverse=True)
    values = {name: array[first] for name, array in mesh.point_data.items()}
    meshio.Mesh(mesh.points[first], {mesh.cells[0].type: place[mesh.cells[0].data]}, values).write(path)


if __name__ == "__main__":
    scratch = Path(sys.argv[1])
    check_orders(scratch)
    check_pieces(scratch)
    check_plate(scratch)
    draw_plate(scratch)
    keep_compressed(scratch / "plate.vtu")
