#pragma once

/// The recoveries with which the papers compare theirs, at the interior vertices of a tensor grid.

#include <vector>

#include "fem/grid_function.hpp"

namespace superconv {

/// The mean of the one-sided derivatives.
template <class Real>
std::vector<Probe<Real>> averaging_probes(const NodalAxis<Real>& axis);

/// Zienkiewicz and Zhu's patch recovery: the least-squares Q_k fit of each derivative at the Gauss points of
/// the four cells.
template <class Real>
std::vector<Probe<Real>> spr_probes(const NodalAxis<Real>& axis);

/// Polynomial preserving recovery: the gradient of the least-squares P_{k+1} fit of the values at the nodes
/// of the four cells.
template <class Real>
class PolynomialPreserving {
 public:
  /// The function must outlive the object.
  explicit PolynomialPreserving(const GridFunction<Real>& function);

  /// At the interior vertices of one mesh line, counted from the first interior one.
  std::vector<Jet<Real>> row(int index) const;

 private:
  const GridFunction<Real>& function_;
  /// For each degree and vertex, the part of the fit along one orthogonal polynomial.
  std::vector<std::vector<Probe<Real>>> in_x_;
  std::vector<std::vector<Probe<Real>>> in_y_;
};

}  // namespace superconv
