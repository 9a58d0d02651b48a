#include "zeros/algebraic.hpp"

#include "harness/support.hpp"

namespace superconv::testing {
namespace {

RealRoot root_of(int square) { return square_root(RealRoot(square)); }

TEST_CASE("arithmetic on square roots is exact") {
  const RealRoot minus_one(-1);
  CHECK((root_of(2) * root_of(8)).known_rational() == Rational(4));
  CHECK(sign(square_root(RealRoot(5) + root_of(24)) + minus_one * (root_of(2) + root_of(3))) == 0);
  CHECK(sign(reciprocal(root_of(2) + RealRoot(1)) + RealRoot(1) + minus_one * root_of(2)) == 0);
  CHECK(sign(root_of(2) + RealRoot(-ratio(665857, 470832))) < 0);
  const Multivariate circle = parse_polynomial("it", "x^2+y^2-5", 2);
  CHECK(vanishes_at(circle, {root_of(2), root_of(3)}));
  CHECK(!vanishes_at(circle, {root_of(2), root_of(3) + RealRoot(power(10, -90))}));
}

TEST_CASE("a coordinate equals a root, and not its conjugate however near") {
  const RealRoot small = root_of(2) * RealRoot(power(10, -60));
  const ExactPoint point({0, 0}, {0, 1}, RealRoot(1) + small);
  CHECK(equals({point, Axis::y}, RealRoot(1) + small));
  CHECK(!equals({point, Axis::y}, RealRoot(1) + small * RealRoot(-1)));
  CHECK(equals({point, Axis::y, 3}, (RealRoot(1) + small) * root_of(3)));
}

TEST_CASE("a sum of many roots is refused at once") {
  CHECK(has(refusal([] {
              RealRoot sum(0);
              for (const int prime : {2, 3, 5, 7, 11, 13, 17, 19}) sum = sum + root_of(prime);
            }),
            "too intricate"));
}

}  // namespace
}  // namespace superconv::testing
