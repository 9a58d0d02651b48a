#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "report/figure/drawing.hpp"

namespace superconv {

struct ErrorCurve {
  std::string name;
  /// The slope to draw beside it.
  std::optional<int> order;
  /// Cells to a side, rising, each with its error, which must be positive.
  std::vector<std::pair<double, double>> errors;
};

/// Errors against h = 1/cells on logarithmic axes, with reference slopes. Many curves are spread over several
/// panels.
Drawing convergence_plot(const std::string& title, const std::vector<ErrorCurve>& curves);

}  // namespace superconv
