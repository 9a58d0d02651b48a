#include "exact/factor.hpp"
#include "exact/integrals.hpp"
#include "exact/lifting.hpp"
#include "exact/relation.hpp"
#include "harness/random.hpp"
#include "harness/support.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"
#include "symbolic/polynomial_text.hpp"

using namespace superconv;
using namespace superconv::testing;

namespace {

const Polynomial x = Polynomial::x();
const Polynomial y = Polynomial::y();
const Polygon unit_triangle{{0, 0}, {1, 0}, {0, 1}};

Polynomial random_polynomial(Random& random, int degree) {
  std::vector<Rational> coefficients(monomial_count(degree));
  for (Rational& c : coefficients) c = random.fraction(7);
  return Polynomial(coefficients);
}

/// Its inverse has whole entries that grow fast, so it needs many steps of lifting.
RationalMatrix hilbert_matrix(int size) {
  std::vector<std::vector<Rational>> rows(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) rows[i].push_back(ratio(1, i + j + 1));
  }
  return RationalMatrix::from_rows(rows);
}

}  // namespace

TEST_CASE("integers cross between the two libraries at the ends of words") {
  for (const int bits : {61, 62, 63, 64, 65, 127, 128, 129, 640}) {
    for (const int step : {-1, 0, 1}) {
      const Integer whole = (Integer(1) << bits) + step;
      CHECK(numerator_of(power(2, bits) + step) == whole);
      CHECK(numerator_of(-power(2, bits) - step) == -whole);
      CHECK(to_rational(-whole) == -power(2, bits) - step);
    }
  }
}

TEST_CASE("numbers are read exactly, with the place of their last digit") {
  const auto reads = [](const std::string& text, const Rational& value, std::optional<int> decimals) {
    const auto number = parse_number(text);
    return number && number->value == value && number->decimals == decimals;
  };
  CHECK(reads("0.1", ratio(1, 10), 1));
  CHECK(reads("-.50", ratio(-1, 2), 2));
  CHECK(reads("+7", 7, 0));
  CHECK(reads("1.25D-01", ratio(1, 8), 3));
  CHECK(reads("2e3", 2000, -3));
  CHECK(reads("-2/6", ratio(-1, 3), std::nullopt));
  CHECK(reads("1.00000000000000000000000001", 1 + power(10, -26), 26));
  for (const char* text : {"", ".", "-", "1e", "1/0", "1.2.3", "0x10", "nan", "1 2", "--1"}) {
    CHECK_MESSAGE(!parse_number(text), text);
  }
  CHECK(has(refusal([] { parse_number("1e99999999999999999999"); }), "too long"));
  CHECK(has(refusal([] { parse_numbers("--box", "1,2,x", 3, "1,2,3"); }), "such as 1,2,3"));
}

TEST_CASE("decimals round to even, and zero has no sign") {
  CHECK(to_decimal(ratio(2, 3), 5) == "0.66667");
  CHECK(to_decimal(ratio(1, 8), 2) == "0.12");
  CHECK(to_decimal(ratio(-3, 8), 2) == "-0.38");
  CHECK(to_decimal(ratio(-1, 1000), 2) == "0.00");
  CHECK(to_decimal(ratio(9999, 1000), 2) == "10.00");
  CHECK(to_decimal(ratio(5, 2), 0) == "2");
  CHECK(from_double(0.1) == ratio(3602879701896397, 36028797018963968));
  CHECK(to_double(ratio(1, 3)) == 1.0 / 3);
  CHECK(to_double(power(10, -400)) == 0);
}

TEST_CASE("names and counts are taken as people type them") {
  CHECK(choose("pattern", "Union_JACK", {"regular", "union-jack"}) == 1);
  CHECK(choose("pattern", "union jack", {"regular", "union-jack"}) == 1);
  CHECK(has(name_hint("reglar", {"chevron", "regular"}), "Did you mean 'regular'?"));
  CHECK(parse_counts("n", "5, 1..3,2", 1, 8) == std::vector{5, 1, 2, 3});
  for (const char* text : {"", "0", "9", "2.5", "1..", "1,,2", "99999999999"}) {
    CHECK_MESSAGE(has(refusal([&] { parse_counts("n", text, 1, 8); }), "from 1 to 8"), text);
  }
  CHECK(has(refusal([] { parse_counts("n", "4..2", 1, 8); }), "Write 2..4"));
  CHECK(excerpt(std::string(59, 'a') + "ψψ") == "'" + std::string(59, 'a') + "...'");
  CHECK(excerpt("a\033[2Jb") == "'a [2Jb'");
}

TEST_CASE("polynomial operations agree with those on their values") {
  for (int seed = 0; seed < trials(20); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Polynomial p = random_polynomial(random, random.between(0, 5));
    const Polynomial q = random_polynomial(random, random.between(0, 4));
    const AffineMap map = random.affine_map();
    const Point at = random.point(11);
    CHECK(evaluate(p * q - q, at) == (evaluate(p, at) - 1) * evaluate(q, at));
    CHECK(evaluate(p.power(3), at) == power(evaluate(p, at), 3));
    CHECK(evaluate(p.substitute(q, x), at) == evaluate(p, {evaluate(q, at), at.x}));
    CHECK(evaluate(p.transposed(), at) == evaluate(p, {at.y, at.x}));
    CHECK(evaluate(compose(p, map), at) == evaluate(p, map(at)));
    CHECK(compose(compose(p, map), map.inverse()) == p);
    CHECK(primitive(compose(primitive(p), map)) == primitive(compose(p, map)));
    CHECK((p * q).derivative(Axis::y) == p.derivative(Axis::y) * q + p * q.derivative(Axis::y));
    CHECK(restrict_to_line(primitive(p), at, map.first).sign_at(2) == sign(evaluate(p, at + 2 * map.first)));
  }
  CHECK(legendre(4) == Polynomial(ratio(1, 8)) * (35 * x.power(4) - 30 * x * x + 3));
}

