#include "element/cell_space.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "element/spline_basis.hpp"
#include "exact/coefficient_table.hpp"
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
  const auto number = [&](const Anchor& anchor) {
    return numbers.emplace(up_to_periods(anchor, to_lattice), numbers.size()).first->second;
  };
  const std::vector<Anchor>& first = space.elements.front().anchors;
  for (int k = 0; k < first.size() && numbers.empty(); ++k) {
    if (!is_zero(space.bases.front().constant[k])) number(first[k]);
  }
  for (CellSpace::Element& element : space.elements)
    std::ranges::transform(element.anchors, std::back_inserter(element.unknowns), number);
}

CellSpace::Basis dual_basis(const FiniteElement& element, const PeriodicCell& cell, int index,
                            const AffineMap& map) {
  const std::vector<PlacedDof> dofs = all_dofs(element, cell, map);
  const std::vector<Multivariate> span = span_on(element, cell, map);
  if (dofs.size() != span.size())
    throw std::logic_error("an element needs one degree of freedom for each polynomial of its span");
  const RationalMatrix values = dof_values(dofs, span, map);
  const std::optional<RationalMatrix> weights = inverse(values);
  if (!weights) {
    const Multivariate unseen = combinations(span, {kernel(values.numerators)}).front();
    throw InputError(
        fmt::format("the element is not unisolvent on {}: every degree of freedom is zero for {}, in "
                    "reference coordinates. Change the span or a degree of freedom.",
                    element_name(index), to_string(unseen)));
  }
  const std::vector<Multivariate> functions = combinations(span, *weights);
  const auto seeds = [dofs, functions, map, simplices = simplices_of(cell)](int degree) {
    const std::vector<Powers> leading = monomials_of_degree(degree, dimension_of(simplices));
    std::vector<Multivariate> monomials;
    for (const Powers& powers : leading) monomials.push_back(Multivariate::monomial(powers));
    std::vector<Multivariate> remainders = combinations(functions, dof_values(dofs, monomials, map));
    for (int k = 0; k < leading.size(); ++k) remainders[k] = monomials[k] - remainders[k];
    return CellSpace::Seeds{leading, {simplices, remainders}};
  };
  return {{simplices_of(cell), functions}, dof_values(dofs, {1}, map).column(0), seeds};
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
  // Elements that are shifts of each other share a basis.
  std::map<std::vector<Point>, int> bases;
  for (int e = 0; e < cell.element_count(); ++e) {
    const AffineMap map = corner_map(cell.corners(e), cell.dimension());
    const auto [basis, is_new] = bases.emplace(std::vector{map.first, map.second, map.third}, bases.size());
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
