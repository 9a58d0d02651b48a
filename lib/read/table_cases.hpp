#pragma once

/// A table of points, sorted into the cases that its rows speak of.

#include <optional>

#include "check/table_case.hpp"
#include "read/table/table_reader.hpp"

namespace superconv {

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
