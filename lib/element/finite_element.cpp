#include "element/finite_element.hpp"

#include <algorithm>
#include <set>

#include "element/polynomials.hpp"
#include "exact/coefficient_table.hpp"

namespace superconv {
namespace {

/// A span, split so that its monomials need no linear algebra.
class SplitSpan {
 public:
  explicit SplitSpan(const std::vector<Multivariate>& span) {
    for (const Multivariate& p : span) {
      const auto terms = p.whole_terms();
      if (terms.size() == 1) monomials_.insert(terms[0].powers);
    }
    for (const Multivariate& p : span) {
      if (const Multivariate rest = without_monomials(p); !rest.is_zero()) others_.push_back(rest);
    }
  }

  bool holds(const Multivariate& p) const {
    std::vector<Multivariate> all = others_;
    all.push_back(without_monomials(p));
    return all.back().is_zero() || (!others_.empty() && rank_of(all) == rank_of(others_));
  }

 private:
  /// Up to a factor.
  Multivariate without_monomials(const Multivariate& p) const {
    std::vector<Multivariate::WholeTerm> terms = p.whole_terms();
    std::erase_if(terms, [&](const auto& term) { return monomials_.contains(term.powers); });
    return Multivariate(terms);
  }

  std::set<Powers> monomials_;
  std::vector<Multivariate> others_;
};

}  // namespace

std::vector<Dof> derivatives_up_to(int order) {
  std::vector<Dof> dofs;
  for (const Powers& orders : monomials_up_to(order, 2)) dofs.push_back({orders});
  return dofs;
}

std::vector<Dof> side_moments(int count) {
  std::vector<Dof> dofs(count);
  for (int k = 0; k < count; ++k) dofs[k] = mean_with(shifted_legendre(k));
  return dofs;
}

Point squared_sides(const PeriodicCell& cell, const AffineMap& map) {
  const auto squared = [&](const Point& side) {
    return dot(cell.scale_squared, {side.x * side.x, side.y * side.y});
  };
  return {squared(map.first), squared(map.second)};
}

std::vector<Multivariate> span_on(const FiniteElement& element, const PeriodicCell& cell,
                                  const AffineMap& map) {
  return element.span_for_sides == nullptr ? element.span : element.span_for_sides(squared_sides(cell, map));
}

bool holds(const FiniteElement& element, const Multivariate& p) { return SplitSpan(element.span).holds(p); }

int complete_degree(const FiniteElement& element, int dimension) {
  const SplitSpan span(element.span);
  for (int degree = 0;; ++degree) {
    for (const Powers& powers : monomials_of_degree(degree, dimension)) {
      if (!span.holds(Multivariate::monomial(powers))) return degree - 1;
    }
  }
}

int span_degree(const FiniteElement& element) {
  return std::ranges::max(element.span, {}, &Multivariate::degree).degree();
}

}  // namespace superconv
