#pragma once

/// Finite element functions at points inside the cells, through the isoparametric map.

#include <functional>
#include <span>

#include "mesh/solution.hpp"
#include "recovery/lanes.hpp"
#include "recovery/shape_functions.hpp"

namespace superconv::recovery {

using mesh::Index;

/// Numbers by node, then by component.
struct NodalField {
  std::span<const double> values;
  int components = 0;
};

/// Cells of one type, one in each lane, at the points of a rule. Every array runs by point first.
struct CellValues {
  std::array<Index, lane_count> cells{};
  /// The lanes in use.
  int count = 0;
  int points = 0;
  /// The rule's weight times the Jacobian determinant, with its sign. Zero where the map is singular.
  std::vector<Lanes> volumes;
  /// Of the field that is differentiated: by component, then by axis.
  std::vector<Lanes> gradients;
  /// Of the field that is interpolated: by component.
  std::vector<Lanes> values;
};

/// Calls `visit` with all cells, or those that `is_wanted` marks, from several threads. See `for_ranges` for
/// `units`.
void visit_cells(const mesh::Solution& solution, const std::function<Rule(const mesh::CellType&)>& rule,
                 const NodalField& differentiated, const NodalField& interpolated, int threads,
                 const std::function<void(const CellValues&)>& visit, const char* units = nullptr,
                 std::span<const std::uint8_t> is_wanted = {});

}  // namespace superconv::recovery
