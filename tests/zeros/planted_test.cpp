/// Random systems whose zeros are known by construction: f is a product of lines and circles, and g of lines.
/// So each zero solves a quadratic equation, which this file solves without the solver.

#include <algorithm>

#include "api/proved_set.hpp"
#include "harness/random.hpp"
#include "harness/support.hpp"
#include "support/names.hpp"
#include "symbolic/polynomial_text.hpp"
#include "zeros/coordinate.hpp"

namespace superconv::testing {
namespace {

const Polynomial x = Polynomial::x();
const Polynomial y = Polynomial::y();

/// Planted zeros are worked out to 2⁻³⁰⁰⁰, and are far more than 2⁻¹⁰⁰⁰ from each other and from borders.
constexpr int root_bits = 3000;
constexpr int same_bits = 1000;

bool negligible(const Rational& value) { return cln::abs(value) * power(2, same_bits) < 1; }
bool same(const Point& a, const Point& b) { return negligible(a.x - b.x) && negligible(a.y - b.y); }

Rational root(const Rational& square) {
  if (Rational exact; cln::sqrtp(square, &exact)) return exact;
  cln::cl_I scaled;
  cln::isqrt(cln::floor1(square * power(4, root_bits)), &scaled);
  return scaled / power(2, root_bits);
}

struct Line {
  Polynomial equation() const { return direction.y * (x - origin.x) - direction.x * (y - origin.y); }

  Point origin;
  Point direction;
};

Polynomial circle(const Point& centre, const Rational& radius_squared) {
  return (x - centre.x).power(2) + (y - centre.y).power(2) - radius_squared;
}

/// A tangent gives its point twice.
std::vector<Point> crossings(const Polynomial& curve, const Line& line) {
  const Polynomial along = compose(curve, {line.origin, line.direction, {0, 0}});
  const Rational a = along.coefficient(2, 0);
  const Rational b = along.coefficient(1, 0);
  const Rational c = along.coefficient(0, 0);
  const auto at = [&](const Rational& t) { return line.origin + t * line.direction; };
  if (along.degree() == 1) return {at(-c / b)};
  if (along.degree() < 1 || b * b < 4 * a * c) return {};
  const Rational spread = root(b * b - 4 * a * c);
  return {at((-b - spread) / (2 * a)), at((-b + spread) / (2 * a))};
}

std::optional<Location> locate(const Polygon& anticlockwise, const Point& point) {
  int sides = 0;
  for (int k = 0; k < anticlockwise.size(); ++k) {
    const Point& from = anticlockwise[k];
    const Rational height = cross(anticlockwise[(k + 1) % anticlockwise.size()] - from, point - from);
    if (negligible(height)) {
      ++sides;
    } else if (height < 0) {
      return std::nullopt;
    }
  }
  return sides == 0 ? Location::interior : sides == 1 ? Location::edge : Location::vertex;
}

struct PlantedZero {
  Point point;
  Location location;
  bool multiple;
};

class PlantedSystem {
 public:
  explicit PlantedSystem(int seed) : random_(seed) {
    region = random_.one_in(2) ? box(-1, 1, -1, 1) : Polygon{{-1, -1}, {1, ratio(-2, 3)}, {ratio(1, 3), 1}};
    for (int k = 0; k < 3; ++k) anchors_.push_back(new_anchor());
    std::vector<Line> lines;
    for (int k = random_.between(1, 3); k > 0; --k) lines.insert(lines.end(), repeats(), new_line());
    std::vector<Polynomial> factors;
    for (int k = random_.between(1, 3); k > 0; --k)
      factors.insert(factors.end(), repeats(), new_factor(lines));

    Polynomial f = 1;
    Polynomial g = 1;
    for (const Line& line : lines) g = g * line.equation();
    const Polynomial common = new_common_factor();
    for (const Polynomial& factor : factors) {
      f = f * factor;
      for (const Line& line : lines) {
        for (const Point& point : crossings(factor, line)) plant(point);
      }
    }
    // Combinations have the same zeros, and hide the factors.
    f += linear() * g;
    g += linear() * f;
    polynomials = {primitive(common * f), primitive(common * g)};
    if (random_.one_in(4)) polynomials.push_back(primitive(common * (linear() * f + linear() * g)));
    random_.shuffle(polynomials);
  }

