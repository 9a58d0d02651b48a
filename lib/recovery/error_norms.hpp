#pragma once

/// L² distances between the solution's own gradient, the recovered one and the true one. Ghost cells count in
/// no total.

#include <string>

#include "recovery/cell_values.hpp"

namespace superconv::recovery {

struct Indicators {
  /// For each cell.
  std::vector<double> values;
  double total = 0;
  std::vector<std::string> notes;
};

/// The distance of `gradient` from the solution's own, with a warning if rounding in the file could account
/// for a part of it. Throws InputError if a cell is degenerate or folded over.
Indicators error_indicators(const mesh::Solution& solution, const std::vector<double>& gradient, int threads);

struct TrueField {
  /// Any further components of the solution are compared with zero.
  int components = 1;
  /// Gives the value and the gradient, by point and then by component. It is called from several threads.
  std::function<void(std::span<const mesh::Vector3>, std::vector<std::array<double, 4>>&)> evaluate;
};

struct TrueErrors {
  double own = 0;
  double recovered = 0;
};

TrueErrors true_errors(const mesh::Solution& solution, const std::vector<double>& gradient,
                       const TrueField& truth, int threads);

}  // namespace superconv::recovery
