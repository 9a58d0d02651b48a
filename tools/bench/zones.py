"""The cost of zones, and the orders in them. Run it through tools/bench/zones.

Usage: zones.py FOLDER
"""

import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import skfem
from scipy.spatial import Delaunay
from skfem.models import laplace

RUNS = 7
TURN = np.array([[np.cos(0.5), -np.sin(0.5), 0], [np.sin(0.5), np.cos(0.5), 0], [0, 0, 1]])
FOLDER = Path(sys.argv[1])
MESH = FOLDER / "mesh.vtu"


def save(points: Any, cell_type: str, cells: Any, values: Any = None) -> None:
    """Points and cells are in columns, as scikit-fem has them."""
    points = np.pad(points.T, ((0, 0), (0, 3 - len(points))))
    field = np.exp(points[:, 0]) * np.sin(points[:, 1]) if values is None else values
    meshio.Mesh(points, {cell_type: cells.T.astype(np.int32)}, point_data={"u": field}).write(MESH)


def cost(command: str, *flags: str | Path) -> tuple[float, float]:
    """CPU seconds on one thread, and megabytes."""
    report = FOLDER / "time"
    timed: list[str | Path] = ["time", "-f", "%U %S %M", "-o", report, "superconv", command, MESH, "--jobs", "1"]
    subprocess.run([*timed, *flags], check=True, capture_output=True)
    user, system, kilobytes = map(float, report.read_text().split())
    return user + system, kilobytes / 1024


def coarse_triangles(vertices: int) -> Any:
    points = np.random.default_rng(1).random((vertices, 2))
    return skfem.MeshTri(points.T.copy(), Delaunay(points).simplices.T.copy())


def chevrons(cells: int, flipped: Any = None) -> Any:
    """The unit square, turned. The diagonals alternate by columns, unless `flipped` says which fall."""
    i, j = np.indices((cells, cells)).reshape(2, -1)
    falls = i % 2 if flipped is None else flipped
    a = i * (cells + 1) + j
    b, c, d = a + cells + 1, a + cells + 2, a + 1
    triangles = np.hstack([[a, b, np.where(falls, d, c)], [np.where(falls, b, a), c, d]])
    points = np.indices((cells + 1, cells + 1)).reshape(2, -1) / cells
    return skfem.MeshTri(TURN[:2, :2] @ points, np.ascontiguousarray(triangles))


def large_meshes() -> Iterator[tuple[str, float]]:
    """Saves each in turn. Gives its name, and the pass mark for its ratio to `recover` with an output."""
    random = np.random.default_rng(1)
    mesh = chevrons(708, 0)
    save(mesh.p, "triangle", mesh.t)
    yield "regular triangles", 1.1
    save(mesh.p + random.uniform(-2e-4, 2e-4, mesh.p.shape), "triangle", mesh.t)
    yield "the same, shaken", 1.1
    mesh = chevrons(708)
    save(mesh.p.astype(np.float32), "triangle", mesh.t)
    yield "chevrons in single precision", 1.1
    mesh = skfem.MeshQuad.init_tensor(*[np.linspace(0, 1, 1001)] * 2)
    save(TURN[:2, :2] @ mesh.p, "quad", mesh.t)
    yield "squares", 1.1
    mesh = skfem.MeshTet.init_tensor(*[np.linspace(0, 1, 57)] * 3)
    save(TURN @ mesh.p, "tetra", mesh.t)
    yield "tetrahedra", 1.3
    for times, vertices in ((5, 490), (3, 7800)):
        coarse = coarse_triangles(vertices)
        mesh = coarse.refined(times)
        save(mesh.p, "triangle", mesh.t)
        yield f"{coarse.t.shape[1]} triangles, refined {times} times", 1.5
    mesh = chevrons(708, random.integers(2, size=708**2))
    save(mesh.p, "triangle", mesh.t)
    yield "random diagonals", 4
    mesh = chevrons(2239, 0)
    save(mesh.p, "triangle", mesh.t)
    yield "ten million regular triangles", 1.3


def race() -> list[str]:
    print("mesh: seconds of recover, with an output; of locate --zones, and of its summary; MB of the second and third")
    calls = [("recover",), ("recover", "--output", str(FOLDER / "out.vtu")), ("locate", "--zones"), ("locate",)]
    missed = []
    for name, mark in large_meshes():
        runs = [[cost(*call) for call in calls] for _ in range(2 if name.startswith("ten") else RUNS)]
        seconds, megabytes = np.min(runs, axis=0).T
        print(f"{name}: {' '.join(f'{each:.2f}' for each in seconds)}; {megabytes[1]:.0f} {megabytes[2]:.0f}", flush=True)
        if seconds[2] > mark * seconds[1]:
            missed.append(f"Missed the target on {name}: zones in {mark} times the time of recover.")
    return missed


def lagrange_nodes(degree: int) -> list[tuple[int, int]]:
    """Of a triangle, in VTK's order, times the degree."""
    if degree <= 0:
        return [(0, 0)] * (degree == 0)
    inner = range(1, degree)
    sides = [(k, 0) for k in inner] + [(degree - k, k) for k in inner] + [(0, degree - k) for k in inner]
    return [(0, 0), (degree, 0), (0, degree), *sides, *((i + 1, j + 1) for i, j in lagrange_nodes(degree - 3))]


