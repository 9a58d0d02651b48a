#pragma once

/// Superconvergent sets as the table that `superconv points` prints.

#include "periodic/superconvergence.hpp"
#include "report/table.hpp"

namespace superconv {

/// Every combination of the lists is a case. Cases of one degree share one solve.
struct PointRequest {
  PeriodicCell cell;
  std::vector<int> degrees;
  std::vector<Equation> equations{Equation::laplace};
  std::vector<Quantity> quantities{Quantity{}};
  std::vector<int> elements{0};
  /// In physical coordinates.
  Tensor coefficients;
  Frame frame = Frame::cell;
  int digits = 16;
  bool barycentric = false;
  bool boxes = false;
  int jobs = 1;
};

/// The columns pattern, equation, degree, quantity and element, then those of `zero_columns`, then direction.
/// Rows are in the order of the first five.
Table point_table(const PointRequest& request);

/// For people: case columns that never change move to the title.
Table for_reading(Table points);

/// The points as C arrays of doubles, one for each case.
std::string c_arrays(const Table& points);

}  // namespace superconv
