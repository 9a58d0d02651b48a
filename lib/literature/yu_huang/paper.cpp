#include "literature/yu_huang/paper.hpp"

#include <fmt/format.h>

#include "fem/solver.hpp"
#include "literature/evidence.hpp"
#include "literature/yu_huang/extension.hpp"
#include "literature/yu_huang/study.hpp"
#include "literature/yu_huang/union_jack.hpp"
#include "literature/yu_huang/union_jack_terms.hpp"
#include "read/cell_file.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace yu_huang {
namespace {

PeriodicCell pattern() { return builtin_pattern("union-jack"); }

struct Term {
  std::string name;
  Polynomial derived;
  std::string printed;
};

Claim compare(const std::string& claim, const std::string& legend, const std::vector<Term>& terms) {
  Evidence evidence;
  for (const auto& [name, derived, printed] : terms) {
    evidence.shows(derived == parse_polynomial(name, printed),
                   fmt::format("{} = {}", name, to_string(derived)));
  }
  Claim result = evidence.claim(claim);
  result.detail = legend + result.detail;
  return result;
}

/// How far u_h moves when the load is integrated at the vertices, and at the centroids.
std::array<double, 2> quadrature_shifts(int cells) {
  const Formula f = Operator().apply(Formula::parse("the solution", bubble_solution));
  const FunctionSpace<double> space = union_jack_space<double>(pattern(), cells);
  const NodeValues<double> nodal(cells, f);
  std::vector<double> at_vertices = space.load({1});
  for (int k = 0; const int vertex : grid_vertices(space, cells)) at_vertices[k++] *= nodal.values[vertex];
  Evaluator<double> source({f});
  std::vector<std::vector<double>> constant(1);
  const std::vector<double> at_centroids = space.load(
      {Derivative{}}, [&](int e, const Points<double>& points) -> auto& {
        Points<double> middle;
        space.map(e).apply({{1.0 / 3}, {1.0 / 3}}, middle);
        constant[0].assign(points.size(), source(middle)[0][0]);
        return constant;
      });
  Solver<double> solver(space, Operator().form());
  const auto shift = [&](const std::vector<double>& load) {
    return largest(solver.solve(combined(space.load({f}), -1, load)));
  };
  return {shift(at_vertices), shift(at_centroids)};
}

Claim check_quadrature() {
  const auto coarse = quadrature_shifts(32);
  const auto fine = quadrature_shifts(64);
  return Evidence()
      .stops_at(
          "the load must be integrated accurately. The vertex and the centroid rule each add to the "
          "remainder a term",
          {{coarse[0], fine[0], 2}, {coarse[1], fine[1], 2}})
      .claim("Theorem 3.1 with numerical integration", Verdict::caveat);
}

/// The largest error in Theorem 4.3's x-derivative less h² ∂ₓΔu/36, on S₁ in [¼,¾]².
double beyond_leading_term(int cells) {
  const ModelProblem problem({bubble_solution});
  const auto coarse = solve_on_union_jack(pattern(), {}, problem.source, NodeValues<double>(cells));
  const auto fine = solve_on_union_jack(pattern(), {}, problem.source, NodeValues<double>(2 * cells));
  const NodeValues<double> predicted(
      cells, (problem.solution - problem.source / (36 * cells * cells)).derivative(Axis::x));
  double most = 0;
  for (int j = cells / 4; j <= 3 * cells / 4; ++j) {
    for (int i = cells / 4 + (j + 1) % 2; i <= 3 * cells / 4; i += 2) {
      most = std::max(
          most, abs(extrapolated(coarse.central(i, j), fine.central(2 * i, 2 * j)).dx - predicted(i, j)));
    }
  }
  return most;
}

}  // namespace

