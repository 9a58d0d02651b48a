#pragma once

/// The flags that choose a case, which `points`, `basis`, `contours`, `verify` and `study` share.

#include "command.hpp"
#include "periodic/superconvergence.hpp"

namespace superconv {

/// `--pattern` and `--cell`.
Flags cell_flags();
PeriodicCell chosen_cell(const Arguments& arguments);

/// Those of the cell, with `--degree`, `--equation` and `--coefficients`. `degree` is the default, if any.
Flags space_flags(const std::string& degree = "");
std::vector<int> chosen_degrees(const Arguments& arguments);
Equation chosen_equation(const Arguments& arguments);
/// For commands that take a list of them.
std::vector<Equation> chosen_equations(const Arguments& arguments);
/// In physical coordinates.
Tensor chosen_coefficients(const Arguments& arguments);
Discretisation chosen_space(const Arguments& arguments, const PeriodicCell& cell, int degree);

/// `--quantity` and `--direction`.
Flags quantity_flags();
Quantity chosen_quantity(const Arguments& arguments);
/// For commands that take a list of them.
std::vector<Quantity> chosen_quantities(const Arguments& arguments);

/// Read it with `parse_elements`.
Flag element_flag(const std::string& fallback = "T1");

Flag frame_flag();
Frame chosen_frame(const Arguments& arguments);

}  // namespace superconv
