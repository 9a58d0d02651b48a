#pragma once

/// Rational points, affine maps and convex polygons of the plane.

#include <string>
#include <vector>

#include "exact/rational.hpp"

namespace superconv {

struct Point {
  Rational x;
  Rational y;

  friend Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(const Rational& factor, const Point& a) { return {factor * a.x, factor * a.y}; }
  friend bool operator==(const Point& a, const Point& b) { return a.x == b.x && a.y == b.y; }
  friend bool operator<(const Point& a, const Point& b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
};

inline Rational cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }
inline Rational dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y; }

/// `(1, -1/3)`
std::string to_string(const Point& point);

/// (s, t) ↦ origin + s·first + t·second. The default is the identity.
struct AffineMap {
  Point origin{0, 0};
  Point first{1, 0};
  Point second{0, 1};

  Point operator()(const Point& p) const { return origin + p.x * first + p.y * second; }
  Rational determinant() const { return cross(first, second); }
  AffineMap inverse() const;
  /// This map applied after `inner`.
  AffineMap after(const AffineMap& inner) const;
};

/// The vertices of a convex polygon, in either orientation.
using Polygon = std::vector<Point>;

Polygon mapped(Polygon polygon, const AffineMap& map);

/// The box [x0, x1] × [y0, y1], anticlockwise from its lower left corner.
Polygon box(const Rational& x0, const Rational& x1, const Rational& y0, const Rational& y1);

Polygon bounding_box(const std::vector<Point>& points);

/// Takes (0,0), (1,0) and (0,1) to the first, second and last vertex. So it takes the unit triangle to a
/// triangle, and the unit square to a parallelogram.
AffineMap reference_map(const Polygon& polygon);

/// Triangles that share the first vertex and tile the polygon.
std::vector<Polygon> fan(const Polygon& polygon);

Rational area(const Polygon& polygon);

/// Whether the closed polygon holds the point.
bool contains(const Polygon& polygon, const Point& point);

/// The part of a convex polygon in a closed convex region. It may be a segment, a point or empty.
Polygon clipped(Polygon polygon, const Polygon& region);

/// The symmetric tensor A of the form a(u, v) = ∫ ∇u · A ∇v. The default gives the Laplacian.
struct Tensor {
  Rational xx = 1;
  Rational xy = 0;
  Rational yy = 1;

  bool positive_definite() const { return xx > 0 && xx * yy > xy * xy; }
  /// The tensor of the same form in the coordinates (s, t) of `map`: |det J| J⁻¹ A J⁻ᵀ.
  Tensor pulled_back(const AffineMap& map) const;

  friend bool operator==(const Tensor& a, const Tensor& b) {
    return a.xx == b.xx && a.xy == b.xy && a.yy == b.yy;
  }
};

}  // namespace superconv
