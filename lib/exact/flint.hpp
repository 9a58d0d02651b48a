#pragma once

/// The one place that knows whether Arb is a library of its own (FLINT 2) or part of FLINT (version 3).

#include <gmp.h>
#include <mpfr.h>
// FLINT declares its GMP and MPFR conversions only if those headers come first.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_mat.h>

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif
