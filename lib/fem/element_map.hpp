#pragma once

#include <array>

#include "exact/multivariate.hpp"
#include "fem/jet.hpp"

namespace superconv {

/// s ↦ origin + jacobian · s, from the reference element into the unit interval, square or cube.
template <class Real>
struct ElementMap {
  /// Fills `image`, whose storage is reused.
  void apply(const Points<Real>& reference, Points<Real>& image) const;
  Real volume() const;
  /// Entry (i, j) is the factor of reference derivative j in physical derivative i. `derivatives` is a list
  /// of `monomials_up_to`.
  std::vector<std::vector<Real>> chain_rule(const std::vector<Powers>& derivatives) const;

  int dimension = 2;
  std::array<Real, 3> origin{};
  /// By rows. Past the dimension it is the identity.
  std::array<std::array<Real, 3>, 3> jacobian{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

 private:
  Real cofactor(int row, int column) const;
  Real determinant() const;
};

}  // namespace superconv
