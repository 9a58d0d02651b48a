#include "element/product_functions.hpp"

#include <algorithm>
#include <numeric>

#include "support/progress.hpp"

namespace superconv {

std::vector<Multivariate> derivatives_of(std::vector<Multivariate> polynomials, const Powers& orders) {
  for (Multivariate& p : polynomials) p = p.derivative(orders);
  return polynomials;
}

ProductFunctions::ProductFunctions(const Simplices& simplices, const std::vector<Powers>& indices,
                                   const Factor& factor)
    : widths_(simplices) {
  for (int s = 0; s < simplices.size(); ++s) {
    Group group{{simplices[s]}};
    std::map<Powers, int> made;
    for (const Powers& index : indices) {
      const auto [entry, is_new] = made.emplace(share(s, index), made.size());
      if (is_new) group.factors.push_back(factor(simplices[s], entry->first));
      group.choices.push_back(entry->second);
    }
    groups_.push_back(std::move(group));
  }
}

ProductFunctions::ProductFunctions(const Simplices& simplices, std::vector<Multivariate> functions)
    : widths_{dimension_of(simplices)} {
  std::vector<int> each(functions.size());
  std::iota(each.begin(), each.end(), 0);
  groups_.push_back({simplices, std::move(functions), std::move(each)});
}

std::vector<Multivariate> ProductFunctions::expanded() const {
  std::vector<Multivariate> functions(size());
  for (int k = 0; k < size(); ++k) functions[k] = (*this)[k];
  return functions;
}

Multivariate ProductFunctions::operator[](int k) const {
  Multivariate product = groups_[0].factors[groups_[0].choices[k]];
  for (int s = 1, first = widths_[0]; s < groups_.size(); first += widths_[s++]) {
    const Multivariate& factor = groups_[s].factors[groups_[s].choices[k]];
    std::vector<Multivariate::WholeTerm> terms = factor.whole_terms();
    for (auto& term : terms) std::rotate(term.powers.begin(), term.powers.end() - first, term.powers.end());
    product = product * (Multivariate(terms) * factor.content());
  }
  return product;
}

std::vector<RationalMatrix> energies(const std::vector<Form>& forms, const ProductFunctions& tests,
                                     const ProductFunctions& trials) {
  const std::vector<ProductFunctions::Group>& groups = tests.groups();
  std::map<std::tuple<int, Powers, Powers>, RationalMatrix> known;
  const auto integrals = [&](int s, const Derivative& of_v, const Derivative& of_u) -> const RationalMatrix& {
    const Powers a = tests.share(s, of_v.orders);
    const Powers b = tests.share(s, of_u.orders);
    const auto [entry, is_new] = known.try_emplace({s, a, b});
    if (!is_new) return entry->second;
    checkpoint();
    const auto mirror = &tests == &trials && a != b ? known.find({s, b, a}) : known.end();
    return entry->second =
               mirror != known.end()
                   ? mirror->second.transposed()
                   : product_integrals(derivatives_of(groups[s].factors, a),
                                       derivatives_of(trials.groups()[s].factors, b), groups[s].simplices);
  };

  std::vector<RationalMatrix> result;
  for (const Form& form : forms) {
    std::vector<Rational> scales;
    for (const auto& [pair, c] : form.terms) {
      Rational& scale = scales.emplace_back(c);
      for (int s = 0; s < groups.size(); ++s)
        scale = scale / to_rational(integrals(s, pair.first, pair.second).denominator);
    }
    const CommonDenominator whole(scales);
    const int width = form.components;
    IntegerMatrix sum(tests.size() * width, trials.size() * width);
    auto scale = whole.numerators.begin();
    for (const auto& term : form.terms) {
      const auto& [of_v, of_u] = term.first;
      std::vector<const IntegerMatrix*> factors;
      for (int s = 0; s < groups.size(); ++s) factors.push_back(&integrals(s, of_v, of_u).numerators);
      Integer product;
      for (int i = 0; i < tests.size(); ++i) {
        checkpoint();
        for (int j = 0; j < trials.size(); ++j) {
          product = *scale;
          for (int s = 0; s < factors.size(); ++s)
            product *= (*factors[s])(groups[s].choices[i], trials.groups()[s].choices[j]);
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
