#pragma once

#include <string>
#include <string_view>

namespace superconv {

/// Checks the syntax, length and nesting of an expression in the first `dimension` of x, y and z, and
/// rewrites it so that GiNaC reads it as meant: other languages' spellings become ours, decimals become
/// fractions, signs get brackets, and a^b becomes pow(a,b), grouped from the right.
/// Nothing is evaluated. Throws InputError with the position of the fault.
std::string normalised_expression(std::string_view text, int dimension);

}  // namespace superconv
