#include "recovery/patch_recovery.hpp"

#include <algorithm>

#include "mesh/ranges.hpp"
#include "support/large_vector.hpp"

namespace superconv::recovery {
namespace {

void fill_other_nodes(const mesh::Solution& solution, const mesh::Topology& topology, FitRecords& records,
                      std::vector<double>& found, int threads) {
  // The cells of a node all give it the same value, so one is enough.
  std::vector<Index> owners(solution.node_count());
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    for (const Index node : solution.nodes_of(cell)) owners[node] = cell;
  }
  const std::size_t width = found.size() / solution.node_count();
  mesh::for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    std::vector<double> terms;
    for (Index node = begin; node < end; ++node) {
      if (!topology.cells_at(node).empty()) continue;
      const auto nodes = solution.nodes_of(owners[node]);
      const int vertices = mesh::vertex_count(solution.type_of(owners[node]).shape);
      const auto place = std::ranges::find(nodes, node) - nodes.begin();
      for (int k = 0; k < vertices; ++k) {
        const double share = records.kept->shares_in(owners[node])[place * vertices + k];
        if (share < least_share) continue;
        records.kept->add_at(nodes[k], node, share, &found[node * width], terms);
        records.doubts.inherit(node, nodes[k], share);
        if (!records.leeway.empty()) records.leeway[node] += share * records.leeway[nodes[k]];
      }
    }
  });
}

/// At the centre of the patch.
void put_gradient(const LeastSquares& fits, int lane, int components, int axes, double* gradient) {
  for (int c = 0; c < components; ++c) {
    for (int b = 0; b < axes; ++b) {
      double slope = 0;
      for (int a = b; a < axes; ++a) slope += fits.coefficient(lane, c, 1 + a) * fits.scaling(lane, a, b);
      gradient[c * axes + b] = slope;
    }
  }
}

/// Fits the samples. `put` takes each vertex's fit, and writes its `width` numbers.
template <class Put>
NodalGradient recover_from(const mesh::Solution& solution, const mesh::Topology& topology,
                           const FitSamples& samples, std::size_t width, int threads, FitRecords& records,
                           const Put& put) {
  const int degree = solution.highest_degree();
  if (degree > 1) records.kept.emplace(solution, topology, samples, degree + samples.extra_degree);
  NodalGradient found{large_vector<double>(solution.node_count() * width)};
  found.lowered = fit_vertices(solution, topology, samples, threads,
                               [&](Index vertex, const LeastSquares& fits, int lane) {
                                 if (records.kept) records.kept->keep(vertex, fits, lane);
                                 put(vertex, fits, lane, &found.values[vertex * width]);
                               });
  if (records.kept) fill_other_nodes(solution, topology, records, found.values, threads);
  return found;
}

}  // namespace

NodalGradient polynomial_preserving(const mesh::Solution& solution, const mesh::Topology& topology,
                                    const NodalField& field, int threads, FitRecords& records) {
  const int axes = solution.dimension;
  const auto put = [&](Index vertex, const LeastSquares& fits, int lane, double* gradient) {
    records.doubts.record(vertex, fits, lane);
    if (!records.leeway.empty() && fits.degree() > 2) records.leeway[vertex] = fits.gradient_leeway(lane);
    put_gradient(fits, lane, field.components, axes, gradient);
  };
  return recover_from(solution, topology, {{solution.points, axes}, field, {}, 1},
                      std::size_t{1} * field.components * axes, threads, records, put);
}

NodalGradient superconvergent_patch(const mesh::Solution& solution, const mesh::Topology& topology,
                                    const NodalField& field, int threads, const SampledQuantity& quantity) {
  std::vector<Index> counts;
  for (const mesh::CellType& type : solution.types)
    counts.push_back(static_cast<Index>(sampling_points(type).size()));
  std::vector<Index> starts{0};
  for (const std::uint8_t kind : solution.kinds) starts.push_back(starts.back() + counts[kind]);
  const int axes = solution.dimension;
  const int width = quantity.at ? 1 : field.components * axes;
  std::vector<double> points(std::size_t{1} * starts.back() * axes);
  std::vector<double> values(std::size_t{1} * starts.back() * width);
  const auto store = [](const CellValues& batch, const std::vector<Index>& firsts,
                        const std::vector<Lanes>& numbers, std::vector<double>& to) {
    for (int lane = 0; lane < batch.count; ++lane) {
      const std::size_t start = firsts[batch.cells[lane]] * (numbers.size() / batch.points);
      for (std::size_t k = 0; k < numbers.size(); ++k) to[start + k] = numbers[k][lane];
    }
  };
  visit_cells(solution, {sampling_points, field, {solution.points, axes}}, threads,
              [&](const CellValues& batch) {
                store(batch, starts, batch.values, points);
                if (!quantity.at) store(batch, starts, batch.gradients, values);
              });
  if (quantity.at) {
    visit_cells(solution, {sampling_points, field, quantity.interpolated}, threads,
                [&](const CellValues& batch) { store(batch, starts, quantity.at(batch), values); });
  }
  FitRecords records{{solution, width}};
  const auto put = [&](Index, const LeastSquares& fits, int lane, double* row) {
    for (int k = 0; k < width; ++k) row[k] = fits.coefficient(lane, k, 0);
  };
  return recover_from(solution, topology, {{points, axes}, {values, width}, std::move(starts), 0}, width,
                      threads, records, put);
}

}  // namespace superconv::recovery
