#pragma once

#include "superconv/output.hpp"

namespace superconv {

/// For \input in a document of one column, with no package. It fits the page of `article` at 10, 11 and 12
/// pt. A long table is a run of short ones, each with its header.
std::string latex_table(const Table& table);

}  // namespace superconv
