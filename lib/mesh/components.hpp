#pragma once

/// Vectors that a file holds as one scalar array for each component.

#include "mesh/mesh_data.hpp"

namespace superconv::mesh {

struct SplitVector {
  std::string name;
  /// Empty if there is no such vector.
  std::vector<std::string> components;
};

/// As `vector_components` of the installed API.
SplitVector vector_of_scalars(const std::vector<std::string>& scalars, const std::string& field,
                              bool is_needed);

/// One array of the named point arrays, which must be scalars.
DataArray joined_components(const MeshData& data, const SplitVector& vector);

}  // namespace superconv::mesh
