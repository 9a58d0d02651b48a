#include "fem/element_map.hpp"

#include <algorithm>

namespace superconv {

template <class Real>
void ElementMap<Real>::apply(const Points<Real>& reference, Points<Real>& image) const {
  const Real zero = 0;
  const Real one = 1;
  for (int row = 0; row < dimension; ++row) {
    std::vector<Real>& values = image[row];
    values.assign(reference.size(), origin[row]);
    for (int column = 0; column < dimension; ++column) {
      const Real factor = jacobian[row][column];
      if (factor == zero) continue;
      const std::vector<Real>& steps = reference[column];
      for (int p = 0; p < values.size(); ++p) accumulate(values[p], factor, steps[p]);
    }
    // Rounding must not take a point out of the box, where the formulas may have no value.
    for (Real& value : values) value = std::clamp(value, zero, one);
  }
}

template <class Real>
Real ElementMap<Real>::cofactor(int row, int column) const {
  const auto entry = [&](int down, int across) -> const Real& {
    return jacobian[(row + down) % 3][(column + across) % 3];
  };
  return entry(1, 1) * entry(2, 2) - entry(1, 2) * entry(2, 1);
}

template <class Real>
Real ElementMap<Real>::determinant() const {
  Real sum = 0;
  for (int column = 0; column < dimension; ++column)
    accumulate(sum, jacobian[0][column], cofactor(0, column));
  return sum;
}

template <class Real>
Real ElementMap<Real>::volume() const {
  return abs(determinant());
}

template <class Real>
std::vector<std::vector<Real>> ElementMap<Real>::chain_rule(const std::vector<Powers>& derivatives) const {
  const auto index_of = [&](Powers orders, int axis, int step) {
    orders[axis] += step;
    return std::ranges::find(derivatives, orders) - derivatives.begin();
  };
  std::vector<std::vector<Real>> factors(derivatives.size(), std::vector<Real>(derivatives.size()));
  factors[0][0] = 1;
  const Real whole = determinant();
  // Each derivative is one along an axis of an earlier one, and ∂/∂x_a = Σ J⁻¹(b, a) ∂/∂s_b.
  for (int i = 1; i < derivatives.size(); ++i) {
    const int axis = derivatives[i][0] > 0 ? 0 : derivatives[i][1] > 0 ? 1 : 2;
    const std::vector<Real>& earlier = factors[index_of(derivatives[i], axis, -1)];
    for (int b = 0; b < dimension; ++b) {
      const Real inverse = cofactor(axis, b) / whole;
      for (int j = 0; total(derivatives[j]) < total(derivatives[i]); ++j)
        accumulate(factors[i][index_of(derivatives[j], b, 1)], inverse, earlier[j]);
    }
  }
  return factors;
}

template struct ElementMap<double>;
template struct ElementMap<Wide>;

}  // namespace superconv
