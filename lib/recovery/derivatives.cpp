#include "recovery/derivatives.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "recovery/averaging.hpp"
#include "superconv/error.hpp"

namespace superconv::recovery {
namespace {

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
    if (method == Method::spr) return superconvergent_patch(solution, topology, field, threads);
    FitDoubts doubts(solution, field.components);
    NodalGradient fitted = polynomial_preserving(solution, topology, field, threads, doubts);
    average_where_unsure(solution, field, doubts, threads, fitted);
    return fitted;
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
  if (gradient.overruled > 0) {
    derivatives.notes.push_back(fmt::format(
        "Warning: at {} nodes the cells are too slender for a fit to follow the solution, above all in {}. "
        "The gradient there leans on averaging, so it may gain no order, and the indicators may be too low. "
        "Shorten the cells along their layer, or grade them more gently.",
        gradient.overruled, mesh::cell_text(solution, gradient.most_overruled_cell)));
  }
  if (with_hessian) {
    derivatives.hessian =
        differentiate({derivatives.gradient, solution.components * solution.dimension}).values;
    make_symmetric(derivatives.hessian, solution.dimension);
  }
  return derivatives;
}

}  // namespace superconv::recovery
