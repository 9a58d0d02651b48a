#pragma once

/// Expressions in x and y, on GiNaC. This header is slow to compile; polynomials need only
/// "polynomial_text.hpp".

#include <ginac/ginac.h>

#include <string_view>

namespace superconv {

const GiNaC::realsymbol& symbol_x();
const GiNaC::realsymbol& symbol_y();

/// Reads user text with numbers (exact as typed), x, y, pi, e, + - * / ^ and the functions sqrt, exp, log,
/// abs, sin, cos, tan, asin, acos, atan, sinh, cosh and tanh. Throws InputError, which calls the text `what`,
/// on a fault and before evaluating any power past the limits.
GiNaC::ex parse_expression(std::string_view what, std::string_view text);

}  // namespace superconv
