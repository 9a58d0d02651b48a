#include "zeros/open_triangle.hpp"

#include <algorithm>

#include "exact/factor.hpp"
#include "zeros/elimination.hpp"

namespace superconv {
namespace {

using System = std::vector<IntegerPolynomial>;

const Polygon& wedge() {
  static const Polygon corners{{0, 0}, {1, 0}, {1, 1}};
  return corners;
}

/// The sides of the wedge have no zeros inside it, and as factors they would make zeros on the border
/// multiple.
IntegerPolynomial without_sides(IntegerPolynomial p) {
  const auto x = IntegerPolynomial::x();
  const auto y = IntegerPolynomial::y();
  const System sides{y, 1 - x, x - y};
  for (int k = 0; k < 3; ++k) {
    const Point& from = wedge()[k];
    while (restrict_to_line(p, from, wedge()[(k + 1) % 3] - from).is_zero()) p = quotient(p, sides[k]);
  }
  return p;
}

/// The zeros in the open wedge, from its two parts on either side of the segment from `cut` to the corner
/// that is opposite. `cut` is on the side from corner k to the next.
std::vector<ExactPoint> zeros_after_cut(const System& system, int k, const Point& cut) {
  const Point& opposite = wedge()[(k + 2) % 3];
  std::vector<ExactPoint> zeros = zeros_between(system, cut, opposite);
  for (const Point& end : {wedge()[k], wedge()[(k + 1) % 3]}) {
    std::ranges::move(zeros_in_open_triangle(system, {cut, end, opposite}), std::back_inserter(zeros));
  }
  return zeros;
}

/// Subdivision copes with a multiple zero only at the origin. So the wedge is cut or turned until it has no
/// other rational one on its border.
std::vector<ExactPoint> zeros_in_open_wedge(const System& system) {
  std::vector<ExactPoint> on_sides;
  std::vector<int> multiple_corners;
  for (int k = 0; k < 3; ++k) {
    if (const ExactPoint corner(wedge()[k]); all_vanish(system, corner)) {
      if (gradients_degenerate(system, corner)) multiple_corners.push_back(k);
      if (k > 0) on_sides.push_back(corner);
    }
    for (ExactPoint& zero : zeros_between(system, wedge()[k], wedge()[(k + 1) % 3])) {
      const auto rational = zero.known_rational();
      if (rational && gradients_degenerate(system, zero)) return zeros_after_cut(system, k, *rational);
      on_sides.push_back(std::move(zero));
    }
  }
  if (multiple_corners.size() > 1) {
    const int k = multiple_corners[1] == multiple_corners[0] + 1 ? multiple_corners[0] : 2;
    return zeros_after_cut(system, k, ratio(1, 2) * (wedge()[k] + wedge()[(k + 1) % 3]));
  }
  if (!multiple_corners.empty() && multiple_corners[0] != 0) {
    Polygon turned = wedge();
    std::ranges::rotate(turned, turned.begin() + multiple_corners[0]);
    return zeros_in_open_triangle(system, turned);
  }
  return complete_by_elimination(system, subdivide_wedge(system, on_sides));
}

}  // namespace

std::vector<ExactPoint> zeros_in_open_triangle(const System& system, const Polygon& triangle) {
  const AffineMap from_wedge{triangle[0], triangle[1] - triangle[0], triangle[2] - triangle[1]};
  System local;
  for (const IntegerPolynomial& p : system) {
    local.push_back(without_sides(compose(p, from_wedge)));
    if (local.back().degree() == 0) return {};
  }
  std::vector<ExactPoint> zeros = zeros_in_open_wedge(local);
  for (ExactPoint& zero : zeros) zero = zero.mapped(from_wedge);
  return zeros;
}

}  // namespace superconv
