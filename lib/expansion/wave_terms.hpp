#pragma once

/// Power series in a wave vector k = (kx, ky), many at once. The term of degree m is a matrix with a row for
/// each series, whose column j holds the coefficient of kx^(m−j) ky^j. A *form* is a term with one row.

#include "exact/matrix.hpp"

namespace superconv {

/// By degree, from 0. Terms past the end count as zero.
using WaveTerms = std::vector<RationalMatrix>;

inline RationalMatrix zero_term(int rows, int degree) { return {IntegerMatrix(rows, degree + 1)}; }

/// For each offset p, the form k·p.
RationalMatrix linear_forms(const std::vector<Point>& offsets);

/// Each row times one form.
RationalMatrix times_form(const RationalMatrix& term, const RationalMatrix& form);

/// A term of each series times exp(k·p), where `phases` has the form k·p of each row.
RationalMatrix shifted_term(const WaveTerms& terms, const RationalMatrix& phases, int degree);

/// A term of the sum over the rows of a(−k) b(k).
RationalMatrix paired_term(const WaveTerms& a, const WaveTerms& b, int degree);

/// Division by a quadratic form, which leaves no power of ky above the first. Multiply a term of the given
/// degree by these matrices.
struct FormDivision {
  FormDivision(const RationalMatrix& quadratic, int degree);

  RationalMatrix quotient;
  /// To the coefficients of kx^m and, unless m = 0, of kx^(m−1) ky.
  RationalMatrix remainder;
};

}  // namespace superconv
