#pragma once

/// The check of a whole table of points, as `verify --table` prints it.

#include "check/table_check.hpp"
#include "report/table.hpp"

namespace superconv {

struct TableReport {
  long count(RowStatus status) const { return counts.at(static_cast<int>(status)); }

  /// Case by case: each row of the user's, and then what is missing. The notes hold the hints and a summary.
  Table table;
  std::array<long, 5> counts{};
};

/// Cases that share a cell, an equation and a degree share one solve.
TableReport check_table(const std::vector<TableCase>& cases, Frame frame, int jobs);

}  // namespace superconv
