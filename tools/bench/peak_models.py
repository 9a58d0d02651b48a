"""Problems of linear elasticity with known stresses, and their meshes.

Each body lies between two ellipses or spheres about the origin, and is cut at its planes of symmetry.
A solution is given by its displacement. T&G is Timoshenko and Goodier's Theory of Elasticity.
"""

import functools
import itertools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import gmsh
import numpy as np

YOUNG, NU = 210e3, 0.3
SHEAR = YOUNG / (2 * (1 + NU))


class Cell(NamedTuple):
    shape: str
    nodes: int
    structured: bool = False
    reduced: bool = False


class Model(NamedTuple):
    name: str
    body: str  # ring (plane), slab (a ring with a height) or shell
    inner: tuple[float, float]  # the semi-axes
    outer: tuple[float, float]
    displacement: Callable[[Any], Any] | None = None
    target: float = math.nan  # the peak, where there is no closed form
    peak: tuple[float, float, float] = (1, 0, 0)
    axis: int = 1  # of the normal stress at the peak
    held: tuple[str, ...] = ()  # the sides that are given the exact displacement
    pressure: tuple[str, float] | None = None
    spins: bool = False
    plane_stress: bool = False
    height: float = 0.6

    @property
    def dimension(self) -> int:
        return 2 if self.body == "ring" else 3


def opening(a: float, b: float, plane_stress: bool, rigid: bool = False) -> Callable[[Any], Any]:
    """An elliptical hole or rigid pin in a plane under unit tension along y, by Kolosov's potentials.

    z = R (w + m / w) maps the unit circle to the wall. There k phi = z conj(phi') + conj(psi), with k = -1
    if it is free and k = kappa if it is held. That gives psi, and the stress at infinity gives c.
    """
    kappa = (3 - NU) / (1 + NU) if plane_stress else 3 - 4 * NU
    radius, m, focus = (a + b) / 2, (a - b) / (a + b), math.sqrt(a * a - b * b)
    k = kappa if rigid else -1
    c = (2 + m) / (4 * k)

    def displacement(points: Any) -> Any:
        z = points[:, 0] + 1j * points[:, 1]
        w = (z + np.sqrt(z - focus) * np.sqrt(z + focus)) / (2 * radius)
        phi, slope = radius * (w / 4 + c / w), (w**2 / 4 - c) / (w**2 - m)
        psi = radius * (k * (1 / (4 * w) + c * w) - (1 / w + m * w) * slope)
        u = (kappa * phi - z * slope.conj() - psi.conj()) / (2 * SHEAR)
        return np.column_stack([u.real, u.imag, np.zeros(len(u))])

    return displacement


def lame_ring(points: Any) -> Any:
    """Radii 1 and 2, a unit pressure inside, and plane strain (T&G)."""
    flat = points * (1, 1, 0)
    return flat * (1 - 2 * NU + 4 / (flat**2).sum(axis=1, keepdims=True)) / (6 * SHEAR)


def spinning_disk(points: Any) -> Any:
    """Radii 1 and 3, unit density and speed, and plane stress (T&G)."""
    r2 = (points**2).sum(axis=1, keepdims=True)
    return points * ((3 + NU) * (10 * (1 - NU) + 9 * (1 + NU) / r2) - (1 - NU**2) * r2) / (8 * YOUNG)


def curved_beam(points: Any) -> Any:
    """Radii 1 and 2, pure bending, and plane stress. Airy's function is a ln r + b r² ln r + c r² (T&G)."""
    a, b, c = -16 * math.log(2), -6, 3 + 8 * math.log(2)
    x, y, _ = np.hsplit(points, 3)
    r = np.hypot(x, y)
    stretch = 2 * (1 - NU) * (b * np.log(r) + c) - (1 + NU) * (a / r**2 + b)
    return (stretch * points + 4 * b * np.arctan2(y, x) * np.cross((0, 0, 1), points)) / YOUNG


def thick_sphere(points: Any) -> Any:
    """Radii 1 and 2, and a unit pressure inside (Lamé)."""
    r = np.linalg.norm(points, axis=1, keepdims=True)
    return points * (1 - 2 * NU + 4 * (1 + NU) / r**3) / (7 * YOUNG)


