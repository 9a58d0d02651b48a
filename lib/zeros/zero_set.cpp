#include "zeros/zero_set.hpp"

#include <algorithm>

#include "exact/factor.hpp"
#include "zeros/arcs.hpp"
#include "zeros/open_triangle.hpp"

namespace superconv {
namespace {

using System = std::vector<IntegerPolynomial>;
using Zeros = std::vector<IsolatedZero>;

void add(Zeros& zeros, std::vector<ExactPoint> points, Location location) {
  for (ExactPoint& point : points) zeros.push_back({std::move(point), location});
}

/// The system must not vanish along a whole side.
Zeros border_zeros(const System& system, const Polygon& region) {
  Zeros zeros;
  for (int k = 0; k < region.size(); ++k) {
    if (const ExactPoint corner(region[k]); all_vanish(system, corner))
      add(zeros, {corner}, Location::vertex);
    add(zeros, zeros_between(system, region[k], region[(k + 1) % region.size()]), Location::edge);
  }
  return zeros;
}

/// The system must have no common factor.
void add_interior_zeros(Zeros& zeros, const System& system, const Polygon& region) {
  for (const Polygon& triangle : fan(region)) {
    add(zeros, zeros_in_open_triangle(system, triangle), Location::interior);
    if (triangle[2] != region.back())
      add(zeros, zeros_between(system, triangle[0], triangle[2]), Location::interior);
  }
}

/// Of an irreducible polynomial without an arc. Inside the region they are singular points.
Zeros lone_zeros(const IntegerPolynomial& p, const Polygon& region) {
  Zeros zeros = border_zeros({p}, region);
  System singular{p, p.derivative(Axis::x), p.derivative(Axis::y)};
  std::erase_if(singular, [](const IntegerPolynomial& q) { return q.is_zero(); });
  add_interior_zeros(zeros, singular, region);
  return zeros;
}

/// Primitive, without zeros or repeats.
System distinct(const System& polynomials) {
  System system;
  for (const IntegerPolynomial& given : polynomials) {
    const IntegerPolynomial p = primitive(given);
    const IntegerPolynomial negated = -p;
    const auto same = [&](const IntegerPolynomial& q) { return q == p || q == negated; };
    if (!p.is_zero() && std::ranges::none_of(system, same)) system.push_back(p);
  }
  return system;
}

}  // namespace

const std::vector<std::string>& location_names() {
  static const std::vector<std::string> names{"vertex", "edge", "interior"};
  return names;
}

ZeroSet common_zeros(const System& polynomials, const Polygon& region) {
  const System system = distinct(polynomials);
  if (system.empty()) return {.everywhere = true};
  const IntegerPolynomial common = gcd(system);
  ZeroSet result;
  System without_arc;
  for (IntegerPolynomial& factor : irreducible_factors(common)) {
    (has_arc(factor, region) ? result.curves : without_arc).push_back(std::move(factor));
  }

  System dealt_with = result.curves;
  const auto keep = [&](Zeros zeros) {
    for (IsolatedZero& zero : zeros) {
      if (std::ranges::any_of(dealt_with, [&](const auto& p) { return zero.point.vanishes(p); })) continue;
      zero.multiple = gradients_degenerate(system, zero.point);
      result.points.push_back(std::move(zero));
    }
  };
  for (const IntegerPolynomial& factor : without_arc) {
    keep(lone_zeros(factor, region));
    dealt_with.push_back(factor);
  }
  System cofactors;
  for (const IntegerPolynomial& p : system) cofactors.push_back(quotient(p, common));
  if (std::ranges::all_of(cofactors, [](const IntegerPolynomial& p) { return p.degree() > 0; })) {
    Zeros zeros = border_zeros(cofactors, region);
    add_interior_zeros(zeros, cofactors, region);
    keep(std::move(zeros));
  }
  sort_zeros(result.points);
  return result;
}

void sort_zeros(Zeros& zeros, long bits) {
  struct Key {
    BallPoint box;
    IsolatedZero zero;
  };
  std::vector<Key> keys;
  for (IsolatedZero& zero : zeros) keys.push_back({{}, std::move(zero)});
  const auto order = [](auto first, auto last, Ball BallPoint::*axis) {
    std::stable_sort(first, last, [&](const Key& a, const Key& b) {
      return ((a.box.*axis).centred() - (b.box.*axis).centred()).sign() < 0;
    });
  };
  for (bool parted = false; !parted; bits *= 2) {
    for (Key& key : keys) key.box = key.zero.point.enclose(bits);
    order(keys.begin(), keys.end(), &BallPoint::x);
    parted = true;
    for (auto first = keys.begin(), last = first; first != keys.end(); first = last) {
      // The widening makes a tie depend on `bits` alone, and not on how many more happen to be known.
      for (++last; last != keys.end() && last->box.x.widened(bits).overlaps((last - 1)->box.x);) ++last;
      order(first, last, &BallPoint::y);
      for (auto key = first + 1; key != last; ++key) {
        parted = parted && !key->box.y.widened(bits / 2).overlaps((key - 1)->box.y);
      }
    }
  }
  std::ranges::transform(keys, zeros.begin(), [](Key& key) { return std::move(key.zero); });
}

ZeroSet mapped(const ZeroSet& zeros, const AffineMap& map) {
  ZeroSet image{zeros.everywhere, {}, zeros.points};
  const AffineMap back = map.inverse();
  for (const IntegerPolynomial& curve : zeros.curves) image.curves.push_back(compose(curve, back));
  normalise_factors(image.curves);
  for (IsolatedZero& zero : image.points) zero.point = zero.point.mapped(map);
  sort_zeros(image.points);
  return image;
}

}  // namespace superconv
