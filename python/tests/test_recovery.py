"""Recovery reproduces a quadratic, however its mesh arrives."""

import pathlib
import pickle

import numpy as np
import pytest

import superconv
from superconv import InputError

POINTS = np.array([(x, y) for y in range(7) for x in range(7)], dtype=np.float64)
QUADS = np.arange(49).reshape(7, 7)[:-1, :-1].reshape(-1, 1) + [0, 1, 8, 7]
CELLS = np.concatenate([QUADS[:, [0, 1, 2]], QUADS[:, [0, 2, 3]]])
X, Y = POINTS.T
VALUES = X**2 + 3 * X * Y + 5 * Y
GRADIENT = pytest.approx(np.column_stack([2 * X + 3 * Y, 3 * X + 5]), abs=1e-9)
LEFT = (POINTS[CELLS].mean(axis=1)[:, 0] < 3).astype(int)


def test_a_field_has_derivatives_indicators_and_errors():
    field = superconv.recover(
        POINTS, CELLS, VALUES, cell_type="triangle", hessian=True, solution="x^2+3*x*y+5*y"
    )
    field = pickle.loads(pickle.dumps(field))
    assert field.gradient == GRADIENT
    assert field.hessian == pytest.approx(np.broadcast_to([[2, 3], [3, 0]], (49, 2, 2)), abs=1e-9)
    assert field.indicators.shape == (72,)
    assert np.linalg.norm(field.indicators) == pytest.approx(field.estimate)
    assert field.estimate == pytest.approx(field.error)
    assert field.stress is None


def unaligned(array):
    return np.frombuffer(b"." + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "form",
    [
        np.asfortranarray,
        np.ndarray.tolist,
        unaligned,
        np.ma.array,
        lambda array: np.repeat(array, 2, axis=0)[::2],
        lambda array: array[::-1].copy()[::-1],
        *(
            lambda array, kind=kind: array.astype(kind)
            for kind in ("u1", "i4", ">i4", "u8", "f4", ">f8", "g", "O")
        ),
    ],
)
def test_any_dtype_order_or_stride(form):
    assert (
        superconv.recover(form(POINTS), form(CELLS), form(VALUES), cell_type="triangle").gradient == GRADIENT
    )


def test_a_mixed_mesh():
    cells = {"quad": QUADS[:18], "triangle": np.concatenate([CELLS[18:36], CELLS[54:]])}
    field = superconv.recover(POINTS, cells, VALUES)
    assert field.gradient == GRADIENT
    assert field.indicators.shape == (54,)


def test_a_node_between_regions_has_a_row_for_each():
    field = superconv.recover(POINTS, CELLS, np.abs(X - 3), cell_type="triangle", regions=LEFT)
    assert field.gradient.shape == (49, 2)
    assert sorted(field.interface.nodes) == list(np.flatnonzero(X == 3))
    for part in field, field.interface:
        assert part.gradient[:, 0] == pytest.approx(1 - 2 * part.regions)


def test_a_displacement_has_a_stress():
    stretch = np.column_stack([X, -Y / 4]) / 100
    for young in 200, "200", np.full(72, 200):
        field = superconv.recover(
            POINTS, CELLS, stretch, cell_type="triangle", young=young, nu=0.25, model="plane-stress"
        )
        assert field.gradient.shape == (49, 2, 2)
        assert field.stress[10] == pytest.approx(np.diag([2, 0, 0]), abs=1e-9)
        assert field.von_mises == pytest.approx(2)


def test_meshio_and_files(command):
    meshio = pytest.importorskip("meshio")
    mesh = meshio.Mesh(
        np.column_stack([X, Y, 0 * X]), {"triangle": CELLS}, {"u": VALUES, "v": X}, {"side": [LEFT]}
    )
    mesh.write("mesh.vtu")
    for source in mesh, "mesh.vtu":
        assert superconv.recover(source, field="u").gradient == GRADIENT
        assert len(superconv.recover(source, field="u", regions="side").interface.nodes) == 7
        with pytest.raises(InputError, match="field"):
            superconv.recover(source)
    written = meshio.read(superconv.recover_to_file("mesh.vtu", "out.vtu", field="u"))
    assert written.point_data["u_gradient"][:, :2] == GRADIENT
    assert superconv.estimate(["mesh.vtu"], field="u").to_bytes("csv") == command(
        "estimate mesh.vtu --field u --format csv"
    )


def test_pyvista():
    pyvista = pytest.importorskip("pyvista")
    grid = pyvista.ImageData(dimensions=(5, 5, 5))
    x, y, z = grid.points.T
    grid["u"] = x * y + z**2
    assert superconv.recover(grid).gradient == pytest.approx(np.column_stack([y, x, 2 * z]), abs=1e-9)


def test_a_tensor_grid(command):
    nodes = np.column_stack([X, Y, VALUES])
    np.savetxt("nodes.txt", nodes)
    for source in nodes, "nodes.txt":
        result = superconv.recover_grid(source, degree=1)
        x, y = result.points.T
        assert result.gradient == pytest.approx(np.column_stack([2 * x + 3 * y, 3 * x + 5]))
        assert result.to_bytes("csv") == command("recover nodes.txt --degree 1 --format csv")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"points": POINTS.T}, "Transpose"),
        ({"points": [[0, 0], [1]]}, "points"),
        ({"cells": CELLS.T}, "triangle"),
        ({"cells": CELLS.ravel()}, "shape"),
        ({"cells": CELLS + 1}, "49"),
        ({"cells": CELLS + 0.5}, "whole"),
        ({"cells": CELLS + 2**32}, "point"),
        ({"values": VALUES[1:]}, "49"),
        ({"values": VALUES * 1j}, "real"),
        ({"values": np.ma.masked_less(VALUES, 3)}, "masked"),
        ({"values": None}, "missing"),
        ({"cell_type": None}, "cell_type"),
        ({"cell_type": "triangel"}, "triangle"),
        ({"regions": LEFT[1:]}, "72"),
    ],
)
def test_a_wrong_array_is_named(change, words):
    with pytest.raises(InputError, match=words):
        superconv.recover(
            **{"points": POINTS, "cells": CELLS, "values": VALUES, "cell_type": "triangle"} | change
        )


