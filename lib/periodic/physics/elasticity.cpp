#include <fmt/format.h>

#include "periodic/physics.hpp"
#include "superconv/error.hpp"

namespace superconv {
namespace {

/// The pairs of axes that a strain has, with the normal strains first.
std::vector<std::array<int, 2>> strain_axes(int dimension) {
  if (dimension == 2) return {{0, 0}, {1, 1}, {0, 1}};
  return {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};
}

Functional gradient_entry(int component, int axis) { return slope(unit_vector(axes[axis]), component); }

/// ε_ab, named by its axes. On a cell stretched by s the unknowns are the displacements over s, and the
/// functional of a shear is s_a s_b ε_ab.
Quantity::Part strain(const PeriodicCell& cell, int a, int b) {
  const std::string name{"xyz"[a], "xyz"[b]};
  if (a == b) return {name, gradient_entry(a, a)};
  const Rational& of_a = cell.scale_squared[axes[a]];
  const Rational& of_b = cell.scale_squared[axes[b]];
  return {name, added(added({}, of_a / 2, gradient_entry(a, b)), of_b / 2, gradient_entry(b, a)),
          1 / (of_a * of_b)};
}

Quantities elastic_quantities(const PeriodicCell& cell, const Lame<Rational>& constants) {
  const int dimension = cell.dimension();
  Quantities list = vector_quantities(cell, "displacement");
  // The strain is the stress for λ = 0 and 2μ = 1.
  for (const auto& [name, law] :
       {std::pair{"strain", Lame<Rational>{0, ratio(1, 2)}}, {"stress", constants}}) {
    for (const auto& [a, b] : strain_axes(dimension)) {
      const Quantity::Part part = strain(cell, a, b);
      const Functional pressure = added({}, a == b ? law.lambda : 0, divergence(dimension));
      list.add(fmt::format("{}-{}", name, part.name), added(pressure, 2 * law.mu, part.functional),
               part.weight);
    }
    list.add_joint(name, dimension * (dimension + 1) / 2);
  }
  return list;
}

}  // namespace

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
                                 to_string(nu), strain ? "A solid, or plane strain," : "Plane stress",
                                 strain ? "<" : "<="));
  }
  return Lame<Rational>::of(1, nu, !strain);
}

Form elastic_form(const PeriodicCell& cell, const Lame<Rational>& constants) {
  std::vector<std::pair<Rational, Functional>> squares{{constants.lambda, divergence(cell.dimension())}};
  for (const auto& [a, b] : strain_axes(cell.dimension())) {
    const Quantity::Part part = strain(cell, a, b);
    squares.emplace_back((a == b ? 2 : 4) * constants.mu * part.weight, part.functional);
  }
  return {cell.dimension(), squares};
}

Physics linear_elasticity(const PeriodicCell& cell) {
  const bool plane = cell.dimension() == 2;
  return {.source_name = "body force",
          .components = vector_components(cell),
          .takes_nu = true,
          .takes_model = plane,
          .highest_degree = plane ? limits::elastic_degree : limits::elastic_space_degree,
          .name_in_limits = plane ? "for elasticity" : "for elasticity in space",
          .default_quantity = "stress",
          .form = [cell](const Material& material) { return elastic_form(cell, lame_constants(material)); },
          .quantities = [cell](const Material& material,
                               const Point&) { return elastic_quantities(cell, lame_constants(material)); }};
}

}  // namespace superconv