def shape_costs() -> None:
    print("\ndegree: milliseconds for the points of one arbitrary shape of triangles, and for its designs")
    mesh = coarse_triangles(60).refined(3)
    for degree, shapes in ((1, 100), (2, 100), (3, 20), (4, 3), (5, 1)):
        nodes = np.array(lagrange_nodes(degree)).T / degree
        points = mesh.mapping().F(nodes).reshape(2, -1)
        save(points, "VTK_LAGRANGE_TRIANGLE", np.arange(points.shape[1]).reshape(-1, nodes.shape[1]).T)
        located = cost("locate", "--shapes", "100")[0] - cost("locate", "--zones")[0]
        designed = cost("recover", "--method", "design", "--shapes", str(shapes))[0] - cost("recover")[0]
        print(f"{degree}: {10 * located:.2g} {1000 * designed / shapes:.0f}", flush=True)
    mesh = skfem.MeshTet.init_tensor(*[np.linspace(0, 1, 4)] * 3)
    save(np.random.default_rng(1).normal(size=(3, 3)) @ mesh.p, "tetra", mesh.t)
    spent = [cost("locate", "--field", "none", "--degree", str(degree))[0] for degree in range(1, 5)]
    print("tetrahedra, the whole command at degrees 1 to 4:", *(f"{1000 * each:.0f}" for each in spent))


def exact(x: Any, y: Any) -> Any:
    return np.sin(2 * x) * np.exp(y) + x**4


def exact_slopes(rows: Any) -> Any:
    x, y = rows["x"], rows["y"]
    return np.array([2 * np.cos(2 * x) * np.exp(y) + 4 * x**3, np.sin(2 * x) * np.exp(y)])


def save_solution(mesh: Any) -> None:
    basis = skfem.Basis(mesh, skfem.ElementTriP2(), intorder=8)
    load = skfem.LinearForm(lambda v, w: (3 * np.sin(2 * w.x[0]) * np.exp(w.x[1]) - 12 * w.x[0] ** 2) * v)
    system = skfem.condense(laplace.assemble(basis), load.assemble(basis), exact(*basis.doflocs), D=basis.get_dofs())
    save(basis.doflocs, "triangle6", basis.element_dofs, skfem.solve(*system))


def table(command: str, *flags: str) -> Any:
    printed = subprocess.run(["superconv", command, MESH, "--format", "csv", *flags], check=True, capture_output=True)
    return np.genfromtxt(printed.stdout.splitlines(), delimiter=",", names=True)


def errors(fine: Any, layers: int, border_distance: Callable[[Any], Any]) -> dict[str, float]:
    """The largest, far from the borders and beside them. `layers` cells go across a zone, whose width is 1."""
    save_solution(fine)
    found = {}
    rows = table("locate")
    if len(rows):
        miss = np.abs(rows["value"] - (exact_slopes(rows) * [rows["direction_x"], rows["direction_y"]]).sum(axis=0))
        found["points, far"] = miss[rows["depth"] >= layers / 8].max()
        found |= {f"points at depth {depth}": miss[rows["depth"] == depth].max() for depth in range(3)}
    designed = table("recover", "--method", "design")
    distance = border_distance(np.array([designed["x"], designed["y"]]))
    places = {"far": distance > 0.124, "beside": (designed["order"] > 0) & (distance < 1.01 / layers)}
    for method, rows in (("design", designed), ("auto", table("recover"))):
        miss = np.abs([rows["dudx"], rows["dudy"]] - exact_slopes(rows)).max(axis=0)
        found |= {f"{method}, {place}": miss[chosen].max() for place, chosen in places.items()}
    return found


def orders() -> list[str]:
    corners = np.array([(0, 0), (0.5, -0.1), (1, 0), (1.1, 0.9), (0.55, 1.05), (0, 1), (0.43, 0.37)])
    six = skfem.MeshTri(corners.T.copy(), np.array([(k, (k + 1) % 6, 6) for k in range(6)]).T.copy())

    def in_triangles(points: Any) -> Any:
        x, y = six.mapping().invF(np.repeat(points[:, None], 6, axis=1))
        return np.min([x, y, 1 - x - y], axis=0).max(axis=0)

    def in_square(points: Any) -> Any:
        return 0.5 - np.abs(TURN[:2, :2].T @ points - 0.5).max(axis=0)

    cases = {
        "six refined triangles": [errors(six.refined(times), 2**times, in_triangles) for times in (5, 6)],
        "turned chevrons": [errors(chevrons(cells), cells, in_square) for cells in (32, 64)],
    }
    missed = []
    for name, (coarse, fine) in cases.items():
        print(f"\n{name}: the largest error with 64 cells across, and its order")
        for measure, error in fine.items():
            order = np.log2(coarse[measure] / error)
            print(f"{measure}: {error:.1e} {order:.2f}")
            if order < {"points, far": 2.9, "design, far": 3.8}.get(measure, 0):
                missed.append(f"Missed the order of {measure} on {name}.")
    return missed


if __name__ == "__main__":
    failures = race()
    shape_costs()
    sys.exit("\n".join(failures + orders()) or None)
