#include "zeros/space/pieces.hpp"

#include <algorithm>
#include <set>

#include "superconv/error.hpp"
#include "support/progress.hpp"
#include "zeros/arcs.hpp"
#include "zeros/space/components.hpp"
#include "zeros/space/real_points.hpp"

namespace superconv {
namespace {

constexpr int most_resultant_degree = 400;

/// A number in each gap that the roots of p leave in the interval.
std::vector<Rational> gaps_of(const Univariate& p, const std::pair<Rational, Rational>& interval) {
  const auto& [low, high] = interval;
  if (low == high) return {};
  std::vector<Rational> samples = between_roots(p.shifted(low, high - low));
  for (Rational& sample : samples) sample = low + sample * (high - low);
  return samples;
}

/// Over a connected set where none of these vanishes, the roots of the family along the axis keep their
/// number and order.
Polynomials projected_family(const Polynomials& family, Axis axis) {
  Polynomials result;
  const auto add = [&](const Multivariate& p) {
    for (const Multivariate& factor : irreducible_factors(p)) {
      if (std::ranges::count(result, factor) == 0) result.push_back(factor);
    }
  };
  const auto add_resultant = [&](const Multivariate& a, const Multivariate& b) {
    checkpoint();
    if (a.degree() * b.degree() > most_resultant_degree)
      throw Unfinished(
          "the proof did not finish: a surface is too involved to tell if it enters the element.");
    add(resultant(a, b, axis));
  };
  for (std::size_t i = 0; i < family.size(); ++i) {
    const Multivariate& p = family[i];
    p.degree_in(axis) == 0 ? add(p) : add_resultant(p, p.derivative(axis));
    for (std::size_t j = 0; j < i; ++j) {
      if (p.degree_in(axis) > 0 && family[j].degree_in(axis) > 0) add_resultant(p, family[j]);
    }
  }
  return result;
}

/// A point in each open cell of a cylindrical decomposition of the bounding box, in the first axes.
std::vector<Point> open_cell_samples(const Polynomials& family, int dimension, const Region& region) {
  if (dimension == 0) return {Point{}};
  const Axis axis = axes[dimension - 1];
  const Point along = unit_vector(axis);
  const Polynomials below = dimension > 1 ? projected_family(family, axis) : Polynomials{};
  std::vector<Point> samples;
  for (const Point& base : open_cell_samples(below, dimension - 1, region)) {
    checkpoint();
    Univariate product({1});
    for (const Multivariate& p : family) product = product * restrict_to_line(p, base, along);
    for (const Rational& t : gaps_of(product, region.extent(along))) samples.push_back(base + t * along);
  }
  return samples;
}

}  // namespace

/// Unless it is a wall, a sheet has smooth points inside the region, where the polynomial changes sign.
/// Conversely, curves and points cannot keep two signs apart.
bool has_sheet(const Multivariate& irreducible, const Region& region) {
  std::set<int> signs;
  const auto both_signs = [&] { return signs.contains(1) && signs.contains(-1); };
  for (const Point& corner : region.corners) signs.insert(sign(evaluate(irreducible, corner)));
  if (irreducible.degree() == 1) {
    const auto same = [&](const Multivariate& wall) { return normalised(wall) == normalised(irreducible); };
    return both_signs() || std::ranges::any_of(region.walls, same);
  }
  for (std::size_t i = 0; i < region.corners.size() && !both_signs(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point& from = region.corners[i];
      const Univariate chord = restrict_to_line(irreducible, from, region.corners[j] - from);
      for (const Rational& t : between_roots(chord)) signs.insert(chord.sign_at(t));
    }
  }
  if (both_signs()) return true;
  Polynomials family = region.walls;
  family.push_back(irreducible);
  for (const Point& sample : open_cell_samples(family, 3, region)) {
    if (region.contains(sample)) signs.insert(sign(evaluate(irreducible, sample)));
  }
  return both_signs();
}

Sweep::Sweep(const Ideal& curve, const Region& region) : direction(sweep_direction(curve)) {
  // The tangent is the vector product of two gradients.
  Polynomials speeds;
  const Polynomials& basis = curve.basis();
  for (std::size_t i = 0; i < basis.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      Multivariate speed;
      for (int k = 0; k < 3; ++k) {
        const Axis a = axes[(k + 1) % 3];
        const Axis b = axes[(k + 2) % 3];
        speed = speed + (basis[i].derivative(a) * basis[j].derivative(b) -
                         basis[i].derivative(b) * basis[j].derivative(a)) *
                            direction[axes[k]];
      }
      speeds.push_back(speed);
    }
  }
  events.push_back(curve.with(speeds));
  for (const Multivariate& wall : region.walls) {
    if (!curve.contains(wall)) events.push_back(curve.with(wall));
  }
}

bool has_arc(const Ideal& curve, const Sweep& sweep, const Region& region) {
  const Multivariate height = linear_form(sweep.direction);
  Univariate heights({1});
  for (const Ideal& event : sweep.events) heights = heights * event.eliminant(height);
  return std::ranges::any_of(gaps_of(heights, region.extent(sweep.direction)), [&](const Rational& level) {
    return !real_points(curve.with(height - level), region).empty();
  });
}

}  // namespace superconv
