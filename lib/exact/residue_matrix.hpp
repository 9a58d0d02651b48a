#pragma once

/// A matrix modulo a prime that fits a word, on FLINT.

#include "exact/matrix.hpp"

namespace superconv {

using Prime = mp_limb_t;

class ResidueMatrix {
 public:
  ResidueMatrix(int rows, int columns, Prime prime) { nmod_mat_init(&matrix_, rows, columns, prime); }
  ResidueMatrix(const IntegerMatrix& a, Prime prime) : ResidueMatrix(a.rows(), a.columns(), prime) {
    fmpz_mat_get_nmod_mat(&matrix_, a.get());
  }
  ResidueMatrix(const ResidueMatrix&) = delete;
  ResidueMatrix& operator=(const ResidueMatrix&) = delete;
  ~ResidueMatrix() { nmod_mat_clear(&matrix_); }

  nmod_mat_struct* get() { return &matrix_; }
  IntegerMatrix integers() const {
    IntegerMatrix result(static_cast<int>(matrix_.r), static_cast<int>(matrix_.c));
    fmpz_mat_set_nmod_mat_unsigned(result.get(), &matrix_);
    return result;
  }

 private:
  nmod_mat_struct matrix_{};
};

}  // namespace superconv
