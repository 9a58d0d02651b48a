#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace superconv {

/// Checks the syntax, length and nesting of an expression, and rewrites it so that GiNaC reads it as meant:
/// decimals become fractions, signs get brackets, and a^b becomes pow(a,b), grouped from the right.
/// Nothing is evaluated. Throws InputError with the position of the fault.
std::string normalised_expression(std::string_view text, const std::vector<std::string>& functions);

}  // namespace superconv
