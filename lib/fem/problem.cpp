#include "fem/problem.hpp"

#include <fmt/format.h>

#include "fem/evaluator.hpp"
#include "fem/quadrature.hpp"
#include "superconv/error.hpp"
#include "symbolic/evaluator_faults.hpp"

namespace superconv {
namespace {

void refuse_at(const std::optional<Place>& place, const std::string& name, int dimension) {
  if (!place) return;
  throw InputError(fmt::format(
      "{} is not finite at {}, or jumps there. Give an expression that is smooth on the unit {}.", name,
      place_text(*place, dimension), std::array{"interval", "square", "cube"}[dimension - 1]));
}

Formula finite_formula(const std::string& flag, const std::string& text, const std::string& fallback) {
  Formula formula = Formula::parse(flag, text.empty() ? fallback : text);
  check_finite(formula, 2);
  return formula;
}

void check_positive(const Formula& formula, const std::string& name) {
  if (const auto place = where_not_positive(formula, 2).any()) {
    throw InputError(
        fmt::format("the operator is not elliptic at {}, where {} is not positive. Keep a11 > 0 and a11*a22 "
                    "> a12^2 on the whole unit square.",
                    place_text(*place, 2), name));
  }
}

}  // namespace

void check_finite(const Formula& formula, int dimension) {
  refuse_at(where_not_finite(formula, dimension).any(), formula.name(), dimension);
}

std::string singularity_of(const Formula& formula, int dimension, const std::vector<Axis>& along, int order) {
  std::optional<Place> place;
  for (int times = 1; times <= order; ++times) {
    for (const Axis axis : along) {
      const Faults faults = where_not_finite(formula.derivative(axis, times), dimension);
      if (times < order)
        refuse_at(faults.inside, (times == 1 ? "the gradient of " : "a derivative of ") + formula.name(),
                  dimension);
      if (!place && !faults.inside) place = faults.on_boundary;
    }
  }
  if (!place) return "";
  return fmt::format("{} is singular {} {}, where its derivatives are unbounded.", formula.name(),
                     is_corner(*place, dimension) && dimension > 1 ? "at the corner" : "on the boundary, at",
                     place_text(*place, dimension));
}

Formula Operator::apply(const Formula& u) const {
  const Formula dx = u.derivative(Axis::x);
  const Formula dy = u.derivative(Axis::y);
  return a1 * dx + a2 * dy + a0 * u - (a11 * dx + a12 * dy).named(u.name()).derivative(Axis::x) -
         (a12 * dx + a22 * dy).named(u.name()).derivative(Axis::y);
}

ModelProblem::ModelProblem(const Problem& text)
    : solution(finite_formula("--solution", text.solution, "")), op{finite_formula("--a11", text.a11, "1"),
                                                                    finite_formula("--a12", text.a12, "0"),
                                                                    finite_formula("--a22", text.a22, "1"),
                                                                    finite_formula("--a1", text.a1, "0"),
                                                                    finite_formula("--a2", text.a2, "0"),
                                                                    finite_formula("--a0", text.a0, "0")} {
  check_positive(op.a11, op.a11.name());
  check_positive(op.a22, op.a22.name());
  if (!op.a12.is_zero()) check_positive(op.a11 * op.a22 - op.a12 * op.a12, "a11*a22 - a12^2");
  for (const std::string& remark :
       {singularity_of(solution, 2, {Axis::x, Axis::y}), singularity_of(op.a11, 2, {Axis::x}),
        singularity_of(op.a12, 2, {Axis::x, Axis::y}), singularity_of(op.a22, 2, {Axis::y})}) {
    if (singularity.empty()) singularity = remark;
  }
  source = op.apply(solution).named("the source term of " + solution.name());

  const Points<double> inner = gauss_grid(2);
  Points<double> boundary;
  for (const double s : gauss_grid(1).x) {
    for (const double end : {0.0, 1.0}) {
      boundary.add(s, end);
      boundary.add(end, s);
    }
  }
  JetEvaluator<double> u(solution);
  for (const Jet<double>& jet : u(inner)) size = std::max({size, abs(jet.value), jet.gradient_size()});
  for (const Jet<double>& jet : u(boundary))
    zero_on_boundary = zero_on_boundary && abs(jet.value) <= 1e-12 * size;
  Evaluator<double> terms({source, op.a11 + op.a22});
  const auto& values = terms(inner);
  for (int p = 0; p < inner.size(); ++p) {
    homogeneous = homogeneous && abs(values[0][p]) <= 1e-10 * size * values[1][p];
  }
}

}  // namespace superconv
