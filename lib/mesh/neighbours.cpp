#include "mesh/neighbours.hpp"

#include <algorithm>
#include <bit>

#include "mesh/ranges.hpp"
#include "support/large_vector.hpp"

namespace superconv::mesh {
namespace {

/// A facet of a cell, with a hash of its vertices that ignores their order.
struct HashedFacet {
  std::uint64_t hash = 0;
  Index cell = none;
  int side = 0;
};

/// Calls `visit` with the facets of the cell in which `vertex` is the least.
template <class Visit>
void visit_facets_from(Index vertex, Index cell, std::span<const Index> vertices,
                       const std::vector<unsigned>& facets, const Visit& visit) {
  unsigned own = 0, lesser = 0;
  for (int k = 0; k < vertices.size(); ++k) {
    own |= (vertices[k] == vertex ? 1U : 0U) << k;
    lesser |= (vertices[k] < vertex ? 1U : 0U) << k;
  }
  for (int side = 0; side < facets.size(); ++side) {
    if ((facets[side] & own) == 0 || (facets[side] & lesser) != 0) continue;
    std::uint64_t hash = 0;
    for (unsigned rest = facets[side] & ~own; rest != 0; rest &= rest - 1)
      hash += scrambled(vertices[std::countr_zero(rest)]);
    visit(HashedFacet{hash, cell, side});
  }
}

}  // namespace

Neighbours::Neighbours(const Solution& solution, const Topology& topology, int threads) {
  std::vector<std::vector<unsigned>> facets;
  std::vector<int> corners;
  for (const CellType& type : solution.types) {
    width_ = std::max(width_, facets.emplace_back(facet_masks(type)).size());
    corners.push_back(vertex_count(type.shape));
  }
  cells_ = large_vector(solution.cell_count() * width_, none);
  // Two cells meet each facet at its least vertex, in a small hash table.
  for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    std::vector<HashedFacet> table;
    for (Index vertex = begin; vertex < end; ++vertex) {
      const auto cells = topology.cells_at(vertex);
      if (cells.empty()) continue;
      table.assign(std::bit_ceil(cells.size() * (solution.dimension == 2 ? 2 : 4) + 1), {});
      const auto meet = [&](const HashedFacet& facet) {
        std::size_t slot = facet.hash & (table.size() - 1);
        while (table[slot].cell != none && table[slot].hash != facet.hash) slot = (slot + 1) & (table.size() - 1);
        if (const HashedFacet& other = table[slot]; other.cell == none) {
          table[slot] = facet;
        } else if (Index& across = cells_[other.cell * width_ + other.side]; across == none) {
          across = facet.cell;
          cells_[facet.cell * width_ + facet.side] = other.cell;
        }
      };
      for (const Index cell : cells) {
        const int kind = solution.kinds[cell];
        visit_facets_from(vertex, cell, solution.nodes_of(cell).first(corners[kind]), facets[kind], meet);
      }
    }
  });
}

}  // namespace superconv::mesh
