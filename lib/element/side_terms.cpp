#include "element/side_terms.hpp"

#include "support/progress.hpp"

namespace superconv {
namespace {

/// On the facet's own reference element.
std::vector<Multivariate> derivative_traces(const Functional& functional, const ShapeFields& functions,
                                            const AffineMap& map, const PlacedFacet& facet) {
  const AffineMap from_facet = map.inverse().after(facet.map.after(facet.facet.map));
  std::vector<Multivariate> traces = applied_to_each(pulled_back(functional, map), functions.expanded());
  for (Multivariate& trace : traces) trace = compose(trace, from_facet);
  return traces;
}

}  // namespace

Side PlacedFacet::side() const {
  // This point is inside every reference element.
  const Point outward = centre() - map({ratio(1, 3), ratio(1, 3)});
  if (dimension_of(facet.simplices) == 0) return {{sign(outward.x), 0}, 1 / cln::abs(map.first.x)};
  const Point along = map.linear(facet.map.first);
  return {Rational(sign(cross(outward, along))) * Point{along.y, -along.x}};
}

PlacedFacet moved_onto(PlacedFacet facet, const PlacedFacet& target) {
  facet.map.origin = facet.map.origin + target.centre() - facet.centre();
  return facet;
}

std::vector<Contact> contacts_of(const CellSpace& space, const PeriodicCell& cell) {
  const AffineMap to_lattice = cell.lattice_coordinates();
  std::map<Point, std::pair<int, PlacedFacet>> met;
  std::vector<Contact> contacts;
  const auto add = [&](int element, const PlacedFacet& own, int neighbour, const PlacedFacet& other) {
    contacts.push_back({element, neighbour, own, moved_onto(other, own), own.centre() - other.centre()});
  };
  for (int e = 0; e < space.elements.size(); ++e) {
    for (const ReferenceFacet& facet : facets_of(simplices_of(cell))) {
      const PlacedFacet own{space.elements[e].map, facet};
      const auto [earlier, is_first] = met.try_emplace(fractional_part(to_lattice(own.centre())), e, own);
      if (is_first) continue;
      add(e, own, earlier->second.first, earlier->second.second);
      add(earlier->second.first, earlier->second.second, e, own);
    }
  }
  return contacts;
}

RationalMatrix side_energies(const Form& terms, int trial_component, const PlacedFacet& facet,
                             const ShapeFields& tests, const AffineMap& trial_map,
                             const ShapeFields& trials) {
  std::map<Derivative, Functional> by_test;
  for (const auto& [pair, c] : terms.terms) {
    if (pair.second.component == trial_component)
      by_test[pair.first].emplace(Derivative{0, pair.second.orders}, c);
  }
  RationalMatrix sum{IntegerMatrix(tests.size(), trials.size())};
  for (const auto& [of_v, of_u] : by_test) {
    checkpoint();
    sum += product_integrals(derivative_traces({{of_v, 1}}, tests, facet.map, facet),
                             derivative_traces(of_u, trials, trial_map, facet), facet.facet.simplices);
  }
  return in_lowest_terms(std::move(sum));
}

std::vector<SideBlock> side_blocks(const CellSpace& space, const PeriodicCell& cell, const Form& form,
                                   const std::function<const ShapeFields&(int basis)>& trials) {
  if (!form.on_sides) return {};
  const auto tests_of = [&](int e) -> auto& { return space.bases[space.elements[e].basis].functions; };
  const auto trials_of = [&](int e) -> auto& { return trials(space.elements[e].basis); };
  std::vector<SideBlock> blocks;
  blocks.reserve(space.elements.size());
  for (int e = 0; e < space.elements.size(); ++e)
    blocks.push_back({e, e, {}, {IntegerMatrix(tests_of(e).size(), trials_of(e).size())}});
  for (const auto& [e, neighbour, own, other, shift] : contacts_of(space, cell)) {
    const Form terms = form.on_sides(own.side());
    blocks[e].energies += side_energies(terms, 0, own, tests_of(e), own.map, trials_of(e));
    blocks.push_back(
        {e, neighbour, shift, side_energies(terms, 1, own, tests_of(e), other.map, trials_of(neighbour))});
  }
  return blocks;
}

}  // namespace superconv
