#include "zones/growth.hpp"

#include <limits>
#include <numeric>
#include <set>
#include <unordered_set>

#include "mesh/ranges.hpp"
#include "support/large_vector.hpp"
#include "support/progress.hpp"

namespace superconv::zones {
namespace {

/// One for each direction, with no coordinate past 2.
const std::vector<Shift>& short_steps(int dimension) {
  const auto all_within = [](int last) {
    std::vector<Shift> steps;
    for (int a = 0; a <= 2; ++a) {
      for (int b = -2; b <= 2; ++b) {
        for (int c = -last; c <= last; ++c) {
          if (Shift{a, b, c} > Shift{} && std::gcd(a, std::gcd(b, c)) == 1) steps.push_back({a, b, c});
        }
      }
    }
    return steps;
  };
  static const std::array steps{all_within(0), all_within(2)};
  return steps[dimension - 2];
}

/// What a shift adds to a label.
std::uint64_t label_of(const Shift& shift) {
  return shift[0] * 0x9E3779B97F4A7C15 + shift[1] * 0xBF58476D1CE4E5B9 + shift[2] * 0x94D049BB133111EB;
}

}  // namespace

Growth::Growth(SearchState& state)
    : state_(state),
      labels_(large_vector<std::uint64_t>(state.solution.node_count())),
      is_member_(state.solution.cell_count()),
      is_on_border_(state.solution.node_count()) {
  members_.reserve(state.solution.cell_count());
  placed_.reserve(state.solution.node_count());
}

int Growth::place_node(Index node, const ShiftedItem& copy) {
  const Corners& wanted = corners_[copy.index];
  const Vector3 x = state_.solution.coordinates(node) - zone_.pattern.periods(copy.shift);
  const int corner = wanted.nearest(x);
  if (max_norm(x - wanted.at[corner]) > zone_.tolerance) return -1;
  const ShiftedItem& vertex = zone_.pattern.elements[copy.index][corner];
  placed_.push_back({node, {vertex.index, vertex.shift + copy.shift}});
  labels_[node] = corner_labels_[copy.index][corner] + label_of(copy.shift);
  return corner;
}

bool Growth::try_to_add(Index cell, const ShiftedItem& copy) {
  if (!state_.is_free(cell, zone_.kind)) return false;
  const std::array<std::uint64_t, 8>& wanted = corner_labels_[copy.index];
  const std::uint64_t shift = label_of(copy.shift);
  const auto vertices = state_.solution.nodes_of(cell).first(corners_[0].count);
  const std::size_t placed_before = placed_.size();
  Member member{cell, copy};
  for (int k = 0; k < vertices.size(); ++k) {
    const std::uint64_t label = labels_[vertices[k]] - shift;
    int corner = -1;
#pragma GCC unroll 8
    for (int j = 0; j < wanted.size(); ++j) corner += (label == wanted[j] ? 1 : 0) * (j + 1);
    if (corner < 0) corner = place_node(vertices[k], copy);
    if (corner < 0) {
      for (; placed_.size() > placed_before; placed_.pop_back()) labels_[placed_.back().node] = 0;
      return false;
    }
    member.corners[k] = static_cast<std::uint8_t>(corner);
  }
  is_member_.insert(cell);
  state_.element_of_cell[cell] = static_cast<std::uint16_t>(copy.index);
  members_.push_back(member);
  return true;
}

void Growth::try_to_cross(const Stop& facet) {
  const ShiftedItem& link = links_[facet.link];
  if (!try_to_add(facet.across, {link.index, members_[facet.member].copy.shift + link.shift}))
    stops_.push_back(facet);
}

/// Goes on from the members from `first` on. Cells with near numbers are near in memory, so each block of
/// them is filled before the next is begun.
void Growth::grow_from(Index first) {
  constexpr int block_bits = 10;
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
  const auto sides = static_cast<int>(facets.size());
  far_.resize(members_.size() - first);
  std::iota(far_.begin(), far_.end(), first);
  for (std::size_t start = 0; start < far_.size(); ++start) {
    if (start % 1024 == 1023) checkpoint();
    near_.assign(1, far_[start]);
    for (std::size_t next = 0; next < near_.size(); ++next) {
      const Member member = members_[near_[next]];
      for (int side = 0; side < sides; ++side) {
        const Index across = state_.neighbours.of(member.cell)[side];
        if (across != mesh::none && is_member_.has(across)) continue;
        const int own = side_with(facets, facets[side], member.corners);
        const auto place = static_cast<Index>(members_.size());
        if (own < sides) try_to_cross({near_[next], member.copy.index * sides + own, across});
        if (members_.size() > place)
          ((across ^ member.cell) >> block_bits == 0 ? near_ : far_).push_back(place);
      }
    }
  }
}

/// Periods that are measured between neighbours lead astray after a few steps, if the file is coarsely
/// rounded. So whenever the growth stalls, the pattern is fitted again.
void Growth::spread() {
  // Each fit of a true zone at least doubles its reach.
  constexpr int most_fits = 40;
  const auto is_crossed = [&](const Stop& stop) {
    return stop.across != mesh::none && is_member_.has(stop.across);
  };
  for (Index fits = 0, first = 0; first < members_.size(); ++fits) {
    grow_from(first);
    refit();
    first = static_cast<Index>(members_.size());
    if (fits == most_fits) break;
    for (const Stop& stop : std::exchange(stops_, {})) {
      if (!is_crossed(stop)) try_to_cross(stop);
    }
  }
  std::erase_if(stops_, is_crossed);
}

/// Least squares for x = (the vertex of its kind) + periods × shift, on a sample of the nodes.
void Growth::refit() {
  struct Sums {
    double count = 0;
    Vector3 shifts{}, residuals{};
  };
  Pattern& pattern = zone_.pattern;
  std::vector<Sums> kinds(pattern.vertices.size());
  RealMap shift_squares = zero_map, products = zero_map;
  const std::size_t samples = std::min<std::size_t>(placed_.size(), 2000 + 50 * kinds.size());
  for (std::size_t k = 0; k < samples; ++k) {
    const auto& [node, vertex] = placed_[samples == placed_.size() ? k : mesh::scrambled(k) % placed_.size()];
    const Vector3 shift = as_vector(vertex.shift);
    const Vector3 residual = state_.solution.coordinates(node) - pattern.position(vertex);
    Sums& sums = kinds[vertex.index];
    sums = {sums.count + 1, sums.shifts + shift, sums.residuals + residual};
    shift_squares.add(RealMap::outer(shift, shift));
    products.add(RealMap::outer(residual, shift));
  }
  for (const Sums& sums : kinds) {
    if (sums.count == 0) continue;
    shift_squares.add(RealMap::outer((-1 / sums.count) * sums.shifts, sums.shifts));
    products.add(RealMap::outer((-1 / sums.count) * sums.residuals, sums.shifts));
  }
  // This leaves a period as it is until the members have gone along it.
  constexpr double damping = 1e-4;
  for (int a = 0; a < 3; ++a) shift_squares.columns[a][a] += damping;
  const RealMap spread = shift_squares.inverse();
  const RealMap change = products.after(spread);
  pattern.periods.add(change);
  for (int kind = 0; kind < kinds.size(); ++kind) {
    if (const Sums& sums = kinds[kind]; sums.count > 0)
      pattern.vertices[kind] =
          pattern.vertices[kind] + (1 / sums.count) * (sums.residuals - change(sums.shifts));
  }
  // By Cauchy's inequality, for errors of half the tolerance.
  for (int a = 0; a < pattern.dimension; ++a)
    zone_.period_errors[a] =
        zone_.tolerance / 2 * std::sqrt(static_cast<double>(samples) * spread.columns[a][a]);
  tabulate_corners();
}

void Growth::tabulate_corners() {
  corners_.clear();
  for (int element = 0; element < zone_.pattern.element_count(); ++element)
    corners_.push_back(zone_.pattern.corners(element));
}

void Growth::label_corners() {
  ++calls_;
  corner_labels_.clear();
  for (const std::vector<ShiftedItem>& element : zone_.pattern.elements) {
    std::array<std::uint64_t, 8>& labels = corner_labels_.emplace_back();
    for (int k = 0; k < labels.size(); ++k) labels[k] = mesh::scrambled(~k);  // no node has these
    for (int k = 0; k < element.size(); ++k)
      labels[k] = mesh::scrambled(calls_ << 16 | element[k].index) + label_of(element[k].shift);
  }
}

/// A few defects that happen to lie on a lattice make a pattern too, but are far rarer than its other
/// elements.
bool Growth::has_enough_of_each_element() const {
  std::vector<std::size_t> copies(corners_.size());
  for (const Member& member : members_) ++copies[member.copy.index];
  const auto [fewest, most] = std::ranges::minmax(copies);
  // Three rows each way, and the copies between them, make a triangle of 6 or a tetrahedron of 10. The coarse
  // cell of a refined mesh that holds so few of one element holds 10 or 35 of another.
  return zone_.pattern.dimension == 2 ? fewest >= 6 && most <= 2 * fewest
                                      : fewest >= 10 && most <= 4 * fewest;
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
  return std::ranges::all_of(short_steps(zone_.pattern.dimension), has_three_rows);
}

void Growth::measure_deviation() {
  for (const auto& [node, vertex] : placed_)
    zone_.deviation = std::max(zone_.deviation,
                               max_norm(state_.solution.coordinates(node) - zone_.pattern.position(vertex)));
}

void Growth::measure_walls() {
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
  zone_.walls.resize(links_.size());
  for (const Stop& stop : stops_) ++zone_.walls[stop.link].facets;
  for (std::size_t link = 0; link < links_.size(); ++link) {
    const Corners& corners = corners_[link / facets.size()];
    unsigned rest = facets[link % facets.size()];
    const auto next_corner = [&] {
      return corners.at[std::countr_zero(std::exchange(rest, rest & (rest - 1)))];
    };
    const Vector3 first = next_corner();
    const Vector3 edge = next_corner() - first;
    zone_.walls[link].normal =
        unit(cross(edge, corners.dimension == 2 ? Vector3{0, 0, 1} : next_corner() - first));
  }
  std::erase_if(zone_.walls, [](const Zone::Wall& wall) { return wall.facets == 0; });
}

/// Whether the copies of each element are a convex set: halfway between two that are near, there is a third.
bool Growth::is_convex() const {
  std::vector<ShiftedItem> copies;
  Shift low{}, high{};
  for (const Member& member : members_) {
    copies.push_back(member.copy);
    for (int a = 0; a < 3; ++a) {
      low[a] = std::min(low[a], member.copy.shift[a]);
      high[a] = std::max(high[a], member.copy.shift[a]);
    }
  }
  std::ranges::sort(copies);
  const std::vector<Shift>& steps = short_steps(zone_.pattern.dimension);
  return std::ranges::all_of(copies, [&](const ShiftedItem& copy) {
    const auto has = [&](const Shift& step) {
      const Shift shift = copy.shift + step;
      for (int a = 0; a < 3; ++a) {
        if (shift[a] < low[a] || shift[a] > high[a]) return false;
      }
      return std::ranges::binary_search(copies, ShiftedItem{copy.index, shift});
    };
    return std::ranges::none_of(steps, [&](const Shift& step) { return has(step + step) && !has(step); });
  });
}

/// Marks its vertices, and counts the holes by Euler's formula.
void Growth::measure_border() {
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
  is_on_border_.clear();
  std::int64_t vertices = 0, facet_corners = 0;
  for (const auto& [place, link, across] : stops_) {
    const Member& member = members_[place];
    for (int k = 0; k < corners_[0].count; ++k) {
      if ((facets[link % facets.size()] >> member.corners[k] & 1) == 0) continue;
      ++facet_corners;
      vertices += is_on_border_.insert(state_.solution.nodes_of(member.cell)[k]) ? 1 : 0;
    }
  }
  const std::int64_t cells = std::ssize(members_), open = std::ssize(stops_);
  const bool is_plane = zone_.pattern.dimension == 2;
  // In space the characteristic of the body is half that of its surface.
  const std::int64_t characteristic =
      is_plane ? std::ssize(placed_) - (cells * std::ssize(facets) + open) / 2 + cells
               : (vertices - facet_corners / 2 + open) / 2;
  const std::int64_t holes = std::abs(characteristic - 1);
  // As dense as the widest search could explain by a larger pattern, whose 3 × 3 periods leave 4 holes
  // inside.
  zone_.is_riddled = holes >= 4 && cells < holes * (is_plane ? 512 : 4096);
}

/// Whether some connected cells that do not touch the border hold a copy of each element.
bool Growth::has_core() const {
  const mesh::Solution& solution = state_.solution;
  const std::vector<unsigned>& facets = state_.facets[zone_.kind];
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
      elements.insert(state_.element_of_cell[core[next]]);
      if (elements.size() == corners_.size()) return true;
      for (const Index across : state_.neighbours.of(core[next]).first(facets.size())) {
        if (across != mesh::none && is_inner(across) && reached.insert(across).second) core.push_back(across);
      }
    }
  }
  return false;
}