  /// The polynomials, as `superconv zeros` takes them.
  std::string text() const {
    std::string words;
    for (const IntegerPolynomial& p : polynomials) words += "'" + to_string(to_rational(p)) + "' ";
    return words + (region.size() == 3 ? "--triangle=-1,-1,1,-2/3,1/3,1" : "");
  }

  Polygon region;
  std::vector<IntegerPolynomial> polynomials;
  std::vector<PlantedZero> zeros;
  std::optional<Polynomial> curve;

 private:
  int repeats() { return random_.one_in(8) ? 2 : 1; }
  Polynomial linear() { return Polynomial({random_.fraction(2), random_.fraction(1), random_.fraction(1)}); }

  /// A vertex, a point of an edge, or any point.
  Point new_anchor() {
    const int k = random_.between(0, static_cast<int>(region.size()) - 1);
    if (random_.one_in(2)) return random_.point(7);
    return region[k] + ratio(random_.between(0, 2), 3) * (region[(k + 1) % region.size()] - region[k]);
  }

  /// Curves through one anchor make multiple zeros, and those that just miss it make clusters.
  Point near_anchor() {
    const Point anchor = random_.among(anchors_);
    return random_.one_in(5) ? anchor + power(10, -random_.between(2, 30)) * random_.point(3) : anchor;
  }

  Line new_line() {
    if (random_.one_in(8)) return {region[0], region[1] - region[0]};
    for (;;) {
      Line line{near_anchor(), random_.point(3)};
      if (line.direction != Point{0, 0}) return line;
    }
  }

  Polynomial new_factor(const std::vector<Line>& lines) {
    for (;;) {
      const Point centre = random_.point(4);
      const Point radius = near_anchor() - centre;
      Polynomial factor = random_.one_in(2) ? new_line().equation() : circle(centre, dot(radius, radius));
      const auto holds = [&](const Line& line) {
        return compose(factor, {line.origin, line.direction, {0, 0}}).is_zero();
      };
      if (std::ranges::none_of(lines, holds)) return factor;
    }
  }

  /// Mostly none. Otherwise a line or a circle through the interior, or a circle of radius zero or less.
  Polynomial new_common_factor() {
    const Point inside = ratio(1, 8) * random_.point(3);
    const Point to_anchor = random_.among(anchors_) - inside;
    const int kind = to_anchor == Point{0, 0} ? 0 : random_.between(0, 11);
    if (kind == 1) curve = Line{inside, to_anchor}.equation();
    if (kind == 2) curve = circle(inside + ratio(1, 2) * to_anchor, dot(to_anchor, to_anchor) / 4);
    if (kind == 3) return circle(inside, -power(10, -20));
    if (kind != 4) return curve.value_or(1);
    zeros.push_back({inside, Location::interior, true});
    return circle(inside, 0);
  }

  void plant(const Point& point) {
    const std::optional<Location> location = locate(region, point);
    if (!location || (curve && negligible(evaluate(*curve, point)))) return;
    const auto twin = std::ranges::find_if(zeros, [&](const auto& zero) { return same(zero.point, point); });
    if (twin == zeros.end()) {
      zeros.push_back({point, *location, false});
    } else {
      twin->multiple = true;
    }
  }

