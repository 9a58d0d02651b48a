#include "expansion/design.hpp"

#include <fmt/format.h>

#include "exact/linear_conditions.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// The conditions on one patch, by rising order, up to some highest one.
class PatchConditions {
 public:
  PatchConditions(PlaneWave& wave, const StencilTarget& target, int rings, int highest_order)
      : nodes_(wave.mesh().patch_nodes(wave.mesh().patch(target.point, rings))),
        conditions_(rows(wave, target, highest_order)) {}

  std::optional<NodeWeights> weights(int order) {
    const std::optional<RationalMatrix> solution = conditions_.least_norm_solution(counts_.at(order));
    if (!solution) return std::nullopt;
    NodeWeights weights;
    for (int k = 0; const Rational& weight : solution->column(0)) weights.emplace(nodes_[k++], weight);
    return weights;
  }

 private:
  IntegerMatrix rows(PlaneWave& wave, const StencilTarget& target, int highest_order) {
    SampledWave at_nodes(wave, nodes_, target.point);
    std::vector<RationalMatrix> blocks;
    const int d = total(target.derivative);
    for (int degree = 0, count = 0; degree < highest_order + d; ++degree) {
      const RationalMatrix both_sides =
          stacked({at_nodes.term(degree), exact_term(target.derivative, degree)});
      // A condition may be scaled at will, so its denominator is dropped.
      blocks.push_back({admissible_part(both_sides, wave, target.equation).numerators.transposed()});
      counts_[degree - d + 1] = count += blocks.back().rows();
    }
    return stacked(std::move(blocks)).numerators;
  }

  std::vector<Point> nodes_;
  /// The number of conditions of each order.
  std::map<int, int> counts_;
  LinearConditions conditions_;
};

}  // namespace

bool is_within_node_limit(const PeriodicMesh& mesh, const Point& point, int rings) {
  return mesh.patch_nodes(mesh.patch(point, rings)).size() <= limits::patch_nodes;
}

void check_node_limit(const PeriodicMesh& mesh, const Point& point, int rings) {
  if (is_within_node_limit(mesh, point, rings)) return;
  throw InputError(
      fmt::format("at degree {}, the patch of {} ring{} about {} has more nodes than the limit of {}. Use "
                  "{}a lower degree.",
                  mesh.degree(), rings, rings > 1 ? "s" : "", to_string(point), limits::patch_nodes,
                  rings > 1 ? "fewer --rings or " : ""));
}

Design design_stencil(PlaneWave& wave, const StencilTarget& target, const DesignChoice& choice) {
  const int first_rings = choice.rings.value_or(1);
  check_node_limit(wave.mesh(), target.point, first_rings);
  const int smooth_order = 2 * wave.mesh().degree();
  const int highest = choice.order.value_or(smooth_order);
  if (highest > smooth_order) return {std::nullopt, first_rings, first_rings};
  std::map<int, PatchConditions> patches;
  Progress progress;
  for (int order = highest; order >= choice.order.value_or(1); --order) {
    for (int rings = first_rings; rings <= choice.rings.value_or(limits::rings); ++rings) {
      if (!patches.contains(rings) && !is_within_node_limit(wave.mesh(), target.point, rings)) break;
      PatchConditions& patch = patches.try_emplace(rings, wave, target, rings, highest).first->second;
      progress.show(
          fmt::format("designing order {} at {} on ring {}", order, to_string(target.point), rings));
      if (std::optional<NodeWeights> weights = patch.weights(order))
        return {std::move(weights), rings, patches.rbegin()->first, order};
    }
  }
  return {std::nullopt, patches.rbegin()->first, patches.rbegin()->first};
}

}  // namespace superconv
