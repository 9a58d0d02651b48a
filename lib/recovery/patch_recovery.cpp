#include "recovery/patch_recovery.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "mesh/ranges.hpp"
#include "recovery/vertex_fits.hpp"
#include "support/large_vector.hpp"

namespace superconv::recovery {
namespace {

/// The polynomials of all vertices, kept for the nodes between them.
class KeptFits {
 public:
  KeptFits(const mesh::Solution& solution, const mesh::Topology& topology, const FitSamples& samples,
           int degree)
      : axes_(solution.dimension),
        components_(samples.values.components),
        differentiate_(samples.starts.empty()),
        monomials_(monomials(axes_, degree)),
        stride_(axes_ * axes_ + components_ * monomials_.size()),
        places_(solution.node_count()) {
    Index count = 0;
    for (Index node = 0; node < places_.size(); ++node)
      places_[node] = topology.cells_at(node).empty() ? 0 : count++;
    numbers_ = large_vector<double>(count * stride_);
  }

  void keep(Index vertex, const LeastSquares& fits, int lane) {
    double* number = &numbers_[places_[vertex] * stride_];
    for (int k = 0; k < axes_ * axes_; ++k) *number++ = fits.scaling(lane, k / axes_, k % axes_);
    for (int c = 0; c < components_; ++c, number += monomials_.size()) {
      for (int j = 0; j < fits.size(); ++j) number[j] = fits.coefficient(lane, c, j);
    }
  }

  /// Adds `weight` times the gradient that the vertex's fit gives at `offset` from it.
  void add_gradient(Index vertex, const mesh::Vector3& offset, double weight, double* sum,
                    std::vector<double>& terms) const {
    const double* const scaling = &numbers_[places_[vertex] * stride_];
    mesh::Vector3 scaled{};
    for (int a = 0; a < axes_; ++a) {
      for (int b = 0; b <= a; ++b) scaled[a] += scaling[a * axes_ + b] * offset[b];
    }
    terms.assign(monomials_.size(), weight);
    for (int j = 1; j < terms.size(); ++j)
      terms[j] = monomials_[j].factor * scaled[monomials_[j].axis] * terms[monomials_[j].parent];
    const double* coefficients = scaling + std::ptrdiff_t{1} * axes_ * axes_;
    for (int c = 0; c < components_; ++c, coefficients += terms.size()) {
      if (!differentiate_) {
        sum[c] += std::inner_product(terms.begin(), terms.end(), coefficients, 0.0);
        continue;
      }
      for (int a = 0; a < axes_; ++a) {
        double slope = 0;
        for (int j = 1; j < terms.size(); ++j)
          slope += coefficients[j] * monomials_[j].slope[a] * terms[monomials_[j].lower[a]];
        for (int b = 0; b <= a; ++b) sum[c * axes_ + b] += slope * scaling[a * axes_ + b];
      }
    }
  }

 private:
  int axes_;
  int components_;
  bool differentiate_;
  std::vector<ScaledMonomial> monomials_;
  std::size_t stride_;
  std::vector<Index> places_;
  /// For each vertex: W, and then the coefficients of each component.
  std::vector<double> numbers_;
};

void fill_other_nodes(const mesh::Solution& solution, const mesh::Topology& topology, const KeptFits& kept,
                      std::vector<double>& gradient, int threads, FitDoubts* doubts) {
  std::vector<std::vector<double>> weights;
  for (const mesh::CellType& type : solution.types) weights.push_back(vertex_weights(type));
  // The cells of a node all give it the same value, so one is enough.
  std::vector<Index> owners(solution.node_count());
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    for (const Index node : solution.nodes_of(cell)) owners[node] = cell;
  }
  const std::size_t axes = solution.dimension;
  const std::size_t width = gradient.size() / solution.node_count();
  mesh::for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    std::vector<double> terms;
    for (Index node = begin; node < end; ++node) {
      if (!topology.cells_at(node).empty()) continue;
      const auto nodes = solution.nodes_of(owners[node]);
      const int vertices = mesh::vertex_count(solution.type_of(owners[node]).shape);
      const auto place = std::ranges::find(nodes, node) - nodes.begin();
      for (int k = 0; k < vertices; ++k) {
        const double weight = weights[solution.kinds[owners[node]]][place * vertices + k];
        if (weight < 1e-12) continue;
        mesh::Vector3 offset{};
        for (int a = 0; a < axes; ++a)
          offset[a] = solution.points[node * axes + a] - solution.points[nodes[k] * axes + a];
        kept.add_gradient(nodes[k], offset, weight, &gradient[node * width], terms);
        if (doubts != nullptr) doubts->inherit(node, nodes[k], weight);
      }
    }
  });
}

