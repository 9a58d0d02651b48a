#pragma once

/// Expressions in x, y and z, on GiNaC. This header is slow to compile; polynomials need only
/// "polynomial_text.hpp".

#include <ginac/ginac.h>

#include <string_view>

namespace superconv {

/// x, y or z, for the axis 0, 1 or 2.
const GiNaC::realsymbol& coordinate_symbol(int axis);
inline const GiNaC::realsymbol& symbol_x() { return coordinate_symbol(0); }
inline const GiNaC::realsymbol& symbol_y() { return coordinate_symbol(1); }

/// Reads user text with numbers (exact as typed), the first `dimension` of x, y and z, + - * / ^ and the
/// names of "spellings.hpp". Throws InputError, which calls the text `what`, on a fault and before evaluating
/// any power past the limits.
GiNaC::ex parse_expression(std::string_view what, std::string_view text, int dimension = 2);

}  // namespace superconv
