#include "literature/yu_huang/paper.hpp"

#include <fmt/format.h>

#include "expansion/periodic_mesh.hpp"
#include "fem/solver.hpp"
#include "literature/evidence.hpp"
#include "literature/yu_huang/expansion_terms.hpp"
#include "literature/yu_huang/extension.hpp"
#include "literature/yu_huang/study.hpp"
#include "literature/yu_huang/union_jack.hpp"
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

/// The equation of one node, whose hat function is φ.
struct NodeEquation {
  NodeEquation(const PeriodicMesh& mesh, const Point& node) {
    for (const ElementCopy& copy : mesh.patch(node)) {
      const std::vector<Point> nodes = mesh.nodes_of(copy);
      const auto own = static_cast<int>(std::ranges::find(nodes, node) - nodes.begin());
      const Rational size = area(mesh.corners_of(copy));
      mass = mass + size / 3;
      for (const Axis axis : {Axis::x, Axis::y}) {
        const RationalMatrix slopes = mesh.shapes_at(copy, slope(unit_vector(axis)), {node});
        for (int k = 0; k < nodes.size(); ++k)
          add_product(stencil[nodes[k] - node], size * slopes(0, own), slopes(0, k));
      }
    }
    std::erase_if(stencil, [](const auto& entry) { return is_zero(entry.second); });
    for (const auto& [offset, weight] : stencil) {
      if (mesh.patch(node + offset).size() == 4) coupling = coupling + weight;
    }
  }

  /// A(G, φ) + (−ΔW, φ), for the terms of one order.
  Polynomial residual(const ExpansionTerms& terms, int order) const {
    return (coupling * terms.nodal + mass * terms.source).homogeneous_part(order);
  }

  /// A(φ, φ') by the offset between the nodes, without its zeros.
  NodeWeights stencil;
  /// (1, φ)
  Rational mass;
  /// A(G, φ) for G = 1 on S₁, where four triangles meet, and 0 on S₀.
  Rational coupling;
};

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
  const ExpansionTerms terms(pattern());
  const PeriodicMesh mesh(discretise(pattern(), 1, Equation::poisson));
  const NodeEquation s0(mesh, {0, 0});
  const NodeEquation s1(mesh, {1, 0});
  NodeWeights stencil{{{0, 0}, printed.centre}};
  for (const int side : {-1, 1}) stencil[{side, 0}] = stencil[{0, side}] = printed.neighbour;
  // Lemma 2.1 solves the two residuals for G and −ΔW.
  const Rational factor = 1 / (s0.coupling * s1.mass - s1.coupling * s0.mass);
  const Polynomial lemma_g = factor * (s1.mass * Polynomial::x() - s0.mass * Polynomial::y());
  const Polynomial lemma_w = factor * (s0.coupling * Polynomial::y() - s1.coupling * Polynomial::x());
  const auto is_left_out = [&](int order) {
    return order != 2 && order != 4 &&
           !(s0.residual(terms, order).is_zero() && s1.residual(terms, order).is_zero());
  };
  int remainder = 0;
  while (remainder <= terms.nodal.degree() && !is_left_out(remainder)) ++remainder;
  const std::string derivatives = "with x and y for the derivatives, ";
  return {{"Stencil (1)", verdict_if(s0.stencil == stencil && s1.stencil == stencil),
           fmt::format("the mesh gives {} entries on S0 and {} on S1, with {} in the centre",
                       s0.stencil.size(), s1.stencil.size(), to_string(s0.stencil.at({0, 0})))},
          compare("Masses (2)", "", {{"S0", s0.mass, printed.mass[0]}, {"S1", s1.mass, printed.mass[1]}}),
          compare("Lemma 2.1", "with x for b0 and y for b1, ",
                  {{"G", lemma_g, printed.lemma_g}, {"-ΔW", lemma_w, printed.lemma_w}}),
          compare("Residual (5)", derivatives,
                  {{"S0", s0.residual(terms, 2), printed.residual_2[0]},
                   {"S1", s1.residual(terms, 2), printed.residual_2[1]}}),
          compare("Term (7)", derivatives,
                  {{"G2", terms.nodal.homogeneous_part(2), printed.g2},
                   {"-ΔW2", terms.source.homogeneous_part(2), "0"}}),
          compare("Residual (8)", derivatives,
                  {{"S0", s0.residual(terms, 4), printed.residual_4[0]},
                   {"S1", s1.residual(terms, 4), printed.residual_4[1]}}),
          compare("Terms (9) and (10)", derivatives,
                  {{"G4", terms.nodal.homogeneous_part(4), printed.g4},
                   {"-ΔW4", terms.source.homogeneous_part(4), printed.w4}}),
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
