#include "expansion/wave_terms.hpp"

#include <algorithm>

#include "support/progress.hpp"

namespace superconv {
namespace {

/// Each row times its own linear form.
RationalMatrix times_phases(const RationalMatrix& term, const RationalMatrix& phases) {
  RationalMatrix product{IntegerMatrix(term.rows(), term.columns() + 1),
                         term.denominator * phases.denominator};
  for (int row = 0; row < term.rows(); ++row) {
    for (int j = 0; j < term.columns(); ++j) {
      for (const int axis : {0, 1})
        add_product(product.numerators(row, j + axis), term.numerators(row, j), phases.numerators(row, axis));
    }
  }
  return product;
}

}  // namespace

RationalMatrix linear_forms(const std::vector<Point>& offsets) {
  std::vector<std::vector<Rational>> rows;
  for (const Point& offset : offsets) rows.push_back({offset.x, offset.y});
  return RationalMatrix::from_rows(rows);
}

RationalMatrix times_form(const RationalMatrix& term, const RationalMatrix& form) {
  RationalMatrix product{IntegerMatrix(term.rows(), term.columns() + form.columns() - 1),
                         term.denominator * form.denominator};
  for (int row = 0; row < term.rows(); ++row) {
    for (int i = 0; i < term.columns(); ++i) {
      for (int j = 0; j < form.columns(); ++j)
        add_product(product.numerators(row, i + j), term.numerators(row, i), form.numerators(0, j));
    }
  }
  return product;
}

/// By Horner's rule: a_m + (k·p)/1 (a_{m−1} + (k·p)/2 (a_{m−2} + ...)).
RationalMatrix shifted_term(const WaveTerms& terms, const RationalMatrix& phases, int degree) {
  RationalMatrix sum = terms.front();
  for (int m = 1; m <= degree; ++m) {
    checkpoint();
    sum = ratio(1, degree - m + 1) * times_phases(sum, phases);
    if (m < terms.size()) sum += terms[m];
  }
  return in_lowest_terms(std::move(sum));
}

RationalMatrix paired_term(const WaveTerms& a, const WaveTerms& b, int degree) {
  RationalMatrix sum = zero_term(1, degree);
  for (int m = std::max(0, degree + 1 - static_cast<int>(b.size())); m <= degree && m < a.size(); ++m) {
    const RationalMatrix products = a[m].transposed() * b[degree - m];
    RationalMatrix form{IntegerMatrix(1, degree + 1), products.denominator};
    for (int i = 0; i < products.rows(); ++i) {
      for (int j = 0; j < products.columns(); ++j) form.numerators(0, i + j) += products.numerators(i, j);
    }
    sum += (m % 2 == 0 ? 1 : -1) * form;
  }
  return sum;
}

FormDivision::FormDivision(const RationalMatrix& quadratic, int degree) {
  std::vector<std::vector<Rational>> quotients;
  std::vector<std::vector<Rational>> remainders;
  for (int power = 0; power <= degree; ++power) {
    std::vector<Rational>& own = quotients.emplace_back(std::max(degree - 1, 0));
    std::vector<Rational>& rest = remainders.emplace_back(degree + 1);
    rest[power] = 1;
    for (int j = power - 2; j >= 0; --j) {
      own[j] = rest[j + 2] / quadratic(0, 2);
      for (const int k : {0, 1}) add_product(rest[j + k], -own[j], quadratic(0, k));
    }
    rest.resize(std::min(degree + 1, 2));
  }
  quotient = RationalMatrix::from_rows(quotients);
  remainder = RationalMatrix::from_rows(remainders);
}

}  // namespace superconv
