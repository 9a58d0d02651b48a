#include "symbolic/evaluator_faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace superconv {
namespace {

/// The values on a box, up to rounding.
struct Range {
  double low = 0;
  double high = 0;

  bool finite() const { return std::isfinite(low) && std::isfinite(high); }
};

constexpr Range unbounded{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
constexpr double pi = std::numbers::pi;

Range between(double a, double b) {
  return std::isfinite(a) && std::isfinite(b) ? Range{std::min(a, b), std::max(a, b)} : unbounded;
}

Range product(const Range& a, const Range& b) {
  const auto [low, high] = std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

Range magnitude(const Range& a) { return {std::max({0.0, a.low, -a.high}), std::max(-a.low, a.high)}; }

/// Intervals overestimate, so only a range wholly outside a function's domain counts as a fault.
Range clipped(const Range& a, double low, double high) {
  return a.high < low || a.low > high ? a : Range{std::max(a.low, low), std::min(a.high, high)};
}

bool meets(const Range& a, double phase, double period) {
  return phase + period * std::ceil((a.low - phase) / period) <= a.high;
}

Range image(double (*monotone)(double), const Range& a) { return between(monotone(a.low), monotone(a.high)); }

Range wave(double (*function)(double), const Range& a, double crest) {
  const Range ends = image(function, a);
  return {meets(a, crest + pi, 2 * pi) ? -1 : ends.low, meets(a, crest, 2 * pi) ? 1 : ends.high};
}

Range apply(Program::Operation operation, const Range& a, const Range& b) {
  const Range positive = clipped(a, 0, unbounded.high);
  switch (operation) {
    // clang-format off
    case Program::add: return {a.low + b.low, a.high + b.high};
    case Program::subtract: return {a.low - b.high, a.high - b.low};
    case Program::multiply: return product(a, b);
    case Program::square: return product(magnitude(a), magnitude(a));
    case Program::reciprocal: return a.low > 0 || a.high < 0 ? between(1 / a.low, 1 / a.high) : unbounded;
    case Program::sqrt: return image(std::sqrt, positive);
    case Program::exp: return image(std::exp, a);
    case Program::log: return image(std::log, a);
    case Program::abs: return magnitude(a);
    case Program::sin: return wave(std::sin, a, pi / 2);
    case Program::cos: return wave(std::cos, a, 0);
    case Program::tan: return meets(a, pi / 2, pi) ? unbounded : image(std::tan, a);
    case Program::asin: return image(std::asin, clipped(a, -1, 1));
    case Program::acos: return image(std::acos, clipped(a, -1, 1));
    case Program::atan: return image(std::atan, a);
    case Program::sinh: return image(std::sinh, a);
    case Program::cosh: return image(std::cosh, magnitude(a));
    case Program::tanh: return image(std::tanh, a);
    // clang-format on
    default: {
      const Range first = between(std::pow(positive.low, b.low), std::pow(positive.high, b.low));
      const Range second = between(std::pow(positive.low, b.high), std::pow(positive.high, b.high));
      return {std::min(first.low, second.low), std::max(first.high, second.high)};
    }
  }
}

class FaultSearch {
 public:
  /// A fault is a value that is not finite, or not above `floor`.
  FaultSearch(const Formula& formula, double floor)
      : program_(compile({formula})), ranges_(program_.steps.size()), floor_(floor) {
    for (std::size_t k = 0; k < ranges_.size(); ++k) {
      const Program::Step& step = program_.steps[k];
      const double constant = step.operation == Program::pi ? pi : to_double(step.constant);
      ranges_[k] = {constant, constant};
    }
  }

  std::optional<Place> run() {
    constexpr int samples = 32;
    for (int j = 0; j <= samples; ++j) {
      for (int i = 0; i <= samples; ++i) {
        const Place place{static_cast<double>(i) / samples, static_cast<double>(j) / samples};
        if (!clear(place, 0)) return place;
      }
    }
    return bisect({0, 0}, 1);
  }

 private:
  bool clear(const Place& corner, double width) {
    for (std::size_t k = 0; k < ranges_.size(); ++k) {
      const Program::Step& step = program_.steps[k];
      if (step.operation <= Program::y) {
        ranges_[k] = {corner[step.operation], corner[step.operation] + width};
      } else if (step.left >= 0) {
        ranges_[k] = apply(step.operation, ranges_[step.left], ranges_[std::max(step.right, 0)]);
      }
      if (!ranges_[k].finite()) return false;
    }
    return ranges_[program_.outputs.front()].low > floor_;
  }

  std::optional<Place> bisect(const Place& corner, double width) {
    steps_left_ -= static_cast<long>(ranges_.size());
    if (steps_left_ < 0 || clear(corner, width)) return {};
    const double half = width / 2;
    const Place centre{corner[0] + half, corner[1] + half};
    if (width < 0x1p-44 || !clear(centre, 0)) return centre;
    for (const Place& part : {corner, Place{centre[0], corner[1]}, Place{corner[0], centre[1]}, centre}) {
      if (const auto found = bisect(part, half)) return found;
    }
    return {};
  }

  Program program_;
  std::vector<Range> ranges_;
  double floor_;
  long steps_left_ = 1'000'000;
};

}  // namespace

std::string place_text(const Place& place) {
  const auto tidy = [](double value) { return std::round(value * 1e9) / 1e9; };
  return fmt::format("({:.6g}, {:.6g})", tidy(place[0]), tidy(place[1]));
}

std::optional<Place> where_not_finite(const Formula& formula) {
  return FaultSearch(formula, unbounded.low).run();
}

std::optional<Place> where_not_positive(const Formula& formula) { return FaultSearch(formula, 0).run(); }

}  // namespace superconv
