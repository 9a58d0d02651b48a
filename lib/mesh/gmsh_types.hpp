#pragma once

/// Gmsh's element types, and how their nodes are ordered against VTK's.

#include <cstdint>
#include <optional>
#include <vector>

#include "mesh/cell_types.hpp"

namespace superconv::mesh {

/// The cell arrays for the physical groups and the entities, named as meshio names them.
constexpr const char *gmsh_physical = "gmsh:physical", *gmsh_geometrical = "gmsh:geometrical";

struct GmshType {
  int number = 0;
  std::uint8_t vtk_number = 0;
  CellType cell;
  /// The place in Gmsh's order of each node in VTK's, and the other way round.
  std::vector<int> order, inverse;
};

/// Empty for a type that VTK lacks.
std::optional<GmshType> gmsh_type(int number);

/// Empty for a type that Gmsh lacks.
std::optional<GmshType> gmsh_type_of_vtk(int vtk_number, int node_count);

}  // namespace superconv::mesh
