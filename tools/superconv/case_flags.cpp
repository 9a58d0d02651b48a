#include "case_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output.hpp"
#include "read/case_text.hpp"
#include "read/cell_file.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {

Flags cell_flags() {
  return {{"pattern", "NAME", "A built-in mesh pattern", "", pattern_names()},
          {"cell", "FILE", "Your own periodic cell, in place of --pattern"}};
}

PeriodicCell chosen_cell(const Arguments& arguments) {
  if (arguments.has("cell") && arguments.has("pattern")) {
    throw InputError("--pattern and --cell both choose the mesh. Give only one of them.");
  }
  if (arguments.has("cell")) {
    PeriodicCell cell = read_cell(arguments.text("cell"));
    std::ranges::for_each(cell.notes, note);
    return cell;
  }
  if (arguments.text("pattern").empty()) {
    throw InputError(fmt::format("the mesh is missing. Give --cell FILE, or --pattern with one of: {}.",
                                 fmt::join(pattern_names(), ", ")));
  }
  return builtin_pattern(arguments.text("pattern"));
}

Flags space_flags(const std::string& degree) {
  return cell_flags() +
         Flags{{"degree", "N", "The degree of the elements, such as 3, 1..8 or 2,4,6", degree},
               {"equation", "NAME", "Solutions of the homogeneous equation, or all smooth ones", "laplace",
                equation_names()},
               {"coefficients", "A11,A12,A22", "A constant positive definite tensor", "1,0,1"}};
}

std::vector<int> chosen_degrees(const Arguments& arguments) {
  if (arguments.text("degree").empty())
    throw InputError("the degree is missing. Add --degree 3, or --degree 1..8.");
  return parse_counts("--degree", arguments.text("degree"), 1, limits::degree);
}

std::vector<Equation> chosen_equations(const Arguments& arguments) {
  return parse_equations(arguments.text("equation"));
}

Equation chosen_equation(const Arguments& arguments) { return parse_equation(arguments.text("equation")); }

Tensor chosen_coefficients(const Arguments& arguments) {
  return parse_coefficients(arguments.text("coefficients"));
}

Discretisation chosen_space(const Arguments& arguments, const PeriodicCell& cell, int degree) {
  return {cell, degree, cell_tensor(cell, chosen_coefficients(arguments))};
}

Flags quantity_flags() {
  return {{"quantity", "NAME", "What is to superconverge", "dx", quantity_names()},
          {"direction", "A,B", "The direction of --quantity along, in cell coordinates"}};
}

std::vector<Quantity> chosen_quantities(const Arguments& arguments) {
  return parse_quantities(arguments.text("quantity"), arguments.text("direction"));
}

Quantity chosen_quantity(const Arguments& arguments) {
  return parse_quantity(arguments.text("quantity"), arguments.text("direction"));
}

Flag element_flag(const std::string& fallback) {
  return {"element", "NAME", "T1, T2, ..., a list of them, or all", fallback};
}

Flag frame_flag() {
  return {"frame", "NAME", "The cell's coordinates, its bounding box as [0,1]^2, or the reference element",
          "cell", frame_names()};
}

Frame chosen_frame(const Arguments& arguments) { return parse_frame(arguments.text("frame")); }

}  // namespace superconv
