#include "fem/element.hpp"

#include "fem/quadrature.hpp"

namespace superconv {
namespace {

/// The degrees (i, j) of the interior modes L_i(s) L_j(t) of a square.
std::vector<std::pair<int, int>> interior_degrees(Family family, int degree) {
  const int total = family == Family::tensor ? 2 * degree : degree + (family == Family::intermediate ? 1 : 0);
  std::vector<std::pair<int, int>> degrees;
  for (int i = 2; i <= degree; ++i) {
    for (int j = 2; j <= std::min(degree, total - i); ++j) degrees.emplace_back(i, j);
  }
  return degrees;
}

/// The Jacobi weights make the interior modes nearly orthogonal.
template <class Real>
std::vector<Jet<Real>> triangle_modes(int degree, const Jet<Real>& s, const Jet<Real>& t) {
  const Jet<Real> one{1};
  const std::vector<Jet<Real>> corner{one - s - t, s, t};
  std::vector<Jet<Real>> modes = corner;
  for (int k = 0; k < 3; ++k) {
    const Jet<Real>& from = corner[k];
    const Jet<Real>& to = corner[(k + 1) % 3];
    for (const Jet<Real>& mode : integrated_legendre(degree, to - from, to + from)) modes.push_back(mode);
  }
  for (int i = 2; i < degree; ++i) {
    const Jet<Real> bubble = modes[i + 1] * t;
    for (const Jet<Real>& factor : jacobi(degree - 1 - i, t + t - one, one, 2 * i - 1)) {
      modes.push_back(bubble * factor);
    }
  }
  return modes;
}

template <class Real>
std::vector<Jet<Real>> square_modes(const Element& element, const Jet<Real>& s, const Jet<Real>& t) {
  const Jet<Real> one{1};
  std::vector<Jet<Real>> modes{(one - s) * (one - t), s * (one - t), s * t, (one - s) * t};
  const std::vector<Jet<Real>> along{s + s - one, t + t - one, one - s - s, one - t - t};
  const std::vector<Jet<Real>> across{one - t, s, t, one - s};
  std::vector<std::vector<Jet<Real>>> sides;
  for (int k = 0; k < 4; ++k) {
    sides.push_back(integrated_legendre(element.degree, along[k]));
    for (const Jet<Real>& mode : sides.back()) modes.push_back(mode * across[k]);
  }
  for (const auto& [i, j] : interior_degrees(element.family, element.degree)) {
    modes.push_back(sides[0][i - 2] * sides[1][j - 2]);
  }
  if (element.nonconforming) modes.insert(modes.end(), {Real(4) * s * (one - s), Real(4) * t * (one - t)});
  return modes;
}

}  // namespace

int Element::interior_modes() const {
  if (nonconforming) return 2;
  if (family == Family::triangle) return (degree - 1) * (degree - 2) / 2;
  return static_cast<int>(interior_degrees(family, degree).size());
}

template <class Real>
ShapeTable<Real> tabulate(const Element& element, const Points<Real>& points) {
  ShapeTable<Real> table;
  for (int p = 0; p < points.size(); ++p) {
    const Jet<Real> s{points.x[p], 1, 0};
    const Jet<Real> t{points.y[p], 0, 1};
    table.push_back(element.corners() == 3 ? triangle_modes(element.degree, s, t)
                                           : square_modes(element, s, t));
  }
  return table;
}

template <class Real>
ElementRule<Real>::ElementRule(const Element& element) {
  const LineRule<Real> line = gauss_rule<Real>(element.quadrature_points());
  for (int j = 0; j < line.points.size(); ++j) {
    const Real width = element.corners() == 3 ? 1 - line.points[j] : Real(1);
    for (int i = 0; i < line.points.size(); ++i) {
      points.add(width * line.points[i], line.points[j]);
      weights.push_back(width * line.weights[i] * line.weights[j]);
    }
  }
  shapes = tabulate(element, points);
}

template ShapeTable<double> tabulate(const Element&, const Points<double>&);
template ShapeTable<Wide> tabulate(const Element&, const Points<Wide>&);
template struct ElementRule<double>;
template struct ElementRule<Wide>;

}  // namespace superconv
