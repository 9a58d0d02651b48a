#include "fem/field_problem.hpp"

#include <fmt/format.h>

#include "fem/evaluator.hpp"
#include "fem/quadrature.hpp"
#include "superconv/error.hpp"

namespace superconv {
namespace {

Formula root_of(const Rational& square) {
  return Formula::parse("the scale", "sqrt(" + to_string(square) + ")");
}

}  // namespace

Formula applied(const Functional& functional, const std::vector<Formula>& field, const Point& scale_squared) {
  Formula sum;
  for (const auto& [derivative, c] : functional) {
    Formula term = field[derivative.component];
    // The unknowns of a vector field are its components over the scale.
    Rational square = field.size() == 1 ? Rational(1) : 1 / scale_squared[axes[derivative.component]];
    for (int k = 0; k < 3; ++k) {
      term = term.derivative(axes[k], derivative.orders[k]);
      square = square * power(scale_squared[axes[k]], derivative.orders[k]);
    }
    sum = sum + term * c * root_of(square);
  }
  return sum;
}

FieldProblem::FieldProblem(const Discretisation& scheme, const std::string& text)
    : solution(parse_field("--solution", text, scheme.cell.dimension())) {
  const Form& form = scheme.form;
  const int dimension = scheme.cell.dimension();
  if (solution.size() != form.components) {
    throw InputError(
        fmt::format("--solution has {} component{}, and this equation has {}. Write it as in {}.",
                    solution.size(), solution.size() == 1 ? "" : "s", form.components,
                    form.components == 1 ? "'exp(x)'" : "'sin(x+y);x*exp(y)'"));
  }
  const Points<double> samples = gauss_grid(dimension);
  const std::vector<Axis> along(axes.begin(), axes.begin() + dimension);
  for (const Formula& u : solution) {
    check_finite(u, dimension);
    const std::string remark = singularity_of(u, dimension, along, 2 * form.order());
    if (singularity.empty()) singularity = remark;
    std::vector<Formula> jet{u};
    for (const Axis axis : along) jet.push_back(u.derivative(axis));
    Evaluator<double> evaluator(jet);
    for (const std::vector<double>& values : evaluator(samples)) size = std::max(size, largest(values));
  }

  std::vector<Functional> equations(form.components);
  for (const auto& [pair, c] : form.terms) {
    Derivative both = pair.second;
    for (int k = 0; k < 3; ++k) both.orders[k] += pair.first.orders[k];
    Functional& equation = equations[pair.first.component];
    equation = added(equation, form.order() % 2 == 0 ? c : Rational(-c), {{both, 1}});
  }
  for (const Functional& equation : equations) {
    const Formula f = applied(equation, solution, scheme.cell.scale_squared);
    source.push_back(f.named("the source term of " + f.name()));
    // A source is zero if its terms cancel.
    std::vector<Formula> terms{source.back()};
    for (const auto& term : equation) terms.push_back(applied({term}, solution, scheme.cell.scale_squared));
    Evaluator<double> evaluator(terms);
    std::vector<double> sizes;
    for (const std::vector<double>& values : evaluator(samples)) sizes.push_back(largest(values));
    homogeneous = homogeneous && sizes.front() <= 1e-10 * largest(sizes);
  }
}

}  // namespace superconv
