#include "periodic/error_functions.hpp"

#include <algorithm>

#include "support/progress.hpp"

namespace superconv {
namespace {

CellSolution solved(const Discretisation& scheme, const std::vector<Field>& terms) {
  const bool condensed = has_condensed_solve(scheme);
  return condensed ? condensed_solve(scheme, terms) : galerkin_solve(scheme, terms);
}

std::vector<Rational> means_of(const CellSolution& solution, const Simplices& simplices) {
  std::vector<Rational> exact_moments;
  for (const Powers& powers : solution.monomials) exact_moments.push_back(moment(simplices, powers));
  const std::vector<Integer> moments = CommonDenominator(exact_moments).numerators;
  std::vector<Rational> means(solution.elements.front().coefficients.size());
  Rational volume = 0;
  for (const CellSolution::Element& element : solution.elements) {
    const Rational size = cln::abs(element.map.determinant());
    add_product(volume, size, to_rational(moments[0]));
    for (int k = 0; k < means.size(); ++k) {
      checkpoint();
      Integer sum;
      for (int m = 0; m < element.coefficients[k].size(); ++m)
        add_product(sum, element.coefficients[k][m], moments[m]);
      add_product(means[k], size, to_rational(sum));
    }
  }
  for (Rational& mean : means) mean = mean / volume;
  return means;
}

}  // namespace

ErrorFunctions::ErrorFunctions(const Discretisation& scheme, const std::vector<Field>& terms)
    : solution_(std::make_shared<CellSolution>(solved(scheme, terms))),
      components_(scheme.form.components),
      count_(static_cast<int>(terms.size())),
      means_(means_of(*solution_, simplices_of(scheme.cell))) {
  const std::vector<int> free = scheme.form.free_constants();
  for (int piece = 0; piece < means_.size(); ++piece) {
    if (std::ranges::count(free, piece % components_) == 0) means_[piece] = 0;
  }
}

ErrorFunctions ErrorFunctions::slice(int first, int count) const {
  ErrorFunctions part = *this;
  part.first_ += first;
  part.count_ = count;
  return part;
}

Field ErrorFunctions::local_field(int k, int element) const {
  checkpoint();
  const Rational factor = 1 / to_rational(solution_->denominator);
  Field psi;
  for (int piece = (first_ + k) * components_; psi.size() < components_; ++piece) {
    const std::vector<Integer>& coefficients = solution_->elements[element].coefficients[piece];
    std::vector<Multivariate::WholeTerm> terms;
    for (int m = 0; m < coefficients.size(); ++m) terms.push_back({solution_->monomials[m], coefficients[m]});
    psi.push_back((Multivariate(terms) - means_[piece]) * factor);
  }
  return psi;
}

Field ErrorFunctions::field(int k, int element) const {
  Field psi = local_field(k, element);
  for (Multivariate& component : psi) component = compose(component, local_map(element).inverse());
  return psi;
}

PiecewisePolynomial ErrorFunctions::operator[](int k) const {
  PiecewisePolynomial function;
  for (int e = 0; e < solution_->elements.size(); ++e) function.push_back(in_plane(field(k, e)[0]));
  return function;
}

}  // namespace superconv
