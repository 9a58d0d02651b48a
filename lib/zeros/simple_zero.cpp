#include "zeros/simple_zero.hpp"

#include <algorithm>

#include "exact/factor.hpp"
#include "exact/relation.hpp"
#include "superconv/error.hpp"
#include "zeros/algebraic_pair.hpp"
#include "zeros/newton.hpp"

namespace superconv {
namespace {

/// The Jacobian of the pair over a whole box.
struct Jacobian {
  Jacobian(const PolynomialPair& pair, const BallPoint& box)
      : fx(evaluate(pair.fx, box)),
        fy(evaluate(pair.fy, box)),
        gx(evaluate(pair.gx, box)),
        gy(evaluate(pair.gy, box)),
        determinant(fx * gy - fy * gx) {}

  /// c − J⁻¹ F(c) holds every zero in the box, by the mean value theorem, if the box holds c.
  BallPoint newton_image(const PolynomialPair& pair, const BallPoint& c) const {
    const Ball f = evaluate(pair.f, c);
    const Ball g = evaluate(pair.g, c);
    return {c.x - (f * gy - g * fy) / determinant, c.y - (g * fx - f * gx) / determinant};
  }

  Ball fx, fy, gx, gy;
  Ball determinant;
};

bool box_holds(const BallPoint& box, const auto& own_enclosure, const ExactPoint& other) {
  for (long bits = working_bits;; bits *= 2) {
    const BallPoint there = other.enclose(bits);
    if (box.contains(there)) return true;
    if (!there.overlaps(own_enclosure(bits))) return false;
  }
}

class NewtonPoint : public ExactPoint::Definition {
 public:
  NewtonPoint(std::shared_ptr<const PolynomialPair> pair, BallPoint box, Jacobian jacobian, BallPoint image,
              long guard)
      : pair_(std::move(pair)), box_(std::move(box)), jacobian_(std::move(jacobian)), guard_(guard) {
    enclosure = std::move(image);
  }

  BallPoint approach(long bits) const override {
    for (long guard = guard_; !enclosure->narrower_than(bits); guard *= 2) {
      if (guard > 64 * (guard_ + bits)) throw Unfinished("Newton's method could not refine a proved zero.");
      const auto centre =
          newton_iterate(pair_->f, pair_->g, *enclosure, enclosure->accuracy(), bits + guard / 4, guard);
      if (centre && box_.contains(*centre)) enclosure = jacobian_.newton_image(*pair_, *centre);
    }
    return *enclosure;
  }

  bool vanishes(const IntegerPolynomial& p) const override {
    if (p == pair_->f || p == pair_->g) return true;
    if (!simpler_ && p.degree() == 1) return find_on_line(p);
    if (!simpler_ && evaluate(p, approach(4 * working_bits)).sign() != 0) return false;
    if (!simpler_ && !find_on_guessed_line()) simpler_ = by_elimination();
    return simpler_->vanishes(p);
  }

  long height() const override {
    return std::max(norm_bits(pair_->f) / pair_->f.degree(), norm_bits(pair_->g) / pair_->g.degree());
  }

 private:
  bool find_on_line(const IntegerPolynomial& line) const {
    const Rational c = to_rational(line.coefficient(0, 0));
    const Rational a = to_rational(line.coefficient(1, 0));
    const Rational b = to_rational(line.coefficient(0, 1));
    const bool vertical = is_zero(b);
    const Point origin = vertical ? Point{-c / a, 0} : Point{0, -c / b};
    const Point direction = vertical ? Point{0, 1} : Point{1, -a / b};
    const Ball around = (vertical ? box_.y : box_.x).widened(16);
    const Rational low = cln::floor1(around.lower() * 65536) / Rational(65536);
    for (const ExactPoint& zero :
         zeros_on_line({pair_->f, pair_->g}, origin, direction, low, low + ratio(1, 8192))) {
      if (box_holds(
              box_, [this](long bits) { return approach(bits); }, zero))
        simpler_ = zero;
    }
    return simpler_.has_value();
  }

  /// Zeros that many polynomials share mostly lie on a line of symmetry.
  bool find_on_guessed_line() const {
    const long bits = working_bits + 8 * height();
    const BallPoint near = approach(bits + 16);
    const auto relation = guess_relation({Ball(Integer(1), bits), near.x, near.y}, bits);
    return relation && find_on_line(IntegerPolynomial(*relation));
  }

  ExactPoint by_elimination() const {
    // A common factor cannot vanish at a simple zero.
    const IntegerPolynomial common = gcd({pair_->f, pair_->g});
    const IntegerPolynomial f = quotient(pair_->f, common);
    const IntegerPolynomial g = quotient(pair_->g, common);
    const auto coordinate = [&](Axis axis, Ball BallPoint::*part) {
      const Univariate resultant = eliminate(f, g, axis);
      for (long bits = 16;; bits *= 2) {
        const Ball range = approach(bits).*part;
        const Rational grid = power(2, static_cast<int>(bits));
        auto roots = real_roots(resultant, cln::floor1(range.lower() * grid) / grid,
                                cln::ceiling1(range.upper() * grid) / grid);
        if (roots.size() == 1) return roots.front();
      }
    };
    // The conjugates of the point are zeros of the pair too, so Bézout bounds their number.
    return algebraic_pair(coordinate(Axis::x, &BallPoint::x), coordinate(Axis::y, &BallPoint::y),
                          f.degree() * g.degree());
  }

  std::shared_ptr<const PolynomialPair> pair_;
  BallPoint box_;
  Jacobian jacobian_;
  long guard_;
  /// The same point, in a form that decides whether polynomials vanish.
  mutable std::optional<ExactPoint> simpler_;
};

}  // namespace

PolynomialPair::PolynomialPair(IntegerPolynomial first, IntegerPolynomial second)
    : f(std::move(first)),
      g(std::move(second)),
      fx(f.derivative(Axis::x)),
      fy(f.derivative(Axis::y)),
      gx(g.derivative(Axis::x)),
      gy(g.derivative(Axis::y)) {}

bool SimpleZero::box_holds(const ExactPoint& other) const {
  return superconv::box_holds(
      box, [this](long bits) { return point.enclose(bits); }, other);
}

std::optional<SimpleZero> prove_simple_zero(const std::shared_ptr<const PolynomialPair>& pair,
                                            const BallPoint& start, long known_bits, long least_bits) {
  // Monomials cancel by a few bits for each degree on the unit square.
  long guard = 32 + 4L * std::max(pair->f.degree(), pair->g.degree()) + least_bits;
  for (int attempt = 0; attempt < 2; ++attempt, guard *= 3) {
    const long bits = std::max(working_bits + 96, guard + 64);
    const auto centre = newton_iterate(pair->f, pair->g, start, known_bits, bits, guard);
    if (!centre) continue;
    const BallPoint box{centre->x.widened(guard), centre->y.widened(guard)};
    Jacobian jacobian(*pair, box);
    if (jacobian.determinant.sign() == 0) continue;
    BallPoint image = jacobian.newton_image(*pair, *centre);
    if (!box.x.contains_in_interior(image.x) || !box.y.contains_in_interior(image.y)) continue;
    return SimpleZero{
        ExactPoint(std::make_shared<NewtonPoint>(pair, box, std::move(jacobian), std::move(image), guard)),
        box};
  }
  return std::nullopt;
}

}  // namespace superconv
