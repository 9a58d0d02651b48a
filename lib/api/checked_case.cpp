#include "api/checked_case.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/zone_job.hpp"
#include "read/cell_file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv::api {

bool has_mesh(const Case& choice) {
  return !choice.pattern.empty() || !choice.cell_file.empty() || !choice.cell_text.empty();
}

PeriodicCell cell_of(const Case& choice) {
  if (!choice.pattern.empty() + !choice.cell_file.empty() + !choice.cell_text.empty() != 1) {
    throw InputError("a case needs one mesh. Set exactly one of pattern, cell_file and cell_text.");
  }
  return with_widths(!choice.pattern.empty()    ? builtin_pattern(choice.pattern)
                     : choice.cell_file.empty() ? parse_cell(choice.cell_text, "cell_text")
                                                : cell_from_file(choice.cell_file),
                     choice.widths);
}

bool has_degree(const Case& choice) { return choice.degree != 0 || !choice.degrees.empty(); }

bool leaves_degree_open(const Case& choice) {
  return choice.degrees.empty() && (choice.degree == 0 || choice.degree == Case{}.degree);
}

std::vector<int> degrees_of(const Case& choice, int highest) {
  if (!has_degree(choice)) throw InputError("the degree is missing. Add --degree 3, or --degree 1..8.");
  if (choice.degrees.empty()) return {parse_count("the degree", std::to_string(choice.degree), 1, highest)};
  return parse_counts("--degree", choice.degrees, 1, highest);
}

CheckedCase::CheckedCase(PeriodicCell mesh, const Case& choice)
    : CaseParts(std::move(mesh), choice),
      degrees(only_degree(family) && leaves_degree_open(choice) ? std::vector{*only_degree(family)}
                                                                : degrees_of(choice, limits::degree)),
      frame(parse_frame(choice.frame)) {
  for (const int degree : degrees) check_degree(family, degree);
  const auto [lowest, highest] = std::ranges::minmax(degrees);
  for (const Equation each : equations) {
    scheme(highest, each);  // first, since the penalty that it asks for serves the others too
    scheme(lowest, each);
  }
}

std::string CheckedCase::titled(std::string title) const {
  if (material.tensor != Tensor{})
    title += " for the coefficients " + to_string(material.tensor, cell.dimension());
  return title;
}

CheckedCase expansion_case(Case choice, std::string_view job) {
  const auto refuse = [&](const char* mend) {
    throw InputError(
        fmt::format("'{}' is for Lagrange elements in the plane, and laplace or poisson. {}.", job, mend));
  };
  if (choice.equation.empty()) choice.equation = "poisson";
  choice.quantity = choice.direction = "";
  PeriodicCell cell = cell_of(choice);
  if (cell.dimension() != 2) refuse("Choose a plane mesh, such as --pattern regular");
  if (!chosen_family(choice).value_or(default_family(cell)).is_default) refuse("Leave --family out");
  for (const int index : choose_each("equation", choice.equation, equation_names())) {
    if (with_source(static_cast<Equation>(index)) != Equation::poisson)
      refuse("Choose one of those equations");
  }
  if (parse_frame(choice.frame) != Frame::cell) refuse("It works in the cell's frame, so leave --frame out");
  degrees_of(choice, limits::expansion_degree);
  return {std::move(cell), choice};
}

CaseLabel label_of(const Discretisation& scheme, Equation equation, const Quantity& quantity) {
  CaseLabel label{scheme.cell.name, to_string(equation), scheme.degree, quantity.kind,
                  quantity.direction_text()};
  label.dimension = scheme.cell.dimension();
  if (!scheme.family.is_default) label.family = scheme.family.name;
  if (scheme.physics.takes_model) label.model = model_names()[static_cast<int>(scheme.material.model)];
  if (scheme.physics.takes_nu) label.nu = to_string(scheme.material.nu);
  if (scheme.physics.takes_penalty) label.penalty = to_string(scheme.material.penalty.value());
  if (scheme.physics.takes_wind) label.wind = wind_text(scheme.material, scheme.cell);
  if (scheme.cell.element_type == ElementType::spline) {
    label.continuity = std::to_string(*scheme.element.continuity);
    label.widths = widths_text(scheme.cell);
  }
  return label;
}

}  // namespace superconv::api
