#pragma once

namespace superconv {

/// Lamé's constants of an isotropic solid, exact or in floating point.
template <class Number>
struct Lame {
  /// In plane stress, λ is that of the thin sheet.
  static Lame of(const Number& young, const Number& nu, bool plane_stress) {
    const Number mu = young / (2 * (1 + nu));
    return {2 * mu * nu / (1 - (plane_stress ? 1 : 2) * nu), mu};
  }

  Number lambda;
  Number mu;
};

}  // namespace superconv
