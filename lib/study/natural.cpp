#include "study/natural.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fem/box_cell.hpp"
#include "fem/evaluator.hpp"
#include "fem/tiled_solution.hpp"
#include "periodic/local_space.hpp"
#include "periodic/ratio.hpp"
#include "study/default_solution.hpp"
#include "study/sample_points.hpp"
#include "study/series.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// Only then may the coefficients vary.
bool is_plane_scalar(const Discretisation& scheme) {
  return scheme.cell.dimension() == 2 && scheme.form.components == 1;
}

/// Makes the case and the problem agree on the tensor. Returns whether they do.
bool settle_coefficients(NaturalCase& choice, Problem& problem) {
  Discretisation& scheme = choice.scheme;
  if (!is_plane_scalar(scheme)) {
    if ((problem.a11 + problem.a12 + problem.a22 + problem.a1 + problem.a2 + problem.a0).empty()) return true;
    throw InputError(fmt::format(
        "--a11, --a12, --a22, --a1, --a2 and --a0 are for scalar equations in the plane. {}.",
        scheme.cell.dimension() == 3 ? "Give a constant tensor with --coefficients" : "Leave them out"));
  }
  Material settled = scheme.material;
  bool constant = true;
  const auto settle = [&](const std::string& flag, std::string& text, Rational& entry) {
    if (text.empty()) text = to_string(entry);
    const std::optional<Rational> value = Formula::parse(flag, text).rational();
    constant = constant && value;
    entry = value.value_or(entry);
  };
  settle("--a11", problem.a11, settled.tensor.xx);
  settle("--a12", problem.a12, settled.tensor.xy);
  settle("--a22", problem.a22, settled.tensor.yy);
  if (constant && settled.tensor.positive_definite())
    scheme = discretise(scheme.cell, scheme.degree, choice.equation, settled);
  return constant;
}

std::vector<int> default_cells(const Discretisation& scheme, double unknowns) {
  if (scheme.cell.dimension() == 1) {
    // The ends spoil the gain over more elements the smoother the splines are.
    const int cells = 4 * std::max(4 * (1 + scheme.continuity / 2) / scheme.cell.element_count(), 1);
    return {cells, 2 * cells, 4 * cells};
  }
  if (scheme.cell.dimension() == 3) {
    if (2 * unknowns * 512 > limits::study_space_unknowns) return {3, 4};
    return unknowns > 40 ? std::vector{4, 8} : std::vector{4, 8, unknowns > 10 ? 12 : 16};
  }
  if (scheme.degree < 3 && unknowns < 25) return {8, 16, 32, 64};
  return scheme.degree < 5 && unknowns < 100 ? std::vector{8, 16, 32} : std::vector{4, 8, 16};
}

MeshNeeds mesh_needs(const Discretisation& scheme) {
  const int dimension = scheme.cell.dimension();
  const LocalSpace local(scheme);
  const std::size_t interior = local.bases.front().functions.size() - local.elements.front().unknowns.size();
  double unknowns =
      1.0 * scheme.form.components * (shared_unknowns(scheme) + scheme.cell.element_count() * interior);
  for (const int repeats : period_repeats(scheme.cell)) unknowns *= std::max(repeats, 1);
  MeshNeeds needs{default_cells(scheme, unknowns), scheme.degree, unknowns, 3};
  needs.dimension = dimension;
  needs.most_unknowns =
      dimension == 3 ? limits::study_space_unknowns : limits::study_unknowns / scheme.form.components;
  if (dimension == 1) needs.digits = 30 + 4 * scheme.degree;
  return needs;
}

