#include "fem/weak_form.hpp"

#include <algorithm>
#include <numeric>

namespace superconv {
namespace {

Formula partial_of(Formula u, const Powers& orders) {
  for (int k = 0; k < 3; ++k) u = u.derivative(axes[k], orders[k]);
  return u;
}

}  // namespace

WeakForm::WeakForm(const Form& constant, int dimension, const Point& scale_squared)
    : WeakForm(dimension, constant.components) {
  for (const auto& [pair, c] : constant.terms) {
    const Multivariate both =
        Multivariate::monomial(pair.first.orders) * Multivariate::monomial(pair.second.orders);
    add(pair.first, pair.second, square_root_formula(evaluate(both, scale_squared)) * c);
  }
  on_sides = constant.on_sides;
}

void WeakForm::add(const Derivative& test, const Derivative& trial, const Formula& coefficient) {
  if (!coefficient.is_zero()) terms.push_back({test, trial, coefficient});
}

int WeakForm::order() const {
  int most = 0;
  for (const Term& term : terms) most = std::max({most, total(term.test.orders), total(term.trial.orders)});
  return most;
}

bool WeakForm::is_symmetric() const {
  return std::ranges::all_of(terms, [&](const Term& term) {
    return std::ranges::any_of(terms, [&](const Term& other) {
      return other.test == term.trial && other.trial == term.test &&
             (other.coefficient - term.coefficient).is_zero();
    });
  });
}

bool WeakForm::is_constant() const {
  return std::ranges::all_of(terms, &Formula::is_constant, &Term::coefficient);
}

bool WeakForm::has_lower_terms() const {
  return std::ranges::any_of(
      terms, [](const Term& term) { return total(term.test.orders) == 0 || total(term.trial.orders) == 0; });
}

std::vector<Formula> WeakForm::coefficients() const {
  std::vector<Formula> all;
  for (const Term& term : terms) all.push_back(term.coefficient);
  return all;
}

std::vector<std::vector<Formula>> WeakForm::source_terms(const std::vector<Formula>& u) const {
  std::map<std::pair<Derivative, int>, Formula> fluxes;
  for (const auto& [test, trial, coefficient] : terms) {
    Formula& flux = fluxes[{test, trial.component}];
    flux = flux + coefficient * partial_of(u[trial.component], trial.orders);
  }
  std::vector<std::vector<Formula>> parts(components);
  for (const auto& [key, flux] : fluxes) {
    const Derivative& test = key.first;
    const int sign = total(test.orders) % 2 == 0 ? 1 : -1;
    parts[test.component].push_back(sign * partial_of(flux.named(u[test.component].name()), test.orders));
  }
  return parts;
}

std::vector<Formula> WeakForm::source(const std::vector<Formula>& u) const {
  std::vector<Formula> f;
  for (const std::vector<Formula>& parts : source_terms(u))
    f.push_back(std::accumulate(parts.begin(), parts.end(), Formula())
                    .named("the source term of " + u[f.size()].name()));
  return f;
}

Formula applied(const Functional& functional, const std::vector<Formula>& field, const Point& scale_squared) {
  Formula sum;
  for (const auto& [derivative, c] : functional) {
    const Rational square = evaluate(Multivariate::monomial(derivative.orders), scale_squared);
    sum = sum + partial_of(field[derivative.component], derivative.orders) * c * square_root_formula(square);
  }
  return sum;
}

Formula square_root_formula(const Rational& square) {
  return square == 1 ? 1 : Formula::parse("the scale", "sqrt(" + to_string(square) + ")");
}

}  // namespace superconv
