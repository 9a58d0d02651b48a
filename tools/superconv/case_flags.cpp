#include "case_flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cell/cell_file.hpp"
#include "exact/limits.hpp"
#include "exact/names.hpp"
#include "superconv/error.hpp"

namespace superconv {
namespace {

/// The indices of comma-separated names, without repeats.
std::vector<int> choose_each(const Arguments& arguments, const std::string& flag,
                             const std::vector<std::string>& names) {
  std::vector<int> chosen;
  for (const std::string& name : split(arguments.text(flag), ',')) {
    const int index = choose(flag, name, names);
    if (std::ranges::find(chosen, index) == chosen.end()) chosen.push_back(index);
  }
  return chosen;
}

template <class Value>
Value only(const std::vector<Value>& values, const std::string& flag) {
  if (values.size() > 1)
    throw InputError(fmt::format("this command takes one --{}. Run it once for each.", flag));
  return values.front();
}

}  // namespace

Flags cell_flags() {
  return {{"pattern", "NAME", "A built-in mesh pattern", "", pattern_names()},
          {"cell", "FILE", "Your own periodic cell, in place of --pattern"}};
}

PeriodicCell chosen_cell(const Arguments& arguments) {
  if (arguments.has("cell") && arguments.has("pattern")) {
    throw InputError("--pattern and --cell both choose the mesh. Give only one of them.");
  }
  if (arguments.has("cell")) return read_cell(arguments.text("cell"));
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
  std::vector<Equation> equations;
  for (const int index : choose_each(arguments, "equation", equation_names())) {
    equations.push_back(static_cast<Equation>(index));
  }
  return equations;
}

Equation chosen_equation(const Arguments& arguments) { return only(chosen_equations(arguments), "equation"); }

Tensor chosen_coefficients(const Arguments& arguments) {
  const auto a = parse_numbers("--coefficients", arguments.text("coefficients"), 3, "2,1/2,1");
  return {a[0], a[1], a[2]};
}

Discretisation chosen_space(const Arguments& arguments, const PeriodicCell& cell, int degree) {
  return {cell, degree, cell_tensor(cell, chosen_coefficients(arguments))};
}

Flags quantity_flags() {
  return {{"quantity", "NAME", "What is to superconverge", "dx", quantity_names()},
          {"direction", "A,B", "The direction of --quantity along, in cell coordinates"}};
}

std::vector<Quantity> chosen_quantities(const Arguments& arguments) {
  const std::vector<int> kinds = choose_each(arguments, "quantity", quantity_names());
  const bool along = std::ranges::find(kinds, Quantity::along) != kinds.end();
  if (along != arguments.has("direction")) {
    throw InputError("--quantity along and --direction go together, as in --quantity along --direction 1,1.");
  }
  Point direction{1, 0};
  if (along) {
    const auto parts = parse_numbers("--direction", arguments.text("direction"), 2, "1,-1");
    direction = {parts[0], parts[1]};
    if (direction == Point{0, 0}) throw InputError("--direction 0,0 points nowhere. Give one such as 1,1.");
  }
  std::vector<Quantity> quantities;
  for (const int kind : kinds) quantities.push_back({static_cast<Quantity::Kind>(kind), direction});
  return quantities;
}

Quantity chosen_quantity(const Arguments& arguments) {
  return only(chosen_quantities(arguments), "quantity");
}

Flag element_flag(const std::string& fallback) {
  return {"element", "NAME", "T1, T2, ..., a list of them, or all", fallback};
}

Flag frame_flag() {
  return {"frame", "NAME", "The cell's coordinates, its bounding box as [0,1]^2, or the reference element",
          "cell", frame_names()};
}

Frame chosen_frame(const Arguments& arguments) {
  return static_cast<Frame>(choose("frame", arguments.text("frame"), frame_names()));
}

}  // namespace superconv
