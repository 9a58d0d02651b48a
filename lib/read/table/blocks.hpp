#pragma once

/// Which lines of a table are headers, which are rows, and which are text.

#include "read/table/records.hpp"
#include "read/table/table_reader.hpp"

namespace superconv {

/// The rows from one header to the next.
struct RowBlock {
  const Record* header = nullptr;
  std::vector<const Record*> rows;
};

struct SortedLines {
  /// The first has no header.
  std::vector<RowBlock> blocks = std::vector<RowBlock>(1);
  /// The lines of text that are no comments.
  std::vector<int> skipped;
  /// The comments and titles above the first row.
  std::vector<const Record*> preamble;
};

SortedLines sorted_lines(const std::vector<Record>& records, const TableRequest& request);

}  // namespace superconv
