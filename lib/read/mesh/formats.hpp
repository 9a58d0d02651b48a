#pragma once

/// The reader of each format. Each returns a mesh that has passed `check_mesh`. A `step` is as for
/// `choose_step`.

#include <string_view>

#include "read/mesh/xdmf_document.hpp"

namespace superconv::mesh_files {

/// The files of one part of a mesh: one, or in a .pvd all the data sets that have that part.
using PartFiles = std::vector<std::string>;

/// A file of VTK's XML formats holds a mesh, or names the files that do.
struct XmlContent {
  mesh::MeshData mesh;
  /// By block, then by part.
  std::vector<std::vector<PartFiles>> blocks;
};

XmlContent parse_vtk_xml(const XmlOutline& outline, int step, int threads, Allowance& allowance);

mesh::MeshData parse_vtk_legacy(std::string_view bytes, Allowance& allowance);

mesh::MeshData parse_gmsh(std::string_view bytes, const std::string& field, int step, Allowance& allowance);

/// `solution` is the text of the .sol file, if there is one.
mesh::MeshData parse_medit(std::string_view bytes, std::string_view solution, Allowance& allowance);

/// CalculiX's results.
mesh::MeshData parse_frd(std::string_view bytes, int step, Allowance& allowance);

/// The `field` may be empty. It chooses among meshes, and among series with different times.
mesh::MeshData read_xdmf(XdmfDocument& document, const std::string& field, int step, Allowance& allowance);

bool holds_exodus(ArrayStore& store);
mesh::MeshData read_exodus(ArrayStore& store, int step, Allowance& allowance);

bool holds_vtk_hdf(ArrayStore& store);
mesh::MeshData read_vtk_hdf(ArrayStore& store, int step, Allowance& allowance);

}  // namespace superconv::mesh_files
