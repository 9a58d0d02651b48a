#include "api/checked_case.hpp"

#include <algorithm>

#include "read/case_text.hpp"
#include "read/cell_file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/packing.hpp"

namespace superconv {

void transfer(Packer& packer, CaseLabel& label) {
  packer(label.pattern, label.equation, label.degree, label.quantity, label.direction);
}

namespace api {

bool has_mesh(const Case& choice) {
  return !choice.pattern.empty() || !choice.cell_file.empty() || !choice.cell_text.empty();
}

PeriodicCell cell_of(const Case& choice) {
  if (!choice.pattern.empty() + !choice.cell_file.empty() + !choice.cell_text.empty() != 1) {
    throw InputError("a case needs one mesh. Set exactly one of pattern, cell_file and cell_text.");
  }
  if (!choice.pattern.empty()) return builtin_pattern(choice.pattern);
  return choice.cell_file.empty() ? parse_cell(choice.cell_text, "cell_text") : read_cell(choice.cell_file);
}

bool has_degree(const Case& choice) { return choice.degree != 0 || !choice.degrees.empty(); }

std::vector<int> degrees_of(const Case& choice, int highest) {
  if (!has_degree(choice)) throw InputError("the degree is missing. Add --degree 3, or --degree 1..8.");
  if (choice.degrees.empty()) return {parse_count("the degree", std::to_string(choice.degree), 1, highest)};
  return parse_counts("--degree", choice.degrees, 1, highest);
}

CheckedCase::CheckedCase(const Case& choice)
    : cell(cell_of(choice)),
      degrees(degrees_of(choice, limits::degree)),
      equations(parse_equations(choice.equation)),
      quantities(parse_quantities(choice.quantity, choice.direction)),
      elements(parse_elements(cell, choice.element)),
      coefficients(parse_coefficients(choice.coefficients)),
      frame(parse_frame(choice.frame)) {
  check_size(space(std::ranges::max(degrees)));
}

int CheckedCase::degree() const { return only_one(degrees, "degree"); }

Equation CheckedCase::equation() const { return only_one(equations, "equation"); }

Quantity CheckedCase::quantity() const { return only_one(quantities, "quantity"); }

CaseLabel label_of(const Discretisation& space, Equation equation, const Quantity& quantity) {
  return {space.cell.name, equation_names()[static_cast<int>(equation)], space.degree,
          quantity_names()[quantity.kind],
          quantity.kind == Quantity::along ? to_string(quantity.direction) : ""};
}

}  // namespace api
}  // namespace superconv