  Random random_;
  std::vector<Point> anchors_;
};

TEST_CASE("planted zeros are all found, and no others") {
  std::map<std::string, int> seen;
  for (int seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    const PlantedSystem planted(seed);
    INFO(planted.text());
    const ZeroSet found = common_zeros(planted.polynomials, planted.region);
    REQUIRE(found.curves.size() == (planted.curve ? 1 : 0));
    if (planted.curve) {
      CHECK((found.curves[0] == primitive(*planted.curve) || found.curves[0] == primitive(-*planted.curve)));
      ++seen["curves"];
    }
    REQUIRE(found.points.size() == planted.zeros.size());
    for (const PlantedZero& zero : planted.zeros) {
      const auto match = std::ranges::find_if(found.points, [&](const IsolatedZero& candidate) {
        const BallPoint box = candidate.point.enclose(2L * same_bits);
        return same({box.x.centre(), box.y.centre()}, zero.point);
      });
      REQUIRE(match != found.points.end());
      CHECK(match->location == zero.location);
      CHECK(match->multiple == zero.multiple);
      ++seen[location_names()[static_cast<int>(zero.location)]];
      ++seen[zero.multiple ? "multiple" : "simple"];
      seen["clustered"] += std::ranges::any_of(planted.zeros, [&](const PlantedZero& other) {
        const Point gap = other.point - zero.point;
        return &other != &zero && dot(gap, gap) < power(10, -12);
      });
    }
  }
  std::string counts;
  for (const char* kind : {"simple", "multiple", "clustered", "vertex", "edge", "interior", "curves"}) {
    CHECK(seen[kind] >= 10);
    counts += std::to_string(seen[kind]) + " " + kind + ", ";
  }
  MESSAGE(counts, "in ", trials(150), " systems");
}

/// A scale and a shift of one axis, each from 10⁻³⁰⁰ to 10³⁰⁰. They may put `aim` on or just beside a tie.
std::pair<Rational, Rational> far_axis(Random& random, const Rational& aim, int digits) {
  const auto size = [&] {
    return random.between(1, 9) * power(10, random.one_in(3) ? 0 : random.between(-300, 300));
  };
  const Rational scale = size();
  const Rational shift = random.between(-1, 1) * size();
  if (random.one_in(3) || cln::integer_length(cln::denominator(aim)) > 300) return {scale, shift};
  const Rational unit = power(10, -digits);
  const Rational tie = (cln::floor1(shift / unit) + random.between(0, 1) + ratio(1, 2)) * unit;
  return {scale, tie + random.between(-1, 1) * unit * power(10, -random.between(1, 120)) - scale * aim};
}

TEST_CASE("planted zeros print the right digits, in order and in their boxes, at every scale") {
  int ties = 0;
  for (int seed = 0; seed < trials(40); ++seed) {
    CAPTURE(seed);
    PlantedSystem planted(seed);
    if (planted.zeros.empty()) continue;
    Random random(seed);
    const int digits = random.between(1, random.one_in(4) ? 350 : 60);
    const Point aim = random.among(planted.zeros).point;
    const auto [scale_x, shift_x] = far_axis(random, aim.x, digits);
    const auto [scale_y, shift_y] = far_axis(random, aim.y, digits);
    const AffineMap to_printed{{shift_x, shift_y}, {scale_x, 0}, {0, scale_y}};
    // Part of the way may be a stretch at printing, as a cell's scale is.
    const Rational stretch = power(10, random.one_in(3) ? random.between(-100, 100) : 0);
    const AffineMap map = AffineMap{{0, 0}, {1 / stretch, 0}}.after(to_printed);
    for (IntegerPolynomial& p : planted.polynomials) p = compose(p, map.inverse());
    const Polygon region = mapped(planted.region, map);
    const ZeroSet found = common_zeros(planted.polynomials, region);
    const auto printed =
        api::proved_set(found, region, {.digits = digits, .boxes = true}, {stretch * stretch, 1, 1}).points;

    std::ranges::sort(planted.zeros, [](const PlantedZero& a, const PlantedZero& b) {
      return negligible(a.point.x - b.point.x) ? a.point.y < b.point.y : a.point.x < b.point.x;
    });
    REQUIRE(printed.size() == planted.zeros.size());
    for (int k = 0; k < planted.zeros.size(); ++k) {
      const Point point = to_printed(planted.zeros[k].point);
      for (int axis = 0; axis < 2; ++axis) {
        const Rational& value = axis == 0 ? point.x : point.y;
        const ProvedNumber& number = axis == 0 ? printed[k].x : printed[k].y;
        const TypedNumber low = parse_number(number.low).value();
        const TypedNumber high = parse_number(number.high).value();
        const auto in_box = [&](const Rational& t) { return low.value < t && t < high.value; };
        CHECK(number.decimal == to_decimal(value, digits));
        CHECK(in_box(value));
        // A box has more decimals than were asked only to part neighbours.
        if (low.decimals == digits) CHECK(in_box(parse_number(number.decimal)->value));
        if (planted.zeros.size() == 1 && !planted.curve) CHECK(low.decimals == digits);
        ties += cln::denominator(value * power(10, digits)) == 2;
      }
      CHECK(Coordinate{found.points[k].point, Axis::y}.nearest_double() == to_double(point.y));
    }
  }
  CHECK(ties >= 3);
}

}  // namespace
}  // namespace superconv::testing
