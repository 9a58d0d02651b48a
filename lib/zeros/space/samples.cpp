#include "zeros/space/samples.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "support/progress.hpp"
#include "zeros/space/pieces.hpp"
#include "zeros/space/real_points.hpp"

namespace superconv {
namespace {

constexpr int surface_steps = 24;

SpacePosition part_way(const SpacePosition& a, const SpacePosition& b, double t) {
  return {std::lerp(a[0], b[0], t), std::lerp(a[1], b[1], t), std::lerp(a[2], b[2], t)};
}

double apart(const SpacePosition& a, const SpacePosition& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

const SpacePosition& nearest(const SpacePath& positions, const SpacePosition& to) {
  return *std::ranges::min_element(positions, {}, [&](const SpacePosition& p) { return apart(p, to); });
}

/// Follows the branches of a curve between two events, through exact cuts by the sweeping plane.
class BranchFollower {
 public:
  BranchFollower(const Ideal& curve, const Point& direction, const Region& region, double tolerance)
      : curve_(curve), height_(linear_form(direction)), region_(region), tolerance_(tolerance) {}

  std::vector<SpacePath> between(const Rational& low, const Rational& high) {
    // Branches can meet at the events, so the cuts stay just clear of them.
    const Rational margin = (high - low) * power(2, -24);
    const Cut first = cut(low + margin);
    branches_.clear();
    for (const SpacePosition& start : first.points) branches_.push_back({start});
    if (!branches_.empty()) advance(first, cut(high - margin), 0);
    return branches_;
  }

 private:
  struct Cut {
    Rational level;
    SpacePath points;
  };

  Cut cut(const Rational& level) const {
    checkpoint();
    Cut result{level, {}};
    for (const ExactPoint& point : real_points(curve_.with(height_ - level), region_))
      result.points.push_back(approximate(point));
    return result;
  }

  /// Whether each branch has one plain successor in the next two cuts, and runs straight enough.
  bool settled(const Cut& middle, const Cut& end) const {
    std::set<SpacePosition> reached;
    for (const SpacePath& branch : branches_) {
      const SpacePosition& half = nearest(middle.points, branch.back());
      const SpacePosition& last = nearest(end.points, half);
      reached.insert(last);
      // At a turn the cuts are spaced unevenly along the branch, which is no reason for more.
      const double share = apart(branch.back(), half) / (apart(branch.back(), half) + apart(half, last));
      if (apart(half, part_way(branch.back(), last, share)) > tolerance_) return false;
    }
    return reached.size() == branches_.size();
  }

  void advance(const Cut& from, const Cut& to, int depth) {
    const Cut middle = cut((from.level + to.level) / 2);
    const int least_depth = curve_.basis().back().degree() == 1 ? 0 : 2;
    if (depth < least_depth || (depth < 24 && !settled(middle, to))) {
      advance(from, middle, depth + 1);
      advance(middle, to, depth + 1);
      return;
    }
    for (SpacePath& branch : branches_) {
      branch.push_back(nearest(middle.points, branch.back()));
      branch.push_back(nearest(to.points, branch.back()));
    }
  }

  const Ideal& curve_;
  Multivariate height_;
  const Region& region_;
  double tolerance_;
  std::vector<SpacePath> branches_;
};

/// The normal n, if the polynomial depends on dot(n, p) alone.
std::optional<Point> common_normal(const Multivariate& surface) {
  Point normal;
  Multivariate slope;
  for (const Axis axis : axes) {
    const Multivariate derivative = surface.derivative(axis);
    if (derivative.is_zero()) continue;
    if (!slope.is_zero() && normalised(derivative) != slope) return std::nullopt;
    slope = normalised(derivative);
    normal[axis] = derivative.content();
  }
  return normal;
}

/// The corners, in order, of the part of the element where dot(normal, p) = level.
SpacePath section(const Polyhedron& element, const Point& normal, const Rational& level) {
  std::set<Point> found;
  for (const auto& [first, second] : element.edges()) {
    const Point& a = element.corners[first];
    const Point& b = element.corners[second];
    const Rational from = dot(normal, a) - level;
    const Rational to = dot(normal, b) - level;
    if (from != to && from * to <= 0) found.insert(a + (from / (from - to)) * (b - a));
  }
  std::vector<Point> corners(found.begin(), found.end());
  if (corners.size() < 3) return {};
  std::sort(corners.begin() + 1, corners.end(), [&](const Point& a, const Point& b) {
    return dot(normal, vector_product(a - corners[0], b - corners[0])) > 0;
  });
  SpacePath polygon;
  for (const Point& corner : corners) polygon.push_back(approximate(corner));
  return polygon;
}

/// Marching tetrahedra, in the image of the tetrahedron 1 ≥ x ≥ y ≥ z ≥ 0.
class Marcher {
 public:
  Marcher(const Multivariate& surface, const AffineMap& map) : map_(map) {
    const std::vector<Multivariate::WholeTerm> terms = compose(surface, map).whole_terms();
    long bits = 0;
    for (const auto& term : terms) bits = std::max(bits, term.coefficient.bits());
    for (const auto& [powers, whole] : terms) terms_.emplace_back(powers, whole.scaled_to_double(-bits));
  }

  void add_triangles(std::vector<SpacePath>& triangles) const {
    for (int i = 0; i < surface_steps; ++i) {
      checkpoint();
      for (int j = 0; j <= i; ++j) {
        for (int k = 0; k <= j; ++k) add_cube({i, j, k}, triangles);
      }
    }
  }

 private:
  bool positive(const SpacePosition& at) const {
    double sum = 0;
    for (const auto& [powers, coefficient] : terms_)
      sum +=
          coefficient * std::pow(at[0], powers[0]) * std::pow(at[1], powers[1]) * std::pow(at[2], powers[2]);
    return sum > 0;
  }

  SpacePosition crossing(SpacePosition below, SpacePosition above) const {
    for (int step = 0; step < 48; ++step) {
      const SpacePosition middle = part_way(below, above, 0.5);
      (positive(middle) ? above : below) = middle;
    }
    return approximate(map_({from_double(below[0]), from_double(below[1]), from_double(below[2])}));
  }

  void add_cube(const std::array<int, 3>& corner, std::vector<SpacePath>& triangles) const {
    std::array order{0, 1, 2};
    do {
      std::array<SpacePath, 2> sides;
      std::array<int, 3> node = corner;
      for (int step = 0; step < 4 && node[0] >= node[1] && node[1] >= node[2]; ++step) {
        const SpacePosition at{1.0 * node[0] / surface_steps, 1.0 * node[1] / surface_steps,
                               1.0 * node[2] / surface_steps};
        sides[positive(at) ? 1 : 0].push_back(at);
        if (step < 3) ++node[order[step]];
      }
      if (sides[0].size() + sides[1].size() < 4) continue;
      SpacePath strip;
      for (const SpacePosition& below : sides[0]) {
        for (const SpacePosition& above : sides[1]) strip.push_back(crossing(below, above));
      }
      for (std::size_t k = 2; k < strip.size(); ++k)
        triangles.push_back({strip[k - 2], strip[k - 1], strip[k]});
    } while (std::ranges::next_permutation(order).found);
  }

  AffineMap map_;
  std::vector<std::pair<Powers, double>> terms_;
};

}  // namespace

SpacePosition approximate(const Point& point) {
  return {to_double(point.x), to_double(point.y), to_double(point.z)};
}

SpacePosition approximate(const ExactPoint& point) {
  const BallPoint box = point.enclose(working_bits);
  const auto rounded = [](const Ball& value) { return value.sign() == 0 ? 0 : value.approximation(); };
  return {rounded(box.x), rounded(box.y), rounded(box.z)};
}

std::vector<SpacePath> curve_polylines(const Polynomials& curve, const Polyhedron& element,
                                       double tolerance) {
  const Ideal prime(curve);
  const Region region(element);
  const Sweep sweep(prime, region);
  const auto [bottom, top] = region.extent(sweep.direction);
  // Events by height, on a grid fine enough for doubles that keeps the numbers of the cuts short.
  const Rational step = (top - bottom) * power(2, -60);
  std::map<Rational, SpacePath> events;
  std::set<SpacePosition> unreached;
  for (const Ideal& event : sweep.events) {
    for (const ExactPoint& point : real_points(event, region)) {
      const BallPoint box = point.enclose(working_bits);
      const Rational height = dot(sweep.direction, {box.x.centre(), box.y.centre(), box.z.centre()});
      Rational level = cln::round1(height / step) * step;
      if (const auto near = events.lower_bound(level - step * power(2, 28));
          near != events.end() && near->first < level + step * power(2, 28)) {
        level = near->first;
      }
      const SpacePosition at = approximate(point);
      SpacePath& known = events[level];
      if (known.empty() || apart(nearest(known, at), at) > tolerance * 1e-6)
        unreached.insert(known.emplace_back(at));
    }
  }
  std::vector<SpacePath> polylines;
  BranchFollower follower(prime, sweep.direction, region, tolerance);
  for (auto low = events.begin(); low != events.end() && std::next(low) != events.end(); ++low) {
    const auto high = std::next(low);
    for (SpacePath& branch : follower.between(low->first, high->first)) {
      unreached.erase(branch.front() = nearest(low->second, branch.front()));
      unreached.erase(branch.back() = nearest(high->second, branch.back()));
      polylines.push_back(std::move(branch));
    }
  }
  for (const SpacePosition& point : unreached) polylines.push_back({point});
  return polylines;
}

std::vector<SpacePath> surface_polygons(const Multivariate& surface, const Polyhedron& element) {
  std::vector<SpacePath> polygons;
  if (const auto normal = common_normal(surface)) {
    const auto [low, high] = Region(element).extent(*normal);
    const Point step = (1 / dot(*normal, *normal)) * *normal;
    for (const RealRoot& root :
         real_roots(restrict_to_line(surface, low * step, (high - low) * step), 0, 1)) {
      const Rational share = root.known_rational().value_or(root.enclose(64).centre());
      if (SpacePath polygon = section(element, *normal, low + share * (high - low)); !polygon.empty())
        polygons.push_back(std::move(polygon));
    }
    return polygons;
  }
  // Cones from the first corner over triangles of the faces tile the element.
  const std::vector<Point>& corners = element.corners;
  for (const std::vector<int>& face : element.faces) {
    for (std::size_t k = 2; k < face.size(); ++k) {
      const AffineMap map{corners[0], corners[face[0]] - corners[0], corners[face[k - 1]] - corners[face[0]],
                          corners[face[k]] - corners[face[k - 1]]};
      if (!is_zero(map.determinant())) Marcher(surface, map).add_triangles(polygons);
    }
  }
  return polygons;
}

}  // namespace superconv
