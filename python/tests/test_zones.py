"""Points and designs on meshes that scikit-fem makes and solves."""

import pathlib
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import superconv

skfem = pytest.importorskip("skfem")

ROOT = pathlib.Path(__file__).parents[2]
REFINED = ROOT / "docs/refined_six.vtu"
TURN = np.array([[np.cos(0.5), -np.sin(0.5)], [np.sin(0.5), np.cos(0.5)]])
#: The solution is the real part of exp(WAVE · x), which has a source.
WAVE = np.array([1 + 2j, 0.7 - 1j, 0.5j])


def exact(points):
    return np.exp(points @ WAVE[: points.shape[-1]])


def gradient(points):
    return (exact(points)[:, None] * WAVE[: points.shape[1]]).real


def solve(mesh, element, tensor=None):
    """The basis and the solution, with projected boundary values."""
    wave = WAVE[: mesh.dim()]
    tensor = np.eye(len(wave)) if tensor is None else np.array(tensor)
    basis = skfem.Basis(mesh, element, intorder=4 if len(wave) == 3 else 10)
    form = skfem.BilinearForm(lambda u, v, _: np.einsum("i...,ij,j...", u.grad, tensor, v.grad))
    load = skfem.LinearForm(lambda v, w: -(wave @ tensor @ wave * exact(np.moveaxis(w.x, 0, -1))).real * v)
    walls = basis.boundary().project(lambda x: exact(np.moveaxis(x, 0, -1)).real)
    system = skfem.condense(form.assemble(basis), load.assemble(basis), x=walls, D=basis.get_dofs())
    return basis, skfem.solve(*system)


def chevrons(cells):
    x, y = np.indices((cells + 1, cells + 1)).reshape(2, -1) / cells
    i, j = np.indices((cells, cells)).reshape(2, -1)
    a = i * (cells + 1) + j
    b, c, d = a + cells + 1, a + cells + 2, a + 1
    triangles = np.hstack([[a, b, np.where(i % 2, d, c)], [np.where(i % 2, b, a), c, d]])
    return skfem.MeshTri(TURN @ [x, 0.7 * y], np.ascontiguousarray(triangles))


def design(*arrays, **options):
    with pytest.warns(superconv.Note):
        return superconv.recover(*arrays, method="design", **options)


def order(errors):
    return np.log2(np.divide(*errors))


def in_the_middle(points):
    return np.linalg.norm(points - TURN @ [0.5, 0.35], axis=1) < 0.2


def test_the_order_is_gained_at_a_distance_from_the_borders_and_not_beside_them():
    corners = np.array([(0, 0), (0.5, -0.1), (1, 0), (1.1, 0.9), (0.55, 1.05), (0, 1), (0.43, 0.37)])
    coarse = skfem.MeshTri(corners.T.copy(), np.array([(k, (k + 1) % 6, 6) for k in range(6)]).T.copy())
    errors = []
    for times in (4, 5):
        basis, u = solve(coarse.refined(times), skfem.ElementTriP2())
        found = superconv.locate(basis.doflocs.T, basis.element_dofs.T, u, cell_type="triangle6")
        assert [zone.cells for zone in found.zones] == [4**times] * 6
        error = np.abs(found.value - (gradient(found.points) * found.direction).sum(axis=1))
        errors.append([error[found.depth >= 2**times / 8].max(), error[found.depth == 0].max()])
    assert order(errors) == pytest.approx([3, 2], abs=0.15)


def test_turned_tetrahedra_gain_an_order():
    errors = []
    for cells in (4, 8):
        box = skfem.MeshTet.init_tensor(*(np.linspace(0, length, cells + 1) for length in (1, 0.8, 1.1)))
        basis, u = solve(skfem.MeshTet(np.vstack([TURN @ box.p[1:], box.p[:1]]), box.t), skfem.ElementTetP2())
        found = superconv.locate(basis.doflocs.T, basis.element_dofs.T, u, cell_type="tetra10")
        error = np.abs(found.value - (gradient(found.points) * found.direction).sum(axis=1))
        errors.append(error[found.depth >= cells / 4].max())
    assert found.zones[0].pattern == "kuhn"
    assert order(errors) == pytest.approx(3, abs=0.3)


