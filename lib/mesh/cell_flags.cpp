#include "mesh/cell_flags.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "mesh/distinct_cells.hpp"

namespace superconv::mesh {

std::vector<double> regions_without_values(const GivenMesh& given) {
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (given.regions.empty() || std::ranges::none_of(given.values, is_nan)) return {};
  Solution chosen;
  const std::vector<std::uint8_t> kinds = choose_cells(given, chosen);
  const auto for_each_use = [&](const auto& visit) {
    for (Index cell = 0; cell < given.cell_count(); ++cell) {
      if (kinds[cell] == left_out || is_nan(given.regions[cell])) continue;
      for (const Index point : given.points_of(cell)) visit(point, given.regions[cell]);
    }
  };
  std::vector<double> first_region(given.point_count(), NAN);
  std::vector<bool> is_shared(given.point_count());
  for_each_use([&](Index point, double region) {
    if (is_nan(first_region[point])) first_region[point] = region;
    if (first_region[point] != region) is_shared[point] = true;
  });
  struct Found {
    bool nan = false;
    bool own_value = false;
  };
  std::map<double, Found> found;
  for_each_use([&](Index point, double region) {
    const bool nan = std::ranges::any_of(
        given.values.subspan(std::size_t{1} * point * given.components, given.components), is_nan);
    Found& own = found[region];
    own = {own.nan || nan, own.own_value || (!nan && !is_shared[point])};
  });
  std::vector<double> absent;
  for (const auto& [region, own] : found) {
    if (own.nan && !own.own_value) absent.push_back(region);
  }
  return absent.size() < found.size() ? absent : std::vector<double>();
}

std::vector<double> completed_ghosts(const GivenMesh& given, const std::vector<double>& absent) {
  const auto is_hidden = [](double flags) { return has_ghost_bits(flags, hidden_point); };
  const bool hides_points = std::ranges::any_of(given.point_ghosts, is_hidden);
  if (!hides_points && given.ghost_levels.empty() && absent.empty()) return {};
  std::vector<double> ghosts(given.cell_count());
  for (Index cell = 0; cell < given.cell_count(); ++cell) {
    int flags = !given.ghosts.empty() && has_ghost_bits(given.ghosts[cell], 255)
                    ? static_cast<int>(given.ghosts[cell])
                    : 0;
    if (!given.ghost_levels.empty() && given.ghost_levels[cell] > 0) flags |= duplicate_cell;
    const auto touches_hidden = [&](Index point) { return is_hidden(given.point_ghosts[point]); };
    if ((hides_points && std::ranges::any_of(given.points_of(cell), touches_hidden)) ||
        (!absent.empty() && std::ranges::binary_search(absent, given.regions[cell]) &&
         !std::isnan(given.regions[cell])))
      flags |= hidden_cell;
    ghosts[cell] = flags;
  }
  return ghosts;
}

}  // namespace superconv::mesh
