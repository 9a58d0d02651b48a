#include "read/case_text.hpp"

#include <algorithm>

#include "support/names.hpp"

namespace superconv {
namespace {

std::vector<int> choose_each(std::string_view what, std::string_view list,
                             const std::vector<std::string>& names) {
  std::vector<int> chosen;
  for (const std::string& name : split(list, ',')) {
    const int index = choose(what, name, names);
    if (std::ranges::find(chosen, index) == chosen.end()) chosen.push_back(index);
  }
  return chosen;
}

}  // namespace

std::vector<Equation> parse_equations(std::string_view names) {
  std::vector<Equation> equations;
  for (const int index : choose_each("equation", names, equation_names())) {
    equations.push_back(static_cast<Equation>(index));
  }
  return equations;
}

std::vector<Quantity> parse_quantities(std::string_view names, std::string_view direction) {
  const std::vector<int> kinds = choose_each("quantity", names, quantity_names());
  const bool along = std::ranges::find(kinds, Quantity::along) != kinds.end();
  if (along == direction.empty()) {
    throw InputError("--quantity along and --direction go together, as in --quantity along --direction 1,1.");
  }
  Point step{1, 0};
  if (along) {
    const auto parts = parse_numbers("--direction", direction, 2, "1,-1");
    step = {parts[0], parts[1]};
    if (step == Point{0, 0}) throw InputError("--direction 0,0 points nowhere. Give one such as 1,1.");
  }
  std::vector<Quantity> quantities;
  for (const int kind : kinds) quantities.push_back({static_cast<Quantity::Kind>(kind), step});
  return quantities;
}

Equation parse_equation(std::string_view name) { return only_one(parse_equations(name), "equation"); }

Quantity parse_quantity(std::string_view name, std::string_view direction) {
  return only_one(parse_quantities(name, direction), "quantity");
}

Tensor parse_coefficients(std::string_view text) {
  const auto a = parse_numbers("--coefficients", text, 3, "2,1/2,1");
  return {a[0], a[1], a[2]};
}

const std::vector<std::string>& basis_space_names() {
  static const std::vector<std::string> names{"phi", "local", "periodic", "psi"};
  return names;
}

const std::vector<std::string>& expansion_names() {
  static const std::vector<std::string> names{"monomials", "hierarchic"};
  return names;
}

const std::vector<std::string>& study_names() {
  static const std::vector<std::string> names{"natural", "recovery", "union-jack", "wilson"};
  return names;
}

Frame parse_frame(std::string_view name) { return static_cast<Frame>(choose("frame", name, frame_names())); }

}  // namespace superconv
