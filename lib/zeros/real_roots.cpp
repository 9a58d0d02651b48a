#include "zeros/real_roots.hpp"

#include <algorithm>

#include "zeros/newton.hpp"

namespace superconv {
namespace {

Univariate vanishing_at(const Rational& value) {
  return Univariate({-numerator_of(value), denominator_of(value)});
}

/// Either a rational root, or an open interval with one root.
struct Bracket {
  Rational low;
  Rational high;
};

/// `local` is the polynomial on (low, high), scaled to (0, 1).
void isolate(const Univariate& local, const Rational& low, const Rational& high,
             std::vector<Bracket>& found) {
  struct Task {
    Univariate local;
    Bracket bracket;
  };
  std::vector<Task> tasks{{local, {low, high}}};
  while (!tasks.empty()) {
    const Task task = std::move(tasks.back());
    tasks.pop_back();
    const int bound = task.local.is_zero() ? 1 : task.local.unit_interval_root_bound();
    if (bound == 1) found.push_back(task.bracket);
    if (bound <= 1) continue;
    auto [left, right] = task.local.halves();
    const Rational middle = (task.bracket.low + task.bracket.high) / 2;
    const bool root_at_middle = is_zero(right[0]);
    tasks.push_back({std::move(right), {middle, task.bracket.high}});
    if (root_at_middle) tasks.push_back({{}, {middle, middle}});
    tasks.push_back({std::move(left), {task.bracket.low, middle}});
  }
}

}  // namespace

RealRoot::RealRoot(const Rational& value) : polynomial_(vanishing_at(value)), low_(value), high_(value) {}

RealRoot::RealRoot(Univariate polynomial, const Rational& low, const Rational& high)
    : polynomial_(std::move(polynomial)), low_(low), high_(high) {
  if (polynomial_.degree() == 1) low_ = high_ = -to_rational(polynomial_[0]) / to_rational(polynomial_[1]);
}

RealRoot RealRoot::minimal() const {
  for (Univariate& factor : irreducible_factors(polynomial_)) {
    if (factor.sign_at(low_) == factor.sign_at(high_)) continue;
    RealRoot result(std::move(factor), low_, high_);
    result.enclosure_ = enclosure_;
    return result;
  }
  return *this;
}

std::optional<Rational> RealRoot::known_rational() const {
  return low_ == high_ ? std::optional(low_) : std::nullopt;
}

bool RealRoot::is_root_of(const Univariate& p) const {
  if (low_ == high_) return p.sign_at(low_) == 0;
  const Univariate common = gcd(polynomial_, p);
  return common.sign_at(low_) != common.sign_at(high_);
}

int RealRoot::sign_at(const Ball& exact_point, long bits) const {
  const int quick = evaluate(polynomial_, exact_point.at_precision(bits)).sign();
  return quick != 0 ? quick : polynomial_.sign_at(exact_point.centre());
}

Ball RealRoot::enclose(long bits) const {
  if (low_ == high_) return Ball(low_, bits + 8 + cln::integer_length(cln::truncate1(low_)));
  if (!enclosure_ || !enclosure_->narrower_than(bits)) enclosure_ = locate(bits + 1);
  return *enclosure_;
}

/// Newton's guess is accepted on a change of sign around it. Until it is, bisection improves the start.
Ball RealRoot::locate(long bits) const {
  const int rising = polynomial_.sign_at(high_);
  Rational low = enclosure_ ? cln::max(low_, enclosure_->lower()) : low_;
  Rational high = enclosure_ ? cln::min(high_, enclosure_->upper()) : high_;
  const long size = cln::integer_length(cln::ceiling1(cln::max(cln::abs(low), cln::abs(high))));
  const Rational radius = power(2, static_cast<int>(-bits - 1));
  for (long round = 0; high - low > radius; ++round) {
    const long guard = size + 32 + 3L * polynomial_.degree() + 16 * round;
    const Ball start((low + high) / 2, bits + guard);
    if (const auto guess = newton_iterate(polynomial_, start, bits + 4, guard)) {
      const Ball step(radius, bits + guard);
      const Ball left = (*guess - step).centred();
      const Ball right = (*guess + step).centred();
      if (low_ < left.centre() && right.centre() < high_ && sign_at(left, bits + guard) == -rising &&
          sign_at(right, bits + guard) == rising) {
        return left.joined(right);
      }
    }
    for (long k = 0; k < 2 + 2 * round; ++k) {
      const Rational middle = (low + high) / 2;
      (polynomial_.sign_at(middle) == rising ? high : low) = middle;
    }
  }
  return Ball::between(low, high, bits + size + 16);
}

std::vector<RealRoot> real_roots(const Univariate& p, const Rational& low, const Rational& high) {
  if (p.degree() < 1) return {};
  const Univariate repeated = gcd(p, p.derivative());
  Univariate simple = quotient(p, repeated);
  std::vector<Bracket> brackets;
  if (simple.sign_at(low) == 0) brackets.push_back({low, low});
  if (low < high) {
    isolate(simple.shifted(low, high - low), low, high, brackets);
    if (simple.sign_at(high) == 0) brackets.push_back({high, high});
  }
  // Without its rational roots, the polynomial is not zero at the end of any interval.
  for (const Bracket& bracket : brackets) {
    if (bracket.low == bracket.high) simple = quotient(simple, vanishing_at(bracket.low));
  }
  // Multiple roots get a polynomial of their own, which is often far smaller.
  const Univariate multiple = gcd(simple, repeated);
  std::vector<RealRoot> roots;
  for (const Bracket& bracket : brackets) {
    if (bracket.low == bracket.high) {
      roots.emplace_back(bracket.low);
    } else {
      const bool is_multiple = multiple.sign_at(bracket.low) != multiple.sign_at(bracket.high);
      roots.emplace_back(is_multiple ? multiple : simple, bracket.low, bracket.high);
    }
  }
  return roots;
}

}  // namespace superconv
