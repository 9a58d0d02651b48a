#pragma once

/// The writer of each format. Each returns notes on what it had to change or leave out.

#include <string>
#include <vector>

#include "mesh/mesh_data.hpp"
#include "support/file.hpp"

namespace superconv::mesh_files {

std::vector<std::string> write_vtu(const mesh::MeshData& mesh, int threads, const ByteSink& sink);

/// VTK's PolyData, for a mesh whose cells are all vertices.
void write_vertex_vtp(const mesh::MeshData& mesh, int threads, const ByteSink& sink);

std::vector<std::string> write_vtk_legacy(const mesh::MeshData& mesh, int threads, const ByteSink& sink);

std::vector<std::string> write_gmsh(const mesh::MeshData& mesh, int threads, const ByteSink& sink);

}  // namespace superconv::mesh_files