ODD_MESHES = pathlib.Path(__file__).parents[2] / "tests" / "data" / "odd-meshes"


@pytest.mark.filterwarnings("ignore::superconv.Note")
@pytest.mark.parametrize(
    "name", ["wedge18.msh", "quad16.msh", "old_hex27.vtu", "components_hex20.vtu", "ghost_levels.vtu"]
)
def test_a_mesh_through_meshio_gives_what_its_path_gives(name, capfd):
    mesh = pytest.importorskip("meshio").read(ODD_MESHES / name)
    capfd.readouterr()
    by_path, by_mesh = superconv.recover(ODD_MESHES / name), superconv.recover(mesh)
    assert np.array_equal(by_path.gradient, by_mesh.gradient)
    assert by_path.estimate == by_mesh.estimate


def test_a_hidden_point_of_a_pyvista_grid_is_left_out():
    gradient = superconv.recover(
        pytest.importorskip("pyvista").read(ODD_MESHES / "blanked_point.vts")
    ).gradient
    assert np.allclose(gradient[~np.isnan(gradient[:, 0])], (1, 2))


def galerkin_solution(cells, degree):
    """Of -Δu = 2π² sin πx sin πy on the unit square, by separation of variables. Returns the grid and values."""
    grid = np.linspace(0, 1, cells * degree + 1)
    gauss, weights = np.polynomial.legendre.leggauss(degree + 4)
    basis = np.linalg.inv(np.polynomial.polynomial.polyvander(np.linspace(-1, 1, degree + 1), degree))
    values = np.polynomial.polynomial.polyval(gauss, basis)
    slopes = np.polynomial.polynomial.polyval(gauss, np.polynomial.polynomial.polyder(basis)) * 2 * cells
    weights = weights / (2 * cells)
    (mass, stiffness), load = np.zeros((2, len(grid), len(grid))), np.zeros(len(grid))
    for cell in range(cells):
        own = slice(cell * degree, (cell + 1) * degree + 1)
        mass[own, own] += values * weights @ values.T
        stiffness[own, own] += slopes * weights @ slopes.T
        load[own] += values * weights @ np.sin(np.pi * (cell + (gauss + 1) / 2) / cells)
    rates, modes = np.linalg.eig(np.linalg.solve(mass[1:-1, 1:-1], stiffness[1:-1, 1:-1]))
    shares = np.linalg.solve(mass[1:-1, 1:-1] @ modes, load[1:-1])
    inner = modes @ (2 * np.pi**2 * np.outer(shares, shares) / np.add.outer(rates, rates)) @ modes.T
    return grid, np.pad(inner.real, 1)


def test_auto_estimates_the_error_of_quartic_squares():
    grid, values = galerkin_solution(16, 4)
    sides = [1, 2, 3]
    places = [(0, 0), (4, 0), (4, 4), (0, 4), *((k, 0) for k in sides), *((4, k) for k in sides)]
    places += [*((k, 4) for k in sides), *((0, k) for k in sides), *((i, j) for j in sides for i in sides)]
    cells = [[(4 * b + j) * 65 + 4 * a + i for i, j in places] for a in range(16) for b in range(16)]
    mesh = [(x, y) for y in grid for x in grid], {"VTK_LAGRANGE_QUADRILATERAL": cells}, values.ravel()
    chosen, plain = (
        superconv.recover(*mesh, method=name, solution="sin(pi*x)*sin(pi*y)") for name in (None, "ppr")
    )
    assert chosen.estimate / chosen.error == pytest.approx(1, abs=0.15)
    assert plain.estimate / plain.error > 2


def test_thermal_strain_takes_arrays_and_names():
    meshio = pytest.importorskip("meshio")
    steel = {
        "young": 2.0,
        "nu": 0.25,
        "model": "plane-stress",
        "expansion": 1e-3,
        "reference_temperature": 20,
    }
    held = pytest.approx(-2e-3 * X / 0.75, abs=1e-12)
    field = superconv.recover(POINTS, CELLS, 0 * POINTS, cell_type="triangle", temperature=20 + X, **steel)
    assert field.stress[:, 0, 0] == held
    mesh = meshio.Mesh(POINTS, {"triangle": CELLS}, {"u": 0 * POINTS, "T": 20 + X})
    assert superconv.recover(mesh, field="u", temperature="T", **steel).stress[:, 0, 0] == held
    with pytest.raises(InputError, match="72 values for 49 points"):
        superconv.recover(mesh, field="u", temperature=LEFT, **steel)


def test_the_steps_of_a_file(tmp_path):
    path = pathlib.Path(__file__).parents[2] / "tests/data/solvers/fx_quad1_series.xdmf"
    series = superconv.recover_series(path)
    assert [field.time for field in series] == [0, 0.25, 0.5, 1]
    second = superconv.recover(path, step=2)
    x, y, _ = second.points.T
    assert second.gradient[:, 0] == pytest.approx(2.5 * x - 0.25 * y)
    assert (
        superconv.recover_to_file(path, tmp_path / "all.pvd", step="all").read_text().count("<DataSet") == 4
    )
    with pytest.raises(InputError, match="recover_series"):
        superconv.recover(path, step="all")
