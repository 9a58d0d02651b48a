#pragma once

#include "superconv/expansions.hpp"

namespace superconv {

/// As a table or as source code. It uses exact arithmetic, so the caller holds the library's lock.
std::string write_expansions(const Expansions& expansions, const std::string& format);

}  // namespace superconv
