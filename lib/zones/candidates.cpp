#include "zones/candidates.hpp"

#include "mesh/ranges.hpp"
#include "recovery/node_places.hpp"
#include "support/large_vector.hpp"

namespace superconv::zones {
namespace {

bool has_exact_theory(const mesh::CellType& type) {
  constexpr int serendipity_wedge = 15;
  return type.shape != mesh::Shape::pyramid &&
         (type.shape != mesh::Shape::wedge || type.nodes.size() != serendipity_wedge);
}

/// Whether each node is where the affine map of the first corners puts its place in the reference element.
bool is_affine(const mesh::Solution& solution, Index cell, const Corners& corners,
               const std::vector<Vector3>& places, const Tolerance& tolerance) {
  if (places.size() == solution.dimension + 1) return true;
  const LinearMap edges = corners.edges();
  const auto nodes = solution.nodes_of(cell);
  double stray = 0;
  for (int k = 2; k < nodes.size(); ++k) {
    // The errors of the corners add up with the weights that the map gives them.
    const double weights = std::max(1.0, sum_norm(places[k]));
    stray = std::max(stray, max_norm(solution.coordinates(nodes[k]) - corners.at[0] - edges(places[k])) / weights);
  }
  return stray <= tolerance.distance() && stray <= tolerance.distance(corners.height());
}

bool is_flat(const Corners& corners) {
  const LinearMap edges = corners.edges();
  double longest = 0;
  for (int k = 0; k < corners.dimension; ++k) longest = std::max(longest, max_norm(edges.columns[k]));
  const double box = corners.dimension == 2 ? longest * longest : longest * longest * longest;
  // Past this, the squared ratios of a lattice's lengths no longer fit the fractions that they are rounded to.
  constexpr double least_share = 1e-8;
  return !(std::abs(edges.determinant()) > least_share * box);
}

/// Equal for cells that are translates, unless the rounding parts them, which is rare with a wide `step`.
std::uint64_t shape_hash(const Corners& corners, double step) {
  const Vector3 centre = corners.centre();
  std::uint64_t hash = 0;
  for (int k = 0; k < corners.count; ++k) {
    std::uint64_t word = 0;
    for (int a = 0; a < corners.dimension; ++a) {
      // The offset makes it positive, and keeps round numbers away from the walls of the bins.
      const double bin = (corners.at[k][a] - centre[a]) * (1 / step) + (0x1p34 + 0.382);
      word = word * 0x9E3779B97F4A7C15 + static_cast<std::int64_t>(bin);
    }
    hash += mesh::scrambled(word);
  }
  return hash;
}

/// Whether the offsets between these translates span the plane or space.
bool spans_all_directions(const mesh::Solution& solution, std::span<const mesh::Keyed> translates) {
  const Corners first = corners_of(solution, translates[0].item);
  const LinearMap to_reference = first.edges().inverse();
  DirectionSet directions;
  for (const mesh::Keyed& other : translates.subspan(1)) {
    directions.add(to_reference(corners_of(solution, other.item).centre() - first.centre()));
    if (directions.count() == solution.dimension) return true;
  }
  return false;
}

}  // namespace

std::vector<Candidacy> find_candidates(const mesh::Solution& solution, const Tolerance& tolerance, int threads) {
  std::vector<std::vector<Vector3>> places;
  for (const mesh::CellType& type : solution.types) places.push_back(recovery::node_places(type));
  std::vector<Candidacy> found(solution.cell_count(), Candidacy::unfit);
  auto shapes = large_vector<mesh::Keyed>(solution.cell_count());
  const double bin_width = 64 * tolerance.distance();
  mesh::for_ranges(solution.cell_count(), threads, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      const Corners corners = corners_of(solution, cell);
      shapes[cell] = {0, mesh::none};
      if (!has_exact_theory(solution.type_of(cell)) || is_flat(corners) ||
          !is_affine(solution, cell, corners, places[solution.kinds[cell]], tolerance))
        continue;
      found[cell] = Candidacy::fit;
      shapes[cell] = {shape_hash(corners, bin_width), cell};
    }
  });
  std::erase_if(shapes, [](const mesh::Keyed& shape) { return shape.item == mesh::none; });
  if (shapes.empty()) return found;
  mesh::sort_by_key(shapes, threads);
  // The least zone has 9 or 10 copies of some element in the plane, and 27 in space. A mesh that is graded
  // towards all its walls has 4, or 8.
  const std::size_t least_copies = (1U << solution.dimension) + 1;
  for (std::size_t begin = 0, end = 0; begin < shapes.size(); begin = end) {
    while (end < shapes.size() && shapes[end].key == shapes[begin].key) ++end;
    const auto translates = std::span(shapes).subspan(begin, end - begin);
    if (translates.size() < least_copies || !spans_all_directions(solution, translates)) continue;
    for (const mesh::Keyed& translate : translates) found[translate.item] = Candidacy::repeated;
  }
  return found;
}

}  // namespace superconv::zones
