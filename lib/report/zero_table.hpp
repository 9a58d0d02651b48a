#pragma once

/// A zero set as rows of text, with proved digits.

#include "report/table.hpp"
#include "zeros/zero_set.hpp"

namespace superconv {

struct ZeroFormat {
  int digits = 16;
  /// Points and lines are printed with each axis stretched by the root of this.
  Point scale_squared{1, 1};
  /// Whether to fill the column of isolating boxes, which only JSON shows.
  bool boxes = false;
  /// If not empty, the triangle for three more columns of barycentric coordinates.
  Polygon triangle;
};

/// kind, x, y, polynomial, location, multiplicity, x_exact, y_exact, lines, box; then lambda1 to lambda3.
std::vector<Column> zero_columns(const ZeroFormat& format);

/// Curves and then points; or the one row `none` or `everywhere`. `region` is where the set was sought.
std::vector<std::vector<Entry>> zero_rows(ZeroSet zeros, const Polygon& region, const ZeroFormat& format);

/// For a curve in one variable alone, a point of each of its lines that meets the region.
std::vector<ExactPoint> axis_parallel_lines(const IntegerPolynomial& curve, const Polygon& region);

}  // namespace superconv
