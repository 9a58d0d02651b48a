#include "mesh/plane.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "superconv/error.hpp"

namespace superconv::mesh {
namespace {

/// The longest of the vectors from the first point to the others, without their parts along the orthonormal
/// `axes`.
Vector3 longest_remainder(std::span<const double> points, std::span<const Vector3> axes) {
  Vector3 longest{};
  for (std::size_t at = 0; at < points.size(); at += 3) {
    Vector3 rest =
        difference({points[at], points[at + 1], points[at + 2]}, {points[0], points[1], points[2]});
    for (int pass = 0; pass < 2; ++pass) {  // the second restores orthogonality in a slender mesh
      for (const Vector3& axis : axes) {
        const double along = dot(rest, axis);
        for (int k = 0; k < 3; ++k) rest[k] -= along * axis[k];
      }
    }
    if (dot(rest, rest) > dot(longest, longest)) longest = rest;
  }
  return longest;
}

/// Turns the axes within the plane, towards the two of space that are nearest to it.
void follow_axes_of_space(Plane& plane) {
  const Vector3 normal = plane.normal();
  const auto across =
      std::ranges::max_element(normal, {}, [](double part) { return std::abs(part); }) - normal.begin();
  const int first = across == 0 ? 1 : 0, second = across == 2 ? 1 : 2;
  const auto [s, t] = plane.axes;
  const double size = std::hypot(s[first], t[first]), cosine = s[first] / size, sine = t[first] / size;
  const double sign = cosine * t[second] < sine * s[second] ? -1 : 1;
  for (int a = 0; a < 3; ++a) {
    plane.axes[0][a] = cosine * s[a] + sine * t[a];
    plane.axes[1][a] = sign * (cosine * t[a] - sine * s[a]);
  }
}

}  // namespace

Vector3 Plane::position(double s, double t) const {
  Vector3 point = origin;
  for (int k = 0; k < 3; ++k) point[k] += s * axes[0][k] + t * axes[1][k];
  return point;
}

Vector3 Plane::normal() const { return cross(axes[0], axes[1]); }

Plane plane_through(std::span<const double> points, double rounding) {
  double size = 0;
  double width = 0;
  double rise = 0;
  for (std::size_t at = 0; at < points.size(); at += 3) {
    size = std::max({size, std::abs(points[at]), std::abs(points[at + 1]), std::abs(points[at + 2])});
    width = std::max({width, std::abs(points[at] - points[0]), std::abs(points[at + 1] - points[1])});
    rise = std::max(rise, std::abs(points[at + 2] - points[2]));
  }
  if (rise <= 1e-12 * width + 2 * rounding * std::abs(points[2])) return {false, {0, 0, points[2]}};
  Plane plane{true, {points[0], points[1], points[2]}};
  for (int k = 0; k < 2; ++k) {
    const Vector3 axis = longest_remainder(points, std::span(plane.axes).first(k));
    if (length(axis) == 0) throw InputError("the cells have no area: all their points lie on one line.");
    for (int a = 0; a < 3; ++a) plane.axes[k][a] = axis[a] / length(axis);
  }
  const double distance = length(longest_remainder(points, plane.axes));
  if (distance > 8 * rounding * size + 1e-10 * std::max(width, rise)) {
    throw InputError(fmt::format(
        "the cells form a curved surface in space: its points lie up to {:.2g} off one plane. Give a "
        "plane mesh, or the cells of the solid.",
        distance));
  }
  follow_axes_of_space(plane);
  return plane;
}

}  // namespace superconv::mesh