NodalGradient recover_from(const mesh::Solution& solution, const mesh::Topology& topology,
                           const FitSamples& samples, int components, int threads,
                           FitDoubts* doubts = nullptr) {
  const int axes = solution.dimension;
  const std::size_t width = std::size_t{1} * components * axes;
  const int degree = std::ranges::max(solution.types, {}, &mesh::CellType::degree).degree;
  std::optional<KeptFits> kept;
  if (degree > 1) kept.emplace(solution, topology, samples, degree + samples.extra_degree);
  NodalGradient gradient{large_vector<double>(solution.node_count() * width)};
  const auto receive = [&](Index vertex, const LeastSquares& fits, int lane) {
    if (kept) kept->keep(vertex, fits, lane);
    if (doubts != nullptr) doubts->record(vertex, fits, lane);
    double* const result = &gradient.values[vertex * width];
    for (int c = 0; c < components; ++c) {
      for (int b = 0; b < axes; ++b) {
        double slope = samples.starts.empty() ? 0 : fits.coefficient(lane, c * axes + b, 0);
        for (int a = b; a < axes && samples.starts.empty(); ++a)
          slope += fits.coefficient(lane, c, 1 + a) * fits.scaling(lane, a, b);
        result[c * axes + b] = slope;
      }
    }
  };
  gradient.lowered = fit_vertices(solution, topology, samples, threads, receive);
  if (kept) fill_other_nodes(solution, topology, *kept, gradient.values, threads, doubts);
  return gradient;
}

}  // namespace

NodalGradient polynomial_preserving(const mesh::Solution& solution, const mesh::Topology& topology,
                                    const NodalField& field, int threads, FitDoubts& doubts) {
  return recover_from(solution, topology, {{solution.points, solution.dimension}, field, {}, 1},
                      field.components, threads, &doubts);
}

NodalGradient superconvergent_patch(const mesh::Solution& solution, const mesh::Topology& topology,
                                    const NodalField& field, int threads) {
  std::vector<Index> counts;
  for (const mesh::CellType& type : solution.types)
    counts.push_back(static_cast<Index>(sampling_points(type).size()));
  std::vector<Index> starts{0};
  for (const std::uint8_t kind : solution.kinds) starts.push_back(starts.back() + counts[kind]);
  const int axes = solution.dimension;
  const int width = field.components * axes;
  std::vector<double> points(std::size_t{1} * starts.back() * axes);
  std::vector<double> gradients(std::size_t{1} * starts.back() * width);
  visit_cells(solution, sampling_points, field, {solution.points, axes}, threads,
              [&](const CellValues& batch) {
                for (int lane = 0; lane < batch.count; ++lane) {
                  const std::size_t start = starts[batch.cells[lane]];
                  for (int k = 0; k < batch.values.size(); ++k)
                    points[start * axes + k] = batch.values[k][lane];
                  for (int k = 0; k < batch.gradients.size(); ++k)
                    gradients[start * width + k] = batch.gradients[k][lane];
                }
              });
  return recover_from(solution, topology, {{points, axes}, {gradients, width}, std::move(starts), 0},
                      field.components, threads);
}

}  // namespace superconv::recovery
