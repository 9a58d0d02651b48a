#pragma once

/// Seeded choices for property tests. They are the same with every standard library.

#include <cstdlib>
#include <random>

#include "exact/geometry.hpp"

namespace superconv::testing {

/// How many seeds a property test tries. SUPERCONV_EFFORT multiplies it, for a long run.
inline int trials(int usual) {
  const char* effort = std::getenv("SUPERCONV_EFFORT");
  return usual * (effort == nullptr ? 1 : std::atoi(effort));
}

class Random {
 public:
  explicit Random(int seed) : engine_(seed) {}

  /// Both ends included.
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int count) { return between(1, count) == 1; }
  /// A multiple of 1/steps in [−1, 1].
  Rational fraction(int steps) { return ratio(between(-steps, steps), steps); }
  Point point(int steps) { return {fraction(steps), fraction(steps)}; }

  /// Invertible, and far from singular.
  AffineMap affine_map() {
    for (;;) {
      AffineMap map{point(3), 2 * point(4), 2 * point(4)};
      if (cln::abs(map.determinant()) >= ratio(1, 2)) return map;
    }
  }

  template <class Value>
  const Value& among(const std::vector<Value>& values) {
    return values[between(0, static_cast<int>(values.size()) - 1)];
  }

  template <class Value>
  void shuffle(std::vector<Value>& values) {
    for (int k = 1; k < values.size(); ++k) std::swap(values[k], values[between(0, k)]);
  }

 private:
  std::mt19937 engine_;
};

}  // namespace superconv::testing
