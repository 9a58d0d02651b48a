#pragma once

/// Rational points and affine maps, and convex polygons of the plane z = 0.

#include <array>
#include <string>
#include <vector>

#include "exact/rational.hpp"

namespace superconv {

enum class Axis { x, y, z };

constexpr std::array<Axis, 3> axes{Axis::x, Axis::y, Axis::z};

/// A line or a plane leaves the last coordinates at zero.
struct Point {
  Rational x;
  Rational y;
  Rational z;

  Rational& operator[](Axis axis) { return axis == Axis::x ? x : axis == Axis::y ? y : z; }
  const Rational& operator[](Axis axis) const { return axis == Axis::x ? x : axis == Axis::y ? y : z; }
};

Point operator+(const Point& a, const Point& b);
Point operator-(const Point& a, const Point& b);
Point operator*(const Rational& factor, const Point& a);
bool operator==(const Point& a, const Point& b);
/// By x, then y, then z.
bool operator<(const Point& a, const Point& b);

Point unit_vector(Axis axis);
Rational dot(const Point& a, const Point& b);
Point vector_product(const Point& a, const Point& b);
/// The z of the vector product.
Rational cross(const Point& a, const Point& b);

/// `(1, -1/3)`
std::string to_string(const Point& point, int dimension = 2);

/// (s, t, u) ↦ origin + s·first + t·second + u·third. The default is the identity.
struct AffineMap {
  Point origin{0, 0};
  Point first{1, 0};
  Point second{0, 1};
  Point third{0, 0, 1};

  Point operator()(const Point& p) const { return origin + linear(p); }
  /// The image of a direction.
  Point linear(const Point& p) const;
  Rational determinant() const { return dot(vector_product(first, second), third); }
  AffineMap inverse() const;
  /// This map applied after `inner`.
  AffineMap after(const AffineMap& inner) const;
};

/// The vertices of a convex polygon, in either orientation.
using Polygon = std::vector<Point>;

Polygon mapped(Polygon polygon, const AffineMap& map);

/// The box [x0, x1] × [y0, y1], anticlockwise from its lower left corner.
Polygon box(const Rational& x0, const Rational& x1, const Rational& y0, const Rational& y1);

/// The lowest and the highest corner of the bounding box.
std::pair<Point, Point> extremes(const std::vector<Point>& points);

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
  Rational xz = 0;
  Rational yz = 0;
  Rational zz = 1;

  Point row(Axis axis) const;
  bool positive_definite() const;
  /// The tensor of the same plane form in the coordinates (s, t) of `map`: |det J| J⁻¹ A J⁻ᵀ.
  Tensor pulled_back(const AffineMap& map) const;

  friend bool operator==(const Tensor& a, const Tensor& b) = default;
};

}  // namespace superconv
