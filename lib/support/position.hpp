#pragma once

#include <compare>

namespace superconv {

struct Position {
  double x = 0;
  double y = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): misreads the implicit comparison with 0
  friend auto operator<=>(const Position&, const Position&) = default;
};

}  // namespace superconv
