#include "mesh/gmsh_types.hpp"

#include <algorithm>
#include "mesh/vtk_numbers.hpp"

namespace superconv::mesh {
namespace {

using Nodes = std::vector<LatticePoint>;

struct GmshShape {
  /// Gmsh's numbers for the degrees 1, 2 and so on, and for the serendipity element of degree 2.
  std::vector<int> numbers;
  int serendipity;
  /// VTK's numbers.
  std::uint8_t vtk_linear, vtk_quadratic, vtk_serendipity, vtk_lagrange;
  int serendipity_nodes;
  std::vector<std::vector<int>> edges, faces;
};

/// From "Node ordering" in Gmsh's manual, in the order of mesh::Shape.
const std::array<GmshShape, 8>& gmsh_shapes() {
  static const std::array<GmshShape, 8> shapes{{
      {{15}, 0, vtk::vertex},
      {{1, 8, 26, 27, 28, 62, 63, 64, 65, 66},
       0,
       vtk::line,
       vtk::quadratic_edge,
       0,
       vtk::lagrange_curve,
       0,
       {{0, 1}}},
      {{2, 9, 21, 23, 25, 42, 43, 44, 45, 46},
       0,
       vtk::triangle,
       vtk::quadratic_triangle,
       0,
       vtk::lagrange_triangle,
       0,
       {{0, 1}, {1, 2}, {2, 0}}},
      {{3, 10, 36, 37, 38, 47, 48, 49, 50, 51},
       16,
       vtk::quad,
       vtk::biquadratic_quad,
       vtk::quadratic_quad,
       vtk::lagrange_quadrilateral,
       8,
       {{0, 1}, {1, 2}, {2, 3}, {3, 0}}},
      {{4, 11, 29, 30, 31, 71, 72, 73, 74, 75},
       0,
       vtk::tetra,
       vtk::quadratic_tetra,
       0,
       vtk::lagrange_tetrahedron,
       0,
       {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}},
       {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {3, 1, 2}}},
      {{5, 12, 92, 93, 94, 95, 96, 97, 98},
       17,
       vtk::hexahedron,
       vtk::triquadratic_hexahedron,
       vtk::quadratic_hexahedron,
       vtk::lagrange_hexahedron,
       20,
       {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6}, {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}},
       {{0, 3, 2, 1}, {0, 1, 5, 4}, {0, 4, 7, 3}, {1, 2, 6, 5}, {2, 3, 7, 6}, {4, 5, 6, 7}}},
      {{6, 13, 90, 91, 106, 107, 108, 109, 110},
       18,
       vtk::wedge,
       vtk::biquadratic_quadratic_wedge,
       vtk::quadratic_wedge,
       vtk::lagrange_wedge,
       15,
       {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}},
       {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {0, 3, 5, 2}, {1, 2, 5, 4}}},
      {{7, 14},
       19,
       vtk::pyramid,
       vtk::lagrange_pyramid,
       vtk::quadratic_pyramid,
       vtk::lagrange_pyramid,
       13,
       {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {2, 4}, {3, 4}},
       {{0, 3, 2, 1}}},
  }};
  return shapes;
}

/// Vertices, edges and faces, and then the same for the element inside. Empty for a negative degree.
Nodes gmsh_nodes(Shape shape, int degree) {
  if (degree <= 0) return Nodes(degree == 0 ? 1 : 0);
  const GmshShape& known = gmsh_shapes()[static_cast<int>(shape)];
  const Nodes corners = cell_type(known.vtk_linear, vertex_count(shape))->nodes;
  Nodes nodes;
  // The node that is i steps from the corner `origin` towards a, and j towards b.
  const auto add = [&](int origin, int a, int i, int b, int j) {
    LatticePoint& node = nodes.emplace_back();
    for (int axis = 0; axis < 3; ++axis)
      node[axis] = (degree - i - j) * corners[origin][axis] + i * corners[a][axis] + j * corners[b][axis];
  };
  for (int corner = 0; corner < corners.size(); ++corner) add(corner, 0, 0, 0, 0);
  for (const std::vector<int>& edge : known.edges) {
    for (int i = 1; i < degree; ++i) add(edge[0], edge[1], i, 0, 0);
  }
  for (const std::vector<int>& face : known.faces) {
    for (const LatticePoint& inner : face.size() == 3 ? gmsh_nodes(Shape::triangle, degree - 3)
                                                      : gmsh_nodes(Shape::quadrilateral, degree - 2))
      add(face[0], face[1], inner[0] + 1, face.back(), inner[1] + 1);
  }
  if (shape == Shape::wedge) {
    for (const LatticePoint& inner : gmsh_nodes(Shape::triangle, degree - 3)) {
      for (const LatticePoint& height : gmsh_nodes(Shape::line, degree - 2))
        nodes.push_back({inner[0] + 1, inner[1] + 1, height[0] + 1});
    }
  } else if (dimension(shape) >= 2 && shape != Shape::pyramid) {
    const int loss = shape == Shape::triangle || shape == Shape::tetrahedron ? vertex_count(shape) : 2;
    for (const LatticePoint& inner : gmsh_nodes(shape, degree - loss))
      nodes.push_back({inner[0] + 1, inner[1] + 1, dimension(shape) == 3 ? inner[2] + 1 : 0});
  }
  return nodes;
}

}  // namespace

std::optional<GmshType> gmsh_type_of_vtk(int vtk_number, int node_count) {
  const std::optional<CellType> cell = cell_type(vtk_number, node_count);
  if (!cell) return {};
  const GmshShape& known = gmsh_shapes()[static_cast<int>(cell->shape)];
  if (cell->degree > known.numbers.size()) return {};
  const Nodes nodes = gmsh_nodes(cell->shape, cell->degree);
  GmshType type{nodes.size() == node_count ? known.numbers[cell->degree - 1] : known.serendipity,
                static_cast<std::uint8_t>(vtk_number), *cell};
  for (const LatticePoint& node : cell->nodes)
    type.order.push_back(static_cast<int>(std::ranges::find(nodes, node) - nodes.begin()));
  type.inverse.resize(node_count);
  for (int k = 0; k < node_count; ++k) type.inverse[type.order[k]] = k;
  return type;
}

std::optional<GmshType> gmsh_type(int number) {
  for (int shape = 0; shape < gmsh_shapes().size() && number > 0; ++shape) {
    const GmshShape& known = gmsh_shapes()[shape];
    if (number == known.serendipity) return gmsh_type_of_vtk(known.vtk_serendipity, known.serendipity_nodes);
    const auto degree =
        static_cast<int>(std::ranges::find(known.numbers, number) - known.numbers.begin()) + 1;
    if (degree > known.numbers.size()) continue;
    return gmsh_type_of_vtk(degree == 1   ? known.vtk_linear
                            : degree == 2 ? known.vtk_quadratic
                                          : known.vtk_lagrange,
                            static_cast<int>(gmsh_nodes(static_cast<Shape>(shape), degree).size()));
  }
  return {};
}

}  // namespace superconv::mesh
