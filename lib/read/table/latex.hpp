#pragma once

/// The rows of LaTeX's tables.

#include <string_view>
#include <vector>

#include "read/table/markup.hpp"

namespace superconv {

bool looks_like_latex(std::string_view text);

/// A line for each row, with `&` between its cells. A cell that spans several rows is copied into each. If
/// the text has a `tabular`, what stands outside it is prose.
std::vector<PlainLine> latex_rows(const std::vector<PlainLine>& source);

}  // namespace superconv
