#include "recovery/corrections.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "mesh/ranges.hpp"
#include "recovery/auto_constants.hpp"
#include "recovery/surface_loads.hpp"

namespace superconv::recovery {
namespace {

double length_of(std::span<const double> numbers) {
  return std::sqrt(std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0));
}

/// How much of a gap a move of at most this size can close.
double share_of(double gap, double move) { return move >= gap ? 1 : move / gap; }

std::vector<std::uint8_t> boundary_nodes(const mesh::Solution& solution, const mesh::OpenFacets& open) {
  std::vector<std::uint8_t> is_outer(solution.node_count());
  for (const auto& [cell, side] : open.sides) {
    for (const int k : open.by_kind[solution.kinds[cell]][side].nodes)
      is_outer[solution.nodes_of(cell)[k]] = 1;
  }
  return is_outer;
}

}  // namespace

void lean_on_cells(const mesh::Solution& solution, const mesh::OpenFacets& open, const CellMeans& means,
                   const std::vector<double>& leeway, int threads, std::vector<double>& gradient) {
  const std::vector<std::uint8_t> is_outer = boundary_nodes(solution, open);
  const std::size_t width = gradient.size() / solution.node_count();
  mesh::for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    std::vector<double> gap(width);
    for (Index node = begin; node < end; ++node) {
      const double missed = length_of(std::span(means.residual_gradients).subspan(node * width, width));
      const double doubt = std::min((is_outer[node] != 0 ? boundary_distrust : 1) * missed, leeway[node]);
      if (!(doubt > 0)) continue;
      for (std::size_t k = 0; k < width; ++k)
        gap[k] = means.gradients[node * width + k] - gradient[node * width + k];
      // Squared, so that a fit which is far better than the mean keeps its order.
      const double share = share_of(length_of(gap), doubt);
      for (std::size_t k = 0; k < width; ++k) gradient[node * width + k] += share * share * gap[k];
    }
  });
}

void lean_on_loads(const mesh::Solution& solution, const mesh::OpenFacets& open, const Medium& medium,
                   const std::vector<double>& leeway, int threads, std::vector<double>& gradient) {
  const std::size_t width = gradient.size() / solution.node_count();
  for (const auto& [node, target] : gradients_from_loads(solution, open, medium, threads)) {
    Matrix3 gap = medium.along_axes(&gradient[node * width]);
    std::ranges::transform(target, gap, gap.begin(), std::minus());
    const double share = share_of(length_of(gap), leeway[node]);
    for (double& entry : gap) entry *= share;
    medium.add_along_axes(gap, &gradient[node * width]);
  }
}

void take_divergence_from_samples(const mesh::Solution& solution, const mesh::Topology& topology,
                                  const ElasticBody* body, int threads, std::vector<double>& gradient) {
  const Medium medium(solution, body);
  const int axes = solution.dimension;
  // What causes a pressure is the divergence less that of free expansion.
  const auto free_swelling = [&](const ElasticSolid& material) { return 3 * material.expansion; };
  const auto divergences = [&](const CellValues& batch) {
    Lanes swelling{};
    for (int lane = 0; lane < batch.count && body != nullptr; ++lane)
      swelling.set(lane, free_swelling(body->in_given_cell(solution.given_cell[batch.cells[lane]])));
    std::vector<Lanes> found;
    for (int p = 0; p < batch.points; ++p) {
      found.push_back(medium.hoop_strain_at(batch, p) - swelling * medium.heating_at(batch, p));
      for (int a = 0; a < axes; ++a) found.back() += batch.gradients[(p * axes + a) * axes + a];
    }
    return found;
  };
  const std::vector<double> fitted =
      superconvergent_patch(solution, topology, medium.field(), threads, {medium.extras(), divergences})
          .values;
  const std::size_t width = gradient.size() / solution.node_count();
  mesh::for_ranges(solution.node_count(), threads, [&](Index begin, Index end) {
    for (Index node = begin; node < end; ++node) {
      const Matrix3 own = medium.along_axes(&gradient[node * width]);
      double lack = fitted[node] - medium.hoop_strain_at(node, own);
      if (body != nullptr) lack += free_swelling(body->at(node)) * body->heating(node);
      for (int a = 0; a < axes; ++a) lack -= own[a * axes + a];
      // On the axis, the hoop strain changes with the radial one.
      const bool on_axis = medium.is_axisymmetric() && body->is_on_axis(solution.position(node)[0]);
      Matrix3 change{};
      for (int a = 0; a < axes; ++a) change[a * axes + a] = lack / (on_axis ? 3 : axes);
      medium.add_along_axes(change, &gradient[node * width]);
    }
  });
}

}  // namespace superconv::recovery
