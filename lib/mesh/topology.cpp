#include "mesh/topology.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "mesh/ranges.hpp"
#include "support/threads.hpp"

namespace superconv::mesh {
namespace {

/// The vertices of each facet. Every facet of a reference cell is where one of these forms is 0 or greatest.
std::vector<std::vector<int>> facets_of(const CellType& type) {
  static const std::vector<LatticePoint> forms{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0},
                                               {1, 0, 1}, {0, 1, 1}, {1, 1, 1}};
  const int vertices = vertex_count(type.shape);
  std::vector<std::vector<int>> facets;
  for (const LatticePoint& form : forms) {
    std::vector<int> levels;
    for (int k = 0; k < vertices; ++k)
      levels.push_back(std::inner_product(form.begin(), form.end(), type.nodes[k].begin(), 0));
    for (const int level : {0, std::ranges::max(levels)}) {
      std::vector<int> facet;
      for (int k = 0; k < vertices; ++k) {
        if (levels[k] == level) facet.push_back(k);
      }
      const bool proper = facet.size() >= dimension(type.shape) && facet.size() < vertices;
      if (proper && std::ranges::count(facets, facet) == 0) facets.push_back(facet);
    }
  }
  return facets;
}

}  // namespace

Topology::Topology(const Solution& solution, int threads) {
  parallel_for(2, threads, [&](int part) { part == 0 ? list_cells(solution) : match_facets(solution); });
}

void Topology::list_cells(const Solution& solution) {
  std::vector<int> vertices;
  for (const CellType& type : solution.types) vertices.push_back(vertex_count(type.shape));
  const auto vertices_of = [&](Index cell) {
    return solution.nodes_of(cell).first(vertices[solution.kinds[cell]]);
  };
  starts_.resize(solution.node_count() + 1);
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    for (const Index vertex : vertices_of(cell)) ++starts_[vertex];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  cells_.resize(starts_.back());
  for (Index cell = solution.cell_count() - 1; cell >= 0; --cell) {
    for (const Index vertex : vertices_of(cell)) cells_[--starts_[vertex]] = cell;
  }
}

void Topology::match_facets(const Solution& solution) {
  std::vector<std::vector<std::vector<int>>> facets;
  for (const CellType& type : solution.types) facets.push_back(facets_of(type));
  open_facets_.resize(solution.node_count());
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    const auto nodes = solution.nodes_of(cell);
    std::array<std::uint64_t, 8> hashes{};
    for (int k = 0; k < std::min(nodes.size(), hashes.size()); ++k) hashes[k] = scrambled(nodes[k]);
    for (const std::vector<int>& facet : facets[solution.kinds[cell]]) {
      // A product of odd numbers ignores their order.
      std::uint64_t hash = 1;
      for (const int k : facet) hash *= hashes[k] | 1;
      for (const int k : facet) open_facets_[nodes[k]] ^= hash;
    }
  }
}

Index count_hanging_vertices(const Solution& solution, const Topology& topology) {
  std::set<Index> hanging;
  std::vector<Index> neighbours;
  std::vector<Vector3> arms;
  const auto is_open = [&](Index node) {
    return !topology.is_interior_vertex(node) && !topology.cells_at(node).empty();
  };
  for (Index vertex = 0; vertex < solution.node_count(); ++vertex) {
    // A vertex of very many cells, such as a pole, would take quadratic time.
    if (!is_open(vertex) || topology.cells_at(vertex).size() > 200) continue;
    neighbours.clear();
    arms.clear();
    for (const Index cell : topology.cells_at(vertex)) {
      for (const Index other : solution.nodes_of(cell).first(vertex_count(solution.type_of(cell).shape))) {
        if (other == vertex || !is_open(other) || std::ranges::count(neighbours, other) > 0) continue;
        neighbours.push_back(other);
        arms.push_back(difference(solution.position(other), solution.position(vertex)));
      }
    }
    for (const Vector3& edge : arms) {
      for (int k = 0; k < arms.size(); ++k) {
        const double along = dot(edge, arms[k]);
        const double whole = dot(edge, edge);
        if (along > 0 && along < 0.9 * whole && along * along > (1 - 1e-9) * whole * dot(arms[k], arms[k]))
          hanging.insert(neighbours[k]);
      }
    }
  }
  return static_cast<Index>(hanging.size());
}

}  // namespace superconv::mesh
