#include "recovery/patches.hpp"

#include <algorithm>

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

void PatchFinder::list_nodes(const Hubs& hubs, std::vector<Index>& nodes) {
  std::uint8_t* const is_listed = is_listed_.data();
  const std::int64_t* const offsets = solution_.offsets.data();
  const Index* const connectivity = solution_.connectivity.data();
  std::size_t count = 0;
  for (const Index vertex : hubs.vertices) {
    const auto cells = topology_.cells_at(vertex);
    if (const std::size_t most = count + cells.size() * most_nodes_; found_.size() < most)
      found_.resize(2 * most);
    Index* const found = found_.data();
    for (const Index cell : cells) {
      // No branch, since whether a node is new cannot be predicted.
      for (std::int64_t at = offsets[cell], end = offsets[cell + 1]; at < end; ++at) {
        const Index node = connectivity[at];
        found[count] = node;
        count += 1 - is_listed[node];
        is_listed[node] = 1;
      }
    }
  }
  nodes.assign(found_.begin(), found_.begin() + static_cast<std::ptrdiff_t>(count));
  for (const Index node : nodes) is_listed[node] = 0;
}

}  // namespace superconv::recovery
