#pragma once

/// The reader of each format. Each returns a mesh that has passed `check_mesh`.

#include <string_view>

#include "read/mesh/reading.hpp"

namespace superconv::mesh_files {

/// A file of VTK's XML formats holds a mesh, or names the files that do.
struct XmlContent {
  mesh::MeshData mesh;
  /// For each part: its file, or in a .pvd all the data sets that have that part.
  std::vector<std::vector<std::string>> pieces;
};

XmlContent parse_vtk_xml(std::string_view bytes, int threads, Allowance& allowance);

mesh::MeshData parse_vtk_legacy(std::string_view bytes, Allowance& allowance);

mesh::MeshData parse_gmsh(std::string_view bytes, Allowance& allowance);

/// `solution` is the text of the .sol file, if there is one.
mesh::MeshData parse_medit(std::string_view bytes, std::string_view solution, Allowance& allowance);

}  // namespace superconv::mesh_files
