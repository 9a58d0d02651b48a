#pragma once

/// The second half of reading a table: which field of a row holds what.

#include "read/table/blocks.hpp"

namespace superconv {

/// Where the requested columns are.
struct Layout {
  std::vector<int> numbers;
  std::map<std::string, int> labels;
  /// No row may have more fields.
  int width = 0;
};

/// `x,y,u`
std::string wanted_columns(const TableRequest& request);

/// Adds to `notes` whatever had to be assumed. Throws InputError, with the columns found, rather than take a
/// column for another than its header says.
Layout block_layout(RowBlock& block, const TableRequest& request, std::vector<std::string>& notes);

}  // namespace superconv
