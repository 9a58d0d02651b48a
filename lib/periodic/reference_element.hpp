#pragma once

/// The unit triangle or unit square with polynomials of degree n, and the integer functionals that define ψ.

#include <array>
#include <vector>

#include "cell/cell.hpp"
#include "exact/matrix.hpp"

namespace superconv {

/// Linear functionals on polynomials, as the values that they take on each monomial in use.
struct Functionals {
  /// A row for each functional and a column for each polynomial.
  IntegerMatrix operator()(const std::vector<IntegerPolynomial>& polynomials) const;

  int count = 0;
  std::vector<std::vector<Integer>> on_monomials;
};

/// Whether xⁱ yʲ belongs to the family's space of degree n.
bool in_family(Family family, int degree, int i, int j);

/// Border unknowns come in this order: one for each corner, then n − 1 for each side. The k-th of a side
/// changes by (−1)ᵏ when the side is run backwards.
class ReferenceElement {
 public:
  ReferenceElement(Family family, int degree);

  Family family() const { return family_; }
  int degree() const { return degree_; }
  const Polygon& corners() const { return corners_; }
  /// The corners at which each side starts and ends.
  const std::vector<std::array<int, 2>>& sides() const { return sides_; }
  int border_count() const { return static_cast<int>(corners_.size()) * degree_; }

  /// Corner values, and the coefficients of s², ..., sⁿ on each side with s ∈ [−1, 1], all times one
  /// constant. Two pieces with the same leading term agree on a side exactly if these agree.
  const Functionals& traces() const { return traces_; }
  /// ∫ ∇v · C ∇(·) times one constant, for a v with each border mode as its trace. C must be whole numbers.
  IntegerMatrix border_energies(const Functionals& tests,
                                const std::vector<IntegerPolynomial>& polynomials) const;
  /// What `border_energies` starts from.
  Functionals border_tests(const Tensor& metric) const;
  /// The same form for each v that vanishes on the border of the square.
  Functionals interior_tests(const Tensor& metric) const;
  /// The mean over the element.
  Rational mean(const IntegerPolynomial& p) const;

 private:
  /// Calls visit(i, j) for the monomials of the space and those of degree n + 1, lowest first.
  template <class Visit>
  void for_each_monomial(const Visit& visit) const;
  Functionals blank(int count) const;
  Functionals make_traces() const;
  Functionals energies(const std::vector<IntegerPolynomial>& tests, const Tensor& metric) const;

  Family family_;
  int degree_;
  Polygon corners_;
  std::vector<std::array<int, 2>> sides_;
  /// ∫ xⁱ yʲ times one constant.
  IntegerMatrix moments_;
  Functionals traces_;
};

/// The unit triangle, or the unit square.
Polygon reference_polygon(Family family);

}  // namespace superconv
