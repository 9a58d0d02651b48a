#include "periodic/quantity.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

using Quantities = std::vector<Quantity>;

void add_single(Quantities& all, const std::string& name, Functional functional, const Rational& weight = 1) {
  all.push_back({name, {{name, std::move(functional), weight}}});
}

/// The last `count` quantities at once.
void add_joint(Quantities& all, const std::string& name, int count) {
  Quantity joint{name, {}};
  for (auto single = all.end() - count; single != all.end(); ++single)
    joint.parts.push_back(single->parts[0]);
  all.push_back(std::move(joint));
}

Functional value_of(int component) { return {{Derivative{component}, 1}}; }

Quantities line_quantities() {
  Quantities all;
  add_single(all, "value", value_of(0));
  for (int order = 1; order <= 4; ++order)
    add_single(all, "d" + std::string(order, 'x'), {{{0, {order, 0, 0}}, 1}});
  return all;
}

Quantities scalar_quantities(int dimension, const Point& scale_squared, const Point& direction) {
  Quantities all;
  add_single(all, "value", value_of(0));
  Rational length_squared = 0;
  std::vector<Rational> steps;
  for (int k = 0; k < dimension; ++k) {
    add_single(all, std::string{'d', "xyz"[k]}, slope(unit_vector(axes[k])), 1 / scale_squared[axes[k]]);
    steps.push_back(direction[axes[k]]);
    length_squared = length_squared + scale_squared[axes[k]] * steps[k] * steps[k];
  }
  add_joint(all, "grad", dimension);
  add_single(all, "along", slope(direction), 1 / length_squared);
  all.back().direction = steps;
  return all;
}

Quantities elastic_quantities(const PeriodicCell& cell, const Lame<Rational>& constants) {
  const Point& s = cell.scale_squared;
  const Functional xx = slope({1, 0}, 0);
  const Functional yy = slope({0, 1}, 1);
  const Functional pressure = added({}, constants.lambda, added(xx, 1, yy));
  Quantities all;
  add_single(all, "ux", value_of(0), s.x);
  add_single(all, "uy", value_of(1), s.y);
  add_joint(all, "displacement", 2);
  add_single(all, "dux-dx", xx);
  add_single(all, "dux-dy", slope({0, 1}, 0), s.x / s.y);
  add_single(all, "duy-dx", slope({1, 0}, 1), s.y / s.x);
  add_single(all, "duy-dy", yy);
  add_single(all, "strain-xx", xx);
  add_single(all, "strain-yy", yy);
  add_single(all, "strain-xy", added({}, ratio(1, 2), scaled_shear(cell)), 1 / (s.x * s.y));
  add_joint(all, "strain", 3);
  add_single(all, "stress-xx", added(pressure, 2 * constants.mu, xx));
  add_single(all, "stress-yy", added(pressure, 2 * constants.mu, yy));
  add_single(all, "stress-xy", added({}, constants.mu, scaled_shear(cell)), 1 / (s.x * s.y));
  add_joint(all, "stress", 3);
  return all;
}

Quantities quantities_of(Equation equation, const PeriodicCell& cell, const Material& material = {},
                         const Point& direction = {1, 0}) {
  if (is_elastic(equation)) return elastic_quantities(cell, lame_constants(material));
  return cell.dimension() == 1 ? line_quantities()
                               : scalar_quantities(cell.dimension(), cell.scale_squared, direction);
}

std::vector<std::string> kinds_of(const Quantities& quantities) {
  std::vector<std::string> kinds;
  for (const Quantity& quantity : quantities) kinds.push_back(quantity.kind);
  return kinds;
}

}  // namespace

Quantity Quantity::scalar(const std::string& kind, const std::optional<Point>& direction) {
  return quantity_of(kind, Equation::poisson, {}, {}, direction);
}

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

const std::vector<std::string>& quantity_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all;
    for (const Quantities& group :
         {scalar_quantities(3, {1, 1, 1}, {1, 0}), line_quantities(), quantities_of(Equation::navier, {})}) {
      for (const std::string& kind : kinds_of(group)) {
        if (std::ranges::find(all, kind) == all.end()) all.push_back(kind);
      }
    }
    return all;
  }();
  return names;
}

std::vector<std::string> quantity_names(Equation equation, const PeriodicCell& cell) {
  return kinds_of(quantities_of(equation, cell));
}

std::string default_quantity(Equation equation) { return is_elastic(equation) ? "stress" : "dx"; }

Quantity quantity_of(std::string_view name, Equation equation, const PeriodicCell& cell,
                     const Material& material, const std::optional<Point>& direction) {
  if (direction == Point{})
    throw InputError("the direction is zero, and points nowhere. Give one such as 1,1.");
  const Quantities all = quantities_of(equation, cell, material, direction.value_or(Point{1, 0}));
  const std::vector<std::string> kinds = kinds_of(all);
  if (!find_name(name, kinds) && find_name(name, quantity_names())) {
    throw InputError(fmt::format("the quantity {} does not fit the equation {} on {}. Choose from: {}.",
                                 excerpt(name), to_string(equation), excerpt(cell.name),
                                 fmt::join(kinds, ", ")));
  }
  const Quantity& chosen = all[choose("quantity", name, kinds)];
  if (!chosen.direction.empty() && !direction) {
    throw InputError(
        "'along' needs a direction: --quantity along and --direction go together, as in --quantity along "
        "--direction 1,1.");
  }
  return chosen;
}

}  // namespace superconv
