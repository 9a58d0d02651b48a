#include "cell/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {

const std::vector<std::string>& family_names() {
  static const std::vector<std::string> names{"triangle", "tensor", "intermediate", "serendipity"};
  return names;
}

Polygon PeriodicCell::polygon(int element) const {
  Polygon corners;
  for (const int vertex : elements[element]) corners.push_back(vertices[vertex]);
  return corners;
}

Polygon PeriodicCell::bounds() const {
  std::vector<Point> used;
  for (int element = 0; element < element_count(); ++element)
    std::ranges::copy(polygon(element), std::back_inserter(used));
  return bounding_box(used);
}

std::string element_name(int element) { return "T" + std::to_string(element + 1); }

std::string corner_list(const PeriodicCell& cell, int element) {
  std::string text;
  for (const Point& corner : cell.polygon(element)) text += (text.empty() ? "" : " ") + to_string(corner);
  return text;
}

std::vector<int> parse_elements(const PeriodicCell& cell, std::string_view text) {
  std::vector<int> chosen(cell.element_count());
  std::iota(chosen.begin(), chosen.end(), 0);
  if (folded(text) == "all") return chosen;
  std::string numbers(text);
  std::erase_if(numbers, [](char c) { return c == 'T' || c == 't' || c == '_'; });
  try {
    chosen = parse_counts("", numbers, 1, cell.element_count());
  } catch (const InputError&) {
    throw InputError(
        fmt::format("{} has no element {}. Give T1{}, or all.", excerpt(cell.name), excerpt(text),
                    cell.element_count() > 1 ? " to " + element_name(cell.element_count() - 1) : ""));
  }
  for (int& element : chosen) --element;
  return chosen;
}

Tensor cell_tensor(const PeriodicCell& cell, const Tensor& physical) {
  if (!physical.positive_definite()) {
    throw InputError(fmt::format(
        "the coefficients {},{},{} are not positive definite. Choose A11 > 0 and A11*A22 > A12^2.",
        to_string(physical.xx), to_string(physical.xy), to_string(physical.yy)));
  }
  Rational both = 1;
  if (sign(physical.xy) != 0 && !cln::sqrtp(cell.scale_squared.x * cell.scale_squared.y, &both)) {
    throw InputError(
        fmt::format("the scale of {} makes A12 irrational in cell coordinates, and the algebra is rational. "
                    "Use A12 = 0, or a cell without a scale.",
                    excerpt(cell.name)));
  }
  return {physical.xx / cell.scale_squared.x, physical.xy / both, physical.yy / cell.scale_squared.y};
}

Topology topology(const PeriodicCell& cell, Gluing gluing) {
  const AffineMap to_lattice = cell.lattice_coordinates();
  const auto key = [&](const Point& point) {
    if (gluing == Gluing::none) return point;
    const Point p = to_lattice(point);
    return Point{p.x - cln::floor1(p.x), p.y - cln::floor1(p.y)};
  };
  std::set<int> used;
  for (const auto& element : cell.elements) used.insert(element.begin(), element.end());
  std::map<Point, int> vertices;
  for (const int vertex : used) vertices.emplace(key(cell.vertices[vertex]), vertices.size());

  Topology result;
  std::map<std::pair<Point, Point>, int> sides;
  for (int element = 0; element < cell.element_count(); ++element) {
    const Polygon corners = cell.polygon(element);
    auto& own_vertices = result.vertices.emplace_back();
    auto& own_sides = result.sides.emplace_back();
    for (int k = 0; k < corners.size(); ++k) {
      const Point& next = corners[(k + 1) % corners.size()];
      const bool reversed = next < corners[k];
      const Point& start = reversed ? next : corners[k];
      const Point& end = reversed ? corners[k] : next;
      own_vertices.push_back(vertices.at(key(corners[k])));
      own_sides.push_back(
          {sides.emplace(std::pair{key(start), end - start}, sides.size()).first->second, reversed});
    }
  }
  result.vertex_count = static_cast<int>(vertices.size());
  result.side_count = static_cast<int>(sides.size());
  return result;
}

}  // namespace superconv
