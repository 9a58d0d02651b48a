#pragma once

/// The superconvergent set of elements in space, in floating point, for figures and data files.

#include "periodic/superconvergence.hpp"
#include "zeros/space/samples.hpp"

namespace superconv {

/// One degree. Positions are in the printed coordinates of the frame.
struct SpaceMap {
  struct Point {
    SpacePosition at;
    Location location;
  };
  struct Part {
    int element = 0;
    /// In the order of the element's vertices.
    SpacePath corners;
    /// Each with its two ends.
    std::vector<SpacePath> edges;
    std::vector<Point> points;
    std::vector<SpacePath> curves;
    /// Flat and convex.
    std::vector<SpacePath> polygons;
  };

  int degree = 1;
  /// The chosen elements.
  std::vector<Part> parts;
  /// The corners of every element of the cell; in the reference frame, of the chosen one.
  std::vector<SpacePath> mesh;
  /// Whether some element is superconvergent at every point.
  bool everywhere = false;
  std::vector<std::string> notes;
  /// See `figure_remarks`.
  std::vector<std::string> remarks;
};

/// Without a tolerance for curves, it is 1/4000 of the size of the cell. In the reference frame there must be
/// one element.
SpaceMap space_map(const Superconvergence& problem, const Quantity& quantity,
                   const std::vector<int>& elements, Frame frame = Frame::cell,
                   std::optional<double> tolerance = std::nullopt);

}  // namespace superconv
