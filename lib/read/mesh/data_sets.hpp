#pragma once

#include "read/mesh/reading.hpp"

namespace superconv::mesh_files {

/// Whether the `field` is among the arrays of these names, or is a vector of them. An empty one is any.
bool names_hold(const std::vector<std::string>& names, const std::string& field);

/// Whether they have different cells and like fields.
bool are_pieces(const std::vector<mesh::MeshData>& sets);

/// One mesh from the data sets that a .pvd file lists for one time and one part. DOLFINx adds a whole copy of
/// the mesh for each function, in that function's degree: then this is the copy with the `field`, with the
/// arrays of all the copies that fit it. Others list the pieces of a mesh so, which are joined.
mesh::MeshData one_of_data_sets(std::vector<mesh::MeshData> sets, const std::string& field);

}  // namespace superconv::mesh_files
