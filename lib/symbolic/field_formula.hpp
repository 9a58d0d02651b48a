#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace superconv {

/// An exact field in x, y and z, evaluated with its gradient in double.
class FieldFormula {
 public:
  /// Reads expressions with `;` between the components. Throws InputError, which calls the text `what`.
  /// It uses GiNaC, so only one thread at a time may make one.
  FieldFormula(const std::string& what, std::string_view text);

  int components() const;

  /// Fills `jets[p * components() + c]` with u, ∂u/∂x, ∂u/∂y and ∂u/∂z of component c at point p. Several
  /// threads may call it at once, and it is quickest on some hundreds of points or more.
  /// Throws InputError, with the place, where one of these is not finite.
  void evaluate(std::span<const std::array<double, 3>> points,
                std::vector<std::array<double, 4>>& jets) const;

 private:
  struct Compiled;

  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace superconv
