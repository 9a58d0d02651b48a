#include <algorithm>
#include <set>

#include "cell/validate.hpp"
#include "harness/random_cells.hpp"
#include "harness/support.hpp"
#include "literature/lin_zhang/hierarchic_basis.hpp"
#include "periodic/superconvergence.hpp"

namespace superconv::testing {
namespace {

Discretisation random_space(Random& random) {
  return {random_cell(random), random.between(1, 4), Tensor{random.between(1, 3), random.fraction(2) / 2, 1}};
}

PeriodicCell reversed(PeriodicCell cell) {
  for (std::vector<int>& corners : cell.elements) std::ranges::reverse(corners);
  std::swap(cell.periods[0], cell.periods[1]);
  return cell;
}

/// The first half has the elements of the given cell.
PeriodicCell doubled(const PeriodicCell& cell) {
  PeriodicCell result = cell;
  for (int element = 0; element < cell.element_count(); ++element) {
    std::vector<int>& corners = result.elements.emplace_back();
    for (const Point& corner : mapped(cell.corners(element), {cell.periods[0]})) {
      corners.push_back(
          static_cast<int>(std::ranges::find(result.vertices, corner) - result.vertices.begin()));
      if (corners.back() == result.vertices.size()) result.vertices.push_back(corner);
    }
  }
  result.periods[0] = 2 * cell.periods[0];
  return result;
}

/// The points and curves of the first elements, moved by `map`, as text with 30 digits.
std::multiset<std::string> points(const Discretisation& scheme, const std::string& kind, int elements,
                                  const AffineMap& map = {}) {
  validate(scheme.cell);
  std::multiset<std::string> result;
  for (const auto& problem :
       Superconvergence::sharing_one_solve(scheme, {Equation::laplace, Equation::poisson})) {
    const std::string equation = equation_names()[static_cast<int>(problem.equation())] + " ";
    for (int element = 0; element < elements; ++element) {
      const ZeroSet zeros = mapped(problem.zeros(scalar_quantity(kind), element), map);
      for (const IntegerPolynomial& curve : zeros.curves)
        result.insert(equation + to_string(to_rational(curve)));
      for (const IsolatedZero& zero : zeros.points) {
        result.insert(equation + Coordinate{zero.point}.decimal(30) + " " +
                      Coordinate{zero.point, Axis::y}.decimal(30));
      }
    }
  }
  return result;
}

TEST_CASE("points do not depend on how a random cell is described") {
  std::size_t seen = 0;
  for (int seed = 0; seed < trials(12); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Discretisation scheme = random_space(random);
    const std::string& kind = quantity_names()[seed % 3];
    const auto on = [&](const PeriodicCell& cell, const AffineMap& back = {}) {
      return points({cell, scheme.degree, scheme.form}, kind, scheme.cell.element_count(), back);
    };
    const auto original = on(scheme.cell);
    seen += original.size();
    CHECK(on(renumbered(scheme.cell, random)) == original);
    CHECK(on(reversed(scheme.cell)) == original);
    CHECK(on(doubled(scheme.cell)) == original);
    const AffineMap shift{5 * random.point(7)};
    CHECK(on(moved(scheme.cell, shift), shift.inverse()) == original);
  }
  CHECK(seen > 100);
}

TEST_CASE("an affine map of cell and tensor maps the value points") {
  for (int seed = 0; seed < trials(12); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Discretisation scheme = random_space(random);
    const AffineMap map = random.affine_map();
    const auto pushed = [&](const Point& a, const Point& b) {  // an entry of J A Jᵀ
      const Tensor t = scheme.form.tensor();
      return t.xx * a.x * b.x + t.xy * (a.x * b.y + a.y * b.x) + t.yy * a.y * b.y;
    };
    const Point top{map.first.x, map.second.x};
    const Point bottom{map.first.y, map.second.y};
    const Discretisation image{moved(scheme.cell, map), scheme.degree,
                               Tensor{pushed(top, top), pushed(top, bottom), pushed(bottom, bottom)}};
    const int count = scheme.cell.element_count();
    const auto expected = points(scheme, "value", count, map);
    CHECK(!expected.empty());
    CHECK(points(image, "value", count) == expected);
  }
}

/// Whether a(ψ, v) = 0 for every periodic v.
bool orthogonal(const Discretisation& scheme, const PiecewisePolynomial& psi) {
  const HierarchicBasis basis(scheme.cell, scheme.degree, Gluing::periodic);
  const Tensor a = scheme.form.tensor();
  for (int mode = 0; mode < basis.size(); ++mode) {
    const PiecewisePolynomial v = basis.function(mode);
    Rational energy = 0;
    for (int k = 0; k < psi.size(); ++k) {
      const Polynomial px = psi[k].derivative(Axis::x);
      const Polynomial py = psi[k].derivative(Axis::y);
      energy += integrate((a.xx * px + a.xy * py) * v[k].derivative(Axis::x) +
                              (a.xy * px + a.yy * py) * v[k].derivative(Axis::y),
                          scheme.cell.corners(k));
    }
    if (energy != 0) return false;
  }
  return true;
}

TEST_CASE("each ψ of a random cell is continuous, periodic, of mean zero and orthogonal") {
  for (int seed = 0; seed < trials(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Discretisation scheme = random_space(random);
    const Superconvergence problem(scheme, seed % 2 == 0 ? Equation::laplace : Equation::poisson);
    for (int k = 0; k < problem.functions().size(); ++k) {
      PiecewisePolynomial psi = problem.functions()[k];
      for (const Polynomial& piece : psi)
        CHECK((piece - in_plane(problem.terms()[k].field[0])).degree() <= scheme.degree);
      CHECK(is_continuous(scheme.cell, psi, Gluing::periodic));
      CHECK(mean_value(scheme.cell, psi) == 0);
      CHECK(orthogonal(scheme, psi));
      psi[0] += Polynomial::x() * ratio(1, 1000);
      CHECK(!is_continuous(scheme.cell, psi, Gluing::periodic));
      if (scheme.degree > 1) CHECK(!orthogonal(scheme, psi));
    }
  }
}

}  // namespace
}  // namespace superconv::testing
