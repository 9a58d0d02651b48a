#pragma once

/// Vectors, linear maps and lattices in floating point. The plane is z = 0, and its maps keep the axis z.

#include <algorithm>
#include <cmath>

#include "mesh/plane.hpp"

namespace superconv::zones {

using mesh::cross;
using mesh::dot;
using mesh::length;
using mesh::max_norm;
using mesh::Vector3;

/// Whole numbers of periods.
using Shift = std::array<int, 3>;

template <class Number>
std::array<Number, 3> operator+(const std::array<Number, 3>& a, const std::array<Number, 3>& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
template <class Number>
std::array<Number, 3> operator-(const std::array<Number, 3>& a, const std::array<Number, 3>& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline Vector3 operator*(double factor, const Vector3& a) {
  return {factor * a[0], factor * a[1], factor * a[2]};
}

inline Vector3 unit(const Vector3& a) { return (1 / length(a)) * a; }
inline double sum_norm(const Vector3& a) { return std::abs(a[0]) + std::abs(a[1]) + std::abs(a[2]); }

inline Vector3 as_vector(const Shift& shift) { return {1.0 * shift[0], 1.0 * shift[1], 1.0 * shift[2]}; }

inline Shift nearest_shift(const Vector3& a) {
  const auto whole = [](double x) {
    constexpr double largest = 1e9;
    return std::abs(x) < largest ? static_cast<int>(x + std::copysign(0.5, x)) : 0;
  };
  return {whole(a[0]), whole(a[1]), whole(a[2])};
}

struct RealMap {
  /// The matrix a bᵀ.
  static RealMap outer(const Vector3& a, const Vector3& b) { return {{b[0] * a, b[1] * a, b[2] * a}}; }

  Vector3 operator()(const Vector3& a) const {
    return a[0] * columns[0] + a[1] * columns[1] + a[2] * columns[2];
  }
  Vector3 operator()(const Shift& shift) const { return (*this)(as_vector(shift)); }
  /// This map applied after `inner`.
  RealMap after(const RealMap& inner) const {
    return {{(*this)(inner.columns[0]), (*this)(inner.columns[1]), (*this)(inner.columns[2])}};
  }
  void add(const RealMap& other) {
    for (int k = 0; k < 3; ++k) columns[k] = columns[k] + other.columns[k];
  }
  Vector3 row(int k) const { return {columns[0][k], columns[1][k], columns[2][k]}; }
  RealMap transposed() const { return {{row(0), row(1), row(2)}}; }
  double determinant() const { return dot(cross(columns[0], columns[1]), columns[2]); }
  RealMap inverse() const {
    const auto& [a, b, c] = columns;
    const double factor = 1 / determinant();
    return RealMap{{factor * cross(b, c), factor * cross(c, a), factor * cross(a, b)}}.transposed();
  }

  // NOLINTNEXTLINE(modernize-use-nullptr): an ordering is compared with a literal 0
  friend auto operator<=>(const RealMap&, const RealMap&) = default;

  std::array<Vector3, 3> columns{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

constexpr RealMap zero_map{{}};

/// Linearly independent vectors, for steps between translates as measured in the reference element.
class DirectionSet {
 public:
  /// Adds the vector, if its distance from the span of the others is over a third of a unit, and under
  /// `farthest`. Returns whether it did.
  bool add(Vector3 vector, double farthest = INFINITY);
  int count() const { return count_; }

 private:
  int count_ = 0;
  std::array<Vector3, 3> orthonormal_{};
};

/// Whole combinations of a lattice's basis that are a basis too, and about as short as can be, with the
/// shortest first. `products` holds the scalar products of the given basis. Lengths within a few per cent
/// count as equal, so that noise decides nothing.
RealMap short_basis(const RealMap& products, int dimension);

}  // namespace superconv::zones
