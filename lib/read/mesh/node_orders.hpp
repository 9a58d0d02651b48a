#pragma once

#include "mesh/solution.hpp"

namespace superconv::mesh_files {

/// The connectivity with each cell in the order of today's VTK. Empty if it is so already.
///
/// meshio converts only the common types. It hands on the others in the order of their file, under names that
/// do not tell it. Of the orders of VTK, Gmsh and VTK 8, the right one puts neighbouring nodes nearest
/// together.
std::vector<mesh::Index> in_vtk_order(const mesh::GivenMesh& given);

}  // namespace superconv::mesh_files
