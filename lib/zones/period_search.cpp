#include "zones/period_search.hpp"

#include "support/limits.hpp"

namespace superconv::zones {

PeriodSearch::PeriodSearch(const SearchState& state)
    : state_(state), is_met_(state.solution.cell_count()), is_compared_(state.solution.cell_count()) {}

std::optional<PeriodSearch::Pair> PeriodSearch::paired(Index cell, Index image, const Vector3& step) const {
  const mesh::Solution& solution = state_.solution;
  const auto vertices = solution.nodes_of(cell), targets = solution.nodes_of(image);
  const int count = mesh::vertex_count(solution.type_of(cell).shape);
  Pair pair{cell, image};
  for (int k = 0; k < count; ++k) {
    const Vector3 moved = solution.coordinates(vertices[k]) + step;
    // The tolerance is far below a cell's height, so at most one vertex is so near.
    int near = -1;
    for (int j = 0; j < count; ++j)
      near = max_norm(solution.coordinates(targets[j]) - moved) <= tolerance_ ? j : near;
    if (near < 0) return std::nullopt;
    pair.numbers[k] = static_cast<std::uint8_t>(near);
  }
  return pair;
}

/// Walks from the seed and from its translate side by side. The boundary of the mesh, or another zone,
/// contradicts nothing.
bool PeriodSearch::is_period(const Pair& first, const Vector3& step, std::size_t compared) {
  const int kind = state_.solution.kinds[first.cell];
  const std::vector<unsigned>& facets = state_.facets[kind];
  pairs_.assign(1, first);
  is_compared_.clear();
  is_compared_.insert(first.cell);
  for (std::size_t next = 0; next < pairs_.size() && pairs_.size() < compared; ++next) {
    const auto [cell, image, numbers] = pairs_[next];
    for (int side = 0; side < facets.size(); ++side) {
      const Index across = state_.neighbours.of(cell)[side];
      if (across == mesh::none || is_compared_.has(across)) continue;
      const int image_side = side_with(facets, facets[side], numbers);
      if (image_side == facets.size()) return false;
      const Index image_across = state_.neighbours.of(image)[image_side];
      if (!state_.is_free(across, kind) || !state_.is_free(image_across, kind)) continue;
      const std::optional<Pair> pair = paired(across, image_across, step);
      if (!pair) return false;
      is_compared_.insert(across);
      pairs_.push_back(*pair);
    }
  }
  // A long step needs more evidence than a few cells between other zones can give.
  return pairs_.size() >= std::min(compared, met_.size() / 8);
}

std::optional<RealMap> PeriodSearch::periods_at(Index seed, const Reach& reach) {
  const mesh::Solution& solution = state_.solution;
  const Corners corners = corners_of(solution, seed);
  const Vector3 centre = corners.centre();
  const RealMap to_reference = corners.edges().inverse();
  RealMap periods;
  DirectionSet directions;
  met_.assign(1, seed);
  is_met_.clear();
  is_met_.insert(seed);
  for (std::size_t next = 0; next < met_.size() && met_.size() < reach.searched; ++next) {
    for (const Index cell : state_.neighbours.of(met_[next])) {
      if (!state_.is_free(cell, solution.kinds[seed]) || !is_met_.insert(cell)) continue;
      met_.push_back(cell);
      const Vector3 step = corners_of(solution, cell).centre() - centre;
      const std::optional<Pair> pair = paired(seed, cell, step);
      if (!pair) continue;
      lone_translates_.push_back(cell);
      DirectionSet wider = directions;
      if (!wider.add(to_reference(step)) || !is_period(*pair, step, reach.compared)) continue;
      periods.columns[directions.count()] = step;
      directions = wider;
      if (directions.count() < solution.dimension) continue;
      lone_translates_.clear();
      return periods;
    }
  }
  return std::nullopt;
}

/// Gathers the seed's neighbours, and theirs, without copies, until they fill a period.
std::optional<Pattern> PeriodSearch::one_period(Index seed, const RealMap& periods) {
  const mesh::Solution& solution = state_.solution;
  const Corners first = corners_of(solution, seed);
  PatternBuilder builder(solution.dimension, periods, tolerance_);
  builder.add(first);
  // The sizes are only as good as the rounding. That all facets meet is the real test.
  const double slack = 1e-6 + 4 * tolerance_ / first.height();
  std::vector<Index> cells{seed};
  const auto is_filled = [&] {
    return builder.covered() >= 1 - slack &&
           !facet_links(builder.pattern(), state_.facets[solution.kinds[seed]]).empty();
  };
  if (is_filled()) return builder.pattern();
  for (std::size_t next = 0; next < cells.size(); ++next) {
    for (const Index cell : state_.neighbours.of(cells[next])) {
      if (!state_.is_free(cell, solution.kinds[seed]) || !builder.add(corners_of(solution, cell))) continue;
      if (builder.covered() > 1 + slack ||
          cells.size() == std::min<std::size_t>(limits::cell_elements, 2 * met_.size()))
        return std::nullopt;
      if (is_filled()) return builder.pattern();
      cells.push_back(cell);
    }
  }
  return std::nullopt;
}

std::optional<Pattern> PeriodSearch::pattern_at(Index seed, const Reach& reach) {
  // A step between two cells has the errors of both.
  tolerance_ = 2 * state_.tolerance.distance(corners_of(state_.solution, seed).height());
  lone_translates_.clear();
  const std::optional<RealMap> periods = periods_at(seed, reach);
  std::optional<Pattern> pattern = periods ? one_period(seed, *periods) : std::nullopt;
  return pattern ? std::optional(smallest(std::move(*pattern), tolerance_)) : std::nullopt;
}

}  // namespace superconv::zones