def cavity(points: Any) -> Any:
    """Radius 1, under unit tension along z (Southwell and Gough): the mean stress's part, and the rest's."""
    r = np.linalg.norm(points, axis=1, keepdims=True)
    swelling = points * (1 - 2 * NU + (1 + NU) / (2 * r**3)) / (3 * YOUNG)
    far = points * (-1, -1, 2) / (6 * SHEAR)
    radial = points * (far * points).sum(axis=1, keepdims=True) / r**2
    near = (5 * (1 - 2 * NU) / r**3 + 3 / r**5) * far + 7.5 * (1 / r**3 - 1 / r**5) * radial
    return swelling + far + near / (7 - 5 * NU)


PIN = opening(1, 1, plane_stress=True, rigid=True)
NAFEMS = Model("", "ring", (2, 1), (3.25, 2.75), peak=(2, 0, 0))
MODELS = [
    Model("kirsch", "ring", (1, 1), (4, 4), opening(1, 1, True), held=("outer",), plane_stress=True),
    Model("lame", "ring", (1, 1), (2, 2), lame_ring, pressure=("inner", 1)),
    Model("ellipse", "ring", (1, 0.5), (3, 3), opening(1, 0.5, False), held=("outer",)),
    Model("disk", "ring", (1, 1), (3, 3), spinning_disk, spins=True, plane_stress=True),
    Model("beam", "ring", (1, 1), (2, 2), curved_beam, held=("x",), plane_stress=True),
    Model("pin", "ring", (1, 1), (4, 4), PIN, peak=(0, 1, 0), held=("inner", "outer"), plane_stress=True),
    NAFEMS._replace(name="le1", target=92.7, pressure=("outer", -10), plane_stress=True),
    NAFEMS._replace(name="le10", body="slab", target=-5.38, peak=(2, 0, 0.6), pressure=("top", 1)),
    Model("bore", "slab", (1, 1), (4, 4), opening(1, 1, False), held=("outer",), height=1),
    Model("sphere", "shell", (1, 1), (2, 2), thick_sphere, pressure=("inner", 1)),
    Model("cavity", "shell", (1, 1), (3, 3), cavity, axis=2, held=("outer",)),
]


def exact_stress(model: Model, points: Any) -> Any:
    """By central differences, which are far finer than a file's six digits. In-plane only on a ring."""
    assert model.displacement
    u, d, step = model.displacement, model.dimension, 1e-5
    differences = np.stack([u(points + h) - u(points - h) for h in step * np.eye(3)], axis=2)
    slopes = differences[:, :d, :d] / (2 * step)
    lame = 2 * SHEAR * NU / (1 - NU if model.plane_stress else 1 - 2 * NU)
    return SHEAR * (slopes + slopes.swapaxes(1, 2)) + lame * np.einsum("nii,jk->njk", slopes, np.eye(d))


def sides(model: Model, points: Any) -> dict[str, Any]:
    """Which points lie on each part of the boundary. The tolerance allows for a file's six digits."""
    x, y, z = points.T
    levels = {"x": x, "y": y}
    for name, (a, b) in (("inner", model.inner), ("outer", model.outer)):
        levels[name] = (x / a) ** 2 + (y / b) ** 2 + (model.body == "shell") * (z / a) ** 2 - 1
    if model.dimension == 3:
        levels["z"] = z
    if model.body == "slab":
        levels["top"] = z - model.height
    return {name: abs(level) < 1e-4 for name, level in levels.items()}


def supports(model: Model, points: Any) -> tuple[Any, Any]:
    """Which components of the displacement are prescribed at each point, and their values."""
    on = sides(model, points)
    held = np.zeros((len(points), model.dimension), bool)
    held[on["x"], 0] = held[on["y"], 1] = True
    if model.name == "le10":
        held[on["outer"], :2] = True
        held[:, 2] = on["outer"] & np.isclose(points[:, 2], model.height / 2)
    elif model.dimension == 3:
        held[:, 2] = on["z"] | on.get("top", False)
    for side in model.held:
        held[on[side]] = True
    return held, model.displacement(points) if model.displacement else np.zeros_like(points)


