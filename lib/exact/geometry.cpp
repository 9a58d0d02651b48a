#include "exact/geometry.hpp"

namespace superconv {

Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
Point operator*(const Rational& factor, const Point& a) { return {factor * a.x, factor * a.y, factor * a.z}; }
bool operator==(const Point& a, const Point& b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
bool operator<(const Point& a, const Point& b) {
  return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : a.z < b.z;
}

Point unit_vector(Axis axis) {
  Point unit;
  unit[axis] = 1;
  return unit;
}

Rational dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
Rational cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }

Point vector_product(const Point& a, const Point& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, cross(a, b)};
}

std::string to_string(const Point& point, int dimension) {
  std::string text;
  for (int k = 0; k < dimension; ++k) text += (k == 0 ? "(" : ", ") + to_string(point[axes[k]]);
  return text + ")";
}

Point AffineMap::linear(const Point& p) const { return p.x * first + p.y * second + p.z * third; }

AffineMap AffineMap::inverse() const {
  const Rational scale = 1 / determinant();
  const std::array rows{scale * vector_product(second, third), scale * vector_product(third, first),
                        scale * vector_product(first, second)};
  const auto column = [&](Axis axis) { return Point{rows[0][axis], rows[1][axis], rows[2][axis]}; };
  AffineMap result{{}, column(Axis::x), column(Axis::y), column(Axis::z)};
  result.origin = Rational(-1) * result(origin);
  return result;
}

AffineMap AffineMap::after(const AffineMap& inner) const {
  return {(*this)(inner.origin), linear(inner.first), linear(inner.second), linear(inner.third)};
}

Polygon mapped(Polygon polygon, const AffineMap& map) {
  for (Point& corner : polygon) corner = map(corner);
  return polygon;
}

Polygon box(const Rational& x0, const Rational& x1, const Rational& y0, const Rational& y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}

std::pair<Point, Point> extremes(const std::vector<Point>& points) {
  Point low = points.front();
  Point high = low;
  for (const Point& point : points) {
    for (const Axis axis : axes) {
      low[axis] = cln::min(low[axis], point[axis]);
      high[axis] = cln::max(high[axis], point[axis]);
    }
  }
  return {low, high};
}

Polygon bounding_box(const std::vector<Point>& points) {
  const auto [low, high] = extremes(points);
  return box(low.x, high.x, low.y, high.y);
}

AffineMap reference_map(const Polygon& polygon) {
  return {polygon[0], polygon[1] - polygon[0], polygon.back() - polygon[0]};
}

std::vector<Polygon> fan(const Polygon& polygon) {
  std::vector<Polygon> triangles;
  for (int k = 2; k < polygon.size(); ++k) triangles.push_back({polygon[0], polygon[k - 1], polygon[k]});
  return triangles;
}

Rational area(const Polygon& polygon) {
  Rational twice = 0;
  for (const Polygon& triangle : fan(polygon)) twice = twice + reference_map(triangle).determinant();
  return cln::abs(twice) / 2;
}

bool contains(const Polygon& polygon, const Point& point) {
  const int orientation = sign(reference_map(polygon).determinant());
  for (int k = 0; k < polygon.size(); ++k) {
    const Point& next = polygon[(k + 1) % polygon.size()];
    if (orientation * sign(cross(next - polygon[k], point - polygon[k])) < 0) return false;
  }
  return true;
}

Polygon clipped(Polygon polygon, const Polygon& region) {
  const int orientation = sign(reference_map(region).determinant());
  for (int k = 0; k < region.size(); ++k) {
    const Point along = Rational(orientation) * (region[(k + 1) % region.size()] - region[k]);
    std::vector<Rational> depths;
    for (const Point& corner : polygon) depths.push_back(cross(along, corner - region[k]));
    Polygon kept;
    for (std::size_t a = 0; a < polygon.size(); ++a) {
      const std::size_t b = (a + 1) % polygon.size();
      if (depths[a] >= 0) kept.push_back(polygon[a]);
      if (sign(depths[a]) * sign(depths[b]) >= 0) continue;
      kept.push_back(polygon[a] + depths[a] / (depths[a] - depths[b]) * (polygon[b] - polygon[a]));
    }
    polygon = std::move(kept);
  }
  return polygon;
}

Point Tensor::row(Axis axis) const {
  return axis == Axis::x ? Point{xx, xy, xz} : axis == Axis::y ? Point{xy, yy, yz} : Point{xz, yz, zz};
}

bool Tensor::positive_definite() const {
  return xx > 0 && xx * yy > xy * xy && dot(vector_product(row(Axis::x), row(Axis::y)), row(Axis::z)) > 0;
}

Tensor Tensor::pulled_back(const AffineMap& map) const {
  const Point row_s{map.second.y, -map.second.x};
  const Point row_t{-map.first.y, map.first.x};
  const auto form = [&](const Point& a, const Point& b) {
    return (xx * a.x * b.x + xy * (a.x * b.y + a.y * b.x) + yy * a.y * b.y) / cln::abs(map.determinant());
  };
  return {form(row_s, row_s), form(row_s, row_t), form(row_t, row_t)};
}

}  // namespace superconv
