#include "exact/coefficient_table.hpp"

#include <map>

namespace superconv {

CoefficientTable::CoefficientTable(const std::vector<Multivariate>& polynomials) {
  std::vector<Rational> contents;
  std::map<Powers, int> rows;
  for (const Multivariate& p : polynomials) {
    contents.push_back(p.content());
    for (const auto& term : p.whole_terms()) {
      if (rows.emplace(term.powers, rows.size()).second) monomials.push_back(term.powers);
    }
  }
  const CommonDenominator whole(contents);
  matrix = {IntegerMatrix(static_cast<int>(rows.size()), static_cast<int>(polynomials.size())),
            whole.denominator};
  for (int k = 0; k < polynomials.size(); ++k) {
    for (const auto& [powers, c] : polynomials[k].whole_terms())
      matrix.numerators(rows[powers], k) = c * whole.numerators[k];
  }
}

std::vector<Multivariate> combinations(const std::vector<Multivariate>& polynomials,
                                       const RationalMatrix& weights) {
  const CoefficientTable table(polynomials);
  const RationalMatrix product = table.matrix * weights;
  const Rational factor = 1 / to_rational(product.denominator);
  std::vector<Multivariate> sums;
  for (int k = 0; k < product.numerators.columns(); ++k) {
    std::vector<Multivariate::WholeTerm> terms;
    for (int m = 0; m < table.monomials.size(); ++m)
      terms.push_back({table.monomials[m], product.numerators(m, k)});
    sums.push_back(Multivariate(terms) * factor);
  }
  return sums;
}

int rank_of(const std::vector<Multivariate>& polynomials) {
  return CoefficientTable(polynomials).matrix.numerators.rank();
}

}  // namespace superconv