def draw(model: Model, cell: Cell, count: int) -> None:
    """The geometry, for about `count` cells on a quarter of each wall. Cells grow with the radius."""
    geo, walls = gmsh.model.geo, (model.inner, model.outer)
    centre = geo.addPoint(0, 0, 0)
    growth = sum(model.outer) / sum(model.inner)
    layers = math.ceil(count * math.log(growth) / (math.pi / 2))
    around = count // 2 if model.body == "shell" else count
    # A corner is a wall and a direction, named by the axes that it bisects.
    patches = ["x xy xyz xz", "y yz xyz xy", "z xz xyz yz"] if cell.structured else ["x y z"]

    @functools.cache
    def point(wall: int, axes: str) -> int:
        a, b = walls[wall]
        place = np.array([a, b, a]) * [axis in axes for axis in "xyz"] / math.sqrt(len(axes))
        # Cells are smaller where an ellipse bends more. The margin keeps Gmsh from rounding their count up.
        return int(geo.addPoint(*place, 1.001 * (b if axes == "x" else a) * math.pi / (2 * count)))

    @functools.cache
    def curve(start: tuple[int, str], end: tuple[int, str]) -> int:
        if start > end:
            return -curve(end, start)
        (a, b), first, last = walls[start[0]], point(*start), point(*end)
        if start[0] != end[0]:
            tag, cells, ratio = geo.addLine(first, last), layers, growth
        elif a == b:
            tag, cells, ratio = geo.addCircleArc(first, centre, last), around, 1
        else:
            tag, cells, ratio = geo.addEllipseArc(first, centre, first, last), around, a / b
        if cell.structured:
            geo.mesh.setTransfiniteCurve(tag, cells + 1, coef=ratio ** (1 / cells))
        return int(tag)

    @functools.cache
    def surface(*corners: tuple[int, str]) -> int:
        loop = [geo.addCurveLoop([curve(*ends) for ends in itertools.pairwise((*corners, corners[0]))])]
        flat = corners[0][0] != corners[1][0]
        tag = geo.addPlaneSurface(loop) if flat else geo.addSurfaceFilling(loop, sphereCenterTag=centre)
        if cell.structured:
            geo.mesh.setTransfiniteSurface(tag)
        if cell.nodes in (8, 20):
            geo.mesh.setRecombine(2, tag)
        return int(tag)

    def ring(start: str, end: str) -> int:
        return surface((0, start), (1, start), (1, end), (0, end))

    if model.body == "shell":
        for corners in map(str.split, patches):
            faces = [surface(*((wall, axes) for axes in corners)) for wall in (0, 1)]
            faces += [ring(*sorted(ends)) for ends in itertools.pairwise((*corners, corners[0]))]
            volume = geo.addVolume([geo.addSurfaceLoop(faces)])
            if cell.structured:
                geo.mesh.setTransfiniteVolume(volume)
    else:
        base = (2, ring("x", "y"))
        sheets = [] if cell.shape == "tet10" else [math.ceil(count / 4)]
        # A slab has two halves, since LE10 is held along its middle.
        for _ in range(2 if model.body == "slab" else 0):
            base = geo.extrude([base], 0, 0, model.height / 2, sheets, recombine=bool(sheets))[0]
    geo.synchronize()


def mesh(model: Model, cell: Cell, count: int) -> tuple[Any, Any]:
    """The points, and the cells in Gmsh's order of nodes."""
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Mesh.ElementOrder", 2)
    gmsh.option.setNumber("Mesh.SecondOrderIncomplete", 1)
    draw(model, cell, count)
    gmsh.model.mesh.generate(model.dimension)
    tags, places, _ = gmsh.model.mesh.getNodes()
    _, _, (nodes,) = gmsh.model.mesh.getElements(model.dimension)
    gmsh.finalize()
    used, cells = np.unique(nodes, return_inverse=True)
    points = np.empty((tags.max() + 1, 3))
    points[tags] = places.reshape(-1, 3)
    return points[used], cells.reshape(-1, cell.nodes)
