#include "mesh/solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>

#include "mesh/closed_crack.hpp"
#include "mesh/distinct_cells.hpp"
#include "mesh/distinct_points.hpp"
#include "mesh/ranges.hpp"
#include "superconv/error.hpp"
#include "support/large_vector.hpp"

namespace superconv::mesh {
namespace {

std::vector<Index> used_points(const GivenMesh& given, const std::vector<std::uint8_t>& kinds, int threads) {
  std::vector<std::atomic<bool>> is_used(given.point_count());
  for_ranges(given.cell_count(), threads, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      if (kinds[cell] == left_out) continue;
      for (const Index point : given.points_of(cell)) is_used[point].store(true, std::memory_order_relaxed);
    }
  });
  std::vector<Index> used;
  used.reserve(is_used.size());
  for (Index point = 0; point < is_used.size(); ++point) {
    if (is_used[point]) used.push_back(point);
  }
  return used;
}

/// Gives each region its own copy of the nodes and points that it shares, so that no patch leads across.
void separate_regions(const GivenMesh& given, Solution& solution) {
  solution.regions.assign(solution.node_count(), NAN);
  std::map<std::pair<Index, double>, Index> added_nodes;
  const auto node_in = [&](Index node, double region) {
    if (std::isnan(solution.regions[node])) solution.regions[node] = region;
    if (solution.regions[node] == region) return node;
    const auto [entry, is_new] = added_nodes.try_emplace({node, region}, solution.node_count());
    if (is_new) {
      solution.point_of_node.push_back(solution.point_of_node[node]);
      solution.regions.push_back(region);
    }
    return entry->second;
  };
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    const double region = given.regions[solution.given_cell[cell]];
    if (!std::isfinite(region))
      throw InputError(fmt::format("the region of cell {} is NaN or infinite.", solution.given_cell[cell]));
    for (auto at = solution.offsets[cell]; at < solution.offsets[cell + 1]; ++at)
      solution.connectivity[at] = node_in(solution.connectivity[at], region);
  }
  if (added_nodes.empty()) return;

  const std::vector<Index> merged =
      std::exchange(solution.node_of_point, std::vector(given.point_count(), none));
  std::map<std::pair<Index, Index>, Index> added;
  for (Index cell = 0; cell < given.cell_count(); ++cell) {
    if (solution.cell_of_given[cell] == none) continue;
    const double region = solution.regions[solution.nodes_of(solution.cell_of_given[cell])[0]];
    for (auto at = given.offsets[cell]; at < given.offsets[cell + 1]; ++at) {
      const Index point = given.connectivity[at];
      const Index node = node_in(merged[point], region);
      if (solution.node_of_point[point] == none) solution.node_of_point[point] = node;
      if (solution.node_of_point[point] == node) continue;
      const auto [entry, is_new] = added.try_emplace({point, node}, solution.node_of_point.size());
      if (is_new) {
        solution.node_of_point.push_back(node);
        solution.added_points.push_back(point);
      }
      solution.rewired.emplace_back(at, entry->second);
    }
  }
}

/// The rows of `width` numbers that belong to the nodes.
std::vector<double> by_node(std::span<const double> rows, std::size_t width, const Solution& solution,
                            int threads) {
  auto gathered = large_vector<double>(solution.node_count() * width);
  for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    for (Index node = begin; node < end; ++node) {
      for (std::size_t k = 0; k < width; ++k)
        gathered[node * width + k] = rows[solution.point_of_node[node] * width + k];
    }
  });
  return gathered;
}

void flatten(Solution& solution) {
  std::vector<double>& points = solution.points;
  solution.plane = plane_through(points, solution.point_rounding.relative());
  for (std::size_t node = 0; node < solution.node_count(); ++node) {
    const Vector3 x =
        difference({points[3 * node], points[3 * node + 1], points[3 * node + 2]}, solution.plane.origin);
    for (int axis = 0; axis < 2; ++axis) points[2 * node + axis] = dot(x, solution.plane.axes[axis]);
  }
  points.resize(points.size() / 3 * 2);
}

}  // namespace

Solution prepare(const GivenMesh& given, int threads) {
  Solution solution;
  solution.components = given.components;
  const std::vector<std::uint8_t> kinds = choose_cells(given, solution);
  if (solution.dimension > given.coordinates)
    throw InputError("the cells are solids, but the points have only two coordinates.");
  solution.point_rounding = {given.points,
                             given.point_digits < least_rounded_digits ? 0 : given.point_digits};
  solution.value_rounding = {given.values, given.value_digits};
  number_distinct_points(given, used_points(given, kinds, threads), solution, threads);
  const bool has_copies =
      given.point_count() - std::ranges::count(solution.node_of_point, none) > solution.node_count();
  number_distinct_cells(given, kinds, solution, threads);
  if (!given.regions.empty()) separate_regions(given, solution);
  if (has_copies) solution.closed_crack_tip = find_closed_crack_tip(given, solution);
  solution.points = by_node(given.points, given.coordinates, solution, threads);
  solution.values = by_node(given.values, given.components, solution, threads);
  if (solution.dimension < given.coordinates) flatten(solution);
  return solution;
}

std::vector<Index> own_nodes(const Solution& solution) {
  std::vector<std::uint8_t> is_wanted(solution.node_count(), std::ranges::count(solution.is_ghost, 1) == 0);
  for (Index cell = is_wanted[0] != 0 ? solution.cell_count() : 0; cell < solution.cell_count(); ++cell) {
    for (const Index node : solution.nodes_of(cell)) is_wanted[node] |= 1 - solution.is_ghost[cell];
  }
  std::vector<Index> nodes;
  nodes.reserve(solution.node_count());
  for (const Index node : solution.node_of_point) {
    if (node != none && std::exchange(is_wanted[node], 0) != 0) nodes.push_back(node);
  }
  if (!solution.regions.empty()) {
    std::ranges::sort(nodes, {}, [&](Index node) {
      return std::pair(solution.point_of_node[node], solution.regions[node]);
    });
  }
  return nodes;
}

std::string cell_text(const Solution& solution, Index cell) {
  const Vector3 at = solution.position(solution.nodes_of(cell)[0]);
  return fmt::format("cell {}, at ({:g}, {:g}, {:g})", solution.given_cell[cell], at[0], at[1], at[2]);
}

}  // namespace superconv::mesh
