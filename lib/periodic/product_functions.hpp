#pragma once

/// Polynomials on a reference element that is a product of unit simplices, each a product of one polynomial
/// for each simplex. Their integrals are products too, which keeps bricks and prisms cheap.

#include <functional>

#include "exact/matrix.hpp"
#include "periodic/form.hpp"

namespace superconv {

/// The dimension of each simplex, which take x, y and z in turn: {2} is the triangle, and {2, 1} the prism.
using Simplices = std::vector<int>;

/// ∫ of a monomial over the product.
Rational moment(const Simplices& simplices, const Powers& powers);

class ProductFunctions {
 public:
  /// The factor on a simplex of that dimension, in the first variables, for its share of an index.
  using Factor = std::function<Multivariate(int dimension, const Powers& index)>;

  ProductFunctions(Simplices simplices, std::vector<Powers> indices, const Factor& factor);

  int size() const { return static_cast<int>(indices_.size()); }
  const std::vector<Powers>& indices() const { return indices_; }
  Multivariate operator[](int k) const;

  /// For each form, entry (i, j) is a(trial j, test i). Each function is taken in each component in turn.
  friend std::vector<RationalMatrix> energies(const std::vector<Form>& forms, const ProductFunctions& tests,
                                              const ProductFunctions& trials);

 private:
  Simplices simplices_;
  std::vector<Powers> indices_;
  /// For each simplex: its distinct factors, and which of them each function has.
  std::vector<std::vector<Multivariate>> factors_;
  std::vector<std::vector<int>> choices_;
};

/// Entry (i, j) is ∫ aᵢ bⱼ over the product.
RationalMatrix product_integrals(const std::vector<Multivariate>& a, const std::vector<Multivariate>& b,
                                 const Simplices& simplices);

}  // namespace superconv
