#include "element/cell_space.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "element/spline_basis.hpp"
#include "superconv/error.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

/// The same for all periodic copies of an unknown.
Anchor up_to_periods(const Anchor& anchor, const AffineMap& to_lattice) {
  return {fractional_part(to_lattice(anchor.place)), anchor.index};
}

void number_unknowns(CellSpace& space, const PeriodicCell& cell) {
  const AffineMap to_lattice = cell.lattice_coordinates();
  std::map<Anchor, int> numbers;
  for (CellSpace::Element& element : space.elements) {
    for (const Anchor& anchor : element.anchors)
      element.unknowns.push_back(
          numbers.emplace(up_to_periods(anchor, to_lattice), numbers.size()).first->second);
  }
}

CellSpace::Seeds remainders(const std::vector<PlacedDof>& dofs, const FieldList& functions,
                            const AffineMap& map, const Simplices& simplices,
                            const std::vector<int>& degrees) {
  const std::vector<FieldMonomial> leading = field_monomials(degrees, dimension_of(simplices));
  FieldList fields;
  for (const FieldMonomial& monomial : leading) fields.push_back(monomial.field(functions.width()));
  const FieldList interpolants = combinations(functions, dof_values(dofs, fields, map));
  for (int c = 0; c < fields.width(); ++c)
    std::ranges::transform(fields.components[c], interpolants.components[c], fields.components[c].begin(),
                           std::minus());
  return {leading, {simplices, fields}};
}

CellSpace::Basis dual_basis(const FiniteElement& element, const PeriodicCell& cell, int index,
                            const AffineMap& map) {
  const std::vector<PlacedDof> dofs = all_dofs(element, cell, map);
  const FieldList span = span_on(element, cell, map);
  if (dofs.size() != span.size())
    throw std::logic_error("an element needs one degree of freedom for each polynomial of its span");
  const RationalMatrix values = dof_values(dofs, span, map);
  const std::optional<RationalMatrix> weights = inverse(values);
  if (!weights) {
    const Field unseen = combinations(span, {kernel(values.numerators)})[0];
    throw InputError(
        fmt::format("the element is not unisolvent on {}: every degree of freedom is zero for {}, in "
                    "reference coordinates. Change the span or a degree of freedom.",
                    element_name(index), to_string(unseen)));
  }
  const FieldList functions = combinations(span, *weights);
  const auto seeds = [dofs, functions, map, simplices = simplices_of(cell)](const std::vector<int>& degrees) {
    return remainders(dofs, functions, map, simplices, degrees);
  };
  std::vector<std::vector<Rational>> constants(span.width());
  for (int c = 0; c < span.width(); ++c)
    constants[c] =
        dof_values(dofs, std::vector<Field>{FieldMonomial{{}, c}.field(span.width())}, map).column(0);
  return {{simplices_of(cell), functions}, constants, seeds};
}

}  // namespace

CellSpace cell_space(const FiniteElement& element, const PeriodicCell& cell, Arithmetic arithmetic) {
  if (element.ready_made == nullptr) return dual_space(element, cell);
  CellSpace space = element.ready_made(element, cell, arithmetic);
  number_unknowns(space, cell);
  return space;
}

CellSpace dual_space(const FiniteElement& element, const PeriodicCell& cell) {
  CellSpace space;
  // Elements that are shifts of each other share a basis, and all do if no functional is on the border.
  const bool is_mapped =
      element.at_vertices.empty() && element.on_sides.empty() && element.span_for_sides == nullptr;
  std::map<std::vector<Point>, int> bases;
  for (int e = 0; e < cell.element_count(); ++e) {
    const AffineMap map = corner_map(cell.corners(e), cell.dimension());
    const auto [basis, is_new] = bases.emplace(
        is_mapped ? std::vector<Point>() : std::vector{map.first, map.second, map.third}, bases.size());
    if (is_new) space.bases.push_back(dual_basis(element, cell, e, map));
    space.elements.push_back({map, basis->second});
    for (const PlacedDof& dof : shared_dofs(element, cell, map))
      space.elements.back().anchors.push_back(dof.anchor);
  }
  number_unknowns(space, cell);
  return space;
}

int shared_unknowns(const FiniteElement& element, const PeriodicCell& cell) {
  if (cell.element_type == ElementType::spline) return cell.element_count() * knot_multiplicity(element);
  const AffineMap to_lattice = cell.lattice_coordinates();
  std::set<Anchor> anchors;
  for (int e = 0; e < cell.element_count(); ++e) {
    for (const PlacedDof& dof : shared_dofs(element, cell, ordered_map(cell, e)))
      anchors.insert(up_to_periods(dof.anchor, to_lattice));
  }
  return static_cast<int>(anchors.size());
}

}  // namespace superconv
