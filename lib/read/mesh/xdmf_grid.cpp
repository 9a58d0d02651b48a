#include "read/mesh/xdmf_grid.hpp"

#include <fmt/format.h>
#include <algorithm>

#include <span>
#include "mesh/vtk_numbers.hpp"
#include "read/mesh/vtk_cells.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv::mesh_files {
namespace {

using mesh::DataArray;
using mesh::MeshData;
using pugi::xml_node;

struct XdmfTopology {
  /// As `folded` gives them.
  std::string_view name, short_name;
  /// In a mixed topology.
  int code;
  std::uint8_t vtk_type;
  /// Zero where the file gives the count. The order is VTK's.
  std::size_t nodes;
};

constexpr std::array<XdmfTopology, 19> xdmf_topologies{
    {{"polyvertex", "", 1, vtk::poly_vertex, 0},
     {"polyline", "", 2, vtk::poly_line, 0},
     {"polygon", "", 3, vtk::polygon, 0},
     {"triangle", "", 4, vtk::triangle, 3},
     {"quadrilateral", "", 5, vtk::quad, 4},
     {"tetrahedron", "", 6, vtk::tetra, 4},
     {"pyramid", "", 7, vtk::pyramid, 5},
     {"wedge", "", 8, vtk::wedge, 6},
     {"hexahedron", "", 9, vtk::hexahedron, 8},
     {"edge3", "", 34, vtk::quadratic_edge, 3},
     {"quadrilateral9", "quad9", 35, vtk::biquadratic_quad, 9},
     {"triangle6", "tri6", 36, vtk::quadratic_triangle, 6},
     {"quadrilateral8", "quad8", 37, vtk::quadratic_quad, 8},
     {"tetrahedron10", "tet10", 38, vtk::quadratic_tetra, 10},
     {"pyramid13", "", 39, vtk::quadratic_pyramid, 13},
     {"wedge15", "", 40, vtk::quadratic_wedge, 15},
     {"wedge18", "", 41, vtk::biquadratic_quadratic_wedge, 18},
     {"hexahedron20", "hex20", 48, vtk::quadratic_hexahedron, 20},
     {"hexahedron27", "hex27", 50, vtk::triquadratic_hexahedron, 27}}};

xml_node plain_item(XdmfDocument& document, xml_node parent) {
  const xml_node item = document.child(parent, "DataItem");
  if (item.empty()) damaged(fmt::format("a <{}> has no <DataItem>", parent.name()));
  if (!XdmfDocument::is_plain(item))
    throw InputError(fmt::format(
        "its <{}> is a formula or a selection, which is not read. Open it in ParaView, and save it as VTK.",
        parent.name()));
  return item;
}

void read_mixed_cells(const std::vector<mesh::Index>& codes, MeshData& mesh, Allowance& allowance) {
  for (std::span<const mesh::Index> rest = codes; !rest.empty();) {
    const auto* type = std::ranges::find(xdmf_topologies, rest[0], &XdmfTopology::code);
    if (type == xdmf_topologies.end())
      damaged(fmt::format("its mixed topology has the unknown cell type {}", rest[0]));
    const std::size_t head = type->nodes == 0 ? 2 : 1;
    const std::size_t count = head == 1 ? type->nodes : rest.size() < 2 ? 0 : rest[1];
    if (rest.size() < head || count > rest.size() - head) damaged("its mixed topology ends inside a cell");
    std::ranges::copy(rest.subspan(head, count), allowance.extend(mesh.connectivity, count));
    add_uniform_cells(mesh, type->vtk_type, 1, count, allowance);
    rest = rest.subspan(head + count);
  }
}

void read_topology(XdmfDocument& document, xml_node topology, MeshData& mesh, Allowance& allowance) {
  const std::string name = xdmf_type(topology, "TopologyType");
  const auto* type = std::ranges::find_if(xdmf_topologies, [&](const XdmfTopology& known) {
    return !name.empty() && (known.name == name || known.short_name == name);
  });
  if ((name != "mixed" && type == xdmf_topologies.end()) || topology.attribute("Order")) {
    throw InputError(
        fmt::format("its topology {} is not read. Open it in ParaView, and save it as VTK.", shown(name)));
  }
  std::vector<mesh::Index> indices = document.indices(plain_item(document, topology));
  const std::size_t declared =
      topology.attribute(topology.attribute("NumberOfElements") ? "NumberOfElements" : "Dimensions")
          .as_ullong();
  if (name == "mixed") {
    read_mixed_cells(indices, mesh, allowance);
  } else {
    const std::size_t nodes =
        type->nodes != 0
            ? type->nodes
            : topology.attribute("NodesPerElement").as_ullong(declared == 0 ? 1 : indices.size() / declared);
    if (nodes == 0 || indices.size() % nodes != 0) damaged("its topology ends inside a cell");
    add_uniform_cells(mesh, type->vtk_type, indices.size() / nodes, nodes, allowance);
    mesh.connectivity = std::move(indices);
  }
  if (declared != 0 && declared != mesh.types.size())
    damaged(fmt::format("its topology has {} cells, but declares {}", mesh.types.size(), declared));
  const int base = std::max(topology.attribute("BaseOffset").as_int(), 0);
  for (mesh::Index& node : mesh.connectivity) node = node < base ? -1 : node - base;
}

DataArray read_geometry(XdmfDocument& document, xml_node geometry, Allowance& allowance) {
  // Not folded, since X_Y_Z differs from XYZ.
  const std::string_view type = trimmed(
      geometry.attribute(geometry.attribute("GeometryType") ? "GeometryType" : "Type").as_string("XYZ"));
  const std::string axes = folded(type);
  if ((axes != "xy" && axes != "xyz") || !trimmed(geometry.attribute("Origin").value()).empty())
    throw InputError(
        fmt::format("its geometry {} is not read. Open it in ParaView, and save it as VTK.", shown(type)));
  DataArray points = document.numbers(plain_item(document, geometry), "Points");
  if (type.size() > axes.size()) {
    const std::vector<xml_node> items = document.children(geometry, "DataItem");
    std::vector<DataArray> by_axis(axes.size());
    by_axis[0] = std::move(points);
    for (std::size_t a = 1; a < std::min(axes.size(), items.size()); ++a) {
      if (XdmfDocument::is_plain(items[a])) by_axis[a] = document.numbers(items[a], "Points");
    }
    return points_from_axes(by_axis, allowance);
  }
  if (points.values.size() % axes.size() != 0) damaged("its geometry ends inside a point");
  points.components = static_cast<int>(axes.size());
  points.wide_integers.clear();
  pad_points(points, allowance);
  return points;
}

}  // namespace

