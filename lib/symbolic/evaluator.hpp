#pragma once

/// Functions of x, y and z: parsed and differentiated by GiNaC, then compiled to straight-line arithmetic.

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exact/polynomial.hpp"

namespace GiNaC {
class ex;
}

namespace superconv {

class Formula {
 public:
  Formula(const Rational& constant);
  Formula(int constant = 0) : Formula(Rational(constant)) {}
  /// Throws InputError, which calls the text `what`. Later messages use that name too.
  static Formula parse(const std::string& what, std::string_view text, int dimension = 2);

  const GiNaC::ex& expression() const { return *expression_; }
  /// What messages call it.
  const std::string& name() const { return name_; }
  Formula named(std::string name) const;

  bool is_zero() const;
  bool is_constant() const;
  std::optional<Rational> rational() const;
  /// Throws InputError, before forming it, if the derivative would be longer than the limit.
  Formula derivative(Axis axis, int times = 1) const;

  friend Formula operator+(const Formula& a, const Formula& b);
  friend Formula operator-(const Formula& a, const Formula& b);
  friend Formula operator*(const Formula& a, const Formula& b);
  friend Formula operator/(const Formula& a, const Formula& b);

 private:
  Formula(const GiNaC::ex& expression, std::string name);

  std::shared_ptr<const GiNaC::ex> expression_;
  std::string name_;
};

/// The components of a field, with `;` between them.
std::vector<Formula> parse_field(const std::string& what, std::string_view text, int dimension);

/// Steps that each compute one number from earlier ones. Shared subexpressions are computed once.
struct Program {
  // clang-format off
  enum Operation {
    x, y, z, number, pi, add, subtract, multiply, power, atan2,
    square, reciprocal, sqrt, exp, log, abs, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh
  };
  // clang-format on

  struct Step {
    Operation operation = number;
    /// Earlier steps, or −1.
    int left = -1;
    int right = -1;
    Rational constant = 0;
    /// Whether it depends on the point.
    bool varies = false;
  };

  std::vector<Step> steps;
  /// The step that holds each formula.
  std::vector<int> outputs;
};

/// Sums and products are put in an order of their own, so rounding does not follow GiNaC's term order,
/// which changes from run to run. Throws InputError if a formula is not real.
Program compile(const std::vector<Formula>& formulas);

}  // namespace superconv
