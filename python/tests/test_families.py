"""Families of elements, and element files."""

import base64
import pathlib
import zlib
from fractions import Fraction

import numpy as np
import pytest

import superconv
from superconv import InputError, Note


def test_a_family_needs_no_degree_and_is_a_column():
    result = superconv.points(pattern="regular", family="morley", equation="plate", nu=0.3, quantity="moment-xx")
    assert result.exact == [(1, 0)]
    assert (result.rows[0]["family"], result.rows[0]["degree"]) == ("morley", "2")
    assert superconv.points(**result.case) == result
    assert superconv.verify(table=result).agrees


def test_an_element_is_a_path_or_its_text(tmp_path: pathlib.Path):
    text = superconv.families("CR").to_text("toml")
    path = tmp_path / "mine.toml"
    path.write_text(text)
    with pytest.warns(Note, match="not known"):
        by_path = superconv.points(pattern="regular", family=path)
        path.unlink()
        assert by_path == superconv.points(pattern="regular", family=text) == superconv.points(**by_path.case)
        assert superconv.verify(table=by_path).agrees
    assert by_path.exact == superconv.points(pattern="regular", family="CR", degree=1).exact == [(1, 0)]
    with pytest.raises(InputError, match="fails the patch test"):
        superconv.families(text.replace('weight = "1"', 'at = "1/4"'))


def test_a_study_of_a_family_gains_an_order():
    orders = superconv.study("natural", family="BFS", equation="plate").orders
    assert (round(orders["control"][-1]), round(orders["superconvergent"][-1])) == (2, 3)


def test_the_families_are_listed():
    assert {"lagrange", "morley", "crouzeix-raviart"} <= set(superconv.families().names)


def test_a_penalty_and_a_wind_are_keywords_and_columns(tmp_path: pathlib.Path):
    result = superconv.points(pattern="interval", family="DG", degree=2, penalty=Fraction(25, 2))
    assert result.array[1, 0] ** 2 == pytest.approx((12.5 - 3) / (3 * 12.5 - 3))
    assert (result.rows[0]["penalty"], result.generic_order, result.order) == ("25/2", 2, 3)
    assert superconv.verify(table=result).agrees
    with pytest.warns(Note, match="streamline"):
        result = superconv.points(pattern="square-tensor", family="upwind", degree=1, wind=(-1, 2))
    assert result.exact[0] == (-1, Fraction(-1, 3))
    with pytest.raises(InputError, match="too small"):
        superconv.basis(pattern="regular", family="sipg", degree=2, penalty=1)
    superconv.atlas(output=tmp_path, pattern="interval", family=["sipg", "upwind"], degree=2, penalty=10, wind=-1)
    superconv.atlas(output=tmp_path / "mixed", family="RT", degree=1)
    assert (tmp_path / "mixed/data/square-tensor_raviart-thomas").is_dir()
    packed = (tmp_path / "data/interval_sipg/poisson-2-dx-T1.js").read_text().split('"')[3]
    page = zlib.decompress(base64.b64decode(packed)).decode()
    assert '["penalty","10"]' in page and "sqrt(21)/9" in page


def test_each_quantity_of_a_mixed_method_has_its_order():
    result = superconv.points(pattern="regular", family="BDM", degree=2, quantity=["flux-x", "value"])
    assert [(each.generic_order, each.order) for each in result.sets] == [(3, 4), (2, 3)]
    with pytest.raises(InputError, match="several cases"):
        assert result.order


def test_the_least_stable_penalty_is_that_of_scikit_fems_matrix():
    skfem = pytest.importorskip("skfem")
    from skfem.helpers import dot, grad, jump
    from skfem.models import laplace

    def least_energy(penalty):
        """Of the functions that vanish near the boundary."""

        @skfem.BilinearForm
        def sides(u, v, w):
            ju, jv = jump(w, u, v)
            return penalty / w.h * ju * jv - dot(grad(u), w.n) * jv / 2 - dot(grad(v), w.n) * ju / 2

        lines = np.linspace(0, 1, 13)
        mesh = skfem.MeshTri.init_tensor(lines, lines)
        basis = skfem.Basis(mesh, skfem.ElementTriDG(skfem.ElementTriP2()))
        both = [skfem.InteriorFacetBasis(mesh, basis.elem, side=side) for side in (0, 1)]
        matrix = (laplace.assemble(basis) + skfem.asm(sides, both, both)).toarray()
        inner = basis.element_dofs[:, np.abs(mesh.p[:, mesh.t] - 0.5).max(axis=(0, 1)) < 0.49].ravel()
        return np.linalg.eigvalsh(matrix[np.ix_(inner, inner)])[0]

    case = {"pattern": "regular", "family": "sipg", "degree": 2}
    assert least_energy(6.9) < 0 < least_energy(7.3)
    stable = superconv.points(**case, penalty=7.3)
    assert (len(stable.array), stable.order) == (3, 3)
    with pytest.raises(InputError, match="too small"):
        superconv.points(**case, penalty=6.9)
