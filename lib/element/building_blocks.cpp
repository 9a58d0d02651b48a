#include "element/building_blocks.hpp"

#include "element/polynomials.hpp"

namespace superconv {
namespace {

/// Gives the element further components.
void append_components(FiniteElement& element, const FiniteElement& more) {
  const int width = element.span.width();
  for (int k = 0; k < more.span.size(); ++k) {
    Field field = more.span[k];
    field.insert(field.begin(), width, 0);
    element.span.push_back(field);
  }
  for (const auto place :
       {&FiniteElement::at_vertices, &FiniteElement::on_sides, &FiniteElement::on_element}) {
    for (Dof dof : more.*place) {
      dof.weights.insert(dof.weights.begin(), width, 0);
      (element.*place).push_back(std::move(dof));
    }
  }
}

}  // namespace

FiniteElement continuous_element(const Simplices& shape, int degree) {
  const bool is_triangle = shape == unit_triangle;
  FiniteElement element{.span = is_triangle ? complete_span(degree) : tensor_span(degree),
                        .at_vertices = derivatives_up_to(0),
                        .on_sides = side_moments(degree - 1),
                        .continuity = 0};
  for (const Multivariate& weight : orthogonal_basis(shape, degree - (is_triangle ? 3 : 2)))
    element.on_element.push_back(mean_with(weight));
  return element;
}

FiniteElement discontinuous_element(const Simplices& shape, int degree) {
  FiniteElement element{.span = orthogonal_basis(shape, degree), .continuity = -1};
  for (const Multivariate& weight : element.span.components[0])
    element.on_element.emplace_back(mean_with(weight)).is_exposed = true;
  return element;
}

FiniteElement potential_element(const Simplices& shape, int degree) {
  FiniteElement element = discontinuous_element(shape, degree);
  for (int k = 1; k < element.on_element.size(); ++k) element.on_element[k].is_exposed = false;
  return element;
}

FiniteElement flux_element(FieldList span, int moments, const FieldList& weights) {
  FiniteElement element{
      .span = std::move(span), .on_sides = side_moments(moments), .continuity = -1, .has_flux = true};
  for (int k = 0; k < weights.size(); ++k) element.on_element.push_back({{}, std::nullopt, weights[k]});
  return element;
}

FieldList vectors(const std::vector<Multivariate>& in_x, const std::vector<Multivariate>& in_y) {
  FieldList list;
  for (const Multivariate& p : in_x) list.push_back({p, 0});
  for (const Multivariate& q : in_y) list.push_back({0, q});
  return list;
}

FiniteElement paired(const FiniteElement& first, const FiniteElement& multiplier) {
  FiniteElement pair = first;
  if (!first.has_flux) append_components(pair, first);
  append_components(pair, multiplier);
  pair.has_multiplier = true;
  return pair;
}

}  // namespace superconv
