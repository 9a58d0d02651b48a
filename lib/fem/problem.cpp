#include "fem/problem.hpp"

#include <fmt/format.h>

#include "fem/evaluator.hpp"
#include "fem/quadrature.hpp"
#include "superconv/error.hpp"
#include "symbolic/evaluator_faults.hpp"

namespace superconv::fem {
namespace {

void check_finite(const Formula& formula, const std::string& name) {
  if (const auto place = where_not_finite(formula)) {
    throw InputError(
        fmt::format("{} is not finite at {}. Give an expression that is smooth on the unit square.", name,
                    place_text(*place)));
  }
}

Formula finite_formula(const std::string& flag, const std::string& text, const std::string& fallback) {
  Formula formula = Formula::parse(flag, text.empty() ? fallback : text);
  check_finite(formula, formula.name());
  return formula;
}

void check_positive(const Formula& formula, const std::string& name) {
  if (const auto place = where_not_positive(formula)) {
    throw InputError(
        fmt::format("the operator is not elliptic at {}, where {} is not positive. Keep a11 > 0 and a11*a22 "
                    "> a12^2 on the whole unit square.",
                    place_text(*place), name));
  }
}

}  // namespace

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
  for (const Axis axis : {Axis::x, Axis::y}) {
    for (const Formula& formula : {solution, op.a12, axis == Axis::x ? op.a11 : op.a22}) {
      check_finite(formula.derivative(axis), "the gradient of " + formula.name());
    }
  }
  source = op.apply(solution).named("the source term of " + solution.name());

  // Gauss points share no pattern with the zeros of a typed function.
  Points<double> inner;
  Points<double> boundary;
  const std::vector<double> lines = gauss_rule<double>(20).points;
  for (const double s : lines) {
    for (const double t : lines) inner.add(s, t);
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

}  // namespace superconv::fem
