#pragma once

/// The terms of a form on the sides between discontinuous elements, exactly.

#include "element/cell_space.hpp"

namespace superconv {

/// One facet of the element that a map makes of the reference one.
struct PlacedFacet {
  Point centre() const { return map(facet.map(centroid(facet.simplices))); }
  /// On a line or in the plane.
  Side side() const;

  AffineMap map;
  ReferenceFacet facet;
};

/// A facet of an element of a cell, and the one that it meets.
struct Contact {
  int element = 0;
  int neighbour = 0;
  PlacedFacet own;
  /// Moved by whole periods, so that the two coincide.
  PlacedFacet other;
  /// That move.
  Point shift;
};

/// One for each facet of each element. An element may be its own neighbour.
std::vector<Contact> contacts_of(const CellSpace& space, const PeriodicCell& cell);

/// The same facet of a shifted element, with its centre at that of `target`.
PlacedFacet moved_onto(PlacedFacet facet, const PlacedFacet& target);

/// Entry (i, j) is the mean over the facet of the terms for test i and trial j. The functions are scalars on
/// the reference element, and the trials are those of the element that `trial_map` makes. Of the terms, only
/// those with that component of u count: 0 for the element's own, and 1 for its neighbour's.
RationalMatrix side_energies(const Form& terms, int trial_component, const PlacedFacet& facet,
                             const ShapeFields& tests, const AffineMap& trial_map, const ShapeFields& trials);

/// What the sides add to a(u, v), for the u of one element and the v of another or the same.
struct SideBlock {
  int element = 0;
  int neighbour = 0;
  /// The periods by which the neighbour is moved.
  Point shift;
  RationalMatrix energies;
};

/// For the shape functions against `trials(basis)`: one for each element, and one for each contact. Empty if
/// the form has no terms on sides.
std::vector<SideBlock> side_blocks(const CellSpace& space, const PeriodicCell& cell, const Form& form,
                                   const std::function<const ShapeFields&(int basis)>& trials);

}  // namespace superconv
