#include "mesh/distinct_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "mesh/ranges.hpp"
#include "superconv/error.hpp"

namespace superconv::mesh {
namespace {

constexpr int highest_degree = 10;

// Bits of vtkGhostType. A refined cell has been replaced by others.
constexpr int duplicate_cell = 1, refined_cell = 8, hidden_cell = 32;

bool has_flag(const GivenMesh& given, Index cell, int flags) {
  if (given.ghosts.empty()) return false;
  return given.ghosts[cell] > 0 && given.ghosts[cell] < 256 &&
         (static_cast<int>(given.ghosts[cell]) & flags) != 0;
}

/// Of VTK's type, also where `cell_type` does not know it.
int dimension_of(int number, const std::optional<CellType>& type) {
  if (type) return dimension(type->shape);
  const auto among = [&](std::initializer_list<int> numbers) {
    return std::ranges::count(numbers, number) > 0;
  };
  if (among({0, 1, 2, 3, 4, 21, 35, 68, 75})) return 1;
  return among({5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77}) ? 2 : 3;
}

/// Writers of polygonal data call any triangle or quadrilateral a polygon.
int plain_number(int number, int nodes) {
  constexpr int polygon = 7, triangle = 5, quadrilateral = 9;
  return number != polygon ? number : nodes == 3 ? triangle : nodes == 4 ? quadrilateral : number;
}

bool same_nodes(const GivenMesh& given, const Solution& solution, Index a, Index b) {
  return std::ranges::is_permutation(given.points_of(a), given.points_of(b), [&](Index p, Index q) {
    return solution.node_of_point[p] == solution.node_of_point[q];
  });
}

/// By least node, and then by a hash of all nodes, so that twins meet. Those left out come last.
std::vector<Keyed> sorted_cells(const GivenMesh& given, const std::vector<std::uint8_t>& kinds,
                                const Solution& solution, int threads) {
  std::vector<Keyed> sorted(given.cell_count());
  for_ranges(given.cell_count(), threads, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      std::uint64_t least = solution.node_count();
      std::uint64_t hash = 0;
      for (const Index point : kinds[cell] == left_out ? std::span<const Index>() : given.points_of(cell)) {
        least = std::min<std::uint64_t>(least, solution.node_of_point[point]);
        hash += scrambled(solution.node_of_point[point]);
      }
      sorted[cell] = {least << 32 | hash >> 32, cell};
    }
  });
  sort_by_key(sorted, threads);
  sorted.resize(sorted.size() - std::ranges::count(kinds, left_out));
  return sorted;
}

}  // namespace

std::vector<std::uint8_t> choose_cells(const GivenMesh& given, Solution& solution) {
  struct Found {
    std::optional<CellType> type;
    int dimension;
    Index first_cell;
    std::uint8_t kind = left_out;
  };
  using Signature = std::pair<int, int>;
  std::map<Signature, Found> found;
  const auto for_runs = [&](const auto& visit) {
    for (Index begin = 0, end = 0; begin < given.cell_count(); begin = end) {
      const auto signature = [&](Index cell) {
        return Signature(has_flag(given, cell, refined_cell | hidden_cell) ? 0 : given.types[cell],
                         static_cast<int>(given.points_of(cell).size()));
      };
      const Signature first = signature(begin);
      while (end < given.cell_count() && signature(end) == first) ++end;
      visit(first, begin, end);
    }
  };
  solution.dimension = 0;
  for_runs([&](const Signature& signature, Index begin, Index) {
    if (found.contains(signature)) return;
    const auto [number, nodes] = signature;
    const auto type = cell_type(plain_number(number, nodes), nodes);
    found[signature] = {type, dimension_of(number, type), begin};
    solution.dimension = std::max(solution.dimension, dimension_of(number, type));
  });
  if (solution.dimension < 2) {
    throw InputError(
        "the mesh has no cells of two or three dimensions. Save it with its elements, not only points or "
        "lines.");
  }
  for (auto& [signature, entry] : found) {
    if (entry.dimension < solution.dimension) continue;
    if (!entry.type || entry.type->degree > highest_degree) {
      throw InputError(fmt::format(
          "cell {} has VTK type {} with {} nodes, which is not served. Give triangles, quadrilaterals, "
          "tetrahedra, "
          "bricks, wedges or pyramids: linear, quadratic, or Lagrange cells of one degree up to {}.",
          entry.first_cell, signature.first, signature.second, highest_degree));
    }
    entry.kind = static_cast<std::uint8_t>(solution.types.size());
    solution.types.push_back(*entry.type);
  }
  std::vector<std::uint8_t> kinds(given.cell_count());
  for_runs([&](const Signature& signature, Index begin, Index end) {
    std::fill(kinds.begin() + begin, kinds.begin() + end, found.at(signature).kind);
  });
  return kinds;
}

void number_distinct_cells(const GivenMesh& given, const std::vector<std::uint8_t>& kinds, Solution& solution,
                           int threads) {
  {
    const std::vector<Keyed> sorted = sorted_cells(given, kinds, solution, threads);
    solution.cell_of_given.assign(given.cell_count(), none);
    solution.given_cell.reserve(sorted.size());
    for (Index place = 0; place < sorted.size(); ++place) {
      const auto [key, cell] = sorted[place];
      Index twin = none;
      for (Index other = place - 1; twin == none && other >= 0 && sorted[other].key == key; --other) {
        if (same_nodes(given, solution, cell, sorted[other].item))
          twin = solution.cell_of_given[sorted[other].item];
      }
      solution.cell_of_given[cell] = twin == none ? static_cast<Index>(solution.given_cell.size()) : twin;
      if (twin == none) {
        solution.given_cell.push_back(cell);
      } else if (has_flag(given, solution.given_cell[twin], duplicate_cell)) {
        solution.given_cell[twin] = cell;
      }
    }
  }
  const auto count = static_cast<Index>(solution.given_cell.size());
  solution.kinds.resize(count);
  solution.is_ghost.resize(count);
  solution.offsets.resize(count + 1);
  for (Index cell = 0; cell < count; ++cell) {
    solution.kinds[cell] = kinds[solution.given_cell[cell]];
    solution.offsets[cell + 1] = solution.offsets[cell] + std::ssize(solution.type_of(cell).nodes);
  }
  solution.connectivity.resize(solution.offsets.back());
  for_ranges(count, threads, [&](Index begin, Index end) {
    Index* node = &solution.connectivity[solution.offsets[begin]];
    for (Index cell = begin; cell < end; ++cell) {
      solution.is_ghost[cell] = has_flag(given, solution.given_cell[cell], duplicate_cell) ? 1 : 0;
      for (const Index point : given.points_of(solution.given_cell[cell]))
        *node++ = solution.node_of_point[point];
    }
  });
}

}  // namespace superconv::mesh
