#include "element/placed_dofs.hpp"

#include <algorithm>

#include "support/progress.hpp"

namespace superconv {
namespace {

/// On triangles, all derivatives up to an order have the same span in any directions. They are taken along
/// the periods, since a tiling's boundary runs along those and its conditions then fix whole unknowns.
AffineMap vertex_directions(const FiniteElement& element, const PeriodicCell& cell) {
  if (simplices_of(cell) == unit_square) return reference_map(cell.corners(0));
  int order = 0;
  for (const Dof& dof : element.at_vertices) order = std::max(order, total(dof.orders));
  const bool complete = element.at_vertices.size() == monomial_count(order);
  return complete ? cell.lattice_coordinates().inverse() : AffineMap{};
}

void add_plane_dofs(const FiniteElement& element, const PeriodicCell& cell, const Polygon& corners,
                    std::vector<PlacedDof>& placed) {
  const AffineMap directions = vertex_directions(element, cell);
  for (const Point& corner : corners) {
    for (int k = 0; const Dof& dof : element.at_vertices)
      placed.push_back({&dof, {corner, k++}, {0}, {corner}, directions});
  }
  for (int side = 0; side < corners.size(); ++side) {
    const auto [start, end] = std::minmax(corners[side], corners[(side + 1) % corners.size()]);
    const Point along = end - start;
    // The right angle is that of the cell after its scale.
    const Point normal{cell.scale_squared.y * along.y, -cell.scale_squared.x * along.x};
    const Point middle = ratio(1, 2) * (start + end);
    for (int k = 0; const Dof& dof : element.on_sides)
      placed.push_back({&dof, {middle, k++}, unit_interval, {start, along, {}, {}}, {{}, along, normal}});
  }
}

/// Those of `on_element` that are on the border of an element in space, or the others.
void add_element_dofs(const FiniteElement& element, const PeriodicCell& cell, const AffineMap& map,
                      bool on_border, std::vector<PlacedDof>& placed) {
  const Simplices simplices = simplices_of(cell);
  const std::vector<ReferenceFacet> facets = facets_of(simplices);
  for (const Dof& dof : element.on_element) {
    const auto has_point = [&](const ReferenceFacet& facet) {
      return cell.dimension() == 3 && dof.at && facet.contains(*dof.at);
    };
    if (std::ranges::any_of(facets, has_point) != on_border) continue;
    placed.push_back({&dof, {map(dof.at.value_or(centroid(simplices)))}, simplices, map, map});
  }
}

}  // namespace

std::vector<PlacedDof> shared_dofs(const FiniteElement& element, const PeriodicCell& cell,
                                   const AffineMap& map) {
  std::vector<PlacedDof> placed;
  if (cell.dimension() == 2)
    add_plane_dofs(element, cell, mapped(reference_corners(cell), map), placed);
  else
    add_element_dofs(element, cell, map, true, placed);
  return placed;
}

std::vector<PlacedDof> interior_dofs(const FiniteElement& element, const PeriodicCell& cell,
                                     const AffineMap& map) {
  std::vector<PlacedDof> placed;
  add_element_dofs(element, cell, map, false, placed);
  return placed;
}

std::vector<PlacedDof> all_dofs(const FiniteElement& element, const PeriodicCell& cell,
                                const AffineMap& map) {
  std::vector<PlacedDof> dofs = shared_dofs(element, cell, map);
  std::ranges::move(interior_dofs(element, cell, map), std::back_inserter(dofs));
  return dofs;
}

std::vector<PlacedDof> dofs_on(const ReferenceFacet& facet, const FiniteElement& element,
                               const PeriodicCell& cell, const AffineMap& map) {
  std::vector<PlacedDof> placed = shared_dofs(element, cell, map);
  const AffineMap to_reference = map.inverse();
  std::erase_if(placed,
                [&](const PlacedDof& dof) { return !facet.contains(to_reference(dof.anchor.place)); });
  return placed;
}

RationalMatrix dof_values(const std::vector<PlacedDof>& dofs, const std::vector<Multivariate>& functions,
                          const AffineMap& map) {
  const AffineMap to_reference = map.inverse();
  std::vector<std::vector<Rational>> rows;
  // Neighbours in the list that differ in their points or weights alone share the traces.
  for (auto first = dofs.begin(), last = first; first != dofs.end(); first = last) {
    checkpoint();
    last = std::find_if(first, dofs.end(), [&](const PlacedDof& other) {
      return other.anchor.place != first->anchor.place || other.simplices != first->simplices ||
             other.dof->orders != first->dof->orders ||
             other.dof->at.has_value() != first->dof->at.has_value();
    });
    const Functional derivative = pulled_back(first->derivative(), map);
    const AffineMap from_place = to_reference.after(first->map);
    std::vector<Multivariate> traces;
    for (const Multivariate& function : functions) {
      const Multivariate slope = applied(derivative, {function});
      traces.push_back(first->dof->at ? slope : compose(slope, from_place));
    }
    std::vector<Multivariate> weights;
    for (auto placed = first; placed != last; ++placed) {
      if (!placed->dof->at) {
        weights.push_back(placed->dof->weight * Rational(1 / moment(first->simplices, {})));
        continue;
      }
      std::vector<Rational>& row = rows.emplace_back();
      for (const Multivariate& trace : traces) row.push_back(evaluate(trace, from_place(*placed->dof->at)));
    }
    if (weights.empty()) continue;
    const RationalMatrix means = product_integrals(traces, weights, first->simplices);
    for (int k = 0; k < weights.size(); ++k) rows.push_back(means.column(k));
  }
  return RationalMatrix::from_rows(rows);
}

}  // namespace superconv
