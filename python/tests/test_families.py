"""Families of elements, and element files."""

import pathlib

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
