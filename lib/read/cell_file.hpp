#pragma once

/// Cell files (TOML, see docs/formats.md), and the built-in patterns, which are such files.

#include <string>
#include <string_view>
#include <vector>

#include "cell/cell.hpp"

namespace superconv {

/// A validated cell. `source` names the text in messages, and its stem names a cell that has no `name`.
PeriodicCell parse_cell(std::string_view bytes, const std::string& source);

/// The name of a cell whose file gives none.
std::string default_cell_name(const std::string& path);

PeriodicCell read_cell(const std::string& path);

/// A file that `parse_cell` reads as the same cell.
std::string cell_file_text(const PeriodicCell& cell);

const std::vector<std::string>& pattern_names();
std::vector<std::string> pattern_names(int dimension);

/// The cell file of a built-in pattern, which is empty on a line. Throws InputError for an unknown name.
std::string_view pattern_file(std::string_view name);

PeriodicCell builtin_pattern(std::string_view name);

}  // namespace superconv
