#include "fem/refinement.hpp"

#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {

template <class Real>
std::vector<Real> refined(const Numbering& numbering, const Factorisation& factorisation,
                          const std::function<std::vector<Real>(const std::vector<Real>&)>& apply,
                          const std::vector<Real>& load, std::vector<Real> guess,
                          const std::function<double()>& noise) {
  for (double last_change = 0;;) {
    checkpoint();
    std::vector<Real> residual = combined(load, -1, apply(guess));
    for (int k = 0; k < numbering.shared_count(); ++k) {
      if (numbering.fixed(k)) residual[k] = 0;
    }
    const Real scale = largest(residual);
    if (scale == 0) return guess;
    std::vector<double> step(residual.size());
    for (int k = 0; k < step.size(); ++k) step[k] = approximate(residual[k] / scale);
    step = factorisation.solve(std::move(step));
    for (int k = 0; k < step.size(); ++k) accumulate(guess[k], scale, step[k]);

    // The steps shrink by a steady factor, so the next can be foreseen without taking it.
    const double change =
        approximate(scale * largest(step) / std::max(largest(guess), scale * largest(step)));
    const double factor = last_change == 0 ? 0.5 : change / last_change;
    if (change * factor <= epsilon<Real>()) return guess;
    if (!(factor <= 0.5)) {
      if (change <= std::min(noise() * epsilon<Real>(), 1e-3)) return guess;
      throw Unfinished(
          "the finite element system is too close to singular, or its numbers too large, to be solved. Try "
          "fewer cells, milder coefficients, or an a0 that is not negative.");
    }
    last_change = change;
  }
}

template std::vector<double> refined(const Numbering&, const Factorisation&,
                                     const std::function<std::vector<double>(const std::vector<double>&)>&,
                                     const std::vector<double>&, std::vector<double>,
                                     const std::function<double()>&);
template std::vector<Wide> refined(const Numbering&, const Factorisation&,
                                   const std::function<std::vector<Wide>(const std::vector<Wide>&)>&,
                                   const std::vector<Wide>&, std::vector<Wide>,
                                   const std::function<double()>&);

}  // namespace superconv
