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

RationalMatrix values_at(const std::vector<Multivariate>& polynomials, const std::vector<Point>& points) {
  const CoefficientTable table(polynomials);
  RationalMatrix monomials{IntegerMatrix(static_cast<int>(points.size()), table.matrix.rows())};
  for (int row = 0; row < monomials.rows(); ++row) {
    for (int k = 0; k < monomials.columns(); ++k) monomials.numerators(row, k) = 1;
  }
  for (int axis = 0; axis < 3; ++axis) {
    int highest = 0;
    for (const Powers& powers : table.monomials) highest = std::max(highest, powers[axis]);
    if (highest == 0) continue;
    std::vector<Rational> coordinates;
    for (const Point& point : points) coordinates.push_back(point[axes[axis]]);
    const CommonDenominator whole(coordinates);
    monomials.denominator *= integer_power(whole.denominator, highest);
    for (int row = 0; row < monomials.rows(); ++row) {
      std::vector<Integer> powers{integer_power(whole.denominator, highest)};
      while (powers.size() <= highest)
        powers.push_back(powers.back() / whole.denominator * whole.numerators[row]);
      for (int k = 0; k < monomials.columns(); ++k)
        monomials.numerators(row, k) *= powers[table.monomials[k][axis]];
    }
  }
  return in_lowest_terms(monomials * table.matrix);
}

int rank_of(const std::vector<Multivariate>& polynomials) {
  return CoefficientTable(polynomials).matrix.numerators.rank();
}

}  // namespace superconv
