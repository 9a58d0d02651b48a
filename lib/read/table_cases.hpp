#pragma once

/// A table of points, sorted into the cases that its rows speak of.

#include <optional>

#include "check/table_case.hpp"
#include "read/table/table_reader.hpp"
#include "superconv/case.hpp"

namespace superconv {

/// What holds for the rows that do not say it in a column.
struct CaseDefaults {
  std::optional<PeriodicCell> cell;
  std::optional<int> degree;
  /// For all but the mesh and the degree.
  Case choice;
};

/// A table of points, with as many coordinates as its mesh has, or barycentric ones. `columns` is the text of
/// `--columns`.
UserTable parse_points(std::string_view bytes, const std::string& source, const std::string& columns,
                       const CaseDefaults& defaults);

/// The columns of such a table. See `case_subheading` for `degree_is_wanted`.
TableRequest point_columns(int dimension = 2, bool degree_is_wanted = false);

/// The cases in the order of their first rows. A blank in a column that names the case repeats the row above.
/// Adds to the table's notes what was assumed. Throws InputError with the line of a row whose case is
/// unclear.
std::vector<TableCase> table_cases(UserTable& table, const CaseDefaults& defaults);

}  // namespace superconv