def test_designs_reach_twice_the_degree_at_every_node_for_the_operator_that_was_solved():
    tensor = [[3, 1], [1, 1]]
    errors = []
    for cells in (16, 32):
        basis, u = solve(chevrons(cells), skfem.ElementTriP2(), tensor)
        points, middle = basis.doflocs.T, in_the_middle(basis.doflocs.T)
        right = design(points, basis.element_dofs.T, u, cell_type="triangle6", coefficients=tensor, hessian=True)
        wrong = design(points, basis.element_dofs.T, u, cell_type="triangle6")
        hessian = (exact(points)[:, None, None] * np.outer(WAVE[:2], WAVE[:2])).real
        misses = right.gradient - gradient(points), right.hessian - hessian, wrong.gradient - gradient(points)
        errors.append([np.abs(miss[middle]).max() for miss in misses])
    assert set(right.order[middle]) == {4}
    assert order(errors) == pytest.approx([4, 4, 2], abs=0.25)


@pytest.mark.parametrize("near", [1 / 3, (1 - 5**-0.5) / 2], ids=["equally spaced", "Lobatto"])
def test_cubic_designs_have_order_six_on_either_kind_of_node(near):
    far = 1 - near
    nodes = np.array([[0, 1, 0, near, far, far, near, 0, 0, 1 / 3], [0, 0, 1, 0, 0, near, far, far, near, 1 / 3]])
    errors = []
    for cells in (16, 32):
        basis, u = solve(chevrons(cells), skfem.ElementTriP3())
        probe = skfem.Basis(basis.mesh, basis.elem, quadrature=(nodes, np.ones(10)))
        points = np.reshape(probe.global_coordinates(), (2, -1)).T
        arrays = points, np.arange(len(points)).reshape(-1, 10), np.ravel(probe.interpolate(u))
        field = design(*arrays, cell_type="VTK_LAGRANGE_TRIANGLE")
        errors.append(np.abs(field.gradient - gradient(points))[in_the_middle(points)].max())
    assert order(errors) == pytest.approx(6, abs=0.3)


def test_a_file_and_its_meshio_mesh_give_the_rows_of_the_command():
    meshio = pytest.importorskip("meshio")
    printed = subprocess.run(
        [sys.executable, "-m", "superconv", "locate", REFINED, "--format", "csv"], capture_output=True, text=True
    ).stdout
    found = superconv.locate(meshio.read(REFINED))
    assert found.to_text("csv") == superconv.locate(REFINED).to_text("csv") == printed
    assert pickle.loads(pickle.dumps(found)) == found
    assert float(found.rows[7]["value"]) == found.value[7]
    assert (found.cell_zones[found.cell] == found.zone).all()
    assert set(found.quantity) == {"sides"}
    assert "1536 of the 1536 cells are in 6 zones" in repr(found)
    found.save("points.vtu")
    assert (meshio.read("points.vtu").point_data["depth"] == found.depth).all()


def test_paraview_reads_the_points():
    pyvista = pytest.importorskip("pyvista")
    found = superconv.locate(REFINED)
    found.save("points.vtp")
    cloud = pyvista.read("points.vtp")
    assert cloud.n_verts == len(found.value)
    assert (cloud["value"] == found.value).all()
    assert (cloud.points[:, :2] == found.points).all()


def test_a_bare_mesh_in_single_precision():
    mesh = chevrons(8)
    arrays = mesh.p.T.astype(np.float32), mesh.t.T
    with pytest.raises(superconv.InputError, match="degree"):
        superconv.locate(*arrays, cell_type="triangle")
    assert superconv.locate(*arrays, cell_type="triangle", zones=True).rows == [
        {"zone": "1", "pattern": "chevron", "cells": "128"}
    ]
    found = superconv.locate(*arrays, cell_type="triangle", degree=1)
    assert found.zones[0].metric == (1, 0, Fraction(49, 400))
    assert len(found.value) > 0
    assert np.isnan(found.value).all()


def test_what_has_no_points_is_a_warning():
    with pytest.warns(superconv.Note, match="recover"):
        assert superconv.locate(ROOT / "tests/data/zones/unstructured.vtu").points.shape == (0, 2)
    with pytest.warns(superconv.Note, match="--method design"):
        assert superconv.locate(ROOT / "docs/chevron_turned.vtu").zones[0].points == 0
