#pragma once

/// The one place that knows how FLINT's releases differ. Arb is a library of its own before version 3.

#include <gmp.h>
#include <mpfr.h>
// FLINT declares its GMP and MPFR conversions only if those headers come first.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif

namespace superconv {

/// The last argument of `_nmod_vec_dot`, for vectors up to that length.
inline auto dot_product_method(slong length, nmod_t field) {
#if __FLINT_RELEASE >= 30200
  return _nmod_vec_dot_params(length, field);
#else
  return _nmod_vec_dot_bound_limbs(length, field);
#endif
}

}  // namespace superconv
