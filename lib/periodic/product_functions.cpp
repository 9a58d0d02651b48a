#include "periodic/product_functions.hpp"

#include <algorithm>
#include <numeric>

#include "support/progress.hpp"

namespace superconv {
namespace {

/// The powers of the variables of one simplex, moved to the front.
Powers share_of(const Simplices& simplices, int simplex, const Powers& powers) {
  Powers own{};
  std::copy_n(powers.begin() + std::reduce(simplices.begin(), simplices.begin() + simplex),
              simplices[simplex], own.begin());
  return own;
}

/// A column for each polynomial, and a row for each monomial in use.
struct CoefficientTable {
  explicit CoefficientTable(const std::vector<Multivariate>& polynomials) {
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

  std::vector<Powers> monomials;
  RationalMatrix matrix;
};

RationalMatrix moment_matrix(const std::vector<Powers>& rows, const std::vector<Powers>& columns,
                             const Simplices& simplices) {
  const auto highest = [](const std::vector<Powers>& monomials) {
    return monomials.empty() ? 0 : std::ranges::max(std::ranges::max(monomials, {}, [](const Powers& p) {
      return std::ranges::max(p);
    }));
  };
  // The place of a product is the sum of its factors' places.
  const int base = highest(rows) + highest(columns) + 1;
  const auto place = [base](const Powers& p) { return (p[2] * base + p[1]) * base + p[0]; };
  std::vector<int> found;
  std::vector<Rational> moments;
  for (const Powers& a : rows) {
    for (const Powers& b : columns) {
      const int at = place(a) + place(b);
      if (at >= found.size()) found.resize(at + 1, -1);
      if (found[at] >= 0) continue;
      found[at] = static_cast<int>(moments.size());
      moments.push_back(moment(simplices, {a[0] + b[0], a[1] + b[1], a[2] + b[2]}));
    }
  }
  const CommonDenominator whole(moments);
  RationalMatrix result{IntegerMatrix(static_cast<int>(rows.size()), static_cast<int>(columns.size())),
                        whole.denominator};
  for (int i = 0; i < rows.size(); ++i) {
    for (int j = 0; j < columns.size(); ++j)
      result.numerators(i, j) = whole.numerators[found[place(rows[i]) + place(columns[j])]];
  }
  return result;
}

std::vector<Multivariate> derivatives_of(std::vector<Multivariate> polynomials, const Powers& orders) {
  for (Multivariate& p : polynomials) p = p.derivative(orders);
  return polynomials;
}

}  // namespace

Rational moment(const Simplices& simplices, const Powers& powers) {
  Rational product = 1;
  for (int k = 0; k < simplices.size(); ++k) {
    // Dirichlet's integral
    const Powers own = share_of(simplices, k, powers);
    product = product * cln::factorial(own[0]) * cln::factorial(own[1]) * cln::factorial(own[2]) /
              cln::factorial(total(own) + simplices[k]);
  }
  return product;
}

RationalMatrix product_integrals(const std::vector<Multivariate>& a, const std::vector<Multivariate>& b,
                                 const Simplices& simplices) {
  const CoefficientTable left(a);
  const CoefficientTable right(b);
  const RationalMatrix moments = moment_matrix(left.monomials, right.monomials, simplices);
  return in_lowest_terms(left.matrix.transposed() * in_lowest_terms(moments * right.matrix));
}

ProductFunctions::ProductFunctions(Simplices simplices, std::vector<Powers> indices, const Factor& factor)
    : simplices_(std::move(simplices)),
      indices_(std::move(indices)),
      factors_(simplices_.size()),
      choices_(simplices_.size()) {
  for (int s = 0; s < simplices_.size(); ++s) {
    std::map<Powers, int> made;
    for (const Powers& index : indices_) {
      const auto [entry, is_new] = made.emplace(share_of(simplices_, s, index), made.size());
      if (is_new) factors_[s].push_back(factor(simplices_[s], entry->first));
      choices_[s].push_back(entry->second);
    }
  }
}

Multivariate ProductFunctions::operator[](int k) const {
  Multivariate product = factors_[0][choices_[0][k]];
  for (int s = 1, first = simplices_[0]; s < simplices_.size(); first += simplices_[s++]) {
    const Multivariate& factor = factors_[s][choices_[s][k]];
    std::vector<Multivariate::WholeTerm> terms = factor.whole_terms();
    for (auto& term : terms) std::rotate(term.powers.begin(), term.powers.end() - first, term.powers.end());
    product = product * (Multivariate(terms) * factor.content());
  }
  return product;
}

std::vector<RationalMatrix> energies(const std::vector<Form>& forms, const ProductFunctions& tests,
                                     const ProductFunctions& trials) {
  const Simplices& simplices = tests.simplices_;
  std::map<std::tuple<int, Powers, Powers>, RationalMatrix> known;
  const auto integrals = [&](int s, const Derivative& of_v, const Derivative& of_u) -> const RationalMatrix& {
    const Powers a = share_of(simplices, s, of_v.orders);
    const Powers b = share_of(simplices, s, of_u.orders);
    const auto [entry, is_new] = known.try_emplace({s, a, b});
    if (!is_new) return entry->second;
    checkpoint();
    const auto mirror = &tests == &trials && a != b ? known.find({s, b, a}) : known.end();
    return entry->second = mirror != known.end()
                               ? mirror->second.transposed()
                               : product_integrals(derivatives_of(tests.factors_[s], a),
                                                   derivatives_of(trials.factors_[s], b), {simplices[s]});
  };

  std::vector<RationalMatrix> result;
  for (const Form& form : forms) {
    std::vector<Rational> scales;
    for (const auto& [pair, c] : form.terms) {
      Rational& scale = scales.emplace_back(c);
      for (int s = 0; s < simplices.size(); ++s)
        scale = scale / to_rational(integrals(s, pair.first, pair.second).denominator);
    }
    const CommonDenominator whole(scales);
    const int width = form.components;
    IntegerMatrix sum(tests.size() * width, trials.size() * width);
    auto scale = whole.numerators.begin();
    for (const auto& term : form.terms) {
      const auto& [of_v, of_u] = term.first;
      std::vector<const IntegerMatrix*> factors;
      for (int s = 0; s < simplices.size(); ++s) factors.push_back(&integrals(s, of_v, of_u).numerators);
      Integer product;
      for (int i = 0; i < tests.size(); ++i) {
        checkpoint();
        for (int j = 0; j < trials.size(); ++j) {
          product = *scale;
          for (int s = 0; s < factors.size(); ++s)
            product *= (*factors[s])(tests.choices_[s][i], trials.choices_[s][j]);
          sum(i * width + of_v.component, j * width + of_u.component) += product;
        }
      }
      ++scale;
    }
    result.push_back(in_lowest_terms({std::move(sum), whole.denominator}));
  }
  return result;
}

}  // namespace superconv
