#pragma once

/// Exact integrals of many products of polynomials over a convex polygon, as one matrix product.

#include "exact/matrix.hpp"

namespace superconv {

/// Entry (i, j) is ∫ a_i b_j.
RationalMatrix product_integrals(const std::vector<Polynomial>& a, const std::vector<Polynomial>& b,
                                 const Polygon& polygon);

/// Entry (i, j) is ∫ ∇a_i · A ∇b_j.
RationalMatrix energy_integrals(const std::vector<Polynomial>& a, const std::vector<Polynomial>& b,
                                const Tensor& tensor, const Polygon& polygon);

}  // namespace superconv
