#pragma once

/// What the text above a table says of it, where none of that text is a header.

#include "read/table/blocks.hpp"

namespace superconv {

/// For rows that are read by position. Notes that the text names a coordinate, and refuses it if it lists the
/// coordinates in another order.
void check_preamble(const std::vector<const Record*>& preamble, const TableRequest& request,
                    std::vector<std::string>& notes);

/// Throws InputError for COMSOL's grid and sectionwise formats, whose lines are no rows of a table.
void refuse_comsol_sections(const std::vector<Record>& records);

}  // namespace superconv
