#include "exact/lifting.hpp"

#include "superconv/error.hpp"

namespace superconv {
namespace {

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

/// A guess at the fractions with these residues. Most entries share a denominator, so few need a gcd.
std::optional<RationalMatrix> reconstruct(const IntegerMatrix& residues, const Integer& modulus) {
  const long half = modulus.bits() / 2 - 1;
  RationalMatrix x{IntegerMatrix(residues.rows(), residues.columns())};
  const auto numerator = [&](int row, int column) {
    Integer value = residues(row, column) * x.denominator;
    fmpz_smod(value.get(), value.get(), modulus.get());
    return value;
  };
  for (int row = 0; row < residues.rows(); ++row) {
    for (int column = 0; column < residues.columns(); ++column) {
      Integer value = numerator(row, column);
      if (value.bits() < modulus.bits() - 32) continue;
      Integer top;
      Integer bottom;
      fmpz_mod(value.get(), value.get(), modulus.get());
      if (_fmpq_reconstruct_fmpz(top.get(), bottom.get(), value.get(), modulus.get()) == 0)
        return std::nullopt;
      if (top.bits() + bottom.bits() > 2 * half - 16) return std::nullopt;
      x.denominator *= bottom;
      if (x.denominator.bits() > modulus.bits() - 40) return std::nullopt;
    }
  }
  for (int row = 0; row < residues.rows(); ++row) {
    for (int column = 0; column < residues.columns(); ++column)
      x.numerators(row, column) = numerator(row, column);
  }
  return x;
}

}  // namespace

Integer residue(const Integer& value, Prime prime) {
  return static_cast<long>(fmpz_fdiv_ui(value.get(), prime));
}

IntegerMatrix product_modulo(const IntegerMatrix& a, const IntegerMatrix& b, Prime prime) {
  ResidueMatrix product(a.rows(), b.columns(), prime);
  nmod_mat_mul(product.get(), ResidueMatrix(a, prime).get(), ResidueMatrix(b, prime).get());
  return product.integers();
}

std::optional<IntegerMatrix> inverse_modulo(const IntegerMatrix& a, Prime prime) {
  ResidueMatrix inverse(a.rows(), a.columns(), prime);
  if (nmod_mat_inv(inverse.get(), ResidueMatrix(a, prime).get()) == 0) return std::nullopt;
  return inverse.integers();
}

RationalMatrix solve_by_lifting(const LinearMap& apply,
                                const std::function<std::optional<LinearMap>(Prime)>& factorise,
                                const IntegerMatrix& b) {
  // Small enough for FLINT's dot products to fit two words.
  Prime prime = UWORD(1) << 58;
  std::optional<LinearMap> solve_modulo;
  for (int attempt = 0; !solve_modulo; ++attempt) {
    if (attempt == 8) throw Unfinished("a linear system that should be regular is singular.");
    prime = n_nextprime(prime, 0);
    solve_modulo = factorise(prime);
  }
  const Integer base = static_cast<long>(prime);
  IntegerMatrix rest = b;
  IntegerMatrix expansion(b.rows(), b.columns());
  Integer modulus = 1;
  for (int digits = 1, next_guess = 1;; ++digits) {
    const IntegerMatrix digit = (*solve_modulo)(rest);
    expansion.add(modulus, digit);
    modulus *= base;
    if (digits == next_guess) {
      next_guess += 1 + digits / 8;
      const auto x = reconstruct(expansion, modulus);
      if (x && apply(x->numerators).add(-x->denominator, b).is_zero()) return *x;
    }
    rest.add(-1, apply(digit)) /= base;
  }
}

}  // namespace superconv
