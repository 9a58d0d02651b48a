#pragma once

#include "superconv/output.hpp"

namespace superconv {

/// One `tabular`, for \input. A table that would pass the limits of TeX becomes a run of short ones, with its
/// long entries broken over rows. Throws InputError if even that cannot be set.
std::string latex_table(const Table& table);

}  // namespace superconv
