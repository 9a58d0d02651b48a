#pragma once

/// The local space of a cell, on every element of a tiling. Splines have open knots at both ends.

#include <vector>

#include "fem/numbering.hpp"
#include "fem/product_element.hpp"
#include "fem/tiling.hpp"
#include "periodic/discretisation.hpp"

namespace superconv {

struct TiledSpace {
  TiledSpace(const Discretisation& scheme, const Tiling& tiling);

  /// The derivative along x of each function of a basis, taken `times` times.
  std::vector<Multivariate> functions(int basis, int times = 0) const;

  /// Elements that differ by a shift alone.
  struct Kind {
    /// From the reference element to the cell.
    AffineMap map;
    int basis = 0;
  };
  struct BoundaryFacet {
    int element = 0;
    /// Its place in `facets`.
    int facet = 0;
  };

  Simplices simplices;
  std::vector<Facet> facets;
  std::vector<ProductFunctions> bases;
  /// In the order in which the elements first show them.
  std::vector<Kind> kinds;
  /// For each element.
  std::vector<Tiling::Copy> copies;
  std::vector<int> kind_of;
  std::vector<BoundaryFacet> boundary;
  /// Each function is taken in each component in turn. Those are fixed that have a trace on the boundary.
  Numbering numbering;

 private:
  /// Each returns the numbers of the shared functions of each element in turn.
  std::vector<int> add_elements(const Discretisation& scheme, const Tiling& tiling);
  std::vector<int> add_open_splines(const Discretisation& scheme);

  void find_boundary(const Tiling& tiling);
  std::vector<bool> fixed_functions(const std::vector<int>& numbers, int form_order) const;
};

}  // namespace superconv
