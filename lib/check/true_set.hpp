#pragma once

/// A superconvergent set in the coordinates of a table, and exact tests of how near a row comes to it.

#include "check/table_case.hpp"

namespace superconv {

/// The half-widths of a box around a row.
using Tolerance = std::array<Rational, 3>;

/// One unit of the last decimal place of each coordinate.
Tolerance last_place(const TableEntry& entry);

struct TruePoint {
  /// Exact.
  bool within(const TableEntry& entry, const Tolerance& tolerance) const;

  std::array<Coordinate, 3> coordinates;
  /// Within `error` of the coordinates.
  std::array<Rational, 3> centre;
  Rational error;
  std::array<double, 3> rough{};
};

/// The set of one element, before the axes are stretched.
struct TruePart {
  int element = 0;
  /// The corners.
  std::vector<Point> region;
  ZeroSet zeros;
};

class TrueSet {
 public:
  /// From the zero set of each element, in cell coordinates. Rows may be judged at up to `places` decimals.
  TrueSet(const PeriodicCell& cell, const std::vector<int>& elements, const std::vector<ZeroSet>& zeros,
          Frame frame, int places);

  const std::vector<TruePart>& parts() const { return parts_; }
  /// A point that several elements share is listed for each.
  const std::vector<TruePoint>& points() const { return points_; }
  /// The longer side of the bounding box of the first element.
  double extent() const { return extent_; }

  /// Whether the box around the row meets the part's element. In space: the inner side of each of its faces.
  bool reaches(const TruePart& part, const TableEntry& entry, const Tolerance& tolerance) const;
  /// Whether it holds a zero of the polynomial in that element.
  bool meets(const TruePart& part, const IntegerPolynomial& curve, const TableEntry& entry,
             const Tolerance& tolerance) const;

 private:
  Polygon window(const TruePart& part, const TableEntry& entry, const Tolerance& tolerance) const;

  std::vector<TruePart> parts_;
  std::vector<TruePoint> points_;
  /// Undoes the stretching: exactly, or far beyond the places judged.
  Point shrink_{1, 1, 1};
  int dimension_;
  double extent_ = 0;
};

}  // namespace superconv
