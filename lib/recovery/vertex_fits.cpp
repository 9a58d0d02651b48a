#include "recovery/vertex_fits.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <set>

#include "mesh/ranges.hpp"

namespace superconv::recovery {
namespace {

/// Fits the vertices that it is given, for one thread and one degree.
class VertexFitter {
 public:
  VertexFitter(const mesh::Solution& solution, PatchFinder& finder, const FitSamples& samples, int degree,
               const FitReceiver& receive)
      : solution_(solution),
        finder_(finder),
        samples_(samples),
        receive_(receive),
        fits_(samples.points, samples.values, degree),
        good_quality_(0.3 * std::pow(10.0, -std::max(degree, 2))) {}

  void add(Index vertex) {
    finder_.start(vertex, hubs_);
    if (hubs_.thin) {
      doubtful_.push_back(vertex);
      return;
    }
    // Boundary patches are larger, and would make a batch of interior ones wait.
    Batch& batch = batches_[hubs_.reach == 1 ? 0 : 1];
    batch.vertices[batch.count] = vertex;
    collect(vertex, batch.patches[batch.count]);
    if (++batch.count == lane_count) fit(batch);
  }

  /// Returns how many got a lower degree.
  Index finish() {
    for (Batch& batch : batches_) {
      if (batch.count > 0) fit(batch);
    }
    return static_cast<Index>(
        std::ranges::count_if(doubtful_, [&](Index vertex) { return !fit_growing(vertex); }));
  }

 private:
  struct Batch {
    std::array<Index, lane_count> vertices{};
    std::array<Patch, lane_count> patches;
    int count = 0;
  };

  void collect(Index vertex, Patch& patch) {
    patch.centre = &solution_.points[std::size_t{1} * vertex * solution_.dimension];
    if (samples_.starts.empty()) return finder_.list_nodes(hubs_, patch.samples);
    finder_.list_cells(hubs_, cells_);
    patch.samples.clear();
    for (const Index cell : cells_) {
      for (Index sample = samples_.starts[cell]; sample < samples_.starts[cell + 1]; ++sample)
        patch.samples.push_back(sample);
    }
  }

  void fit(Batch& batch) {
    const auto patches = std::span(batch.patches).first(batch.count);
    fits_.fit(patches, false);
    std::array<bool, lane_count> is_good{};
    for (int lane = 0; lane < batch.count; ++lane) is_good[lane] = fits_.quality(lane) > good_quality_;
    // A boundary patch lies to one side of its vertex. Favouring the near nodes halves PPR's error there.
    if (&batch == &batches_[1] && samples_.starts.empty()) fits_.fit(patches, true);
    for (int lane = 0; lane < batch.count; ++lane)
      is_good[lane] ? receive_(batch.vertices[lane], fits_, lane) : doubtful_.push_back(batch.vertices[lane]);
    batch.count = 0;
  }

  /// Adds layers while each raises the rank or doubles the quality. Growing further would only bring in far
  /// samples, as on a curved wall layer. Returns whether the fit has the full degree.
  bool fit_growing(Index vertex) {
    finder_.start(vertex, hubs_);
    // In a thin layer, curvature or rounding can seem to determine the terms across it.
    const double negligible = std::max(good_quality_ * (hubs_.thin ? 3 : 1e-3), 1e-12);
    int rank = 0;
    double quality = 0;
    do {
      collect(vertex, patch_);
      fits_.fit_deficient(patch_, negligible);
      if (fits_.rank() <= rank && (fits_.rank() < fits_.size() || fits_.quality(0) < 2 * quality)) break;
      rank = fits_.rank();
      quality = fits_.quality(0);
      receive_(vertex, fits_, 0);
    } while ((rank < fits_.size() || quality <= good_quality_) && finder_.grow(hubs_));
    return rank == fits_.size();
  }

  const mesh::Solution& solution_;
  PatchFinder& finder_;
  const FitSamples& samples_;
  const FitReceiver& receive_;
  LeastSquares fits_;
  double good_quality_;
  std::array<Batch, 2> batches_;
  std::vector<Index> doubtful_;
  Hubs hubs_;
  Patch patch_;
  std::vector<Index> cells_;
};

}  // namespace

Index fit_vertices(const mesh::Solution& solution, const mesh::Topology& topology, const FitSamples& samples,
                   int threads, const FitReceiver& receive) {
  std::set<int> degrees;
  for (const mesh::CellType& type : solution.types) degrees.insert(type.degree);
  const auto degree_at = [&](Index vertex) {
    int least = *degrees.rbegin();
    for (const Index cell : topology.cells_at(vertex)) least = std::min(least, solution.type_of(cell).degree);
    return least;
  };
  std::atomic<Index> lowered = 0;
  const auto fit_range = [&](Index begin, Index end) {
    PatchFinder finder(solution, topology);
    for (const int degree : degrees) {
      VertexFitter fitter(solution, finder, samples, degree + samples.extra_degree, receive);
      for (Index node = begin; node < end; ++node) {
        if (!topology.cells_at(node).empty() && (degrees.size() == 1 || degree_at(node) == degree))
          fitter.add(node);
      }
      lowered += fitter.finish();
    }
  };
  mesh::for_ranges(solution.node_count(), threads, fit_range, "the patches fitted");
  return lowered;
}

}  // namespace superconv::recovery
