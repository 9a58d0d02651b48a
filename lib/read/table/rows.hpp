#pragma once

/// From the fields of a line to rows of numbers.

#include "read/table/asides.hpp"
#include "read/table/columns.hpp"

namespace superconv {

/// Adds the one row, or the two that ± and ∓ stand for. Throws InputError with the field that cannot be read.
void add_rows(std::vector<TableRow>& rows, const Record& record, const Layout& layout,
              const TableRequest& request, std::vector<std::string>& notes);

/// For points on a line: `x = -1, 1` loses its name.
void remove_list_names(std::vector<PlainLine>& lines, const TableRequest& request);

/// Points on a line are often listed side by side. Where such a list is all that stands under a subheading,
/// or in the table, each of its numbers becomes a record.
std::vector<Record> with_lists_as_columns(std::vector<Record> records, const std::vector<Aside>& asides,
                                          const TableRequest& request);

}  // namespace superconv
