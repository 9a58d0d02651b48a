#pragma once

/// The named equations: each is a form, with or without a source.

#include <string>

#include "cell/cell.hpp"
#include "periodic/form.hpp"
#include "support/lame.hpp"

namespace superconv {

enum class Equation { laplace, poisson, navier, elasticity, beam };

const std::vector<std::string>& equation_names();
std::string to_string(Equation equation);

/// Those that a cell of this dimension takes. The first is the default.
std::vector<Equation> equations_in(int dimension);

/// Whether its solutions are those without a source, rather than all smooth functions.
bool is_homogeneous(Equation equation);
bool is_elastic(Equation equation);
/// The equation of the same form that admits any source.
Equation with_source(Equation equation);

/// `laplace (no source, f = 0)` or `poisson`, for titles.
std::string equation_in_words(Equation equation);
/// A sentence on what its results need, or nothing if it admits any source.
std::string source_note(Equation equation);

enum class Model { plane_strain, plane_stress };

const std::vector<std::string>& model_names();

/// Constant coefficients, in physical coordinates. Each equation reads those that it needs.
struct Material {
  Tensor tensor;
  /// Poisson's ratio. Young's modulus is 1.
  Rational nu = ratio(3, 10);
  Model model = Model::plane_strain;

  friend bool operator==(const Material&, const Material&) = default;
};

/// Throws InputError if ν is not admissible.
Lame<Rational> lame_constants(const Material& material);

/// On a cell stretched by s, the unknowns are the displacements over s, which keeps the algebra rational.
/// This is then 2 sₓ sᵧ εₓᵧ.
Functional scaled_shear(const PeriodicCell& cell);

/// ∫ λ div u div v + 2μ ε(u) : ε(v)
Form elastic_form(const PeriodicCell& cell, const Lame<Rational>& constants);

/// In cell coordinates. Throws InputError if the equation does not fit the cell, or the material the
/// equation.
Form form_of(Equation equation, const PeriodicCell& cell, const Material& material = {});

}  // namespace superconv
