#include "recovery/derivatives.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "recovery/patch_recovery.hpp"
#include "superconv/error.hpp"

namespace superconv::recovery {
namespace {

/// The plain mean of the gradients that a node's cells have there, as in ParaView.
NodalGradient averaged(const mesh::Solution& solution, const NodalField& field) {
  const std::size_t width = std::size_t{1} * field.components * solution.dimension;
  std::vector<double> sums(solution.node_count() * width);
  std::vector<int> counts(solution.node_count());
  visit_cells(solution, node_points, field, {}, 1, [&](const CellValues& batch) {
    for (int lane = 0; lane < batch.count; ++lane) {
      const auto nodes = solution.nodes_of(batch.cells[lane]);
      for (int p = 0; p < batch.points; ++p) {
        if (batch.volumes[p][lane] == 0) continue;
        ++counts[nodes[p]];
        for (int k = 0; k < width; ++k) sums[nodes[p] * width + k] += batch.gradients[p * width + k][lane];
      }
    }
  });
  for (Index node = 0; node < solution.node_count(); ++node) {
    if (counts[node] == 0) {
      throw InputError(
          fmt::format("every cell at point {} is degenerate there, so there is no gradient to average. Use "
                      "the method ppr.",
                      solution.point_of_node[node]));
    }
    for (int k = 0; k < width; ++k) sums[node * width + k] /= counts[node];
  }
  return {std::move(sums)};
}

/// A crack parts a few cells. If most cells stand alone there is nothing to fit, and the estimate would be 0.
void check_continuity(const mesh::Solution& solution, const mesh::Topology& topology,
                      std::vector<std::string>& notes) {
  if (solution.copies_kept_apart == 0) return;
  Index alone = 0;
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    if (std::ranges::all_of(solution.nodes_of(cell),
                            [&](Index node) { return topology.cells_at(node).size() <= 1; }))
      ++alone;
  }
  if (alone > std::max(solution.cell_count() / 2, 2)) {
    throw InputError(
        "the field is discontinuous: each cell has its own points, and their values differ. Recovery needs a "
        "continuous solution, not its gradient or a discontinuous Galerkin one.");
  }
  notes.push_back(fmt::format(
      "{} points coincide with others but have different values. They are kept apart, as on a crack.",
      solution.copies_kept_apart));
}

void make_symmetric(std::vector<double>& matrices, int axes) {
  for (std::size_t start = 0; start < matrices.size(); start += std::size_t{1} * axes * axes) {
    double* const matrix = &matrices[start];
    for (int a = 1; a < axes; ++a) {
      for (int b = 0; b < a; ++b)
        matrix[a * axes + b] = matrix[b * axes + a] = (matrix[a * axes + b] + matrix[b * axes + a]) / 2;
    }
  }
}

}  // namespace

Derivatives recover_derivatives(const mesh::Solution& solution, Method method, bool with_hessian,
                                int threads) {
  const mesh::Topology topology(solution, threads);
  Derivatives derivatives;
  check_continuity(solution, topology, derivatives.notes);
  if (const Index hanging = mesh::count_hanging_vertices(solution, topology, threads); hanging > 0) {
    derivatives.notes.push_back(fmt::format(
        "{} nodes hang on the side of a larger cell. Their fits are one-sided, as on the boundary.",
        hanging));
  }
  const auto differentiate = [&](const NodalField& field) {
    if (method == Method::average) return averaged(solution, field);
    return (method == Method::ppr ? polynomial_preserving : superconvergent_patch)(solution, topology, field,
                                                                                   threads);
  };
  NodalGradient gradient = differentiate({solution.values, solution.components});
  derivatives.gradient = std::move(gradient.values);
  if (gradient.lowered > 0) {
    derivatives.notes.push_back(
        fmt::format("At {} vertices the mesh or its region is too thin for a full fit, as where it is one "
                    "cell thick. The fit has a "
                    "lower degree across it, and the estimate misses the error in that direction.",
                    gradient.lowered));
  }
  if (with_hessian) {
    derivatives.hessian =
        differentiate({derivatives.gradient, solution.components * solution.dimension}).values;
    make_symmetric(derivatives.hessian, solution.dimension);
  }
  return derivatives;
}

}  // namespace superconv::recovery
