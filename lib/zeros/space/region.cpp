#include "zeros/space/region.hpp"

#include <algorithm>

namespace superconv {

Region::Region(const Polyhedron& polyhedron) : corners(polyhedron.corners) {
  for (int face = 0; face < polyhedron.faces.size(); ++face) {
    const HalfSpace wall = polyhedron.wall(face);
    walls.push_back(linear_form(wall.normal) - wall.offset);
  }
}

Region::Region(const Polyhedron& polyhedron, const Point& low, const Point& high) {
  std::vector<HalfSpace> sides;
  for (const Axis axis : axes) {
    sides.push_back({unit_vector(axis), low[axis]});
    sides.push_back({Rational(-1) * unit_vector(axis), -high[axis]});
  }
  for (int face = 0; face < polyhedron.faces.size(); ++face) {
    const HalfSpace wall = polyhedron.wall(face);
    Point shallowest;
    Point deepest;
    for (const Axis axis : axes) {
      shallowest[axis] = (wall.normal[axis] > 0 ? low : high)[axis];
      deepest[axis] = (wall.normal[axis] > 0 ? high : low)[axis];
    }
    if (wall.depth(deepest) < 0) return;
    if (wall.depth(shallowest) < 0) sides.push_back(wall);
  }
  for (int i = 0; i < sides.size(); ++i) {
    walls.push_back(linear_form(sides[i].normal) - sides[i].offset);
    for (int j = 0; j < i; ++j) {
      for (int k = 0; k < j; ++k) {
        const auto& [a, b, c] = std::tie(sides[i], sides[j], sides[k]);
        const Rational volume = dot(a.normal, vector_product(b.normal, c.normal));
        if (is_zero(volume)) continue;
        const Point meeting = (1 / volume) * (a.offset * vector_product(b.normal, c.normal) +
                                              b.offset * vector_product(c.normal, a.normal) +
                                              c.offset * vector_product(a.normal, b.normal));
        if (std::ranges::all_of(sides, [&](const HalfSpace& side) { return side.depth(meeting) >= 0; }))
          corners.push_back(meeting);
      }
    }
  }
}

std::pair<Rational, Rational> Region::extent(const Point& direction) const {
  std::vector<Rational> values;
  for (const Point& corner : corners) values.push_back(dot(direction, corner));
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  return {*least, *greatest};
}

bool Region::contains(const Point& point) const {
  return std::ranges::all_of(walls, [&](const Multivariate& wall) { return evaluate(wall, point) >= 0; });
}

}  // namespace superconv