PointsByElement best_points(const NaturalCase& choice, const Superconvergence& theory, int bits,
                            Series& series) {
  const Ratio ratio(theory, choice.quantity);
  PointsByElement points;
  for (const int e : choice.elements) {
    const BestSet& best = ratio.best(e);
    const AffineMap& to_cell = theory.local_map(e);
    points[e] = samples_of(mapped(best.extremes.least, to_cell), choice.scheme.cell, e, bits);
    // Of a curve, only some branches may be best.
    const auto ratio_at = [&](const Point& point) {
      return std::sqrt(to_double(evaluate(best.square, to_cell.inverse()(point))));
    };
    const double least = Coordinate{best.least_ratio}.nearest_double();
    std::erase_if(points[e], [&](const Point& point) { return ratio_at(point) > least + 1e-9; });
    series.note(fmt::format("In {} the ratio is {:.3g} at the best points, and {:.3g} at worst.",
                            element_name(e), least, Coordinate{best.worst_ratio}.nearest_double()));
  }
  return points;
}

PointsByElement predicted_points(const NaturalCase& choice, const Superconvergence& theory, int bits,
                                 Series& series) {
  PointsByElement points;
  std::vector<std::string> barren;
  std::array<std::size_t, 3> counts{};
  for (const int e : choice.elements) {
    const ZeroSet zeros = theory.zeros(choice.quantity, e);
    points[e] = samples_of(zeros, choice.scheme.cell, e, bits);
    if (zeros.everywhere)
      series.note("Every point of " + element_name(e) + " is superconvergent, the generic ones included.");
    if (zeros.empty()) barren.push_back(element_name(e));
    counts[0] += zeros.points.size();
    counts[1] += zeros.curves.size() + zeros.space_curves.size();
    counts[2] += zeros.surfaces.size();
  }
  if (!barren.empty()) {
    series.note(
        fmt::format("There is no superconvergent point to test in {}, so only the control{} measured there.",
                    fmt::join(barren, ", "), choice.best ? " and the best points are" : " is"));
  }
  std::vector<std::string> tested;
  for (int k = 0; k < 3; ++k) {
    if (counts[k] == 0) continue;
    tested.push_back(fmt::format("{}{} predicted {}{}", k == 0 ? "" : "samples of ", counts[k],
                                 std::array{"point", "curve", "surface"}[k], counts[k] == 1 ? "" : "s"));
  }
  if (!tested.empty()) series.note(fmt::format("Tested in each cell: {}.", fmt::join(tested, ", and ")));
  return points;
}

/// The largest error of a quantity at some points of each central cell.
template <class Real>
class SampledError {
 public:
  SampledError(const Tiling& tiling, const TiledSolution<Real>& solution, const std::vector<Formula>& exact,
               const Quantity& quantity, const PointsByElement& points) {
    const Point& scale = tiling.cell().scale_squared;
    const double stretch = std::sqrt(to_double(scale.x));
    // The unknowns of a vector field are its components over the scale.
    const double unknown_size = exact.size() == 1 ? 1 : 1 / stretch;
    const double smooth = std::pow(3 * stretch, quantity.order()) * solution.smooth_rounding / 4;
    for (const Quantity::Part& part : quantity.parts) {
      // A direction can have any length, which must not overflow.
      Rational size = 0;
      for (const auto& term : part.functional) size = size + abs(term.second);
      const Functional unit = added({}, 1 / size, part.functional);
      const double weight = std::sqrt(to_double(part.weight * size * size));
      const double terms = add(tiling, solution, added({}, power(tiling.shrink(), -quantity.order()), unit),
                               applied(unit, exact, scale), weight, points);
      roundings = std::max(roundings, weight * unknown_size * (4 * terms + smooth));
    }
  }

  Largest error;
  /// About how many roundings of the solution could explain it.
  double roundings = 0;

