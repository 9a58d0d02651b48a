#include "recovery/stress.hpp"

#include <cmath>
#include "support/lame.hpp"

namespace superconv::recovery {

StressState stress_state(const Matrix3& gradient, const ElasticSolid& material, const mesh::Vector3& normal,
                         double heating) {
  const auto [young, nu, expansion, plane_stress] = material;
  StressState state;
  auto& [strain, stress, von_mises] = state;
  for (int k = 0; k < 9; ++k) strain[k] = (gradient[k] + gradient[k % 3 * 3 + k / 3]) / 2;
  const auto [lambda, shear] = Lame<double>::of(young, nu, plane_stress);
  const double swelling = expansion * heating;
  // In plane stress these are sums over the plane's two directions only.
  const double dilation = strain[0] + strain[4] + strain[8] - (plane_stress ? 2 : 3) * swelling;
  const double pressure = lambda * dilation - 2 * shear * swelling;
  const double thinning = plane_stress ? nu / (1 - nu) * dilation - swelling : 0;
  for (int k = 0; k < 9; ++k) strain[k] -= thinning * normal[k / 3] * normal[k % 3];
  const double mean_strain = (strain[0] + strain[4] + strain[8]) / 3;
  for (int k = 0; k < 9; ++k) {
    const bool diagonal = k % 4 == 0;
    stress[k] = 2 * shear * strain[k] + (diagonal ? pressure : 0);
    von_mises += std::pow(strain[k] - (diagonal ? mean_strain : 0), 2);
  }

  if (plane_stress && normal[2] == 1) stress[8] = 0;  // without rounding
  von_mises = 2 * shear * std::sqrt(1.5 * von_mises);
  return state;
}

}  // namespace superconv::recovery
