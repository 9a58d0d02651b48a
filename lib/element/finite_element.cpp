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

FieldList span_on(const FiniteElement& element, const PeriodicCell& cell, const AffineMap& map) {
  FieldList span = element.span;
  if (element.span_for_sides != nullptr) span = element.span_for_sides(squared_sides(cell, map));
  for (int c = 0; element.has_flux && c < 2; ++c) {
    const Functional along_axis =
        added(added({}, map.first[axes[c]], partial({}, 0)), map.second[axes[c]], partial({}, 1));
    span.components[c] = applied_to_each(along_axis, element.span);
  }
  return span;
}

bool holds(const FiniteElement& element, const Multivariate& p) {
  return SplitSpan(element.span.components[0]).holds(p);
}

int complete_degree(const FiniteElement& element, int dimension) {
  const SplitSpan span(element.span.components[0]);
  for (int degree = 0;; ++degree) {
    for (const Powers& powers : monomials_of_degree(degree, dimension)) {
      if (!span.holds(Multivariate::monomial(powers))) return degree - 1;
    }
  }
}

int span_degree(const FiniteElement& element) {
  int most = 0;
  for (const std::vector<Multivariate>& component : element.span.components)
    most = std::max(most, std::ranges::max(component, {}, &Multivariate::degree).degree());
  return most;
}

}  // namespace superconv
