#include "zones/growth.hpp"

#include <limits>
#include <numeric>
#include <set>
#include <unordered_set>

#include "mesh/ranges.hpp"
#include "support/progress.hpp"

namespace superconv::zones {

Growth::Growth(const SearchState& state)
    : state_(state), element_of_(state.solution.cell_count()), is_member_(state.solution.cell_count()), is_on_border_(state.solution.node_count()) {}

double Growth::misfit(Member& member) const {
  const Corners& wanted = corners_[member.copy.index];
  const Vector3 shift = zone_.pattern.periods(member.copy.shift);
  const auto nodes = state_.solution.nodes_of(member.cell);
  double largest = 0;
  for (int k = 0; k < wanted.count; ++k) {
    const Vector3 x = state_.solution.coordinates(nodes[k]) - shift;
    member.corners[k] = static_cast<std::uint8_t>(wanted.nearest(x));
    largest = std::max(largest, max_norm(x - wanted.at[member.corners[k]]));
  }
  return largest;
}

void Growth::try_to_add(Index cell, const ShiftedItem& copy) {
  if (!state_.is_free(cell, zone_.kind) || is_member_.has(cell)) return;
  if (Member member{cell, copy}; misfit(member) <= zone_.tolerance) {
    is_member_.insert(cell);
    element_of_[cell] = static_cast<std::uint16_t>(copy.index);
    members_.push_back(member);
  } else {
    misfits_.emplace_back(cell, copy);
  }
}

template <class Visit>
void Growth::visit_facets(const Member& member, const Visit& visit) const {
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
  const auto sides = static_cast<int>(facets.size());
  const auto across = state_.neighbours.of(member.cell);
  for (int side = 0; side < sides; ++side) {
    if (across[side] != mesh::none && is_member_.has(across[side])) continue;
    std::array<unsigned, 8> bits{};
    for (int k = 0; k < bits.size(); ++k) bits[k] = 1U << member.corners[k];
    if (const int own = side_with(facets, facets[side], bits); own < sides)
      visit(across[side], member.copy.index * sides + own);
  }
}

/// Periods that are measured between neighbours lead astray after a few steps, if the file is coarsely
/// rounded. So whenever the growth stalls, the pattern is fitted again.
void Growth::spread() {
  // Each fit of a true zone at least doubles its reach.
  constexpr int most_fits = 40;
  for (int fits = 0; fits < most_fits; ++fits) {
    const std::size_t before = members_.size();
    for (const auto& [cell, copy] : std::exchange(misfits_, {})) try_to_add(cell, copy);
    if (members_.size() == before) return;
    for (std::size_t next = before; next < members_.size(); ++next) {
      if (next % (1 << 16) == 0) checkpoint();
      const Member member = members_[next];
      visit_facets(member, [&](Index across, int link) {
        try_to_add(across, {links_[link].index, member.copy.shift + links_[link].shift});
      });
    }
    refit();
  }
}

/// Least squares for x = (the vertex of its kind) + periods × shift, on a sample of the members.
void Growth::refit() {
  struct Sums {
    double count = 0;
    Vector3 shifts{}, residuals{};
  };
  Pattern& pattern = zone_.pattern;
  std::vector<Sums> kinds(pattern.vertices.size());
  LinearMap shift_squares = zero_map, products = zero_map;
  const std::size_t samples = std::min<std::size_t>(members_.size(), 1000 + 20 * pattern.element_count());
  for (std::size_t k = 0; k < samples; ++k) {
    const Member& member = members_[samples == members_.size() ? k : mesh::scrambled(k) % members_.size()];
    const std::vector<ShiftedItem>& corners = pattern.elements[member.copy.index];
    for (int v = 0; v < corners.size(); ++v) {
      const ShiftedItem& corner = corners[member.corners[v]];
      const ShiftedItem vertex{corner.index, corner.shift + member.copy.shift};
      const Vector3 shift = as_vector(vertex.shift);
      const Vector3 residual =
          state_.solution.coordinates(state_.solution.nodes_of(member.cell)[v]) - pattern.position(vertex);
      Sums& sums = kinds[corner.index];
      sums = {sums.count + 1, sums.shifts + shift, sums.residuals + residual};
      shift_squares.add(LinearMap::outer(shift, shift));
      products.add(LinearMap::outer(residual, shift));
    }
  }
  for (const Sums& sums : kinds) {
    if (sums.count == 0) continue;
    shift_squares.add(LinearMap::outer((-1 / sums.count) * sums.shifts, sums.shifts));
    products.add(LinearMap::outer((-1 / sums.count) * sums.residuals, sums.shifts));
  }
  // This leaves a period as it is until the members have gone along it.
  constexpr double damping = 1e-4;
  for (int a = 0; a < 3; ++a) shift_squares.columns[a][a] += damping;
  const LinearMap spread = shift_squares.inverse();
  const LinearMap change = products.after(spread);
  pattern.periods.add(change);
  for (int kind = 0; kind < kinds.size(); ++kind) {
    if (const Sums& sums = kinds[kind]; sums.count > 0)
      pattern.vertices[kind] = pattern.vertices[kind] + (1 / sums.count) * (sums.residuals - change(sums.shifts));
  }
  // By Cauchy's inequality, for errors of half the tolerance.
  const auto positions = static_cast<double>(samples * pattern.elements[0].size());
  for (int a = 0; a < pattern.dimension; ++a)
    zone_.period_errors[a] = zone_.tolerance / 2 * std::sqrt(positions * spread.columns[a][a]);
  tabulate_corners();
}

void Growth::tabulate_corners() {
  corners_.clear();
  for (int element = 0; element < zone_.pattern.element_count(); ++element)
    corners_.push_back(zone_.pattern.corners(element));
}

/// Whether the copies of each element lie in three rows or more, however the lattice is cut into rows. The
/// periods are short, so a cut into few rows has a short normal.
bool Growth::repeats_in_every_direction() const {
  const int elements = zone_.pattern.element_count();
  std::vector<std::pair<int, int>> rows;
  const auto has_three_rows = [&](const Shift& normal) {
    rows.assign(elements, {std::numeric_limits<int>::max() - 2, std::numeric_limits<int>::min()});
    int lacking = elements;
    for (const Member& member : members_) {
      auto& [low, high] = rows[member.copy.index];
      if (high >= low + 2) continue;
      const int row = std::inner_product(normal.begin(), normal.end(), member.copy.shift.begin(), 0);
      low = std::min(low, row);
      high = std::max(high, row);
      if (high >= low + 2 && --lacking == 0) return true;
    }
    return false;
  };
  const int depth = zone_.pattern.dimension == 3 ? 2 : 0;
  for (int a = 0; a <= 2; ++a) {
    for (int b = -2; b <= 2; ++b) {
      for (int c = -depth; c <= depth; ++c) {
        const Shift normal{a, b, c};
        if (normal > Shift{} && std::gcd(a, std::gcd(b, c)) == 1 && !has_three_rows(normal)) return false;
      }
    }
  }
  return true;
}

void Growth::measure_border() {
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
  border_.clear();
  zone_.walls.assign(links_.size(), {});
  for (Index place = 0; place < members_.size(); ++place) {
    zone_.deviation = std::max(zone_.deviation, misfit(members_[place]));
    visit_facets(members_[place], [&](Index, int link) {
      border_.emplace_back(place, link);
      ++zone_.walls[link].facets;
    });
  }
  for (std::size_t link = 0; link < links_.size(); ++link) {
    const Corners& corners = corners_[link / facets.size()];
    unsigned rest = facets[link % facets.size()];
    const auto next_corner = [&] { return corners.at[std::countr_zero(std::exchange(rest, rest & (rest - 1)))]; };
    const Vector3 first = next_corner();
    const Vector3 edge = next_corner() - first;
    zone_.walls[link].normal = unit(cross(edge, corners.dimension == 2 ? Vector3{0, 0, 1} : next_corner() - first));
  }
}

/// Whether each wall is one line or plane.
bool Growth::is_convex() const {
  std::vector<std::optional<double>> levels(links_.size());
  const double height = zone_.pattern.height();
  return std::ranges::all_of(border_, [&](const std::pair<Index, int>& facet) {
    const auto [place, link] = facet;
    const double level = dot(zone_.walls[link].normal, zone_.pattern.periods(members_[place].copy.shift));
    if (!levels[link]) levels[link] = level;
    return std::abs(level - *levels[link]) < height / 4;
  });
}

/// Whether some connected cells that do not touch the border hold a copy of each element.
bool Growth::has_core() {
  const mesh::Solution& solution = state_.solution;
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
  is_on_border_.clear();
  for (const auto& [place, link] : border_) {
    const Member& member = members_[place];
    for (int k = 0; k < corners_[0].count; ++k) {
      if ((facets[link % facets.size()] >> member.corners[k] & 1) != 0)
        is_on_border_.insert(solution.nodes_of(member.cell)[k]);
    }
  }
  const auto is_inner = [&](Index cell) {
    return std::ranges::none_of(solution.nodes_of(cell).first(corners_[0].count),
                                [&](Index vertex) { return is_on_border_.has(vertex); });
  };
  std::unordered_set<Index> reached;
  for (const Member& start : members_) {
    if (!is_inner(start.cell) || !reached.insert(start.cell).second) continue;
    std::vector<Index> core{start.cell};
    std::set<int> elements;
    for (std::size_t next = 0; next < core.size(); ++next) {
      elements.insert(element_of_[core[next]]);
      if (elements.size() == corners_.size()) return true;
      for (const Index across : state_.neighbours.of(core[next]).first(facets.size())) {
        if (across != mesh::none && is_inner(across) && reached.insert(across).second) core.push_back(across);
      }
    }
  }
  return false;
}

std::optional<Zone> Growth::zone_at(Index seed, Pattern pattern) {
  zone_ = {.pattern = std::move(pattern), .kind = state_.solution.kinds[seed]};
  zone_.tolerance = state_.tolerance.distance(zone_.pattern.height());
  members_.clear();
  is_member_.clear();
  links_ = facet_links(zone_.pattern, state_.facets[zone_.kind]);
  if (links_.empty()) return std::nullopt;
  tabulate_corners();
  misfits_.assign(1, {seed, {}});
  spread();
  if (!repeats_in_every_direction()) return std::nullopt;
  measure_border();
  // A web of thin corridors is what a larger pattern, or chance, leaves of a smaller one.
  if (zone_.deviation > 2 * zone_.tolerance || !(is_convex() || has_core())) return std::nullopt;
  std::erase_if(zone_.walls, [](const Zone::Wall& wall) { return wall.facets == 0; });
  return std::move(zone_);
}

}  // namespace superconv::zones
