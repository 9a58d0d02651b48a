/// The resultant by evaluation and interpolation modulo word-sized primes (Collins).

#include <flint/nmod_poly.h>

#include <algorithm>

#include "exact/factor.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

using Residues = std::vector<mp_limb_t>;

/// The coefficients of y⁰, y¹, ... as polynomials in x, modulo a prime.
std::vector<Residues> reduce(const IntegerPolynomial& p, mp_limb_t prime) {
  std::vector<Residues> rows(p.degree_in(Axis::y) + 1);
  p.for_each_term([&](int i, int j, const Integer& c) {
    if (rows[j].size() <= i) rows[j].resize(i + 1);
    rows[j][i] = fmpz_fdiv_ui(c.get(), prime);
  });
  return rows;
}

void evaluate_rows(const std::vector<Residues>& rows, const Residues& powers, nmod_t field,
                   Residues& values) {
  const auto limbs = dot_product_method(static_cast<slong>(powers.size()), field);
  for (int j = 0; j < rows.size(); ++j) {
    values[j] =
        _nmod_vec_dot(rows[j].data(), powers.data(), static_cast<slong>(rows[j].size()), field, limbs);
  }
}

/// Empty if the prime divides a leading coefficient. The degree of a in y is at least that of b.
Residues resultant_modulo(const IntegerPolynomial& a, const IntegerPolynomial& b, int length,
                          mp_limb_t prime) {
  nmod_t field;
  nmod_init(&field, prime);
  const auto rows_a = reduce(a, prime);
  const auto rows_b = reduce(b, prime);
  const auto vanishes = [](const Residues& row) {
    return std::ranges::all_of(row, [](mp_limb_t c) { return c == 0; });
  };
  if (vanishes(rows_a.back()) || vanishes(rows_b.back())) return {};

  Residues at_a(rows_a.size());
  Residues at_b(rows_b.size());
  Residues powers(std::max(a.degree(), b.degree()) + 1, 1);
  Residues nodes;
  Residues values;
  for (mp_limb_t node = 0; nodes.size() < length; ++node) {
    for (int k = 1; k < powers.size(); ++k) powers[k] = nmod_mul(powers[k - 1], node, field);
    evaluate_rows(rows_a, powers, field, at_a);
    evaluate_rows(rows_b, powers, field, at_b);
    if (at_a.back() == 0 || at_b.back() == 0) continue;  // the resultant does not specialise here
    nodes.push_back(node);
    values.push_back(_nmod_poly_resultant(at_a.data(), static_cast<slong>(at_a.size()), at_b.data(),
                                          static_cast<slong>(at_b.size()), field));
  }
  Residues result(length);
  _nmod_poly_interpolate_nmod_vec_fast(result.data(), nodes.data(), values.data(), length, field);
  return result;
}

/// Bounds on the resultant that leaves the `kept` variable.
struct ResultantSize {
  ResultantSize(const IntegerPolynomial& a, const IntegerPolynomial& b, Axis kept)
      : degree_a(a.degree_in(kept == Axis::x ? Axis::y : Axis::x)),
        degree_b(b.degree_in(kept == Axis::x ? Axis::y : Axis::x)),
        length(1 + std::min(a.degree() * b.degree(),
                            a.degree_in(kept) * degree_b + b.degree_in(kept) * degree_a)),
        // On the unit circle, the 1-norm bounds each row of the Sylvester matrix. Then Hadamard, and a sign.
        bits(degree_b * norm_bits(a) + degree_a * norm_bits(b) + 2) {}

  /// In the eliminated variable.
  int degree_a;
  int degree_b;
  int length;
  long bits;
};

}  // namespace

double elimination_cost(const IntegerPolynomial& a, const IntegerPolynomial& b, Axis kept) {
  const auto isolation = [](double length, double words) {
    return length * (1e5 + length * (1000 + 20 * words));
  };
  const auto [degree_a, degree_b, length, bits] = ResultantSize(a, b, kept);
  if (degree_a == 0 || degree_b == 0) {
    const IntegerPolynomial& free = degree_a == 0 ? a : b;
    return isolation(free.degree(), static_cast<double>(norm_bits(free)) / 64);
  }
  const double primes = 1 + static_cast<double>(bits) / 61;
  const double node = 2000 + 200.0 * std::min(degree_a, degree_b) + 5.0 * degree_a * degree_b + 4 * primes;
  return primes * length * node + isolation(length, primes);
}

Univariate eliminate(const IntegerPolynomial& a, const IntegerPolynomial& b, Axis kept) {
  if (kept == Axis::y) return eliminate(a.transposed(), b.transposed(), Axis::x);
  const auto [degree_a, degree_b, length, bits] = ResultantSize(a, b, kept);
  if (degree_a < degree_b) return eliminate(b, a, kept);
  if (degree_b <= 0) return restrict_to_line(b, {0, 0}, {1, 0});

  std::vector<Integer> result(length);
  Integer modulus = 1;
  for (mp_limb_t prime = UWORD(1) << 61; modulus.bits() <= bits;) {
    checkpoint();
    prime = n_nextprime(prime, 1);
    const Residues image = resultant_modulo(a, b, length, prime);
    if (image.empty()) continue;
    for (int k = 0; k < length; ++k)
      fmpz_CRT_ui(result[k].get(), result[k].get(), modulus.get(), image[k], prime, 1);
    fmpz_mul_ui(modulus.get(), modulus.get(), prime);
  }
  return Univariate(result);
}

}  // namespace superconv
