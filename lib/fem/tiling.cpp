#include "fem/tiling.hpp"

#include <map>

namespace superconv::fem {
namespace {

int floor_of(const Rational& value) { return cln::cl_I_to_int(cln::floor1(value)); }

/// The shifts, in whole periods, that keep some points within a box.
struct Shifts {
  Shifts(const std::vector<Point>& points, const Point& low, const Point& high) {
    const Polygon bounds = bounding_box(points);
    first = {-floor_of(bounds[0].x - low.x), -floor_of(bounds[0].y - low.y)};
    last = {floor_of(high.x - bounds[2].x), floor_of(high.y - bounds[2].y)};
  }

  bool hold(int i, int j) const { return i >= first[0] && i <= last[0] && j >= first[1] && j <= last[1]; }

  std::array<int, 2> first{};
  std::array<int, 2> last{};
};

/// A vertex as a whole number of periods from one in [0,1)².
struct LatticeVertex {
  int kind = 0;
  int i = 0;
  int j = 0;
};

/// From multiples of the periods to the unit square.
template <class Real>
ElementMap<Real> placement(const PeriodicCell& cell, const std::array<int, 2>& counts) {
  const Real stretch_x = sqrt(rounded<Real>(cell.scale_squared.x));
  const Real stretch_y = sqrt(rounded<Real>(cell.scale_squared.y));
  const Real xs = stretch_x * rounded<Real>(cell.periods[0].x);
  const Real xt = stretch_x * rounded<Real>(cell.periods[1].x);
  const Real ys = stretch_y * rounded<Real>(cell.periods[0].y);
  const Real yt = stretch_y * rounded<Real>(cell.periods[1].y);
  const Real size =
      std::max(abs(xs) * counts[0] + abs(xt) * counts[1], abs(ys) * counts[0] + abs(yt) * counts[1]);
  return {(1 - (xs * counts[0] + xt * counts[1]) / size) / 2, xs / size, xt / size,
          (1 - (ys * counts[0] + yt * counts[1]) / size) / 2, ys / size, yt / size};
}

}  // namespace

std::array<int, 2> period_repeats(const PeriodicCell& cell) {
  const auto length_squared = [&](const Point& p) -> Rational {
    return p.x * p.x * cell.scale_squared.x + p.y * p.y * cell.scale_squared.y;
  };
  const double ratio =
      std::sqrt(to_double(length_squared(cell.periods[0]) / length_squared(cell.periods[1])));
  const auto repeats = [](double value) {
    return static_cast<int>(std::lround(std::clamp(value, 1.0, 16.0)));
  };
  return {repeats(1 / ratio), repeats(ratio)};
}

template <class Real>
Tiling<Real>::Tiling(const PeriodicCell& cell, int cells) {
  const std::array<int, 2> repeats = period_repeats(cell);
  const std::array<int, 2> counts{cells * repeats[0], cells * repeats[1]};
  const Point far_corner{counts[0], counts[1]};

  std::vector<Point> lattice;
  for (const Point& vertex : cell.vertices) lattice.push_back(cell.lattice_coordinates()(vertex));
  const Point origin = bounding_box(lattice)[0];
  std::map<Point, int> kinds;
  Points<Real> offsets;
  std::vector<LatticeVertex> vertices;
  for (Point& vertex : lattice) {
    vertex = vertex - origin;
    const int i = floor_of(vertex.x);
    const int j = floor_of(vertex.y);
    const auto [kind, is_new] = kinds.try_emplace(vertex - Point{i, j}, offsets.size());
    if (is_new) offsets.add(rounded<Real>(kind->first.x), rounded<Real>(kind->first.y));
    vertices.push_back({kind->second, i, j});
  }

  std::vector<Shifts> inside;
  for (const std::vector<int>& element : cell.elements) {
    std::vector<Point> corners;
    for (const int vertex : element) corners.push_back(lattice[vertex]);
    const Shifts& shifts = inside.emplace_back(corners, Point{0, 0}, far_corner);
    for (const int axis : {0, 1})
      filled = filled && shifts.last[axis] - shifts.first[axis] + 1 == counts[axis];
  }
  const Shifts middle(lattice, ratio(1, 4) * far_corner, ratio(3, 4) * far_corner);

  mesh.corners = static_cast<int>(cell.elements.front().size());
  Points<Real> in_periods;
  std::vector<int> numbers((counts[0] + 1) * (counts[1] + 1) * kinds.size(), -1);
  const auto number_of = [&](const LatticeVertex& vertex, int i, int j) {
    int& number = numbers[((vertex.j + j) * (counts[0] + 1) + vertex.i + i) * kinds.size() + vertex.kind];
    if (number < 0) {
      number = in_periods.size();
      in_periods.add(offsets.x[vertex.kind] + (vertex.i + i), offsets.y[vertex.kind] + (vertex.j + j));
    }
    return number;
  };
  for (int e = 0; e < cell.element_count(); ++e) {
    for (int j = inside[e].first[1]; j <= inside[e].last[1]; ++j) {
      for (int i = inside[e].first[0]; i <= inside[e].last[0]; ++i) {
        for (const int vertex : cell.elements[e]) mesh.elements.push_back(number_of(vertices[vertex], i, j));
        original.push_back(e);
        central.push_back(middle.hold(i, j));
      }
    }
  }
  placement<Real>(cell, counts).apply(in_periods, mesh.vertices);
  // Rounding must not take a vertex out of the square, where the formulas may have no value.
  for (Real& x : mesh.vertices.x) x = std::clamp<Real>(x, 0, 1);
  for (Real& y : mesh.vertices.y) y = std::clamp<Real>(y, 0, 1);
}

template struct Tiling<double>;
template struct Tiling<Wide>;

}  // namespace superconv::fem
