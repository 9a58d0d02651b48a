#pragma once

/// A table of points, sorted into the cases that its rows speak of.

#include <array>
#include <optional>

#include "io/table_reader.hpp"
#include "periodic/superconvergence.hpp"

namespace superconv {

struct GivenNumber {
  /// As typed, apart from the notation.
  std::string text() const;

  TypedNumber typed;
  /// The decimal place at which it is judged: its own last, or that of the table if it is typed short.
  int places = 0;
};

struct TableEntry {
  enum Kind { point, curve, everywhere, none };

  int line = 0;
  Kind kind = point;
  /// x and y. A point has both, and a line parallel to an axis has one.
  std::array<std::optional<GivenNumber>, 2> at;
  /// Of a curve.
  std::string polynomial;
  /// The positions given for its lines, if they are parallel to an axis.
  std::vector<TableEntry> lines;
};

const std::vector<std::string>& entry_kind_names();

struct TableCase {
  /// `regular, laplace, degree 3, dx, T1`
  std::string name() const;
  std::string element_names() const;

  Discretisation space;
  Equation equation = Equation::laplace;
  Quantity quantity;
  /// Several mean that a row may be a point of any of them.
  std::vector<int> elements;
  std::vector<TableEntry> entries;
};

/// What holds for the rows that do not say it in a column.
struct CaseDefaults {
  std::optional<PeriodicCell> cell;
  std::optional<int> degree;
  Equation equation = Equation::laplace;
  Quantity quantity;
  std::string elements = "T1";
  /// In physical coordinates.
  Tensor coefficients;
};

/// The columns of a table of points.
const TableRequest& point_columns();

/// The cases in the order of their first rows. A blank in a column that names the case repeats the row above.
/// Adds to the table's notes what was assumed. Throws InputError with the line of a row whose case is
/// unclear.
std::vector<TableCase> table_cases(UserTable& table, const CaseDefaults& defaults);

}  // namespace superconv
