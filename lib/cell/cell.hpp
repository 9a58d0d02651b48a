#pragma once

/// One period of a mesh. The mesh is the cell shifted by every whole combination of the two periods.

#include <array>
#include <string>
#include <vector>

#include "exact/geometry.hpp"

namespace superconv {

/// P_n on triangles; or on parallelograms Q_n, Q_n ∩ P_{n+1}, or P_n with xⁿy and xyⁿ.
enum class Family { triangle, tensor, intermediate, serendipity };

const std::vector<std::string>& family_names();

struct PeriodicCell {
  std::string name;
  Family family = Family::triangle;
  std::array<Point, 2> periods;
  std::vector<Point> vertices;
  /// Vertex indices from 0, in order around each element, in either orientation.
  std::vector<std::vector<int>> elements;
  /// Physical coordinates are (x √scale_squared.x, y √scale_squared.y). All algebra is in x and y.
  Point scale_squared{1, 1};
  /// What the reader of its file would have the user know.
  std::vector<std::string> notes;

  int element_count() const { return static_cast<int>(elements.size()); }
  Polygon polygon(int element) const;
  /// The bounding box of the elements.
  Polygon bounds() const;
  bool stretched() const { return scale_squared != Point{1, 1}; }
  /// From cell coordinates to multiples of the periods.
  AffineMap lattice_coordinates() const { return AffineMap{{0, 0}, periods[0], periods[1]}.inverse(); }
};

/// `T1` for element 0.
std::string element_name(int element);

/// `(-1, -1) (1, -1) (1, 1)`
std::string corner_list(const PeriodicCell& cell, int element);

/// `T2` or `2`; a list of these; or `all`. Throws InputError for an element that the cell lacks.
std::vector<int> parse_elements(const PeriodicCell& cell, std::string_view text);

/// The tensor in cell coordinates of an operator whose tensor in physical coordinates is given.
/// Throws InputError if it is not positive definite, or if stretching makes it irrational.
Tensor cell_tensor(const PeriodicCell& cell, const Tensor& physical);

/// Which vertices and sides of the elements are the same one.
struct Topology {
  struct Side {
    int index;
    /// A side runs from its lesser end (by x, then y) to its greater, whichever element looks at it.
    bool reversed;
  };

  /// For each element and corner k: the vertex, and the side from corner k to the next.
  std::vector<std::vector<int>> vertices;
  std::vector<std::vector<Side>> sides;
  int vertex_count = 0;
  int side_count = 0;
};

/// Whether vertices and sides that differ by periods count as one.
enum class Gluing { none, periodic };

/// Vertices are numbered in the cell's order, and sides in the order in which the elements meet them.
Topology topology(const PeriodicCell& cell, Gluing gluing);

}  // namespace superconv
