#pragma once

/// The columns that name a case, in any table that has them.

#include <map>

#include "superconv/case.hpp"
#include "superconv/output.hpp"

namespace superconv {

/// Those that only some cases have: `model`, `nu`, `continuity`, `widths`, `family`, `penalty` and `wind`.
std::vector<Column> detail_columns(const CaseLabel& label);
std::map<std::string, Entry> case_details(const CaseLabel& label);

/// `pattern`, `equation` and `degree`, followed by `more`.
std::vector<Column> case_columns(const std::vector<Column>& more);
/// A row that starts with those three.
std::vector<Entry> case_row(const CaseLabel& label, const std::vector<Entry>& more);

/// For people: each z column follows its y, though programs find it at the end.
Table in_reading_order(Table table);

/// Likewise, and the case's columns that never change move to the title.
Table with_case_in_title(Table table);

/// In a format of tables. Those for people have the case in the title, and on a terminal the groups of
/// columns that are too wide go beneath their rows.
std::string write_case_table(const Table& table, const std::string& format,
                             const std::vector<std::vector<std::string>>& wide_groups);

}  // namespace superconv
