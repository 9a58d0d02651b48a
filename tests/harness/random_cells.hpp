#pragma once

/// Cells of triangles for property tests.

#include <algorithm>
#include <numeric>

#include "cell/cell.hpp"
#include "harness/random.hpp"

namespace superconv::testing {

inline PeriodicCell moved(PeriodicCell cell, const AffineMap& map) {
  cell.vertices = mapped(cell.vertices, map);
  for (Point& period : cell.periods) period = map(period) - map.origin;
  return cell;
}

/// A small grid with its nodes shaken and each quadrilateral cut in one of three ways, then skewed.
inline PeriodicCell random_cell(Random& random) {
  const int across = random.between(1, 2);
  const int up = random.between(1, 2);
  PeriodicCell cell{.name = "random", .periods = {Point{across, 0}, Point{0, up}}};
  std::vector<Point> shake(4);
  for (Point& offset : shake) offset = ratio(1, 6) * random.point(2);
  for (int j = 0; j <= up; ++j) {
    for (int i = 0; i <= across; ++i) cell.vertices.push_back(Point{i, j} + shake[i % across + 2 * (j % up)]);
  }
  for (int k = 0; k < across * up; ++k) {
    const int first = k + k / across;
    std::vector<int> corners{first, first + 1, first + across + 2, first + across + 1};
    std::rotate(corners.begin(), corners.begin() + random.between(0, 1), corners.end());
    if (random.one_in(3)) {
      const int centre = static_cast<int>(cell.vertices.size());
      cell.vertices.push_back(Point{k % across + ratio(1, 2), k / across + ratio(1, 2)} +
                              ratio(1, 6) * random.point(1));
      for (int side = 0; side < 4; ++side)
        cell.elements.push_back({corners[side], corners[(side + 1) % 4], centre});
    } else {
      cell.elements.push_back({corners[0], corners[1], corners[2]});
      cell.elements.push_back({corners[0], corners[2], corners[3]});
    }
  }
  return moved(cell, random.affine_map());
}

inline PeriodicCell renumbered(const PeriodicCell& cell, Random& random) {
  std::vector<int> new_index(cell.vertices.size());
  std::iota(new_index.begin(), new_index.end(), 0);
  random.shuffle(new_index);
  PeriodicCell result = cell;
  for (int k = 0; k < new_index.size(); ++k) result.vertices[new_index[k]] = cell.vertices[k];
  for (std::vector<int>& corners : result.elements) {
    for (int& corner : corners) corner = new_index[corner];
    std::rotate(corners.begin(), corners.begin() + random.between(0, 2), corners.end());
  }
  random.shuffle(result.elements);
  return result;
}

}  // namespace superconv::testing
