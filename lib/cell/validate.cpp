#include "cell/validate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "superconv/error.hpp"

namespace superconv {
namespace {

struct SideUse {
  int element;
  int corner;
  /// +1 if the element lies to the left of the side, and −1 if to the right.
  int hand;
};

/// A polygon in multiples of the periods, with its bounding box.
struct Piece {
  Polygon corners;
  Point low;
  Point high;
};

Piece piece(const PeriodicCell& cell, Polygon corners) {
  std::ranges::transform(corners, corners.begin(), cell.lattice_coordinates());
  const Polygon bounds = bounding_box(corners);
  return {corners, bounds[0], bounds[2]};
}

/// The first shift by periods that brings `moved` near `fixed` and passes the test. No shift is tried first.
template <class Test>
std::optional<Point> find_shift(const Piece& fixed, const Piece& moved, const Test& test) {
  constexpr int widest = 12;  // this only explains a cell already known to be bad, so it need not be complete
  const Point from{cln::ceiling1(fixed.low.x - moved.high.x), cln::ceiling1(fixed.low.y - moved.high.y)};
  const Point to = fixed.high - moved.low;
  if (from.x <= 0 && from.y <= 0 && to.x >= 0 && to.y >= 0 && test(Point{0, 0})) return Point{0, 0};
  for (int i = 0; i < widest && from.x + i <= to.x; ++i) {
    for (int j = 0; j < widest && from.y + j <= to.y; ++j) {
      if (const Point shift = from + Point{i, j}; shift != Point{0, 0} && test(shift)) return shift;
    }
  }
  return std::nullopt;
}

/// Whether some side of a has all of b + shift on its outer side or on itself.
bool separates(const Polygon& a, const Polygon& b, const Point& shift) {
  const int orientation = sign(reference_map(a).determinant());
  for (int k = 0; k < a.size(); ++k) {
    const Point along = a[(k + 1) % a.size()] - a[k];
    if (std::ranges::all_of(
            b, [&](const Point& p) { return orientation * sign(cross(along, p + shift - a[k])) <= 0; }))
      return true;
  }
  return false;
}

std::string side_name(const PeriodicCell& cell, const SideUse& use) {
  const auto& corners = cell.elements[use.element];
  return fmt::format("side {}-{} of {}", corners[use.corner] + 1,
                     corners[(use.corner + 1) % corners.size()] + 1, element_name(use.element));
}

void check_shapes(const PeriodicCell& cell) {
  if (sign(cross(cell.periods[0], cell.periods[1])) == 0) {
    throw InputError("the periods are parallel or zero. Give two that span the plane.");
  }
  for (int element = 0; element < cell.element_count(); ++element) {
    const Polygon corners = cell.polygon(element);
    if (sign(reference_map(corners).determinant()) == 0) {
      throw InputError(element_name(element) +
                       " is degenerate: its vertices lie on one line. Move one, or remove the element.");
    }
    if (corners.size() == 4 && corners[0] + corners[2] != corners[1] + corners[3]) {
      throw InputError(element_name(element) +
                       " is no parallelogram. List its four vertices in order around it.");
    }
  }
}

void check_overlaps(const PeriodicCell& cell, const std::vector<Piece>& pieces) {
  std::string across_periods;
  for (int a = 0; a < pieces.size(); ++a) {
    for (int b = a; b < pieces.size(); ++b) {
      const auto shift = find_shift(pieces[a], pieces[b], [&](const Point& by) {
        return (a != b || by != Point{0, 0}) && !separates(pieces[a].corners, pieces[b].corners, by) &&
               !separates(pieces[b].corners, pieces[a].corners, Rational(-1) * by);
      });
      if (shift == Point{0, 0}) {
        throw InputError(fmt::format("{} and {} overlap. Check their vertices, or remove one.",
                                     element_name(a), element_name(b)));
      }
      if (shift && across_periods.empty()) {
        across_periods = fmt::format(
            "{} overlaps the copy of {} shifted by {}, so the sides do not match under the periods. Check "
            "the periods.",
            element_name(a), element_name(b), to_string(cell.lattice_coordinates().inverse()(*shift)));
      }
    }
  }
  if (!across_periods.empty()) throw InputError(across_periods);
}

void check_hanging_nodes(const PeriodicCell& cell, const std::vector<Piece>& pieces,
                         const std::vector<SideUse>& lone, bool tiles) {
  for (const SideUse& use : lone) {
    const Polygon& corners = pieces[use.element].corners;
    const Point& start = corners[use.corner];
    const Point along = corners[(use.corner + 1) % corners.size()] - start;
    for (const SideUse& other : lone) {
      const auto shift = find_shift(pieces[use.element], pieces[other.element], [&](const Point& by) {
        const Point offset = pieces[other.element].corners[other.corner] + by - start;
        return sign(cross(along, offset)) == 0 && dot(along, offset) > 0 &&
               dot(along, offset) < dot(along, along);
      });
      if (!shift || (!tiles && *shift != Point{0, 0})) continue;
      const std::string vertex = fmt::format(
          "vertex {} of {}", cell.elements[other.element][other.corner] + 1, element_name(other.element));
      if (*shift == Point{0, 0}) {
        throw InputError(fmt::format("{} is a hanging node inside {}. Split {} there.", vertex,
                                     side_name(cell, use), element_name(use.element)));
      }
      throw InputError(
          fmt::format("the sides do not match under the periods: a copy of {} falls inside {} as a hanging "
                      "node. Give opposite sides the same vertices.",
                      vertex, side_name(cell, use)));
    }
  }
}

}  // namespace

void validate(const PeriodicCell& cell) {
  check_shapes(cell);
  const Topology glued = topology(cell, Gluing::periodic);
  std::vector<std::vector<SideUse>> uses(glued.side_count);
  std::vector<Piece> pieces;
  Rational covered = 0;
  for (int element = 0; element < cell.element_count(); ++element) {
    const Polygon corners = cell.polygon(element);
    const int orientation = sign(reference_map(corners).determinant());
    for (int k = 0; k < corners.size(); ++k) {
      const Topology::Side side = glued.sides[element][k];
      uses[side.index].push_back({element, k, side.reversed ? -orientation : orientation});
    }
    pieces.push_back(piece(cell, corners));
    covered = covered + area(pieces.back().corners);
  }
  // With one element on each hand of every side, the elements cover the torus a whole number of times.
  std::vector<SideUse> lone;
  for (const auto& side : uses) {
    if (side.size() != 2 || side[0].hand == side[1].hand) lone.insert(lone.end(), side.begin(), side.end());
  }
  if (lone.empty() && covered == 1) return;

  check_overlaps(cell, pieces);
  if (covered > 1)
    throw InputError(
        fmt::format("the elements overlap: they cover {} times the area of a period. Check the periods.",
                    to_string(covered)));
  check_hanging_nodes(cell, pieces, lone, covered == 1);
  std::vector<std::string> names;
  for (int k = 0; k < lone.size() && k < 8; ++k) names.push_back(side_name(cell, lone[k]));
  throw InputError(fmt::format(
      "{}: nothing lies across {}{}, even under the periods. Add the missing elements, or check the periods.",
      covered < 1 ? "there is a gap, as the elements cover only " + to_string(covered) + " of a period"
                  : "the sides do not match",
      fmt::join(names, ", "), lone.size() > names.size() ? " and more" : ""));
}

}  // namespace superconv
