#pragma once

/// The columns that name a case, in any table that has them.

#include <map>

#include "superconv/case.hpp"
#include "superconv/output.hpp"

namespace superconv {

/// Those that only some cases have: `model`, `nu`, `continuity`, `widths` and `family`.
std::vector<Column> detail_columns(const CaseLabel& label);
std::map<std::string, Entry> case_details(const CaseLabel& label);

/// For people: each z column follows its y, though programs find it at the end.
Table in_reading_order(Table table);

/// Likewise, and the case's columns that never change move to the title.
Table with_case_in_title(Table table);

}  // namespace superconv
