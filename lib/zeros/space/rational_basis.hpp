#pragma once

#include "zeros/space/algebra.hpp"

namespace superconv {

/// The reduced Gröbner basis, normalised and with rising leads. It is lifted from bases modulo primes, and
/// proved. Throws Unfinished if it is out of reach.
Polynomials groebner_basis(const Polynomials& generators);

}  // namespace superconv