TEST_CASE("integrals have their closed forms, in any affine coordinates") {
  for (int i = 0; i < 5; ++i) {
    for (int j = 0; j < 5; ++j) {
      CHECK(integrate(Polynomial::monomial(i, j), unit_triangle) ==
            to_rational(factorial(i) * factorial(j)) / to_rational(factorial(i + j + 2)));
    }
  }
  CHECK(
      product_integrals({legendre(3)}, {legendre(3), legendre(1)}, box(-1, 1, 0, 1)).transposed().column(0) ==
      std::vector<Rational>{ratio(2, 7), 0});
  const Tensor tensor{2, ratio(1, 2), 1};
  CHECK(energy_integrals({x + y}, {x * y}, tensor, unit_triangle)(0, 0) == ratio(2, 3));
  for (int seed = 0; seed < trials(5); ++seed) {
    Random random(seed);
    const Polynomial p = random_polynomial(random, 3);
    const AffineMap map = random.affine_map();
    CHECK(energy_integrals({p}, {x * y}, tensor, mapped(unit_triangle, map))(0, 0) ==
          energy_integrals({compose(p, map)}, {compose(x * y, map)}, tensor.pulled_back(map), unit_triangle)(
              0, 0));
  }
}

TEST_CASE("polygons are closed, and clip exactly") {
  const Rational half = ratio(1, 2);
  CHECK(contains(unit_triangle, {half, half}));
  CHECK(!contains(unit_triangle, {half, half + power(10, -50)}));
  CHECK(area(clipped(box(0, ratio(3, 4), -1, ratio(3, 4)), unit_triangle)) == ratio(7, 16));
  CHECK(!clipped(box(half, 1, half, 1), unit_triangle).empty());
  CHECK(clipped(box(half + power(10, -50), 1, half, 1), unit_triangle).empty());
}

TEST_CASE("factors, common divisors and resultants are those that were planted") {
  const Polynomial circle = x * x + y * y - 1;
  const IntegerPolynomial product = primitive(circle * (y - x).power(2) * (2 * y + 1));
  CHECK(irreducible_factors(product) ==
        std::vector{primitive(x - y), primitive(2 * y + 1), primitive(circle)});
  CHECK(gcd({product, primitive(circle * x), IntegerPolynomial()}) == primitive(circle));
  CHECK(quotient(product, primitive(circle)) == primitive((y - x).power(2) * (2 * y + 1)));
  const Univariate resultant = eliminate(primitive(circle), primitive(y - 2 * x), Axis::y);
  CHECK(irreducible_factors(resultant) == std::vector{Univariate({-4, 0, 5})});
}

TEST_CASE("exact solves find the inverse of Hilbert's matrix, and notice singular systems") {
  constexpr int size = 20;
  const RationalMatrix hilbert = hilbert_matrix(size);
  IntegerMatrix first(size, 1);
  first(0, 0) = hilbert.denominator;
  const RationalMatrix eliminated = solve(hilbert, {first, hilbert.denominator}).value();
  const RationalMatrix lifted = solve_by_lifting(hilbert.numerators, first);
  for (int i = 1; i <= size; ++i) {
    const Rational entry =
        to_rational(binomial(size + i - 1, size - 1) * binomial(size, i)) * (i % 2 == 1 ? i : -i);
    CHECK(eliminated(i - 1, 0) == entry);
    CHECK(lifted(i - 1, 0) == entry);
  }
  const RationalMatrix singular = RationalMatrix::from_rows({{1, 2}, {2, 4}});
  const RationalMatrix load = RationalMatrix::from_rows({{1}, {1}});
  CHECK(!solve(singular, load));
  CHECK_THROWS_AS(solve_by_lifting(singular.numerators, load.numerators), Unfinished);
  const IntegerMatrix null = kernel(singular.numerators);
  REQUIRE(null.columns() == 1);
  CHECK(null(1, 0) != 0);
  CHECK(null(0, 0) == -2 * null(1, 0));
}

TEST_CASE("lifting outlasts any number of unlucky primes") {
  IntegerMatrix a(1, 1);
  IntegerMatrix one(1, 1);
  a(0, 0) = one(0, 0) = 1;
  for (Prime prime = UWORD(1) << 58; a(0, 0).bits() < 5000;) {
    prime = n_nextprime(prime, 0);
    a(0, 0) *= static_cast<long>(prime);
  }
  CHECK(solve_by_lifting(a, one)(0, 0) == 1 / to_rational(a(0, 0)));
}

TEST_CASE("the ends of a ball are exact, however few bits it computes with") {
  const Ball ball = Ball(integer_power(10, 25), 10).widened(200);
  CHECK(ball.upper() - ball.lower() < power(2, -198));
  CHECK(ball.lower() < power(10, 25));
}

TEST_CASE("balls hold the exact result, and leave undecided what they cannot decide") {
  const Ball root = Ball(Rational(2), 200).square_root();
  CHECK(root.lower() * root.lower() < 2);
  CHECK(root.upper() * root.upper() > 2);
  CHECK(root.narrower_than(190));
  CHECK(evaluate(primitive(x * y - 2), root, root).sign() == 0);
  CHECK(evaluate(primitive(x * y - Polynomial(2 + power(10, -40))), root, root).sign() == -1);

  const Ball one(Rational(1), 200);
  const auto relation = guess_relation({one, one + root, (one + root) * (one + root)}, 150);
  REQUIRE(relation);
  CHECK(irreducible_factors(Univariate(*relation)) == std::vector{Univariate({-1, -2, 1})});
  CHECK(!guess_relation({one, root}, 150));
}
