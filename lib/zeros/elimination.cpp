#include "zeros/elimination.hpp"

#include <algorithm>

#include "exact/factor.hpp"
#include "zeros/algebraic_pair.hpp"

namespace superconv {
namespace {

using System = std::vector<IntegerPolynomial>;

bool in_open_wedge(const ExactPoint& point) {
  const auto x = IntegerPolynomial::x();
  const auto y = IntegerPolynomial::y();
  const System sides{y, x - y, 1 - x};
  return std::ranges::all_of(sides, [&](const IntegerPolynomial& side) { return point.sign(side) > 0; });
}

std::vector<ExactPoint> inside(const std::vector<SimpleZero>& zeros) {
  std::vector<ExactPoint> points;
  for (const SimpleZero& zero : zeros) {
    if (in_open_wedge(zero.point)) points.push_back(zero.point);
  }
  return points;
}

/// Coprime pairs of combinations of the system: itself if it is a pair, or else two, whose resultants share
/// little beyond the zeros of the whole system.
std::vector<std::shared_ptr<const PolynomialPair>> coprime_pairs(const System& system) {
  if (system.size() == 2) return {std::make_shared<PolynomialPair>(system[0], system[1])};
  const IntegerPolynomial& lowest = *std::ranges::min_element(system, {}, &IntegerPolynomial::degree);
  std::vector<std::shared_ptr<const PolynomialPair>> pairs;
  // Σ baseᵏ fₖ is a multiple of a given factor for only finitely many bases.
  for (int base = 1; pairs.size() < 2; ++base) {
    IntegerPolynomial combination;
    for (const IntegerPolynomial& p : system) {
      if (&p != &lowest) combination = combination * base + p;
    }
    if (combination.degree() > 0 && gcd({lowest, combination}).degree() == 0) {
      pairs.push_back(std::make_shared<PolynomialPair>(lowest, combination));
    }
  }
  return pairs;
}

/// Disjoint intervals with short dyadic ends, which cover the boxes along an axis.
std::vector<std::pair<Rational, Rational>> shadows(const std::vector<Subdivision::Box>& boxes, Axis axis) {
  const Rational grid = 4096;
  std::vector<std::pair<Rational, Rational>> all;
  for (const Subdivision::Box& box : boxes) {
    all.emplace_back(cln::floor1((axis == Axis::x ? box.x0 : box.y0) * grid) / grid,
                     cln::ceiling1((axis == Axis::x ? box.x1 : box.y1) * grid) / grid);
  }
  std::ranges::sort(all, [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<std::pair<Rational, Rational>> merged;
  for (const auto& interval : all) {
    if (merged.empty() || merged.back().second < interval.first) merged.push_back(interval);
    merged.back().second = cln::max(merged.back().second, interval.second);
  }
  return merged;
}

class Eliminator {
 public:
  Eliminator(const System& system, Subdivision subdivision)
      : system_(system), pairs_(coprime_pairs(system)), state_(std::move(subdivision)) {}

  std::vector<ExactPoint> run() && {
    const std::vector<RealRoot> xs = candidates(Axis::x);
    const std::vector<RealRoot> ys = xs.empty() ? xs : candidates(Axis::y);
    for (const RealRoot& x : xs) {
      for (const RealRoot& y : ys) {
        const ExactPoint candidate = algebraic_pair(x, y);
        if (is_new_zero(candidate)) others_.push_back(candidate);
      }
    }
    std::ranges::move(inside(state_.zeros), std::back_inserter(others_));
    return std::move(others_);
  }

 private:
  std::vector<RealRoot> candidates(Axis axis) const {
    Univariate resultant;
    for (const auto& pair : pairs_) resultant = gcd(resultant, eliminate(pair->f, pair->g, axis));
    std::vector<RealRoot> roots;
    for (const auto& [low, high] : shadows(state_.unsettled, axis)) {
      for (RealRoot& root : real_roots(resultant, low, high)) {
        root.enclose(working_bits + 8);  // once, for all the pairs that copy it
        roots.push_back(std::move(root));
      }
    }
    return roots;
  }

  bool clearly_not_zero(const BallPoint& box) const {
    return std::ranges::any_of(system_, [&](const auto& p) { return evaluate(p, box).sign() != 0; });
  }

  bool already_found(const ExactPoint& point) const {
    return std::ranges::any_of(state_.zeros, [&](const SimpleZero& zero) { return zero.box_holds(point); });
  }

  /// A simple zero goes to `state_` instead, since Newton's test is far cheaper than Liouville's bound.
  bool is_new_zero(const ExactPoint& candidate) {
    if (clearly_not_zero(candidate.enclose(working_bits)) || already_found(candidate)) return false;
    if (!in_open_wedge(candidate)) return false;
    for (long bits = working_bits; bits <= 16 * working_bits; bits *= 4) {
      const BallPoint start = candidate.enclose(2 * bits);
      if (clearly_not_zero(start)) return false;
      const auto zero = prove_simple_zero(pairs_.front(), start, 2 * bits, bits);
      if (!zero || !zero->box.contains(start)) continue;
      // The candidate is this zero or none. If none, the zero may have been found before.
      if ((system_.size() == 2 || all_vanish(system_, zero->point)) && !already_found(zero->point)) {
        std::erase_if(others_, [&](const ExactPoint& other) { return zero->box_holds(other); });
        state_.zeros.push_back(*zero);
      }
      return false;
    }
    return all_vanish(system_, candidate);
  }

  const System& system_;
  std::vector<std::shared_ptr<const PolynomialPair>> pairs_;
  Subdivision state_;
  /// Zeros in the open wedge that Newton's test did not prove.
  std::vector<ExactPoint> others_;
};

}  // namespace

std::vector<ExactPoint> complete_by_elimination(const System& system, Subdivision subdivision) {
  if (subdivision.unsettled.empty()) return inside(subdivision.zeros);
  return Eliminator(system, std::move(subdivision)).run();
}

}  // namespace superconv
