#pragma once

#include <algorithm>
#include <bitset>
#include <cmath>
#include <vector>

#include "symbolic/evaluator.hpp"

namespace superconv {

/// Runs a program on many points at a time, which spreads the cost of interpreting each step. It keeps no
/// exact number, so a copy can go to another thread.
template <class Real>
class Batch {
 public:
  static constexpr int size = 64;

  Batch(const Program& program, Real (*rounded)(const Rational&), const Real& pi)
      : outputs_(program.outputs) {
    for (const Program::Step& step : program.steps) {
      const int index = static_cast<int>(registers_.size()) / size;
      const Instruction instruction{step.operation, index, step.left,
                                    step.right < 0 ? step.left : step.right};
      registers_.insert(registers_.end(), size, step.operation == Program::pi ? pi : rounded(step.constant));
      if (step.varies) {
        instructions_.push_back(instruction);
      } else if (step.left >= 0) {
        execute(instruction, size);
      }
    }
    always_doubtful_ = doubtful_;
  }

  /// `coordinate(axis, p)` gives the points, of which there are at most `size`.
  template <class Coordinate>
  void run(int count, const Coordinate& coordinate) {
    doubtful_ = always_doubtful_;
    for (const Instruction& instruction : instructions_) {
      if (instruction.operation > Program::z) {
        execute(instruction, count);
      } else {
        for (int p = 0; p < count; ++p) row(instruction.result)[p] = coordinate(instruction.operation, p);
      }
    }
    for (const int output : outputs_) check(row(output), count);
  }

  const Real& value(int output, int point) const { return registers_[outputs_[output] * size + point]; }
  /// Whether a step was not finite at the point. Its values are then unreliable, even if they are finite.
  bool doubtful(int point) const { return doubtful_[point]; }

 private:
  struct Instruction {
    Program::Operation operation;
    int result;
    int left;
    int right;
  };

  Real* row(int step) { return &registers_[static_cast<std::size_t>(step) * size]; }

  void check(const Real* values, int count) {
    using std::isfinite;
    for (int p = 0; p < count; ++p) {
      if (!isfinite(values[p])) doubtful_[p] = true;
    }
  }

  void execute(const Instruction& instruction, int count) {
    Real* result = row(instruction.result);
    const Real* a = row(instruction.left);
    const Real* b = row(instruction.right);
    switch (instruction.operation) {
      case Program::add:
        for (int p = 0; p < count; ++p) result[p] = a[p] + b[p];
        break;
      case Program::subtract:
        for (int p = 0; p < count; ++p) result[p] = a[p] - b[p];
        break;
      case Program::multiply:
      case Program::square:
        for (int p = 0; p < count; ++p) result[p] = a[p] * b[p];
        break;
      default:
        // Sums and products pass an infinity on, but functions can hide it.
        check(a, count);
        if (b != a) check(b, count);
        // Points come in rows, along which a function of y repeats.
        for (int p = 0; p < count; ++p) {
          const bool repeats = p > 0 && a[p] == a[p - 1] && b[p] == b[p - 1];
          result[p] = repeats ? result[p - 1] : function_value(instruction.operation, a[p], b[p]);
        }
    }
  }

  static Real function_value(Program::Operation function, const Real& a, const Real& b) {
    using std::abs, std::acos, std::asin, std::atan, std::atan2, std::cos, std::cosh, std::exp, std::log,
        std::pow, std::sin, std::sinh, std::sqrt, std::tan, std::tanh;
    switch (function) {
      // clang-format off
      case Program::power: return pow(a, b);
      case Program::atan2: return atan2(a, b);
      case Program::reciprocal: return 1 / a;
      case Program::sqrt: return sqrt(a);
      case Program::exp: return exp(a);
      case Program::log: return log(a);
      case Program::sin: return sin(a);
      case Program::cos: return cos(a);
      case Program::tan: return tan(a);
      case Program::asin: return asin(a);
      case Program::acos: return acos(a);
      case Program::atan: return atan(a);
      case Program::sinh: return sinh(a);
      case Program::cosh: return cosh(a);
      case Program::tanh: return tanh(a);
      default: return abs(a);
        // clang-format on
    }
  }

  /// The steps that vary.
  std::vector<Instruction> instructions_;
  std::vector<int> outputs_;
  std::vector<Real> registers_;
  std::bitset<size> doubtful_;
  std::bitset<size> always_doubtful_;
};

}  // namespace superconv