 private:
  /// Returns the largest sum of the sizes of the modes at a point.
  double add(const Tiling& tiling, const TiledSolution<Real>& solution, const Functional& functional,
             const Formula& exact, double weight, const PointsByElement& points) {
    double terms = 0;
    Evaluator<Real> evaluator({exact});
    std::map<int, std::pair<ValueTable<Real>, Tiling::Placed<Real>>> kinds;
    std::vector<Real> local;
    int element = -1;
    tiling.for_each([&](const Tiling::Copy& copy) {
      const int kind = solution.kinds[++element];
      if (!copy.central || !points.contains(copy.original)) return;
      if (!kinds.contains(kind)) {
        const std::vector<Point>& own = points.at(copy.original);
        const auto made = kinds.try_emplace(kind, solution.tabulate(kind, functional, own),
                                            Tiling::Placed<Real>(tiling, own));
        for (const std::vector<Real>& row : made.first->second.first) {
          double sum = 0;
          for (const Real& value : row) sum += std::abs(approximate(value));
          terms = std::max(terms, sum);
        }
      }
      auto& [table, placed] = kinds.at(kind);
      solution.numbering.gather(element, solution.coefficients, local);
      const std::vector<Real>& values = evaluator(placed(copy))[0];
      for (int p = 0; p < table.size(); ++p) {
        Real computed = 0;
        for (int k = 0; k < local.size(); ++k) accumulate(computed, local[k], table[p][k]);
        error.add(weight * approximate(computed - values[p]));
      }
    });
    return terms;
  }
};

/// That of the local error, unless the smooth global error is larger.
int ordinary_order(const Discretisation& scheme, const Quantity& quantity) {
  return std::clamp(scheme.degree + 1 - quantity.order(), 0, 2 * (scheme.degree + 1 - scheme.form.order()));
}

/// The order at the predicted points, if theory gives one. Notes say why there is no gain.
std::optional<int> predicted_order(const NaturalCase& choice, const PeriodicCell& tile, bool constant,
                                   bool homogeneous, Series& series) {
  const int ordinary = ordinary_order(choice.scheme, choice.quantity);
  std::optional<int> expected = ordinary + 1;
  const auto doubt = [&](std::optional<int> order, const std::string& reason) {
    expected = order;
    series.note(reason);
  };
  if (!gains_an_order(choice.scheme, choice.quantity))
    doubt(ordinary, caveat(choice.scheme, choice.quantity));
  if (!constant) {
    doubt({},
          "The points are those of the constant --coefficients. They gain only where a11, a12 and a22 are a "
          "multiple of these.");
  }
  if (is_homogeneous(choice.equation) && !homogeneous) {
    doubt({}, fmt::format("The solution does not solve the homogeneous equation of the leading terms, so its "
                          "points need not gain. Use --equation {}.",
                          to_string(with_source(choice.equation))));
  }
  if (choice.quantity.order() == 0 && !Tiling(tile, 3).filled()) {
    doubt({},
          "These elements leave the boundary jagged. That adds a smooth error of the ordinary order, which "
          "can hide the gain in values.");
  }
  const Material& material = choice.scheme.material;
  if (is_elastic(choice.equation) && material.model == Model::plane_strain && material.nu > ratio(49, 100)) {
    series.note("So near nu = 1/2 the elements can lock, and the orders then show only on very fine meshes.");
  }
  return expected;
}

std::string natural_title(const NaturalCase& choice) {
  const Discretisation& scheme = choice.scheme;
  std::string details;
  if (scheme.cell.dimension() == 1) details = fmt::format(", continuity {}", scheme.continuity);
  if (is_elastic(choice.equation)) {
    details = fmt::format(", {}, nu = {}", model_names()[static_cast<int>(scheme.material.model)],
                          to_string(scheme.material.nu));
  }
  return fmt::format("Natural superconvergence: {}, {}, degree {}{}, {}", scheme.cell.name,
                     to_string(choice.equation), scheme.degree, details, choice.quantity.name());
}

struct NaturalMeasure {
  std::string name;
  PointsByElement points;
  std::optional<int> order;
};

/// In space, a cell that would leave the boundary jagged gives way to a box of the same mesh, if there is
/// one.
BoxCell tile_of(const PeriodicCell& cell) {
  if (cell.dimension() == 3 && !Tiling(cell, 3).filled()) {
    if (std::optional<BoxCell> box = box_cell(cell)) return std::move(*box);
  }
  BoxCell same{cell};
  for (int e = 0; e < cell.element_count(); ++e) same.sources.push_back({e});
  return same;
}

