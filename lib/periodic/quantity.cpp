#include "periodic/quantity.hpp"

namespace superconv {

std::string Quantity::name() const {
  std::string text = kind + direction_text();
  std::erase(text, ' ');
  return text;
}

std::string Quantity::direction_text() const {
  std::string steps;
  for (const Rational& step : direction) steps += (steps.empty() ? "(" : ", ") + to_string(step);
  return steps.empty() ? steps : steps + ")";
}

void Quantities::add(const std::string& name, Functional functional, const Rational& weight) {
  all.push_back({name, {{name, std::move(functional), weight}}});
}

void Quantities::add_joint(const std::string& name, int count) {
  Quantity joint{name, {}};
  for (auto single = all.end() - count; single != all.end(); ++single)
    joint.parts.push_back(single->parts[0]);
  all.push_back(std::move(joint));
}

void Quantities::add_partials(const PeriodicCell& cell, int order) {
  for (const Powers& orders : monomials_of_degree(order, cell.dimension())) {
    add(derivative_name(orders), partial(orders),
        1 / evaluate(Multivariate::monomial(orders), cell.scale_squared));
  }
}

void Quantities::add_value_and_slopes(const PeriodicCell& cell, const Point& direction) {
  add_partials(cell, 0);
  add_partials(cell, 1);
  add_joint("grad", cell.dimension());
  Rational length_squared = 0;
  std::vector<Rational> steps;
  for (int k = 0; k < cell.dimension(); ++k) {
    steps.push_back(direction[axes[k]]);
    length_squared = length_squared + cell.scale_squared[axes[k]] * steps[k] * steps[k];
  }
  add("along", slope(direction), 1 / length_squared);
  all.back().direction = steps;
}

std::vector<std::string> Quantities::kinds() const {
  std::vector<std::string> names;
  for (const Quantity& quantity : all) names.push_back(quantity.kind);
  return names;
}

}  // namespace superconv
