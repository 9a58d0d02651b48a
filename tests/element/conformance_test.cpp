/// What every element must satisfy. A new family is tested by being there.

#include <algorithm>
#include "element/conformity.hpp"
#include "element/side_terms.hpp"
#include "exact/coefficient_table.hpp"
#include "harness/support.hpp"
#include "periodic/discretisation.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

std::vector<PeriodicCell> trial_cells() {
  std::vector<PeriodicCell> cells{
      read_cell(source_path("tests/data/inputs/off-centre.toml")), spline_cell({1, 2, 4}),
      parse_cell("family = 'tensor'\nperiods = [[4, 2], [1, 3]]\nscale = [1, 'sqrt(2)']\n"
                 "vertices = [[0, 0], [2, 1], [4, 2], [1, 3], [3, 4], [5, 5]]\nelements = [[1, 2, 5, 4], [5, "
                 "6, 3, 2]]",
                 "sheared")};
  for (const std::string& name : pattern_names()) {
    if (name != "five-tet") cells.push_back(builtin_pattern(name));
  }
  return cells;
}

/// With the lowest degrees of each scalar family, or each of fluxes, on each cell that it fits.
void for_each_element(
    const std::function<void(const ElementFamily&, const FiniteElement&, const PeriodicCell&)>& check,
    bool of_fluxes = false) {
  for (const ElementFamily& family : element_families()) {
    if ((family.formulation == Formulation::mixed) != of_fluxes) continue;
    int fitting = 0;
    for (const PeriodicCell& cell : trial_cells()) {
      if (!fits(family, cell)) continue;
      ++fitting;
      const auto& [lowest, highest, step] = family.degrees;
      for (int degree = lowest; degree <= std::min(highest, lowest + (cell.dimension() == 3 ? 2 : 4));
           degree += step) {
        INFO(family.name, " of degree ", degree, " on ", cell.name);
        check(family, element_of(family, degree, cell), cell);
      }
    }
    CHECK(fitting > 1);
  }
}

bool is_identity(const RationalMatrix& a) {
  for (int i = 0; i < a.numerators.rows(); ++i) {
    for (int j = 0; j < a.numerators.columns(); ++j) {
      if (a(i, j) != (i == j ? 1 : 0)) return false;
    }
  }
  return a.numerators.rows() == a.numerators.columns();
}

/// The seeds of one element, combined with the coefficients of u.
Multivariate seed_of(const CellSpace& space, int element, const Multivariate& u) {
  const CellSpace::Seeds seeds = space.bases[space.elements[element].basis].seeds({u.degree()});
  Multivariate sum;
  for (const auto& [powers, c] : compose(u, space.elements[element].map).terms()) {
    const auto k = std::ranges::find(seeds.leading, FieldMonomial{powers}) - seeds.leading.begin();
    if (k < seeds.leading.size()) sum = sum + seeds.functions.in(0)[static_cast<int>(k)] * c;
  }
  return sum;
}

/// Whether pieces on the reference element join across every facet of the periodic mesh, with their
/// derivatives along a generic direction.
bool joins_periodically(const std::vector<Multivariate>& pieces, const CellSpace& space,
                        const PeriodicCell& cell, int continuity) {
  const Point direction{3, cell.dimension() > 1 ? 7 : 0, cell.dimension() > 2 ? 11 : 0};
  std::map<Point, std::pair<AffineMap, std::vector<Multivariate>>> met;
  for (int e = 0; e < cell.element_count(); ++e) {
    for (const ReferenceFacet& facet : facets_of(simplices_of(cell))) {
      const AffineMap map = space.elements[e].map.after(facet.map);
      const Point centre = map(centroid(facet.simplices));
      auto& [about_centre, traces] =
          met.try_emplace(fractional_part(cell.lattice_coordinates()(centre)),
                          AffineMap{Point{} - centre}.after(map), std::vector<Multivariate>())
              .first->second;
      std::vector<Multivariate> own;
      for (Multivariate p = compose(pieces[e], space.elements[e].map.inverse());
           std::ssize(own) <= continuity; p = applied(slope(direction), {p}))
        own.push_back(compose(p, AffineMap{centre}.after(about_centre)));
      if (!traces.empty() && own != traces) return false;
      traces = own;
    }
  }
  return true;
}

TEST_CASE("every element has a dual basis, and any ready-made basis has the same span and interior") {
  for_each_element([](const ElementFamily&, const FiniteElement& element, const PeriodicCell& cell) {
    const bool has_dofs = cell.element_type != ElementType::spline;
    if (has_dofs) {
      const CellSpace dual = dual_space(element, cell);
      for (const CellSpace::Element& own : dual.elements)
        CHECK(is_identity(dof_values(all_dofs(element, cell, own.map),
                                     dual.bases[own.basis].functions.expanded(), own.map)));
    }
    for (const Arithmetic arithmetic : {Arithmetic::exact, Arithmetic::floating_point}) {
      const CellSpace space = cell_space(element, cell, arithmetic);
      const CellSpace::Element& last = space.elements.back();
      const std::vector<Multivariate> functions = space.bases[last.basis].functions.in(0).expanded();
      CHECK(functions.size() == element.span.size());
      CHECK(rank_of(functions) == functions.size());
      CHECK(std::ranges::all_of(
          functions, [&](const Multivariate& p) { return holds({span_on(element, cell, last.map)}, p); }));
      CHECK(combinations(functions,
                         RationalMatrix::from_rows({space.bases[last.basis].constants[0]}).transposed())[0] ==
            1);
      const std::vector interior(functions.begin() + std::ssize(last.anchors), functions.end());
      if (has_dofs && !interior.empty())
        CHECK(dof_values(shared_dofs(element, cell, last.map), interior, last.map).numerators.is_zero());
      int unknowns = 0;
      for (const CellSpace::Element& own : space.elements)
        unknowns = std::max(unknowns, std::ranges::max(own.unknowns) + 1);
      CHECK(unknowns == shared_unknowns(element, cell));
    }
  });
}

