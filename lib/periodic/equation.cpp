#include "periodic/equation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "superconv/error.hpp"

namespace superconv {
namespace {

const char* source_name(Equation equation) { return is_elastic(equation) ? "body force" : "source"; }

void check_fit(Equation equation, const PeriodicCell& cell) {
  std::vector<std::string> choices;
  for (const Equation other : equations_in(cell.dimension())) choices.push_back(to_string(other));
  if (std::ranges::find(choices, to_string(equation)) != choices.end()) return;
  constexpr std::array places{"for splines", "in the plane", "in space"};
  throw InputError(fmt::format("there is no equation {} {}. Choose from: {}.", to_string(equation),
                               places[cell.dimension() - 1], fmt::join(choices, ", ")));
}

}  // namespace

const std::vector<std::string>& equation_names() {
  static const std::vector<std::string> names{"laplace", "poisson", "navier", "elasticity", "beam"};
  return names;
}

std::string to_string(Equation equation) { return equation_names()[static_cast<int>(equation)]; }

std::vector<Equation> equations_in(int dimension) {
  using enum Equation;
  if (dimension == 1) return {poisson, beam};
  if (dimension == 2) return {laplace, poisson, navier, elasticity};
  return {laplace, poisson};
}

bool is_homogeneous(Equation equation) { return with_source(equation) != equation; }
bool is_elastic(Equation equation) { return with_source(equation) == Equation::elasticity; }

Equation with_source(Equation equation) {
  using enum Equation;
  return equation == laplace ? poisson : equation == navier ? elasticity : equation;
}

std::string equation_in_words(Equation equation) {
  if (!is_homogeneous(equation)) return to_string(equation);
  return fmt::format("{} (no {}, f = 0)", to_string(equation), source_name(equation));
}

std::string source_note(Equation equation) {
  if (!is_homogeneous(equation)) return "";
  return fmt::format(
      "The equation {} has no {}: its results hold only where f = 0. For any other f, use --equation {}.",
      to_string(equation), source_name(equation), to_string(with_source(equation)));
}

const std::vector<std::string>& model_names() {
  static const std::vector<std::string> names{"plane-strain", "plane-stress"};
  return names;
}

Lame<Rational> lame_constants(const Material& material) {
  const Rational& nu = material.nu;
  const bool strain = material.model == Model::plane_strain;
  // An incompressible sheet still has finite constants.
  if (nu <= -1 || (strain ? 2 * nu >= 1 : 2 * nu > 1)) {
    throw InputError(fmt::format("--nu {} is out of range. {} takes -1 < nu {} 1/2, such as 3/10.",
                                 to_string(nu), strain ? "Plane strain" : "Plane stress",
                                 strain ? "<" : "<="));
  }
  return Lame<Rational>::of(1, nu, !strain);
}

Functional scaled_shear(const PeriodicCell& cell) {
  return added(slope({0, cell.scale_squared.x}, 0), 1, slope({cell.scale_squared.y, 0}, 1));
}

Form elastic_form(const PeriodicCell& cell, const Lame<Rational>& constants) {
  const Functional xx = slope({1, 0}, 0);
  const Functional yy = slope({0, 1}, 1);
  return {2,
          {{constants.lambda, added(xx, 1, yy)},
           {2 * constants.mu, xx},
           {2 * constants.mu, yy},
           {constants.mu / (cell.scale_squared.x * cell.scale_squared.y), scaled_shear(cell)}}};
}

Form form_of(Equation equation, const PeriodicCell& cell, const Material& material) {
  check_fit(equation, cell);
  if (material.tensor != Tensor{} && (is_elastic(equation) || cell.dimension() == 1)) {
    throw InputError(fmt::format("--coefficients does not apply to {}. Leave it out.",
                                 is_elastic(equation) ? "elasticity, which takes --nu" : "splines"));
  }
  if (is_elastic(equation)) return elastic_form(cell, lame_constants(material));
  if (equation == Equation::beam) return {1, {{1, {{{0, {2, 0, 0}}, 1}}}}};
  return {cell_tensor(cell, material.tensor), cell.dimension()};
}

}  // namespace superconv
