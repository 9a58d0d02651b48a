#include "read/mesh/node_orders.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "mesh/gmsh_types.hpp"
#include "mesh/vtk_numbers.hpp"

namespace superconv::mesh_files {
namespace {

using mesh::Index;

/// For each node in VTK's order, its place in the cell as given.
using NodeOrder = std::vector<int>;

/// VTK's own comes first.
std::vector<NodeOrder> possible_orders(const mesh::GmshType& type) {
  NodeOrder own(type.order.size());
  std::iota(own.begin(), own.end(), 0);
  std::vector<NodeOrder> orders{own, type.order};
  if (type.cell.shape == mesh::Shape::hexahedron) {
    const std::ptrdiff_t inner = type.cell.degree - 1;
    const auto third_upright = own.begin() + 8 + 10 * inner;
    std::swap_ranges(third_upright, third_upright + inner, third_upright + inner);
    orders.push_back(own);
  }
  return orders;
}

NodeOrder likeliest_order(const mesh::GivenMesh& given, const mesh::GmshType& type,
                          const std::vector<Index>& cells) {
  constexpr std::size_t most_sampled = 100;
  std::vector<std::pair<int, int>> neighbours;
  const std::vector<mesh::LatticePoint>& nodes = type.cell.nodes;
  for (int a = 0; a < nodes.size(); ++a) {
    for (int b = 0; b < a; ++b) {
      const auto step = [&](int axis) { return std::abs(nodes[a][axis] - nodes[b][axis]); };
      if (std::max({step(0), step(1), step(2)}) == 1) neighbours.emplace_back(a, b);
    }
  }
  return std::ranges::min(possible_orders(type), {}, [&](const NodeOrder& order) {
    double sum = 0;
    for (std::size_t k = 0; k < cells.size(); k += cells.size() / most_sampled + 1) {
      const std::span<const Index> points = given.points_of(cells[k]);
      for (const auto& [a, b] : neighbours) {
        const mesh::Vector3 step =
            mesh::difference(given.position(points[order[a]]), given.position(points[order[b]]));
        sum += mesh::dot(step, step);
      }
    }
    return sum;
  });
}

}  // namespace

std::vector<Index> in_vtk_order(const mesh::GivenMesh& given) {
  std::map<std::pair<int, int>, std::vector<Index>> doubtful;
  for (Index cell = 0; cell < given.cell_count(); ++cell) {
    if (const int number = given.types[cell];
        number == vtk::biquadratic_quadratic_wedge ||
        (number >= vtk::lagrange_triangle && number <= vtk::lagrange_pyramid))
      doubtful[{number, static_cast<int>(given.points_of(cell).size())}].push_back(cell);
  }
  std::vector<Index> connectivity;
  for (const auto& [kind, cells] : doubtful) {
    const std::optional<mesh::GmshType> type = mesh::gmsh_type_of_vtk(kind.first, kind.second);
    const NodeOrder order = type ? likeliest_order(given, *type, cells) : NodeOrder();
    if (std::ranges::is_sorted(order)) continue;
    if (connectivity.empty()) connectivity.assign(given.connectivity.begin(), given.connectivity.end());
    for (const Index cell : cells) {
      for (int k = 0; k < order.size(); ++k)
        connectivity[given.offsets[cell] + k] = given.points_of(cell)[order[k]];
    }
  }
  return connectivity;
}

}  // namespace superconv::mesh_files
