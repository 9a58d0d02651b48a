#pragma once

/// The parts of a case from text, as the command and the installed API take them. Bad text throws InputError.

#include "periodic/superconvergence.hpp"

namespace superconv {

/// Comma-separated names. Repeats are dropped.
std::vector<Equation> parse_equations(std::string_view names);

/// Likewise. `direction` is `A,B` if one of them is `along`, and empty otherwise.
std::vector<Quantity> parse_quantities(std::string_view names, std::string_view direction);

/// For those who take one equation or one quantity.
Equation parse_equation(std::string_view name);
Quantity parse_quantity(std::string_view name, std::string_view direction);

/// `A11,A12,A22`
Tensor parse_coefficients(std::string_view text);

Frame parse_frame(std::string_view name);

}  // namespace superconv
