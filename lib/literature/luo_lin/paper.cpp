#include "literature/luo_lin/paper.hpp"

#include <fmt/format.h>

#include "fem/quadrature.hpp"
#include "literature/evidence.hpp"
#include "literature/luo_lin/corrections.hpp"
#include "literature/luo_lin/study.hpp"
#include "literature/yu_huang/poisson_reference.hpp"

namespace superconv {
namespace luo_lin {
namespace {

TensorGrid<double> uniform_grid(int cells) { return unit_grid<double>(MeshSpacing::uniform, cells); }

/// The W^{1,∞} seminorm of a bilinear function, from its values by rows.
double largest_slope(const std::vector<double>& values, int cells) {
  double most = 0;
  for (int k = 0; k + cells + 1 < values.size(); ++k) {
    most = std::max({most, abs(values[k + 1] - values[k]), abs(values[k + cells + 1] - values[k])});
  }
  return most * cells;
}

/// The bilinear solution less i_h u, and what is left of that after Lemma 1's terms.
struct BilinearExpansion {
  BilinearExpansion(const ModelProblem& problem, int cells) {
    const TensorGrid<double> grid = uniform_grid(cells);
    const FunctionSpace<double> space(*find_family("lagrange"), 1, grid);
    const Formula& u = problem.solution;
    const auto factor = [&](const Formula& a, Axis along, Axis other) {
      return (a.derivative(along) * u.derivative(along, 2) - a * u.derivative(along).derivative(other, 2)) /
             3;
    };
    Evaluator<double> factors(
        {factor(problem.op.a11, Axis::x, Axis::y), factor(problem.op.a22, Axis::y, Axis::x)});
    Solver<double> solver(space, problem.form);
    const auto by_rows = [&](const std::vector<double>& coefficients) {
      return corrected_function(space, grid, coefficients).interpolants.at(1).values;
    };
    Points<double> vertices;
    for (const double y : grid.y) {
      for (const double x : grid.x) vertices.add(x, y);
    }
    const auto gap = combined(by_rows(solver.solve(problem)), -1, Evaluator<double>({u})(vertices)[0]);
    const auto terms = by_rows(solver.solve(space.load(
        test_slopes, [&](int, const Points<double>& points) -> auto& { return factors(points); })));
    const auto remainder = [&](double width) {
      std::vector<double> rest = gap;
      for (int k = 0; k < rest.size(); ++k) rest[k] -= width * width * terms[k];
      return largest_slope(rest, cells);
    };
    distance = remainder(0);
    with_half_widths = remainder(0.5 / cells);
    with_widths = remainder(1.0 / cells);
  }

  double distance;
  double with_half_widths;
  double with_widths;
};

/// The second derivatives ∂ₓ² and ∂ᵧ² of Wilson's solution, and their distance from Lemma 2's formula.
struct Curvature {
  Curvature(const ModelProblem& problem, int cells) {
    const Operator& op = problem.op;
    const CorrectedFunction<double> solution = WilsonProjection<double>(uniform_grid(cells), op)(problem);
    const CellSampler<double> centres(uniform_grid(cells), {0.5});
    Evaluator<double> data(
        {op.a11, op.a22, op.a11.derivative(Axis::x), op.a22.derivative(Axis::y), problem.source});
    for (int j = 0; j < cells; ++j) {
      const std::vector<Jet<double>> jets = centres(solution, j);
      const auto& a = data(centres.points(j));
      for (int i = 0; i < cells; ++i) {
        for (const int s : {0, 1}) {
          const double second = -8.0 * cells * cells * solution.bubbles[2 * (j * cells + i) + s];
          size = std::max(size, abs(second));
          gap = std::max(
              gap, abs(second + (a[2 + s][i] * (s == 0 ? jets[i].dx : jets[i].dy) + a[4][i]) / a[s][i]));
        }
      }
    }
  }

