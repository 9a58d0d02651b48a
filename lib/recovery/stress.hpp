#pragma once

/// Small strain and stress in an isotropic material.

#include "mesh/plane.hpp"

namespace superconv::recovery {

/// By rows.
using Matrix3 = std::array<double, 9>;

/// How a plane mesh stands for a solid. A mesh in space takes the first, which leaves Hooke's law as it is.
enum class PlaneModel { plane_strain, plane_stress, axisymmetric };

struct ElasticSolid {
  double young = 1;
  double nu = 0;
  /// The strain of a free body for each degree of heating.
  double expansion = 0;
  bool plane_stress = false;
};

struct StressState {
  /// With its thermal part.
  Matrix3 strain{};
  Matrix3 stress{};
  double von_mises = 0;
};

/// Row i of `gradient` is that of component i of the displacement. Plane stress is in the plane with this
/// unit `normal`. `heating` is the temperature above that at which the body is free of stress.
StressState stress_state(const Matrix3& gradient, const ElasticSolid& material, const mesh::Vector3& normal,
                         double heating);

}  // namespace superconv::recovery
