#include "mesh/topology.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "mesh/ranges.hpp"
#include "support/large_vector.hpp"
#include "support/threads.hpp"

namespace superconv::mesh {
namespace {

/// The vertices of a facet, filled up with `no_vertex`.
using Facet = std::array<int, 4>;
constexpr int no_vertex = 8;

/// Every facet of a reference cell is where one of these forms is 0 or greatest.
std::vector<Facet> facets_of(const CellType& type) {
  static const std::vector<LatticePoint> forms{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0},
                                               {1, 0, 1}, {0, 1, 1}, {1, 1, 1}};
  const int vertices = vertex_count(type.shape);
  std::vector<Facet> facets;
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
      facet.resize(4, no_vertex);
      const Facet filled{facet[0], facet[1], facet[2], facet[3]};
      if (proper && std::ranges::count(facets, filled) == 0) facets.push_back(filled);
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
  starts_ = large_vector<std::int64_t>(solution.node_count() + 1);
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    for (const Index vertex : vertices_of(cell)) ++starts_[vertex];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  cells_ = large_vector<Index>(starts_.back());
  for (Index cell = solution.cell_count() - 1; cell >= 0; --cell) {
    for (const Index vertex : vertices_of(cell)) cells_[--starts_[vertex]] = cell;
  }
}

void Topology::match_facets(const Solution& solution) {
  std::vector<std::pair<int, std::vector<Facet>>> shapes;
  for (const CellType& type : solution.types) shapes.emplace_back(vertex_count(type.shape), facets_of(type));
  open_facets_ = large_vector<std::uint64_t>(solution.node_count());
  std::array<std::uint64_t, no_vertex + 1> hashes{};
  hashes[no_vertex] = 1;
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    const auto& [vertices, facets] = shapes[solution.kinds[cell]];
    const auto nodes = solution.nodes_of(cell).first(vertices);
    for (int k = 0; k < nodes.size(); ++k) hashes[k] = scrambled(nodes[k]) | 1;
    for (const auto& [a, b, c, d] : facets) {
      // A product of odd numbers ignores their order.
      const std::uint64_t hash = hashes[a] * hashes[b] * (hashes[c] * hashes[d]);
      open_facets_[nodes[a]] ^= hash;
      open_facets_[nodes[b]] ^= hash;
      if (c != no_vertex) open_facets_[nodes[c]] ^= hash;
      if (d != no_vertex) open_facets_[nodes[d]] ^= hash;
    }
  }
}

Index count_hanging_vertices(const Solution& solution, const Topology& topology, int threads) {
  std::vector<std::atomic<bool>> hangs(solution.node_count());
  const auto is_open = [&](Index node) {
    return !topology.is_interior_vertex(node) && !topology.cells_at(node).empty();
  };
  for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    std::vector<Index> neighbours;
    std::vector<Vector3> arms;
    for (Index vertex = begin; vertex < end; ++vertex) {
      if (!is_open(vertex) || topology.is_pole(vertex)) continue;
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
            hangs[neighbours[k]] = true;
        }
      }
    }
  });
  return static_cast<Index>(std::count(hangs.begin(), hangs.end(), true));
}

}  // namespace superconv::mesh