MeshData read_xdmf_mesh(XdmfDocument& document, xml_node grid, Allowance& allowance) {
  const xml_node topology = document.child(grid, "Topology"), geometry = document.child(grid, "Geometry");
  if (topology.empty() || geometry.empty()) damaged("a <Grid> lacks its <Topology> or its <Geometry>");
  MeshData mesh;
  read_topology(document, topology, mesh, allowance);
  mesh.points = read_geometry(document, geometry, allowance);
  check_mesh(mesh);
  return mesh;
}

bool is_nodal_attribute(xml_node attribute) {
  return folded(attribute.attribute("Center").as_string("Node")) == "node";
}

void add_xdmf_attributes(XdmfDocument& document, xml_node grid, MeshData& mesh) {
  for (const xml_node attribute : document.children(grid, "Attribute")) {
    const std::string name = clean_name(attribute.attribute("Name").value());
    const bool is_nodal = is_nodal_attribute(attribute);
    const xml_node item = document.child(attribute, "DataItem");
    if (folded(attribute.attribute("ItemType").value()) == "finiteelementfunction") {
      note(mesh,
           fmt::format("The checkpoint '{}' is left out. In FEniCS, save it with XDMFFile.write.", name));
    } else if ((!is_nodal && folded(attribute.attribute("Center").value()) != "cell") ||
               !XdmfDocument::is_plain(item)) {
      note(mesh, fmt::format("The attribute '{}' is left out, as it is no plain array on the nodes or cells.",
                             name));
    } else {
      DataArray array = document.numbers(item, name);
      set_components(array, array.values.size(), is_nodal ? mesh.point_count() : mesh.cell_count());
      add_array(is_nodal ? mesh.point_data : mesh.cell_data, std::move(array));
    }
  }
}

}  // namespace superconv::mesh_files