TEST_CASE("every element has its stated continuity, and no more") {
  for_each_element([](const ElementFamily&, const FiniteElement& element, const PeriodicCell& cell) {
    for (const Arithmetic arithmetic : {Arithmetic::exact, Arithmetic::floating_point})
      CHECK(continuity_on(cell_space(element, cell, arithmetic), cell, 9) == element.continuity.value());
  });
}

TEST_CASE("every element holds the polynomials of its degree, and passes their patch test") {
  for_each_element([](const ElementFamily& family, const FiniteElement& element, const PeriodicCell& cell) {
    CHECK(complete_degree(element, cell.dimension()) >= element.degree);
    if (cell.dimension() != 2 || (element.at_vertices.empty() && element.on_sides.empty())) return;
    const Form form =
        physics_of(family.equations[0] == "biharmonic" ? Equation::plate : Equation::poisson, cell).form({});
    CHECK(patch_test_degree(cell_space(element, cell), cell, form, element.degree) == element.degree);
    CHECK(is_tied_together(element, cell, form.order()));
  });
}

TEST_CASE("every element has periodic seeds") {
  for_each_element([](const ElementFamily&, const FiniteElement& element, const PeriodicCell& cell) {
    const CellSpace space = cell_space(element, cell);
    Multivariate u;
    for (int k = 0; const Powers& powers : monomials_of_degree(element.degree + 1, cell.dimension())) {
      ++k;
      u = u + Multivariate::monomial(powers, k * k + 1);
    }
    std::vector<Multivariate> seeds, plain;
    for (const CellSpace::Element& own : space.elements) {
      plain.push_back(compose(u + xy(1, 0), own.map));
      seeds.push_back(seed_of(space, static_cast<int>(seeds.size()), u));
      CHECK(holds({span_on(element, cell, own.map)}, plain.back() - seeds.back()));
      if (element.ready_made == nullptr)
        CHECK(dof_values(shared_dofs(element, cell, own.map), std::vector{seeds.back()}, own.map)
                  .numerators.is_zero());
    }
    CHECK(joins_periodically(seeds, space, cell, *element.continuity));
    CHECK(!joins_periodically(plain, space, cell, 0));
  });
}

/// Whether the periodic flux with these coefficients has one normal component on each side.
bool has_continuous_normals(const CellSpace& space, const PeriodicCell& cell, int spoilt_element = -1) {
  std::vector<Field> pieces;
  for (const CellSpace::Element& own : space.elements) {
    const ShapeFields& functions = space.bases[own.basis].functions;
    std::vector<Rational> weights(functions.size(), 7);
    for (int k = 0; k < own.unknowns.size(); ++k) weights[k] = own.unknowns[k] * own.unknowns[k] + 1;
    if (pieces.size() == spoilt_element) weights[0] = -1;
    pieces.push_back(
        combinations(functions.expanded(), RationalMatrix::from_rows({weights}).transposed())[0]);
  }
  return std::ranges::all_of(contacts_of(space, cell), [&](const Contact& contact) {
    const Point normal = contact.own.side().normal;
    const auto flux = [&](int element, const AffineMap& map) {
      return compose(pieces[element][0] * normal.x + pieces[element][1] * normal.y,
                     map.inverse().after(contact.own.map.after(contact.own.facet.map)));
    };
    return flux(contact.element, contact.own.map) == flux(contact.neighbour, contact.other.map);
  });
}

TEST_CASE("every flux has a continuous normal component, and its divergences are the potentials") {
  for_each_element(
      [](const ElementFamily& family, const FiniteElement& element, const PeriodicCell& cell) {
        const CellSpace space = cell_space(element, cell);
        CHECK(has_continuous_normals(space, cell));
        if (cell.element_count() > 2) CHECK(!has_continuous_normals(space, cell, 0));
        const FiniteElement potential = family.multiplier(element.degree, cell);
        const CellSpace::Element& last = space.elements.back();
        const std::vector<Multivariate> divergences = applied_to_each(
            pulled_back(divergence(2), last.map), space.bases[last.basis].functions.expanded());
        CHECK(rank_of(divergences) == potential.span.size());
        CHECK(std::ranges::all_of(divergences, [&](const Multivariate& p) { return holds(potential, p); }));
      },
      true);
}

TEST_CASE("the conformance checks see a spoilt element") {
  const PeriodicCell cell = builtin_pattern("chevron");
  const FiniteElement off_centre{.span = complete_span(1), .on_sides = {value_at({ratio(1, 3), 0})}};
  CHECK(continuity_on(dual_space(off_centre, cell), cell, 3) == -1);
  CHECK(patch_test_degree(dual_space(off_centre, cell), cell, {}, 1) == 0);
  CHECK(!is_tied_together(off_centre, cell, 2));
  // The six Gauss points of the sides lie on an ellipse (Fortin and Soulie).
  CHECK_THROWS_WITH(dual_space({.span = complete_span(2), .on_sides = side_moments(2)}, cell),
                    doctest::Contains("not unisolvent"));
  const FiniteElement rotated{.span = complete_span(1, {xy(2, 0) - xy(0, 2)})};
  CHECK(complete_degree(rotated, 2) == 1);
  CHECK(holds(rotated, xy(0, 2) * 3 - xy(2, 0) * 3 + xy(1, 0)));
  CHECK(!holds(rotated, xy(2, 0) + xy(0, 2)));
}

}  // namespace
}  // namespace superconv::testing
