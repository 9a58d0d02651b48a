#pragma once

/// Polynomials on a reference element, each a product of factors in separate groups of the variables. Their
/// integrals are products too, which keeps bricks and prisms cheap.

#include <functional>

#include "element/reference_shape.hpp"

namespace superconv {

class ProductFunctions {
 public:
  /// The factor on a simplex of that dimension, in the first variables, for its share of an index.
  using Factor = std::function<Multivariate(int dimension, const Powers& index)>;

  /// The variables of one part of the reference element, with the distinct factors in them.
  struct Group {
    Simplices simplices;
    /// In the first variables.
    std::vector<Multivariate> factors;
    /// Which factor each function has.
    std::vector<int> choices;
  };

  /// A function for each index, with a group for each simplex.
  ProductFunctions(const Simplices& simplices, const std::vector<Powers>& indices, const Factor& factor);
  /// Any polynomials, as one group.
  ProductFunctions(const Simplices& simplices, std::vector<Multivariate> functions);

  int size() const { return static_cast<int>(groups_.front().choices.size()); }
  Multivariate operator[](int k) const;
  std::vector<Multivariate> expanded() const;

  const std::vector<Group>& groups() const { return groups_; }
  /// The powers of the variables of one group, moved to the front.
  Powers share(int group, const Powers& powers) const { return share_of(widths_, group, powers); }

 private:
  std::vector<Group> groups_;
  /// The number of variables in each group.
  std::vector<int> widths_;
};

std::vector<Multivariate> derivatives_of(std::vector<Multivariate> polynomials, const Powers& orders);

}  // namespace superconv
