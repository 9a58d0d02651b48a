#pragma once

/// What is sampled: a list of linear differential functionals, whose errors must all be small at a point.

#include <optional>

#include "periodic/equation.hpp"

namespace superconv {

struct Quantity {
  /// The physical value is √weight × the functional, which is in cell coordinates.
  struct Part {
    /// The quantity that is this part alone, such as `dy` or `stress-xy`.
    std::string name;
    Functional functional;
    Rational weight = 1;
  };

  /// One of `quantity_names`, on a plane cell without a scale and for a scalar equation.
  static Quantity scalar(const std::string& kind, const std::optional<Point>& direction = {});

  /// The kind, or `along(1,-1)`.
  std::string name() const;
  /// `(1, -1)`, or nothing.
  std::string direction_text() const;
  /// How many derivatives it takes.
  int order() const { return total(parts.front().functional.begin()->first.orders); }

  /// `dx`, `grad`, `stress`, ...
  std::string kind = "dx";
  std::vector<Part> parts{{"dx", slope({1, 0})}};
  /// For `along`: a number for each axis, in cell coordinates.
  std::vector<Rational> direction;
};

/// Of all cases.
const std::vector<std::string>& quantity_names();

/// Those that fit the case, and the default among them.
std::vector<std::string> quantity_names(Equation equation, const PeriodicCell& cell);
std::string default_quantity(Equation equation);

/// The name may be spelt loosely. Throws InputError, with the choices, if it does not fit the case.
Quantity quantity_of(std::string_view name, Equation equation, const PeriodicCell& cell,
                     const Material& material = {}, const std::optional<Point>& direction = {});

}  // namespace superconv