std::vector<Claim> check_terms(const PrintedTerms& printed) {
  const UnionJackTerms terms(pattern());
  std::map<Point, Rational> stencil{{{0, 0}, printed.centre}};
  for (const int side : {-1, 1}) stencil[{side, 0}] = stencil[{0, side}] = printed.neighbour;
  const ExpansionStep general = terms.step({Polynomial::x(), Polynomial::y()});
  const auto lowest_degree = [](const Polynomial& p) {
    int degree = 0;
    while (degree < p.degree() && p.homogeneous_part(degree).is_zero()) ++degree;
    return degree;
  };
  const int remainder = std::min(lowest_degree(terms.remainder[0]), lowest_degree(terms.remainder[1]));
  const std::string derivatives = "with x and y for the derivatives, ";
  return {
      {"Stencil (1)", verdict_if(terms.stencil[0] == stencil && terms.stencil[1] == stencil),
       fmt::format("the mesh gives {} entries on S0 and {} on S1, with {} in the centre",
                   terms.stencil[0].size(), terms.stencil[1].size(), to_string(terms.stencil[0].at({0, 0})))},
      compare("Masses (2)", "",
              {{"S0", terms.mass[0], printed.mass[0]}, {"S1", terms.mass[1], printed.mass[1]}}),
      compare("Lemma 2.1", "with x for b0 and y for b1, ",
              {{"G", general.nodal, printed.lemma_g}, {"-ΔW", general.source, printed.lemma_w}}),
      compare("Residual (5)", derivatives,
              {{"S0", terms.second.residual[0], printed.residual_2[0]},
               {"S1", terms.second.residual[1], printed.residual_2[1]}}),
      compare("Term (7)", derivatives,
              {{"G2", terms.second.nodal, printed.g2}, {"-ΔW2", terms.second.source, "0"}}),
      compare("Residual (8)", derivatives,
              {{"S0", terms.fourth.residual[0], printed.residual_4[0]},
               {"S1", terms.fourth.residual[1], printed.residual_4[1]}}),
      compare("Terms (9) and (10)", derivatives,
              {{"G4", terms.fourth.nodal, printed.g4}, {"-ΔW4", terms.fourth.source, printed.w4}}),
      {"Identity (11) and Lemma 2.2", verdict_if(remainder == 6),
       fmt::format("the residual of the generalised interpolant starts with derivatives of order {}",
                   remainder)}};
}

std::vector<Claim> check_theorems(const Study& study) {
  return {Evidence()
              .reaches("the remainder", {{study, "expansion", 4}})
              .stops_at("without g2", {{study, "expansion-without-g2", 2}})
              .claim("Theorem 3.1"),
          Evidence()
              .reaches("at all interior nodes", {{study, "gradient", 2}})
              .stops_at("plain central differences", {{study, "central-difference", 1}})
              .claim("Theorem 4.1"),
          Evidence()
              .reaches("on S0 at d ≥ 1/4", {{study, "extrapolated-value", 4}})
              .stops_at("at d = h", {{study, "extrapolated-value-near", 2}})
              .claim("Theorem 4.2"),
          Evidence()
              .reaches("at d ≥ 1/4", {{study, "extrapolated-gradient", 3}})
              .stops_at("at d = h", {{study, "extrapolated-gradient-near", 1}})
              .claim("Theorem 4.3 on S0"),
          Evidence()
              .stops_at("the theorem needs (i, j) in S0. On S1 at d ≥ 1/4",
                        {{study, "extrapolated-gradient-s1", 2}})
              .reaches("after taking off h² ∂xΔu/36", {{beyond_leading_term(32), beyond_leading_term(64), 4}})
              .reaches("Theorem 4.1's differences, extrapolated, on S0 and S1",
                       {{study, "extrapolated-stencil", 4}, {study, "extrapolated-stencil-s1", 4}})
              .claim("Theorem 4.3 on S1", Verdict::caveat)};
}

}  // namespace yu_huang

Paper yu_huang_paper() {
  using namespace yu_huang;
  return {"yu-huang",
          "Yu and Huang, \"Asymptotic expansion and superconvergence for triangular linear finite element on "
          "a class of typical mesh\"",
          {[] { return check_terms({}); }, check_extension, check_estimates,
           [] {
             return check_theorems(study_union_jack(pattern(), {{}, {64, 128}}));
           },
           [] { return std::vector{check_quadrature()}; }},
          {[] { return study_part("yu-huang/union-jack", "union-jack", study_union_jack(pattern())); }}};
}

}  // namespace superconv
