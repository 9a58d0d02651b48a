#include "recovery/averaging.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mesh/ranges.hpp"
#include "superconv/error.hpp"
#include "support/large_vector.hpp"

namespace superconv::recovery {
namespace {

/// A change is reported from this share of the largest gradient on.
constexpr double marked_change = 0.005;

struct CellMeans {
  std::vector<double> gradients;
  /// For each node, the cells that have a gradient there.
  std::vector<int> counts;
  /// The sum of their Jacobian determinants.
  std::vector<double> volumes;
};

CellMeans cell_means(const mesh::Solution& solution, const NodalField& field,
                     std::span<const std::uint8_t> is_wanted) {
  const std::size_t width = std::size_t{1} * field.components * solution.dimension;
  auto sums = large_vector<double>(solution.node_count() * width);
  std::vector<int> counts(solution.node_count());
  auto volumes = large_vector<double>(solution.node_count());
  const auto add = [&](const CellValues& batch) {
    for (int lane = 0; lane < batch.count; ++lane) {
      const auto nodes = solution.nodes_of(batch.cells[lane]);
      for (int p = 0; p < batch.points; ++p) {
        if (batch.volumes[p][lane] == 0) continue;
        ++counts[nodes[p]];
        volumes[nodes[p]] += std::abs(batch.volumes[p][lane]);
        for (int k = 0; k < width; ++k) sums[nodes[p] * width + k] += batch.gradients[p * width + k][lane];
      }
    }
  };
  visit_cells(solution, node_points, field, {}, 1, add, nullptr, is_wanted);
  for (Index node = 0; node < solution.node_count(); ++node) {
    for (int k = 0; counts[node] > 0 && k < width; ++k) sums[node * width + k] /= counts[node];
  }
  return {std::move(sums), std::move(counts), std::move(volumes)};
}

/// Fills in `overruled` from how far each node's gradient has moved. Ghost cells do not count.
void count_overruled(const mesh::Solution& solution, std::vector<double> changes, NodalGradient& fitted) {
  double least = 0;
  for (const double slope : fitted.values) least = std::max(least, marked_change * std::abs(slope));
  double largest = 0;
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    if (solution.is_ghost[cell] != 0) continue;
    for (const Index node : solution.nodes_of(cell)) {
      if (changes[node] <= least) continue;
      ++fitted.overruled;
      if (changes[node] > largest)
        std::tie(largest, fitted.most_overruled_cell) = std::pair(changes[node], cell);
      changes[node] = 0;
    }
  }
}

}  // namespace

NodalGradient averaged(const mesh::Solution& solution, const NodalField& field) {
  CellMeans means = cell_means(solution, field, {});
  if (const auto bare = std::ranges::find(means.counts, 0); bare != means.counts.end()) {
    throw InputError(
        fmt::format("every cell at point {} is degenerate there, so there is no gradient to average. Use "
                    "the method ppr.",
                    solution.point_of_node[bare - means.counts.begin()]));
  }
  return {std::move(means.gradients)};
}

void average_where_unsure(const mesh::Solution& solution, const NodalField& field, const FitDoubts& doubts,
                          int threads, NodalGradient& fitted) {
  if (doubts.empty()) return;
  std::vector<std::uint8_t> is_wanted(solution.cell_count());
  mesh::for_ranges(solution.cell_count(), threads, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell)
      is_wanted[cell] =
          std::ranges::any_of(solution.nodes_of(cell), [&](Index node) { return doubts.has(node); }) ? 1 : 0;
  });
  const CellMeans means = cell_means(solution, field, is_wanted);
  const std::size_t width = std::size_t{1} * field.components * solution.dimension;
  auto changes = large_vector<double>(solution.node_count());
  mesh::for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    for (Index node = begin; node < end; ++node) {
      if (!doubts.has(node) || means.counts[node] == 0) continue;
      changes[node] = doubts.settle(node, &means.gradients[node * width],
                                    means.volumes[node] / means.counts[node], &fitted.values[node * width]);
    }
  });
  count_overruled(solution, std::move(changes), fitted);
}

}  // namespace superconv::recovery