  double size = 0;
  double gap = 0;
};

std::vector<Claim> check_lemmas() {
  const ModelProblem problem(wilson_problem());
  const BilinearExpansion coarse(problem, 32);
  const BilinearExpansion fine(problem, 64);
  const Curvature coarse_curvature(problem, 32);
  const Curvature fine_curvature(problem, 64);
  return {
      Evidence()
          .reaches("h_e and k_e, which are never defined, must be half-widths. Then the remainder in W^{1,∞}",
                   {{coarse.with_half_widths, fine.with_half_widths, 3}})
          .stops_at("with the widths h_i and k_j", {{coarse.with_widths, fine.with_widths, 2}})
          .claim("Lemma 1", Verdict::caveat),
      Evidence().reaches("the remainder", {{coarse_curvature.gap, fine_curvature.gap, 1}}).claim("Lemma 2"),
      Evidence()
          .bounded("for a smooth u, the largest second derivative of R_h u on 32 and 64 cells",
                   {coarse_curvature.size, fine_curvature.size})
          .claim("Lemma 4, (6)"),
      Evidence().reaches("in W^{1,∞}", {{coarse.distance, fine.distance, 2}}).claim("Lemma 5")};
}

Claim check_interpolant_norms() {
  constexpr int cells = 16;
  const double quadratic = interpolant_norm(cells, 2);
  const double quartic = interpolant_norm(cells, 4);
  return {"The constant 1 in (15)", comparison_verdict(std::max(quadratic, quartic) <= 1, true),
          fmt::format("on {} cells the norm in H¹ of I^2h is {:.3f}, and of I^4h {:.3f}; the proofs need "
                      "only some constant",
                      cells, quadratic, quartic)};
}

/// For f = 1, where u is singular at the corners: the error of ∇ I^{2h} R_h u in [¼,¾]², and in the whole
/// square.
std::array<double, 2> corner_errors(const GridFunction<double>& reference, int cells) {
  ModelProblem problem({"0"});
  problem.sources = {1};
  const TensorGrid<double> grid = uniform_grid(cells);
  const auto solution = WilsonProjection<double>(grid, {})(problem).interpolated(2);
  const CellSampler<double> sampler(grid, {0, 0.5, 1});
  std::vector<Probe<double>> probes;
  for (const double at : sampler.points(0).x) probes.push_back(reference.x.probe(at));
  const auto central = [&](int k) { return 4 * k >= probes.size() && 4 * k < 3 * probes.size(); };
  std::array<double, 2> most{};
  for (int j = 0; j < probes.size(); ++j) {
    const std::vector<Jet<double>> computed = sampler(solution, j);
    const std::vector<Jet<double>> exact = reference.row(probes, probes[j]);
    for (int i = 0; i < probes.size(); ++i) {
      const double error = (computed[i] - exact[i]).gradient_size();
      most = {central(i) && central(j) ? std::max(most[0], error) : most[0], std::max(most[1], error)};
    }
  }
  return most;
}

Claim check_corners() {
  const GridFunction<double> reference = poisson_reference(1);
  const auto coarse = corner_errors(reference, 64);
  const auto fine = corner_errors(reference, 128);
  return Evidence()
      .reaches("for -Δu = 1, W^{1,∞} on [1/4,3/4]²", {{coarse[0], fine[0], 2}})
      .stops_at("on the whole square", {{coarse[1], fine[1], 1}})
      .claim("Theorem 3 with singular corners");
}

Claim check_edge_terms() {
  const Study study = study_wilson({{}, {64, 128}}, MeshSpacing::uniform, EdgeTerms::omitted);
  return Evidence()
      .stops_at(
          "for a piecewise polynomial w, the load of R_h w is a_h(w, v) less the integrals of {A ∂w/∂n} [v] "
          "over all edges. With a_h(w, v) alone, u*, u** and u*** have",
          {{study, "star1-l2", 2}, {study, "star2-h1", 2}, {study, "star3-max", 2}})
      .claim("R_h in Theorems 5-7", Verdict::caveat);
}

using Matrix = std::vector<std::vector<double>>;

/// The mass and the stiffness matrix of the interpolants of the discrete sines, along one axis.
std::array<Matrix, 2> sine_matrices(int cells, int block) {
  const std::vector<double> lines = equispaced<double>(cells);
  const LineRule<double> gauss = gauss_rule<double>(block + 1);
  const auto probes = NodalAxis<double>{block, lines}.probes(lines, gauss.points);
  std::vector<std::vector<double>> sines(cells - 1);
  for (int t = 1; t < cells; ++t) {
    for (const double x : lines) sines[t - 1].push_back(sin(t * pi<double>() * x));
  }
  Matrix mass(cells - 1, std::vector<double>(cells - 1));
  Matrix stiffness = mass;
  for (int p = 0; p < probes.size(); ++p) {
    const double weight = gauss.weights[p % (block + 1)] / cells;
    for (int s = 0; s < sines.size(); ++s) {
      for (int t = 0; t < sines.size(); ++t) {
        mass[s][t] += weight * probes[p].value(sines[s]) * probes[p].value(sines[t]);
        stiffness[s][t] += weight * probes[p].slope(sines[s]) * probes[p].slope(sines[t]);
      }
    }
  }
  return {mass, stiffness};
}

}  // namespace

/// The power method, on products of discrete sines: for bilinear functions these are orthogonal in H¹.
double interpolant_norm(int cells, int block) {
  const int size = cells - 1;
  const auto product = [&](const std::array<Matrix, 2>& matrices, int a, int b) {
    const auto& [mass, stiffness] = matrices;
    const double in_x = mass[a % size][b % size];
    const double in_y = mass[a / size][b / size];
    return (stiffness[a % size][b % size] + in_x) * in_y + in_x * stiffness[a / size][b / size];
  };
  const auto bilinear = sine_matrices(cells, 1);
  const auto higher = sine_matrices(cells, block);
  std::vector<std::tuple<int, int, double>> entries;
  for (int a = 0; a < size * size; ++a) {
    for (int b = 0; b < size * size; ++b) {
      const double entry = product(higher, a, b) / product(bilinear, a, a);
      if (abs(entry) > 1e-12) entries.emplace_back(a, b, entry);
    }
  }
  std::vector<double> vector(size * size, 1);
  double eigenvalue = 1;
  for (int step = 0; step < 2000; ++step) {
    std::vector<double> image(vector.size());
    for (const auto& [a, b, entry] : entries) image[a] += entry * vector[b] / eigenvalue;
    eigenvalue = largest(vector = image);
  }
  return sqrt(eigenvalue);
}

std::vector<Claim> check_theorems(const Study& study) {
  const auto claim = [&](const std::string& name, const std::string& norms,
                         const std::vector<std::pair<std::string, int>>& stated) {
    std::vector<Order> orders;
    for (const auto& [measure, order] : stated) orders.emplace_back(study, measure, order);
    return Evidence().reaches(norms, orders).claim(name);
  };
  return {
      claim("Lemma 6", "for a smooth u, in L²", {{"l2", 1}}),
      claim("Theorem 1 and Corollary 1", "in H¹ and W^{1,∞}",
            {{"supercloseness-h1", 2}, {"supercloseness-max", 2}}),
      claim("Theorem 2", "in H¹ and W^{1,∞}", {{"interpolated-h1", 2}, {"interpolated-max", 2}}),
      claim("Theorem 3 and Corollary 2", "in W^{1,∞} on [1/4,3/4]²", {{"interpolated-local", 2}}),
      claim("Lemma 3 and Theorem 4", "the remainder (22) in W^{1,∞}", {{"expansion", 3}}),
      claim("Theorem 5", "u* in L² and L∞", {{"star1-l2", 3}, {"star1-max", 3}}),
      claim("Theorem 6", "u** in H¹, and in W^{1,∞} on [1/4,3/4]²", {{"star2-h1", 3}, {"star2-local", 3}}),
      claim("Theorem 7", "u*** in L∞ on [1/4,3/4]²", {{"star3-max", 4}})};
}

}  // namespace luo_lin

Paper luo_lin_paper() {
  using namespace luo_lin;
  return {"luo-lin",
          "Luo and Lin, \"High accuracy analysis of the Wilson element\"",
          {check_lemmas,
           [] {
             return check_theorems(study_wilson({{}, {64, 128}}));
           },
           [] {
             return std::vector{check_corners(), check_interpolant_norms(), check_edge_terms()};
           }},
          {[] { return study_part("luo-lin/wilson", "wilson", study_wilson()); }}};
}

}  // namespace superconv
