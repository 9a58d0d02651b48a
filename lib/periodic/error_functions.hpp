#pragma once

/// The periodic error functions of a cell (Lin and Zhang, eqs. 3.14 and 3.15), by the fast route.

#include <string>
#include <vector>

#include "cell/cell.hpp"
#include "exact/polynomial.hpp"

namespace superconv {

/// One polynomial for each element of a cell, in cell coordinates.
using PiecewisePolynomial = std::vector<Polynomial>;

/// Solutions of the homogeneous equation, or all smooth functions.
enum class Equation { laplace, poisson };

const std::vector<std::string>& equation_names();

/// Finite elements of one degree on a periodic mesh, for the form a(u, v) = ∫ ∇u · A ∇v.
struct Discretisation {
  PeriodicCell cell;
  int degree = 1;
  /// In cell coordinates; see `cell_tensor`.
  Tensor tensor;
};

/// Throws InputError if the cell has more unknowns at that degree than the limit.
void check_size(const Discretisation& space);

struct LeadingTerm {
  /// `Re` and `Im`, or a monomial such as `x^3*y`.
  std::string name;
  Polynomial polynomial;
};

/// A basis of the homogeneous polynomials of degree n + 1 that can lead a solution: the monomials, or the
/// real and imaginary parts of (x + τy)^{n+1}, where τ solves the operator's characteristic equation and is i
/// for the Laplacian. The imaginary part is divided by Im τ, which keeps it rational.
std::vector<LeadingTerm> leading_terms(const Discretisation& space, Equation equation);

/// For each homogeneous u of degree n + 1: the continuous periodic ψ of mean zero with u − ψ in the finite
/// element space and a(ψ, v) = 0 for every periodic v in that space. All share one solve, which is checked
/// exactly.
class ErrorFunctions {
 public:
  ErrorFunctions(const Discretisation& space, const std::vector<Polynomial>& terms);

  int size() const { return size_; }
  /// ψ of the k-th term on one element, in cell coordinates.
  Polynomial piece(int k, int element) const;
  PiecewisePolynomial operator[](int k) const;
  /// The functions from `first`, `count` of them.
  ErrorFunctions slice(int first, int count) const;

  /// From the coordinates of `local_piece` to those of the cell.
  const AffineMap& local_map(int element) const { return elements_[element].map; }
  /// A positive multiple of ψ ∘ local_map, the same for every k. Cheaper than `piece`.
  const IntegerPolynomial& local_piece(int k, int element) const { return elements_[element].pieces[k]; }

  struct Element {
    AffineMap map;
    std::vector<IntegerPolynomial> pieces;
    Integer denominator = 1;
  };

 private:
  int size_ = 0;
  std::vector<Element> elements_;
};

}  // namespace superconv
