#pragma once

/// A figure of the atlas as geometry, which its page can colour, turn and point at.

#include "periodic/contour_map.hpp"
#include "periodic/space_map.hpp"

namespace superconv::atlas {

struct Scene {
  struct Layer {
    /// `mesh`, `element`, `shade`, `contour`, `curve` or `surface`
    std::string kind;
    /// For the legend.
    std::string name;
    std::vector<SpacePath> paths;
  };

  /// Of the whole cell.
  explicit Scene(const PeriodicCell& cell);
  /// Of one element among its neighbours.
  Scene(const PeriodicCell& cell, int element);

  void add(ContourMap map);
  void add(const SpaceMap& map);

  /// Positions become whole numbers, with the element or the cell within ±1000.
  std::string json() const;
  std::string json(const SpacePath& path) const;

  int dimension;
  std::vector<Layer> layers;
  /// Those of the element, or of the cell.
  SpacePath corners;
};

}  // namespace superconv::atlas
