#pragma once

#include <algorithm>
#include <vector>

#include "fem/real.hpp"

namespace superconv {

/// A value with its gradient. Arithmetic follows the rules of differentiation.
template <class Real>
struct Jet {
  Real value = 0;
  Real dx = 0;
  Real dy = 0;

  /// The larger component.
  Real gradient_size() const { return std::max(abs(dx), abs(dy)); }
  /// Adds factor × other.
  void add(const Real& factor, const Jet& other) {
    accumulate(value, factor, other.value);
    accumulate(dx, factor, other.dx);
    accumulate(dy, factor, other.dy);
  }

  friend Jet operator+(const Jet& a, const Jet& b) { return {a.value + b.value, a.dx + b.dx, a.dy + b.dy}; }
  friend Jet operator-(const Jet& a, const Jet& b) { return {a.value - b.value, a.dx - b.dx, a.dy - b.dy}; }
  friend Jet operator*(const Real& a, const Jet& b) { return {a * b.value, a * b.dx, a * b.dy}; }
  friend Jet operator*(const Jet& a, const Jet& b) {
    return {a.value * b.value, a.dx * b.value + a.value * b.dx, a.dy * b.value + a.value * b.dy};
  }
};

/// Points by coordinate. The coordinates past their dimension are empty.
template <class Real>
struct Points {
  std::vector<Real> x;
  std::vector<Real> y;
  std::vector<Real> z;

  int dimension() const { return y.empty() ? 1 : z.empty() ? 2 : 3; }
  const std::vector<Real>& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  std::vector<Real>& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  int size() const { return static_cast<int>(x.size()); }
  void add(const Real& new_x, const Real& new_y) {
    x.push_back(new_x);
    y.push_back(new_y);
  }
};

/// The points (x, y) for each x.
template <class Real>
Points<Real> points_in_row(const std::vector<Real>& x, const Real& y) {
  return {x, std::vector<Real>(x.size(), y)};
}

/// The largest absolute value, or NaN if there is one.
template <class Real>
Real largest(const std::vector<Real>& values) {
  Real result = 0;
  for (const Real& value : values) {
    if (abs(value) > result || std::isnan(approximate(value))) result = abs(value);
  }
  return result;
}

/// a + factor × b
template <class Real>
std::vector<Real> combined(std::vector<Real> a, int factor, const std::vector<Real>& b) {
  const Real multiple = factor;
  for (std::size_t k = 0; k < a.size(); ++k) accumulate(a[k], multiple, b[k]);
  return a;
}

}  // namespace superconv