PointsByElement in_tile(const PointsByElement& points, const BoxCell& tile) {
  PointsByElement moved;
  for (int e = 0; e < tile.sources.size(); ++e) {
    const auto& [element, shift] = tile.sources[e];
    if (points.contains(element)) moved[e] = mapped(points.at(element), {shift});
  }
  return moved;
}

/// `solve` takes a zero of the number type, a space, its tiling and the series' conditioning.
template <class Solve>
Study run_natural(const NaturalCase& choice, const StudySettings& settings, const SolutionTraits& traits,
                  const std::vector<Formula>& exact, bool constant, const Solve& solve) {
  const BoxCell tile = tile_of(choice.scheme.cell);
  Discretisation scheme = choice.scheme;
  scheme.cell = tile.cell;
  Series series(settings, traits, mesh_needs(scheme));
  const Superconvergence theory(choice.scheme, choice.equation);
  std::vector<NaturalMeasure> measures{
      {"superconvergent", predicted_points(choice, theory, 4 * series.digits(), series)}};
  if (std::ranges::any_of(series.meshes(), [](int cells) { return cells % 4 != 0; })) {
    series.note(
        "Unless the cells are a multiple of 4, those measured cover a little less than the middle half, "
        "which makes the orders uneven.");
  }
  measures.front().order = predicted_order(choice, tile.cell, constant, traits.homogeneous, series);
  const int ordinary = ordinary_order(choice.scheme, choice.quantity);
  if (choice.best) {
    const bool all_gain = std::ranges::none_of(
        choice.elements, [&](int e) { return theory.local_zeros(choice.quantity, e).empty(); });
    measures.push_back({"best", best_points(choice, theory, 4 * series.digits(), series),
                        all_gain ? measures.front().order : ordinary});
  }
  for (const auto& [name, points] : choice.given) measures.push_back({name, points, ordinary});
  measures.push_back({"control", {}, ordinary});
  for (const int e : choice.elements) measures.back().points[e] = generic_points(choice.scheme.cell, e);
  for (NaturalMeasure& measure : measures) measure.points = in_tile(measure.points, tile);

  return in_precision(series.digits(), [&](auto zero) {
    series.run([&](int cells) {
      const Tiling tiling(tile.cell, cells);
      const auto solution = solve(zero, scheme, tiling, series.conditioning());
      for (const auto& [name, points, order] : measures) {
        const SampledError sampled(tiling, solution, exact, choice.quantity, points);
        const double usual = series.rounding(std::min(choice.quantity.order(), 1));
        series.record(name, sampled.error.value, order,
                      std::max(usual, sampled.roundings * series.one_rounding()));
        if (name == "control" && !sampled.error.value)
          series.note(fmt::format("With {} cells a side, none lies in the middle half. Use more.", cells));
      }
    });
    return series.finish(natural_title(choice));
  });
}

}  // namespace

Study study_natural(NaturalCase choice, StudySettings settings) {
  const Discretisation& scheme = choice.scheme;
  parse_count("--degree", std::to_string(scheme.degree), 1,
              scheme.cell.dimension() == 3 ? limits::study_space_degree : limits::study_degree);
  const bool constant = settle_coefficients(choice, settings.problem);
  settings = with_default_solution(settings, default_solution(scheme, choice.equation));
  if (!is_plane_scalar(scheme)) {
    const FieldProblem problem(scheme, settings.problem.solution);
    return run_natural(choice, settings, problem, problem.solution, constant,
                       [&](auto zero, const Discretisation& tiled, const Tiling& tiling, Conditioning&) {
                         return solve_on_tiling<decltype(zero)>(tiled, tiling, problem);
                       });
  }
  ModelProblem problem(settings.problem);
  problem.homogeneous = problem.homogeneous && !problem.op.has_lower_terms();
  return run_natural(
      choice, settings, problem, {problem.solution}, constant,
      [&](auto zero, const Discretisation& tiled, const Tiling& tiling, Conditioning& conditioning) {
        return solve_on_tiling<decltype(zero)>(tiled, tiling, problem, conditioning);
      });
}

}  // namespace superconv