std::vector<Index> Growth::cells_beside(int count) const {
  std::vector<Index> cells;
  for (int k = 0; k < 20 * count && cells.size() < count; ++k) {
    const Index across = stops_[mesh::scrambled(k) % stops_.size()].across;
    if (state_.is_free(across, zone_.kind)) cells.push_back(across);
  }
  return cells;
}

std::optional<Zone> Growth::zone_at(Index seed, Pattern pattern) {
  zone_ = {.pattern = std::move(pattern), .kind = state_.solution.kinds[seed]};
  zone_.tolerance = state_.tolerance.distance(zone_.pattern.height());
  members_.clear();
  is_member_.clear();
  links_ = facet_links(zone_.pattern, state_.facets[zone_.kind]);
  if (links_.empty()) return std::nullopt;
  tabulate_corners();
  label_corners();
  stops_.clear();
  placed_.clear();
  try_to_add(seed, {});
  spread();
  if (!has_enough_of_each_element() || !repeats_in_every_direction()) return std::nullopt;
  measure_border();
  // A web of thin corridors is what a larger pattern, or chance, leaves of a smaller one.
  if (!has_core() && !is_convex()) return std::nullopt;
  measure_deviation();
  if (zone_.deviation > 2 * zone_.tolerance) return std::nullopt;
  measure_walls();
  return std::move(zone_);
}

}  // namespace superconv::zones
