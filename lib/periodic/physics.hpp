#pragma once

/// What a pair of equations shares, of which one has a source: its fields, constants, form and quantities.

#include <functional>
#include <optional>

#include "periodic/quantity.hpp"
#include "support/lame.hpp"
#include "support/limits.hpp"

namespace superconv {

enum class Model { plane_strain, plane_stress };

const std::vector<std::string>& model_names();

/// Constant coefficients, in physical coordinates. Each equation reads those that it takes.
struct Material {
  Tensor tensor;
  /// Poisson's ratio. Young's modulus is 1.
  Rational nu = ratio(3, 10);
  Model model = Model::plane_strain;
};

/// One component of the unknown.
struct FieldComponent {
  /// Such as `ux`. Empty for a scalar.
  std::string name;
  /// The unknown of the algebra is the physical one over the root of this, which keeps a scaled cell
  /// rational.
  Rational scale_squared = 1;
};

struct LeadingTerm {
  /// `Re` and `Im`, or a monomial such as `x^3*y` or `(0,x^2)`, with `+...` if more terms complete it.
  std::string name;
  Field field;
};

/// On one cell, in its coordinates.
struct Physics {
  /// What the right side is called.
  std::string source_name = "source";
  std::vector<FieldComponent> components{FieldComponent{}};
  /// Which parts of a material it reads, and their defaults.
  bool takes_tensor = false;
  bool takes_nu = false;
  bool takes_model = false;
  Material usual_material;
  /// A limit of its own, and how a message names that, as in `for elasticity`.
  int highest_degree = limits::degree;
  std::string name_in_limits;
  std::string default_quantity = "dx";
  /// Both throw InputError for constants that are out of range.
  std::function<Form(const Material&)> form;
  std::function<Quantities(const Material&, const Point& direction)> quantities;
  /// The homogeneous solutions of a degree without a source, if they have better names than their monomials.
  std::vector<LeadingTerm> (*named_solutions)(const Form& form, int degree) = nullptr;
};

/// ∫ ∇u · A ∇v
Physics diffusion(const PeriodicCell& cell);
/// ∫ u'' v'' on a line
Physics beam_bending(const PeriodicCell& cell);
/// ∫ λ div u div v + 2μ ε(u) : ε(v)
Physics linear_elasticity(const PeriodicCell& cell);

/// Kirchhoff's ∫ (1 − ν) D²u : D²v + ν Δu Δv, in the plane
Physics plate_bending(const PeriodicCell& cell);

/// Throws InputError if ν is not admissible.
Lame<Rational> lame_constants(const Material& material);
/// That of `linear_elasticity`, for any constants.
Form elastic_form(const PeriodicCell& cell, const Lame<Rational>& constants);

}  // namespace superconv
