#pragma once

/// On a face that is free or under a uniform pressure, the load fixes the slope across the face, which the
/// cells give least well. No file says which faces these are, but the nodal forces do.

#include "recovery/surface.hpp"

namespace superconv::recovery {

struct SurfaceGradient {
  Index node = 0;
  /// Of the medium's field.
  Matrix3 gradient{};
};

/// At each node of such faces: the mean, over those faces, of the gradient that has the face's own slopes
/// along it and bears its load. For a scalar, the load is a uniform flux.
std::vector<SurfaceGradient> gradients_from_loads(const mesh::Solution& solution,
                                                  const mesh::OpenFacets& open, const Medium& medium,
                                                  int threads);

}  // namespace superconv::recovery
