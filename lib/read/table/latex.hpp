#pragma once

#include <string>
#include <string_view>

namespace superconv {

/// One row of a LaTeX table without its commands. Fractions become `1/2`, and powers of ten `e-3`.
std::string without_latex(std::string_view row);

}  // namespace superconv
