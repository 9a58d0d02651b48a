#pragma once

#include "cell/cell.hpp"

namespace superconv {

/// If a coordinate is nearly, but not quite, a simple fraction or a square root: a sentence that says so, and
/// how to write it. Otherwise empty. Results are exact for the cell as typed, so rounding breaks its
/// symmetry.
std::string rounding_note(const PeriodicCell& cell);

}  // namespace superconv
