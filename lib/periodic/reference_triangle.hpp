#pragma once

/// The unit triangle with polynomials of degree n, and the integer functionals that define ψ.

#include <array>
#include <vector>

#include "exact/matrix.hpp"

namespace superconv {

/// Linear functionals on polynomials, as the values that they take on each monomial.
struct Functionals {
  /// A row for each functional and a column for each polynomial.
  IntegerMatrix operator()(const std::vector<IntegerPolynomial>& polynomials) const;

  int count = 0;
  std::vector<std::vector<Integer>> on_monomials;
};

/// Border unknowns come in this order: one for each corner, then n − 1 for each side. The k-th of a side
/// changes by (−1)ᵏ when the side is run backwards.
class ReferenceTriangle {
 public:
  /// The corners at which each side starts and ends.
  static constexpr std::array<std::array<int, 2>, 3> sides{{{0, 1}, {1, 2}, {0, 2}}};

  explicit ReferenceTriangle(int degree);

  int degree() const { return degree_; }
  int border_count() const { return 3 * degree_; }

  /// Corner values, and the coefficients of s², ..., sⁿ on each side with s ∈ [−1, 1], all times one
  /// constant. Two pieces with the same leading term agree on a side exactly if these agree.
  const Functionals& traces() const { return traces_; }
  /// ∫ ∇v · C ∇(·) times one constant, for a v with each border mode as its trace. C must be whole numbers.
  IntegerMatrix border_energies(const Functionals& tests,
                                const std::vector<IntegerPolynomial>& polynomials) const;
  /// What `border_energies` starts from.
  Functionals border_tests(const Tensor& metric) const;

 private:
  /// Calls visit(i, j) for the monomials up to degree n + 1, lowest first.
  template <class Visit>
  void for_each_monomial(const Visit& visit) const;
  Functionals blank(int count) const;
  Functionals make_traces() const;
  Functionals energies(const std::vector<IntegerPolynomial>& tests, const Tensor& metric) const;

  int degree_;
  Polygon corners_{{0, 0}, {1, 0}, {0, 1}};
  /// ∫ xⁱ yʲ times one constant.
  IntegerMatrix moments_;
  Functionals traces_;
};

}  // namespace superconv
