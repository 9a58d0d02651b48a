/// Degenerate systems with known zeros, and the two methods against each other.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "exact/factor.hpp"
#include "harness/random.hpp"
#include "harness/support.hpp"
#include "zeros/coordinate.hpp"
#include "zeros/elimination.hpp"
#include "zeros/subdivision.hpp"
#include "zeros/zero_set.hpp"

namespace superconv::testing {
namespace {

using Whole = IntegerPolynomial;

const Whole u = Whole::x();
const Whole v = Whole::y();

Whole dense_whole(Random& random, int degree) {
  std::vector<Integer> coefficients;
  for (int k = 0; k < monomial_count(degree); ++k) coefficients.emplace_back(random.between(-99, 99));
  return Whole(std::move(coefficients));
}

Whole chebyshev(int degree, const Whole& t) {
  Whole before = t;
  Whole now = 1;
  for (int k = 0; k < degree; ++k) before = std::exchange(now, 2 * t * now - before);
  return now;
}

std::vector<IsolatedZero> zeros_within(const Rational& reach, const std::vector<Whole>& system) {
  return common_zeros(system, box(-reach, reach, -reach, reach)).points;
}

/// Closed forms and multiplicities.
std::string exact_text(const std::vector<IsolatedZero>& zeros) {
  std::string text;
  for (const IsolatedZero& zero : zeros) {
    for (const Axis axis : {Axis::x, Axis::y}) {
      const auto form = Coordinate{zero.point, axis}.closed_form();
      text += (form ? to_string(*form) : "?") + " ";
    }
    text += zero.multiple ? "multiple; " : "simple; ";
  }
  return text;
}

bool same_place(const ExactPoint& a, const ExactPoint& b) { return a.enclose(300).overlaps(b.enclose(300)); }

TEST_CASE("contacts of high order are found, with their closed forms") {
  for (const int order : {2, 12, 20, 45}) {
    CHECK(exact_text(zeros_within(1, {v - u * u, v - u * u - (2 * u * u - 1).power(order)})) ==
          "-sqrt(2)/2 1/2 multiple; sqrt(2)/2 1/2 multiple; ");
  }
  const Whole circle = 2 * u * u + 2 * v * v - 1;
  CHECK(exact_text(zeros_within(1, {circle, circle + (u - 2 * v).power(30)})) ==
        "-sqrt(10)/5 -sqrt(10)/10 multiple; sqrt(10)/5 sqrt(10)/10 multiple; ");
}

TEST_CASE("a box of any size has the same zeros") {
  // x = (√6 ± √2)/2
  for (const int exponent : {1, 100, 300}) {
    const auto zeros = zeros_within(power(10, exponent), {u * u + v * v - 4, u * v - 1});
    REQUIRE(zeros.size() == 4);
    CHECK(Coordinate{zeros[3].point}.decimal(25) == "1.9318516525781365734994864");
    CHECK(Coordinate{zeros[3].point, Axis::y}.decimal(25) == "0.5176380902050415246977977");
  }
}

TEST_CASE("Chebyshev systems have their grids, however they are mixed") {
  for (const int n : {30, 14, 10}) {
    const Whole f = chebyshev(n, u);
    const Whole g = chebyshev(n, v);
    const auto zeros = zeros_within(1, n == 30   ? std::vector{f, g}
                                       : n == 14 ? std::vector{f + g, f - g}
                                                 : std::vector{2 * f + u * g, 2 * g - v * f});
    REQUIRE(zeros.size() == n * n);
    int closed_forms = 0;
    for (int k = 0; k < n * n; ++k) {
      for (const auto& [axis, index] : {std::pair{Axis::x, k / n}, std::pair{Axis::y, k % n}}) {
        const Coordinate value{zeros[k].point, axis};
        CHECK(std::abs(value.nearest_double() + std::cos(std::numbers::pi * (index + 0.5) / n)) < 1e-14);
        closed_forms += value.closed_form() ? 1 : 0;
      }
    }
    CHECK(closed_forms == 4 * n);  // ±√2/2
  }
}

TEST_CASE("Mignotte's near roots are parted") {
  const auto mignotte = [](const Whole& t) { return t.power(50) - 2 * (1000 * t - 1).power(2); };
  const auto zeros = zeros_within(2, {mignotte(u), mignotte(v)});
  REQUIRE(zeros.size() == 16);
  // 1/1000 + 10⁻⁷⁸/√2
  CHECK(Coordinate{zeros[8].point}.decimal(85) == "0.001" + std::string(75, '0') + "7071068");
}

TEST_CASE("a near miss is no zero, and a near tangency is simple") {
  const Whole circle = 2 * u * u - 1;
  const Whole twins = circle * (circle * integer_power(10, 400) - 1);
  const auto zeros = zeros_within(1, {twins, u - v});
  CHECK(zeros.size() == 4);
  CHECK(std::ranges::none_of(zeros, &IsolatedZero::multiple));
  CHECK(std::ranges::count_if(zeros, [&](const auto& zero) { return zero.point.vanishes(2 * u * v - 1); }) ==
        2);
}

TEST_CASE("squaring an equation doubles its zeros and moves none") {
  int seen = 0;
  for (int seed = 0; seed < trials(8); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Whole f = dense_whole(random, 2 + seed % 7);
    const Whole g = dense_whole(random, 2 + seed % 7);
    const auto simple = zeros_within(2, {f, g});
    const auto doubled = zeros_within(2, {f, dense_whole(random, 2) * f + g * g});
    REQUIRE(doubled.size() == simple.size());
    for (int k = 0; k < simple.size(); ++k, ++seen) {
      CHECK(same_place(simple[k].point, doubled[k].point));
      CHECK((!simple[k].multiple && doubled[k].multiple));
      CHECK(doubled[k].point.vanishes(g));
      CHECK(simple[k].point.vanishes(u * f + v * v * g));
      CHECK(!simple[k].point.vanishes((u * f + g) * integer_power(10, 300) + 1));
    }
  }
  CHECK(seen >= 15);
}

TEST_CASE("of many polynomials, every one must vanish") {
  Random random(1);
  std::vector<Whole> system;
  for (int k = 0; k < 12; ++k)
    system.push_back(dense_whole(random, 2) * (2 * u * u - 1) + dense_whole(random, 2) * (3 * v - 1));
  CHECK(zeros_within(1, system).size() == 2);
  for (int k = 0; k < system.size(); ++k) {
    std::vector<Whole> spoiled = system;
    spoiled[k] += 1;
    CHECK(zeros_within(1, spoiled).empty());
  }
}

TEST_CASE("subdivision and elimination find the same zeros") {
  int seen = 0;
  for (int seed = 0; seed < trials(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto centred = [&] {
      const Whole p = dense_whole(random, random.between(1, 4)) * dense_whole(random, random.between(1, 3));
      return p.substitute(6 * u - 4, 6 * v - 2);
    };
    const std::vector system{centred(), centred()};
    const auto inside = [](std::vector<ExactPoint> points) {
      std::erase_if(points, [](const ExactPoint& p) {
        return p.sign(v) <= 0 || p.sign(u - v) <= 0 || p.sign(1 - u) <= 0;
      });
      return points;
    };
    Budget budget(1e10);
    const Subdivision search = subdivide_wedge(system, {}, budget);
    if (budget.spent() || search.multiple_zero) continue;
    const auto first = inside(search.zeros);
    const auto pair = std::make_shared<CoprimePair>(system[0], std::vector{system[1]});
    const auto second = inside(zeros_by_elimination(pair, system, {0, 0}, {1, 1}));
    REQUIRE(first.size() == second.size());
    for (const ExactPoint& zero : first) {
      CHECK(std::ranges::count_if(second, [&](const auto& other) { return same_place(zero, other); }) == 1);
      ++seen;
    }
  }
  CHECK(seen >= 100);
}

TEST_CASE("planted real roots are found at every scale and distance") {
  for (int seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Rational scale = power(10, random.one_in(2) ? 0 : random.between(-100, 100));
    std::vector<Rational> planted;
    Polynomial p = 1;
    for (int k = random.between(1, 9); k > 0; --k) {
      const Rational shift = random.one_in(2) ? 0 : power(random.between(2, 3), -random.between(1, 300));
      const Rational root = scale * (random.fraction(4) + shift);
      const bool real = !random.one_in(4);
      const Polynomial factor = Polynomial::x() - root;
      p = p * (real ? factor : factor * factor + scale * scale * power(10, -random.between(1, 200)));
      if (real && cln::abs(root) <= scale && std::ranges::count(planted, root) == 0) planted.push_back(root);
    }
    std::ranges::sort(planted, [](const Rational& a, const Rational& b) { return a < b; });
    const auto roots = real_roots(restrict_to_line(primitive(p), {0, 0}, {1, 0}), -scale, scale);
    REQUIRE(roots.size() == planted.size());
    for (int k = 0; k < roots.size(); ++k) {
      const long bits = random.between(1, 2000);
      const Ball ball = roots[k].enclose(bits);
      CHECK((ball.narrower_than(bits) && ball.lower() <= planted[k] && planted[k] <= ball.upper()));
    }
  }
}

TEST_CASE("a resultant is the product of one polynomial over the roots of the other") {
  for (int seed = 0; seed < trials(20); ++seed) {
    Random random(seed);
    // Even powers alone make Euclid's algorithm skip degrees.
    const Whole g =
        dense_whole(random, 3).substitute(u, seed % 2 == 0 ? v : v * v) * integer_power(7, 5 * seed);
    Whole f = 1;
    Whole product = 1;
    for (int k = random.between(1, 5); k > 0; --k) {
      const Whole root = dense_whole(random, 2).substitute(u, 0);
      for (const Whole& each : {root, -root}) {
        f = f * (v - each);
        product = product * g.substitute(u, each);
      }
    }
    const Univariate resultant = eliminate(f, g, Axis::x);
    REQUIRE(resultant.degree() == product.degree());
    for (int k = 0; k <= product.degree(); ++k) CHECK(resultant[k] == product.coefficient(k, 0));
  }
}

}  // namespace
}  // namespace superconv::testing
