#include "element/product_functions.hpp"

#include <algorithm>
#include <map>
#include <optional>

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
  Group& group = groups_.emplace_back(Group{simplices});
  // One component of a system's functions is often zero, and those share a factor.
  std::optional<int> zero;
  for (Multivariate& function : functions) {
    const int next = static_cast<int>(group.factors.size());
    if (function.is_zero() && !zero) zero = next;
    group.choices.push_back(function.is_zero() ? *zero : next);
    if (group.choices.back() == next) group.factors.push_back(std::move(function));
  }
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

}  // namespace superconv
