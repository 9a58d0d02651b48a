#pragma once

/// Finite element functions at points inside the cells, through the isoparametric map.

#include <functional>
#include <span>

#include "mesh/ranges.hpp"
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
  /// If asked for: ∂ξ_r/∂x_a, by the reference axis r, then by a.
  std::vector<Lanes> inverse_jacobians;
  /// The coordinates, and then the field that is differentiated: by component, then by the cell's node.
  std::vector<Lanes> nodal;
  const ShapeTable* shapes = nullptr;
  /// For the visitor to work in.
  mutable std::vector<Lanes> room;
};

/// What is to be evaluated, and where.
struct CellQuery {
  std::function<Rule(const mesh::CellType&)> rule;
  NodalField differentiated;
  NodalField interpolated;
  bool with_inverse_jacobians = false;
  /// For each cell, or empty for all.
  std::span<const std::uint8_t> is_wanted;
  /// See `for_ranges`.
  const char* units = nullptr;
};

/// For `CellQuery::is_wanted`: the cells that have a node which passes the test.
template <class Test>
std::vector<std::uint8_t> cells_touching(const mesh::Solution& solution, int threads, const Test& test) {
  std::vector<std::uint8_t> touches(solution.cell_count());
  mesh::for_ranges(solution.cell_count(), threads, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell)
      touches[cell] = std::ranges::any_of(solution.nodes_of(cell), test) ? 1 : 0;
  });
  return touches;
}

/// Calls `visit` with the wanted cells, from several threads.
void visit_cells(const mesh::Solution& solution, const CellQuery& query, int threads,
                 const std::function<void(const CellValues&)>& visit);

/// The nodes that one thread may write to.
struct NodeRange {
  bool has(Index node) const { return node >= begin && node < end; }

  Index begin = 0;
  Index end = 0;
};

/// For sums at the nodes. Each thread takes a range of nodes, and visits all the wanted cells that touch it.
/// So each node meets its cells in the same order for any number of threads.
void visit_cells_by_nodes(const mesh::Solution& solution, const CellQuery& query, int threads,
                          const std::function<void(const CellValues&, const NodeRange&)>& visit);

}  // namespace superconv::recovery
