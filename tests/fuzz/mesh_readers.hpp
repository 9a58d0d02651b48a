#pragma once

#include <string>
#include <string_view>

#include "mesh/mesh_data.hpp"

namespace superconv::testing {

/// The bytes of the mesh as `vtu`, `vtk` or `msh`.
std::string mesh_bytes(const mesh::MeshData& mesh, std::string_view format, int threads = 1);

/// Whether the numbers are equal, or NaN in the same places.
bool same_numbers(const std::vector<double>& a, const std::vector<double>& b);

/// As `exercise_reader`, for a mesh file of any format. A Medit mesh may be followed by its .sol.
bool exercise_mesh_reader(std::string_view bytes);

}  // namespace superconv::testing
