#pragma once

/// Small strain and stress in an isotropic material.

#include "mesh/plane.hpp"

namespace superconv::recovery {

/// By rows.
using Matrix3 = std::array<double, 9>;

struct ElasticSolid {
  double young = 1;
  double nu = 0;
  bool plane_stress = false;
};

struct StressState {
  Matrix3 strain{};
  Matrix3 stress{};
  double von_mises = 0;
};

/// Row i of `gradient` is that of component i of the displacement. Plane stress is in the plane with this
/// unit `normal`.
StressState stress_state(const Matrix3& gradient, const ElasticSolid& material, const mesh::Vector3& normal);

}  // namespace superconv::recovery
