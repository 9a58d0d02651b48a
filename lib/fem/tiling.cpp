#include "fem/tiling.hpp"

#include <algorithm>
#include <map>

#include <cmath>
#include "exact/ball.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

int floor_of(const Rational& value) { return cln::cl_I_to_int(cln::floor1(value)); }

Point as_point(const std::array<int, 3>& whole) { return {whole[0], whole[1], whole[2]}; }

std::array<int, 3> period_counts(const PeriodicCell& cell, int cells) {
  std::array<int, 3> counts = period_repeats(cell);
  for (int& count : counts) count *= cells;
  return counts;
}

AffineMap lattice_from_corner(const PeriodicCell& cell) {
  AffineMap map = cell.lattice_coordinates();
  map.origin = map.origin - extremes(mapped(cell.all_corners(), map)).first;
  return map;
}

/// The longest side of the parallelepiped's bounding box, rounded up if the cell is stretched.
Rational extent(const PeriodicCell& cell, const std::array<int, 3>& counts) {
  Rational longest = 0;
  for (const Axis axis : axes) {
    Rational side = 0;
    for (int k = 0; k < cell.dimension(); ++k) side = side + abs(cell.periods[k][axis]) * counts[k];
    const Rational& square = cell.scale_squared[axis];
    if (square != 1) side = side * Ball(square, 64).square_root().upper();
    longest = cln::max(longest, side);
  }
  return longest;
}

}  // namespace

std::array<int, 3> period_repeats(const PeriodicCell& cell) {
  std::vector<Rational> squares;
  for (const Point& period : cell.periods) {
    Rational& sum = squares.emplace_back(0);
    for (const Axis axis : axes) sum = sum + period[axis] * period[axis] * cell.scale_squared[axis];
  }
  std::array<int, 3> repeats{};
  for (int k = 0; k < cell.dimension(); ++k) {
    const double ratio = std::sqrt(to_double(std::ranges::max(squares) / squares[k]));
    repeats[k] = static_cast<int>(std::lround(std::min(ratio, 16.0)));
  }
  return repeats;
}

Tiling::Shifts::Shifts(const std::vector<Point>& points, const Point& low, const Point& high) {
  const auto [least, most] = extremes(points);
  for (int k = 0; k < 3; ++k) {
    first[k] = -floor_of((least - low)[axes[k]]);
    last[k] = floor_of((high - most)[axes[k]]);
  }
}

bool Tiling::Shifts::hold(const std::array<int, 3>& shift) const {
  return std::ranges::equal(first, shift, std::less_equal()) &&
         std::ranges::equal(shift, last, std::less_equal());
}

Tiling::Tiling(const PeriodicCell& cell, int cells) : Tiling(cell, period_counts(cell, cells)) {}

Tiling::Tiling(PeriodicCell cell, const std::array<int, 3>& counts)
    : cell_(std::move(cell)),
      counts_(counts),
      to_lattice_(lattice_from_corner(cell_)),
      middle_(mapped(cell_.all_corners(), to_lattice_), ratio(1, 4) * as_point(counts_),
              ratio(3, 4) * as_point(counts_)),
      shrink_(1 / extent(cell_, counts_)) {
  for (int e = 0; e < cell_.element_count(); ++e)
    inside_.emplace_back(mapped(cell_.corners(e), to_lattice_), Point{}, as_point(counts_));
}

bool Tiling::filled() const {
  for (const Shifts& shifts : inside_) {
    for (int k = 0; k < cell_.dimension(); ++k) {
      if (shifts.last[k] - shifts.first[k] + 1 != counts_[k]) return false;
    }
  }
  return true;
}

void Tiling::for_each(const std::function<void(const Copy&)>& visit) const {
  for (int e = 0; e < cell_.element_count(); ++e) {
    const auto& [first, last] = inside_[e];
    for (int k = first[2]; k <= last[2]; ++k) {
      for (int j = first[1]; j <= last[1]; ++j) {
        checkpoint();
        for (int i = first[0]; i <= last[0]; ++i) visit({e, {i, j, k}, middle_.hold({i, j, k})});
      }
    }
  }
}

std::vector<int> Tiling::numbered(const std::vector<std::vector<Anchor>>& anchors) const {
  // Each point is a whole number of periods from one in [0,1)³, which is its kind.
  const auto index_of = [&](const std::array<int, 3>& shift) {
    return (static_cast<long>(shift[2]) * (counts_[1] + 1) + shift[1]) * (counts_[0] + 1) + shift[0];
  };
  const long places = index_of(counts_) + 1;
  std::map<Anchor, long> kinds;
  std::vector<std::vector<long>> starts(anchors.size());
  for (int e = 0; e < anchors.size(); ++e) {
    for (const Anchor& anchor : anchors[e]) {
      const Point point = to_lattice_(anchor.place);
      const long kind = kinds.try_emplace({fractional_part(point), anchor.index}, kinds.size()).first->second;
      starts[e].push_back(kind * places +
                          index_of({floor_of(point.x), floor_of(point.y), floor_of(point.z)}));
    }
  }
  std::vector<int> known(places * kinds.size(), -1);
  std::vector<int> numbers;
  int count = 0;
  for_each([&](const Copy& copy) {
    for (const long start : starts[copy.original]) {
      int& number = known[start + index_of(copy.shift)];
      if (number < 0) number = count++;
      numbers.push_back(number);
    }
  });
  return numbers;
}

AffineMap Tiling::to_centred_box() const {
  const Point centre = to_lattice_.inverse()(ratio(1, 2) * as_point(counts_));
  return {-shrink_ * centre, {shrink_, 0, 0}, {0, shrink_, 0}, {0, 0, shrink_}};
}

AffineMap Tiling::to_shares() const {
  const auto column = [&](int k) { return ratio(1, std::max(counts_.at(k), 1)) * unit_vector(axes[k]); };
  return AffineMap{{}, column(0), column(1), column(2)}.after(to_lattice_);
}

}  // namespace superconv
