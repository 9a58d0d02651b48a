#include "zeros/space/ideal.hpp"

#include <algorithm>

#include "support/progress.hpp"
#include "zeros/space/rational_basis.hpp"

namespace superconv {

Ideal::Ideal(const Polynomials& generators) : basis_(groebner_basis(generators)) {
  std::vector<Powers> leads;
  Powers highest{};
  for (const Multivariate& p : basis_) {
    leads.push_back(leading_powers(p));
    for (int k = 0; k < 3; ++k) highest[k] = std::max(highest[k], leads.back()[k]);
  }
  // The monomials that no lead divides are a basis of the quotient. Their number in a degree settles by the
  // degree of the lcm of the leads.
  int in_degree = 0;
  for (int degree = 0; degree <= total(highest); ++degree) {
    in_degree = static_cast<int>(std::ranges::count_if(monomials_of_degree(degree, 3), [&](const Powers& m) {
      return std::ranges::none_of(
          leads, [&](const Powers& lead) { return lead[0] <= m[0] && lead[1] <= m[1] && lead[2] <= m[2]; });
    }));
    if (in_degree == 0) break;
    degree_ += in_degree;
  }
  dimension_ = in_degree > 0 ? 1 : degree_ > 0 ? 0 : -1;
  if (dimension_ == 1) degree_ = in_degree;
}

Ideal Ideal::with(Polynomials more) const {
  // Normal forms have lower degrees, and so fewer zeros at infinity.
  for (Multivariate& p : more) p = normal_form(p);
  more.insert(more.end(), basis_.begin(), basis_.end());
  return Ideal(more);
}

Univariate Ideal::eliminant(const Multivariate& form, const Multivariate& factor) const {
  Polynomials powers{normal_form(factor)};
  for (int count = 4;; count *= 2) {
    // That many are enough for points, and for parallel lines.
    if (powers.size() <= degree_) count = std::min(count, degree_ + 1);
    while (powers.size() < count) {
      checkpoint();
      powers.push_back(normal_form(powers.back() * form));
    }
    if (const auto relation = first_relation(powers)) return Univariate(*relation);
  }
}

}  // namespace superconv
