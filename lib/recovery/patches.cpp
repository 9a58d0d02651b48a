#include "recovery/patches.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace superconv::recovery {

PatchFinder::PatchFinder(const mesh::Solution& solution, const mesh::Topology& topology)
    : solution_(solution), topology_(topology), is_listed_(solution.node_count()) {
  for (const mesh::CellType& type : solution.types)
    most_nodes_ = std::max(most_nodes_, static_cast<int>(type.nodes.size()));
}

void PatchFinder::start(Index vertex, Hubs& hubs) {
  hubs.vertices.assign(1, vertex);
  hubs.reach = 1;
  hubs.thin = false;
  if (topology_.is_interior_vertex(vertex)) return;
  const auto on_boundary = [&](Index other) { return !topology_.is_interior_vertex(other); };
  while (grow(hubs)) {
    if (std::ranges::all_of(hubs.vertices, on_boundary)) continue;
    std::erase_if(hubs.vertices, on_boundary);
    hubs.vertices.push_back(vertex);
    return;
  }
  hubs = {{vertex}, 1, true};
}

bool PatchFinder::grow(Hubs& hubs) {
  if (hubs.reach == patch_reach) return false;
  const std::size_t before = hubs.vertices.size();
  list_nodes(hubs, hubs.vertices);
  std::erase_if(hubs.vertices,
                [&](Index node) { return topology_.cells_at(node).empty() || topology_.is_pole(node); });
  ++hubs.reach;
  return hubs.vertices.size() > before;
}

void PatchFinder::list_cells(const Hubs& hubs, std::vector<Index>& cells) const {
  cells.clear();
  for (const Index hub : hubs.vertices)
    cells.insert(cells.end(), topology_.cells_at(hub).begin(), topology_.cells_at(hub).end());
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
}

void PatchFinder::list_distinct(std::span<Index> repeated, std::vector<Index>& nodes) {
  std::uint8_t* const is_listed = is_listed_.data();
  Index* end = repeated.data();
  // Whether a node is new cannot be predicted, so that is gathered as bits, with no branch.
  for (std::size_t first = 0; first < repeated.size(); first += 64) {
    const Index* const part = &repeated[first];
    const std::size_t size = std::min<std::size_t>(64, repeated.size() - first);
    std::uint64_t are_listed = 0;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < size; ++k) are_listed = 2 * are_listed + std::exchange(is_listed[part[k]], 1);
    for (std::uint64_t are_new = ~are_listed << (64 - size); are_new != 0;) {
      const int k = std::countl_zero(are_new);
      *end++ = part[k];
      are_new ^= std::uint64_t{1} << (63 - k);
    }
  }
  nodes.assign(repeated.data(), end);
  for (const Index node : nodes) is_listed[node] = 0;
}

const std::vector<Index>& PatchFinder::ring_of(Index vertex) {
  Ring& ring = rings_[vertex % ring_count];
  if (std::exchange(ring.vertex, vertex) == vertex) return ring.nodes;
  const auto cells = topology_.cells_at(vertex);
  if (const std::size_t most = cells.size() * most_nodes_; in_cells_.size() < most)
    in_cells_.resize(2 * most);
  Index* end = in_cells_.data();
  if (solution_.types.size() == 1 && most_nodes_ == 4) {
    // Looking up the offsets, and a copy of unknown length, would take twice as long.
    for (const Index cell : cells)
      end = static_cast<Index*>(
                std::memcpy(end, &solution_.connectivity[std::size_t{4} * cell], 4 * sizeof(Index))) +
            4;
  } else {
    for (const Index cell : cells) {
      for (const Index node : solution_.nodes_of(cell)) *end++ = node;
    }
  }
  list_distinct({in_cells_.data(), end}, ring.nodes);
  return ring.nodes;
}

void PatchFinder::list_nodes(const Hubs& hubs, std::vector<Index>& nodes) {
  if (hubs.vertices.size() == 1) {
    nodes = ring_of(hubs.vertices[0]);
    return;
  }
  in_rings_.clear();
  for (const Index vertex : hubs.vertices) {
    const std::vector<Index>& ring = ring_of(vertex);
    in_rings_.insert(in_rings_.end(), ring.begin(), ring.end());
  }
  list_distinct(in_rings_, nodes);
}

}  // namespace superconv::recovery
