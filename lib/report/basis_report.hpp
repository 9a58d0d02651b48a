#pragma once

#include "superconv/basis.hpp"

namespace superconv {

/// As a table or as source code. It uses exact arithmetic, so the caller holds the library's lock.
std::string write_basis(const Basis& basis, const std::string& format);

}  // namespace superconv
