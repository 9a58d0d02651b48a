#pragma once

/// Dense exact linear algebra over the integers and the rationals, on FLINT.

#include <optional>
#include <vector>

#include "exact/polynomial.hpp"

namespace superconv {

class IntegerMatrix {
 public:
  IntegerMatrix() : IntegerMatrix(0, 0) {}
  IntegerMatrix(int rows, int columns) { fmpz_mat_init(&matrix_, rows, columns); }
  IntegerMatrix(const IntegerMatrix& other) { fmpz_mat_init_set(&matrix_, other.get()); }
  IntegerMatrix(IntegerMatrix&& other) noexcept : IntegerMatrix() { fmpz_mat_swap(&matrix_, other.get()); }
  IntegerMatrix& operator=(IntegerMatrix other) noexcept {
    fmpz_mat_swap(&matrix_, other.get());
    return *this;
  }
  ~IntegerMatrix() { fmpz_mat_clear(&matrix_); }

  /// One column of coefficients for each polynomial, with a row for each monomial up to `degree`.
  static IntegerMatrix from_columns(const std::vector<IntegerPolynomial>& polynomials, int degree);

  fmpz_mat_struct* get() { return &matrix_; }
  const fmpz_mat_struct* get() const { return &matrix_; }
  int rows() const { return static_cast<int>(matrix_.r); }
  int columns() const { return static_cast<int>(matrix_.c); }

  // An Integer is exactly one fmpz, so entries are handed out in place.
  Integer& operator()(int row, int column) {
    return *reinterpret_cast<Integer*>(fmpz_mat_entry(&matrix_, row, column));
  }
  const Integer& operator()(int row, int column) const {
    return *reinterpret_cast<const Integer*>(fmpz_mat_entry(&matrix_, row, column));
  }

  std::vector<Integer> column(int index) const;
  /// The columns from `first`, `count` of them.
  IntegerMatrix columns(int first, int count) const;
  IntegerMatrix rows(int first, int count) const;
  /// Copies the block over the rows from `first`.
  void set_rows(int first, const IntegerMatrix& block);
  IntegerMatrix transposed() const;
  bool is_zero() const { return fmpz_mat_is_zero(&matrix_) != 0; }
  int rank() const { return static_cast<int>(fmpz_mat_rank(&matrix_)); }

  /// Adds factor × other.
  IntegerMatrix& add(const Integer& factor, const IntegerMatrix& other);
  IntegerMatrix& operator*=(const Integer& factor);
  /// The divisor must divide every entry.
  IntegerMatrix& operator/=(const Integer& divisor);
  friend IntegerMatrix operator*(const IntegerMatrix& a, const IntegerMatrix& b);

 private:
  fmpz_mat_struct matrix_{};
};

/// Of the largest absolute entry.
inline long max_bits(const IntegerMatrix& a) { return std::abs(fmpz_mat_max_bits(a.get())); }

/// Integers over one denominator.
struct RationalMatrix {
  /// From rows of equal length.
  static RationalMatrix from_rows(const std::vector<std::vector<Rational>>& rows);
  static RationalMatrix from_columns(const std::vector<Polynomial>& polynomials, int degree);

  Rational operator()(int row, int column) const;
  std::vector<Rational> column(int index) const;
  RationalMatrix transposed() const { return {numerators.transposed(), denominator}; }

  friend RationalMatrix operator*(const RationalMatrix& a, const RationalMatrix& b) {
    return {a.numerators * b.numerators, a.denominator * b.denominator};
  }

  IntegerMatrix numerators;
  Integer denominator = 1;
};

RationalMatrix in_lowest_terms(RationalMatrix a);

/// X with A X = B, where A may have any shape. Empty if there is none; free unknowns are set to zero.
std::optional<RationalMatrix> solve(const RationalMatrix& a, const RationalMatrix& b);

/// Of a square matrix. Empty if it is singular.
std::optional<RationalMatrix> inverse(const RationalMatrix& a);

/// Columns that form a basis of the kernel, one for each free unknown, each with coprime entries.
IntegerMatrix kernel(const IntegerMatrix& a);

/// A basis of the same lattice whose rows are short (LLL).
IntegerMatrix reduced_lattice(IntegerMatrix rows);

}  // namespace superconv
