#pragma once

/// Exact solves from one factorisation modulo a prime (Dixon, Exact solution of linear equations using p-adic
/// expansions). The work follows the size of the answer, which is often far below any bound.

#include <functional>
#include <optional>

#include "exact/matrix.hpp"

namespace superconv {

using Prime = mp_limb_t;
using LinearMap = std::function<IntegerMatrix(const IntegerMatrix&)>;

/// Results lie in [0, prime).
Integer residue(const Integer& value, Prime prime);
/// So must the entries of a. It has under 4,000 columns, so that the sums fit two words.
IntegerMatrix product_modulo(const IntegerMatrix& a, const IntegerMatrix& b, Prime prime);
std::optional<IntegerMatrix> inverse_modulo(const IntegerMatrix& a, Prime prime);

/// A guess at the fractions with these residues, if they are short enough for the modulus.
std::optional<RationalMatrix> reconstruct_fractions(const IntegerMatrix& residues, const Integer& modulus,
                                                    const Integer& likely_denominator = 1);

/// X with apply(X) = B, checked exactly. The absolute entries of each row of the map add up to less than
/// 2^norm_bits. `factorise` gives the inverse of `apply` modulo a prime, or nothing if the prime divides the
/// determinant or that of a diagonal block. Throws Unfinished if more primes fail than a regular map allows.
RationalMatrix solve_by_lifting(const LinearMap& apply, long norm_bits,
                                const std::function<std::optional<LinearMap>(Prime)>& factorise,
                                const IntegerMatrix& b);

}  // namespace superconv
