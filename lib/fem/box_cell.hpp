#pragma once

#include <optional>
#include <vector>

#include "cell/cell.hpp"

namespace superconv {

/// The same mesh by a larger cell, whose periods run along the axes and whose elements fill their box.
struct BoxCell {
  struct Source {
    /// Of the smaller cell.
    int element = 0;
    Point shift;
  };

  PeriodicCell cell;
  /// For each element.
  std::vector<Source> sources;
};

/// Empty if there is none within 16 times the volume.
std::optional<BoxCell> box_cell(const PeriodicCell& cell);

}  // namespace superconv
