#include "zeros/open_triangle.hpp"

#include <algorithm>
#include <set>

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

/// The fraction with the least denominator in [low, high], by continued fractions.
Rational simplest_between(const Rational& low, const Rational& high) {
  const Rational whole = cln::floor1(high);
  return whole >= low ? whole : whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

/// A rational multiple zero inside the wedge, if one of the boxes has it as its simplest point.
std::optional<Point> rational_multiple_zero(const System& system,
                                            const std::vector<Subdivision::Box>& boxes) {
  std::set<Point> guesses;
  for (const Subdivision::Box& box : boxes)
    guesses.insert({simplest_between(box.x0, box.x1), simplest_between(box.y0, box.y1)});
  for (const Point& guess : guesses) {
    const ExactPoint point(guess);
    const bool inside = 0 < guess.y && guess.y < guess.x && guess.x < 1;
    if (inside && all_vanish(system, point) && gradients_degenerate(system, point)) return guess;
  }
  return std::nullopt;
}

/// The zeros in the open wedge, from its three parts around a zero inside it.
std::vector<ExactPoint> zeros_around(const System& system, const Point& zero) {
  std::vector<ExactPoint> zeros{ExactPoint(zero)};
  for (int k = 0; k < 3; ++k) {
    std::ranges::move(zeros_between(system, zero, wedge()[k]), std::back_inserter(zeros));
    std::ranges::move(zeros_in_open_triangle(system, {zero, wedge()[k], wedge()[(k + 1) % 3]}),
                      std::back_inserter(zeros));
  }
  return zeros;
}

/// Subdivision copes with a multiple zero only at the origin. So the wedge is cut or turned until it has no
/// other rational one.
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
    std::rotate(turned.begin(), turned.begin() + multiple_corners[0], turned.end());
    return zeros_in_open_triangle(system, turned);
  }
  Subdivision subdivision = subdivide_wedge(system, on_sides);
  if (const auto zero = rational_multiple_zero(system, subdivision.unsettled))
    return zeros_around(system, *zero);
  return complete_by_elimination(system, std::move(subdivision));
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
