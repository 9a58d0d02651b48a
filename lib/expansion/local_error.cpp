#include "expansion/local_error.hpp"

namespace superconv {

RationalMatrix exact_term(const Powers& derivative, int degree) {
  RationalMatrix form = zero_term(1, degree);
  if (degree == total(derivative)) form.numerators(0, derivative[1]) = 1;
  return form;
}

RationalMatrix admissible_part(const RationalMatrix& term, PlaneWave& wave, Equation equation) {
  return is_homogeneous(equation) ? term * FormDivision(wave.symbol(2), term.columns() - 1).remainder : term;
}

LocalError::LocalError(PlaneWave& wave, const NodeWeights& weights, const StencilTarget& target)
    : wave_(&wave), target_(target), computed_(wave, weights, target.point) {}

void LocalError::add_term() {
  const auto degree = static_cast<int>(terms_.size());
  RationalMatrix form = exact_term(target_.derivative, degree) - computed_.term(degree);
  if (is_homogeneous(target_.equation)) {
    // v solves σ(∂) v = 0, so a multiple of k·Ak returns at higher degrees, times the rest of −σ.
    for (int earlier = 2; earlier < degree; ++earlier)
      form = form - times_form(quotients_[earlier], wave_->symbol(degree - earlier + 2));
    quotients_.push_back(form * FormDivision(wave_->symbol(2), degree).quotient);
  }
  terms_.push_back(admissible_part(form, *wave_, target_.equation));
}

RationalMatrix LocalError::term(int power) {
  const int degree = power + total(target_.derivative);
  while (terms_.size() <= degree) add_term();
  return terms_[degree];
}

int LocalError::order() {
  int power = -total(target_.derivative);
  while (power < 2 * wave_->mesh().degree() && term(power).is_zero()) ++power;
  return power;
}

int LocalError::extrapolated_order(LocalError& fine) {
  const int q = order();
  const int smooth = 2 * wave_->mesh().degree();
  const int most = q == smooth ? smooth + 2 : smooth;
  int m = -total(target_.derivative);
  while (m < most && (power(2, q - m) * fine.term(m) - term(m)).is_zero()) ++m;
  return m;
}

}  // namespace superconv
