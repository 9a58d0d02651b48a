#include "literature/yu_huang/union_jack_terms.hpp"

#include <algorithm>

namespace superconv {
namespace {

constexpr int highest_degree = 6;

/// The operator that gives a linear functional of u from the derivatives at the origin (Taylor's formula).
template <class Functional>
Polynomial symbol_of(const Functional& functional) {
  Polynomial symbol;
  for (int a = 0; a <= highest_degree; ++a) {
    for (int b = 0; a + b <= highest_degree; ++b) {
      const Polynomial monomial = Polynomial::monomial(a, b);
      symbol.add(functional(monomial) / to_rational(factorial(a) * factorial(b)), monomial);
    }
  }
  return symbol;
}

/// The triangles around a node, moved so that it is the origin and their first corner.
std::vector<Polygon> star(const PeriodicCell& cell, const Point& node) {
  std::vector<Polygon> triangles;
  for (int e = 0; e < cell.element_count(); ++e) {
    const Polygon corners = cell.corners(e);
    for (int k = 0; k < 3; ++k) {
      const Point shift = cell.lattice_coordinates()(corners[k] - node);
      if (cln::denominator(shift.x) != 1 || cln::denominator(shift.y) != 1) continue;
      triangles.push_back({{0, 0}, corners[(k + 1) % 3] - corners[k], corners[(k + 2) % 3] - corners[k]});
    }
  }
  return triangles;
}

bool in_s1(int node_class, const Point& offset) {
  return cln::oddp(cln::numerator(offset.x + offset.y + node_class));
}

}  // namespace

UnionJackTerms::UnionJackTerms(const PeriodicCell& cell) {
  std::array<Polynomial, 2> moments;      // (u, φ)
  std::array<Polynomial, 2> s1_stencils;  // A(G, φ) for G = u on S₁
  for (const int c : {0, 1}) {
    Polynomial energy;  // A(u, φ)
    for (const Polygon& triangle : star(cell, {c, 0})) {
      const AffineMap to_reference = reference_map(triangle).inverse();
      const Polynomial s = component(to_reference, Axis::x);
      const Polynomial t = component(to_reference, Axis::y);
      const std::array<Polynomial, 3> hats{1 - s - t, s, t};
      const auto form = [&](const Polynomial& u) {
        return integrate(u.derivative(Axis::x) * hats[0].derivative(Axis::x) +
                             u.derivative(Axis::y) * hats[0].derivative(Axis::y),
                         triangle);
      };
      for (int k = 0; k < 3; ++k) stencil[c][triangle[k]] = stencil[c][triangle[k]] + form(hats[k]);
      energy += symbol_of(form);
      moments[c] += symbol_of([&](const Polynomial& u) { return integrate(u * hats[0], triangle); });
    }
    std::erase_if(stencil[c], [](const auto& entry) { return entry.second == 0; });
    mass[c] = moments[c].coefficient(0, 0);
    remainder[c] = energy;
    for (const auto& entry : stencil[c]) {
      const Polynomial shift = symbol_of([&](const Polynomial& u) { return evaluate(u, entry.first); });
      remainder[c].add(-entry.second, shift);
      if (in_s1(c, entry.first)) s1_stencils[c].add(entry.second, shift);
    }
  }
  for (const int degree : {2, 4}) {
    ExpansionStep& next = degree == 2 ? second : fourth;
    next = step({remainder[0].homogeneous_part(degree), remainder[1].homogeneous_part(degree)});
    for (const int c : {0, 1}) {
      const Polynomial removed = next.nodal * s1_stencils[c] + next.source * moments[c];
      for (int k = 0; k <= highest_degree; ++k) remainder[c] -= removed.homogeneous_part(k);
    }
  }
}

ExpansionStep UnionJackTerms::step(const std::array<Polynomial, 2>& residual) const {
  std::array<Rational, 2> coupling;
  for (const int c : {0, 1}) {
    for (const auto& [offset, weight] : stencil[c]) {
      if (in_s1(c, offset)) coupling[c] = coupling[c] + weight;
    }
  }
  const Rational determinant = coupling[0] * mass[1] - coupling[1] * mass[0];
  ExpansionStep result{residual};
  result.nodal.add(mass[1] / determinant, residual[0]).add(-mass[0] / determinant, residual[1]);
  result.source.add(coupling[0] / determinant, residual[1]).add(-coupling[1] / determinant, residual[0]);
  return result;
}

Formula differentiated(const Polynomial& symbol, const Formula& u) {
  Formula sum;
  symbol.for_each_term([&](int a, int b, const Rational& coefficient) {
    sum = sum + coefficient * u.derivative(Axis::x, a).derivative(Axis::y, b);
  });
  return sum.named(u.name());
}

}  // namespace superconv
