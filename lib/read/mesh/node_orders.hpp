#pragma once

#include "mesh/solution.hpp"

namespace superconv::mesh_files {

/// The connectivity with each cell in the order of today's VTK. Empty if it is so already.
///
/// meshio converts only the common types. It hands on the others in the order of their file, under names that
/// do not tell it. Of the orders of VTK, Gmsh and VTK 8, the right one puts neighbouring nodes nearest
/// together.
std::vector<mesh::Index> in_vtk_order(const mesh::GivenMesh& given);

/// Brings the bricks and wedges of degree 2 from the order of Exodus and of CalculiX into VTK's. meshio and
/// ParaView 5.11 write Exodus files in VTK's order, so here too the points decide. The indices must be in
/// range.
void leave_exodus_order(mesh::MeshData& mesh);

}  // namespace superconv::mesh_files
