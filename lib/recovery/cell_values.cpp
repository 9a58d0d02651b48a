#include "recovery/cell_values.hpp"

#include "mesh/ranges.hpp"

namespace superconv::recovery {
namespace {

template <int D>
using LaneMatrix = std::array<std::array<Lanes, D>, D>;

/// Returns the determinant, or zero if it is mere rounding. cofactors[a][r] is it times ∂ξ_r/∂x_a.
template <int D>
Lanes find_cofactors(const LaneMatrix<D>& j, LaneMatrix<D>& cofactors) {
  Lanes determinant{};
  Lanes bound = Lanes::all(1e-28);
#pragma GCC unroll 3
  for (int r = 0; r < D; ++r) {
    Lanes length{};
#pragma GCC unroll 3
    for (int a = 0; a < D; ++a) {
      if constexpr (D == 2) {
        cofactors[a][r] = (a == r ? 1.0 : -1.0) * j[1 - a][1 - r];
      } else {
        const int b = (a + 1) % 3, c = (a + 2) % 3, s = (r + 1) % 3, t = (r + 2) % 3;
        cofactors[a][r] = j[b][s] * j[c][t] - j[b][t] * j[c][s];
      }
      length += j[a][r] * j[a][r];
    }
    determinant += j[0][r] * cofactors[0][r];
    bound = bound * length;
  }
  return if_greater(determinant * determinant, bound, determinant, Lanes{});
}

class CellEvaluator {
 public:
  CellEvaluator(const mesh::Solution& solution, const ShapeTable& table, const NodalField& differentiated,
                const NodalField& interpolated)
      : solution_(solution), table_(table), differentiated_(differentiated), interpolated_(interpolated) {
    const std::size_t points = batch.points = table.points;
    batch.volumes.resize(points);
    batch.gradients.resize(points * differentiated.components * solution.dimension);
    batch.values.resize(points * interpolated.components);
    nodal_.resize(std::size_t{1} * table.nodes *
                  (solution.dimension + differentiated.components + interpolated.components));
  }

  void evaluate() {
    for (int lane = batch.count; lane < lane_count; ++lane) batch.cells[lane] = batch.cells[0];
    run_vectorised([&] { solution_.dimension == 2 ? evaluate_in<2>() : evaluate_in<3>(); });
  }

  CellValues batch;

 private:
  /// Stores the field by component, then by node, and returns where it ends.
  Lanes* gather(const NodalField& field, Lanes* to) const {
    const int nodes = table_.nodes;
    const Index* cells[lane_count];
    for (int lane = 0; lane < lane_count; ++lane) cells[lane] = solution_.nodes_of(batch.cells[lane]).data();
    const auto row = [&](int lane, int k) {
      return field.values.data() + std::size_t{1} * cells[lane][k] * field.components;
    };
    for (int k = 0; k < nodes; ++k) {
      const double* const rows[lane_count]{row(0, k), row(1, k), row(2, k), row(3, k)};
      for (int c = 0; c < field.components; ++c) to[c * nodes + k] = gathered(rows, c);
    }
    return to + std::ptrdiff_t{1} * field.components * nodes;
  }

  /// By the reference axes. Differences from the first node keep the digits of a cell far from the origin.
  template <int D>
  std::array<Lanes, D> slope(const Lanes* nodal, int point) const {
    const mesh::Vector3* slopes = &table_.slopes[std::size_t{1} * point * table_.nodes];
    std::array<Lanes, D> sum{};
    for (int k = 1; k < table_.nodes; ++k) {
      const Lanes rise = nodal[k] - nodal[0];
#pragma GCC unroll 3
      for (int r = 0; r < D; ++r) sum[r] += slopes[k][r] * rise;
    }
    return sum;
  }

  template <int D>
  void evaluate_in() {
    const std::ptrdiff_t nodes = table_.nodes;
    const std::ptrdiff_t width = differentiated_.components * D;
    Lanes* const positions = nodal_.data();
    Lanes* const field = gather({solution_.points, D}, positions);
    Lanes* const other = gather(differentiated_, field);
    gather(interpolated_, other);
    Lanes determinant{};
    for (int p = 0; p < table_.points; ++p) {
      Lanes* const gradient = batch.gradients.data() + p * width;
      if (p > 0 && table_.affine) {
        for (int k = 0; k < width; ++k) gradient[k] = gradient[k - width];
      } else {
        LaneMatrix<D> jacobian;
        LaneMatrix<D> cofactors;
        for (int a = 0; a < D; ++a) jacobian[a] = slope<D>(positions + a * nodes, p);
        determinant = find_cofactors<D>(jacobian, cofactors);
        const Lanes inverse =
            if_greater(determinant * determinant, Lanes{}, Lanes::all(1) / determinant, Lanes{});
        for (int c = 0; c < differentiated_.components; ++c) {
          const std::array<Lanes, D> along = slope<D>(field + c * nodes, p);
          for (int a = 0; a < D; ++a) {
            Lanes sum{};
#pragma GCC unroll 3
            for (int r = 0; r < D; ++r) sum += cofactors[a][r] * along[r];
            gradient[c * D + a] = sum * inverse;
          }
        }
      }
      batch.volumes[p] = table_.weights[p] * determinant;
      for (int c = 0; c < interpolated_.components; ++c) {
        Lanes sum{};
        for (int k = 0; k < nodes; ++k) sum += table_.values[p * nodes + k] * other[c * nodes + k];
        batch.values[p * interpolated_.components + c] = sum;
      }
    }
  }

  const mesh::Solution& solution_;
  const ShapeTable& table_;
  NodalField differentiated_;
  NodalField interpolated_;
  std::vector<Lanes> nodal_;
};

}  // namespace

void visit_cells(const mesh::Solution& solution, const std::function<Rule(const mesh::CellType&)>& rule,
                 const NodalField& differentiated, const NodalField& interpolated, int threads,
                 const std::function<void(const CellValues&)>& visit, const char* units,
                 std::span<const std::uint8_t> is_wanted) {
  std::vector<ShapeTable> tables;
  for (const mesh::CellType& type : solution.types) tables.emplace_back(type, rule(type));
  const auto visit_range = [&](Index begin, Index end) {
    for (int kind = 0; kind < tables.size(); ++kind) {
      CellEvaluator evaluator(solution, tables[kind], differentiated, interpolated);
      CellValues& batch = evaluator.batch;
      for (Index cell = begin; cell < end; ++cell) {
        if (solution.kinds[cell] == kind && (is_wanted.empty() || is_wanted[cell] != 0))
          batch.cells[batch.count++] = cell;
        if (batch.count < (cell + 1 == end ? 1 : lane_count)) continue;
        evaluator.evaluate();
        visit(batch);
        batch.count = 0;
      }
    }
  };
  mesh::for_ranges(solution.cell_count(), threads, visit_range, units);
}

}  // namespace superconv::recovery
