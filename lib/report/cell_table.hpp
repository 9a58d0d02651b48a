#pragma once

#include "cell/cell.hpp"
#include "superconv/output.hpp"

namespace superconv {

/// A row for each element of each cell.
Table element_table(const std::vector<PeriodicCell>& cells);

}  // namespace superconv
