#include "periodic/superconvergence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "zeros/line_zeros.hpp"
#include "zeros/space/space_zeros.hpp"

namespace superconv {

Superconvergence::Superconvergence(const Discretisation& space, Equation equation)
    : space_(space),
      equation_(equation),
      terms_(leading_terms(space, equation)),
      functions_(space, fields_of(terms_)) {}

Superconvergence::Superconvergence(Discretisation space, Equation equation, std::vector<LeadingTerm> terms,
                                   ErrorFunctions functions)
    : space_(std::move(space)),
      equation_(equation),
      terms_(std::move(terms)),
      functions_(std::move(functions)) {}

std::vector<Superconvergence> Superconvergence::sharing_one_solve(const Discretisation& space,
                                                                  const std::vector<Equation>& equations) {
  std::vector<std::vector<LeadingTerm>> terms;
  std::vector<Field> all;
  for (const Equation equation : equations) {
    std::ranges::move(fields_of(terms.emplace_back(leading_terms(space, equation))), std::back_inserter(all));
  }
  const ErrorFunctions functions(space, all);
  std::vector<Superconvergence> result;
  for (int k = 0, first = 0; k < equations.size(); ++k) {
    const auto count = static_cast<int>(terms[k].size());
    result.push_back({space, equations[k], std::move(terms[k]), functions.slice(first, count)});
    first += count;
  }
  return result;
}

std::vector<Multivariate> Superconvergence::local_conditions(const Quantity& quantity, int element) const {
  std::vector<Functional> local;
  for (const Quantity::Part& part : quantity.parts)
    local.push_back(pulled_back(part.functional, functions_.local_map(element)));
  std::vector<Multivariate> conditions;
  for (int k = 0; k < functions_.size(); ++k) {
    const Field psi = functions_.local_field(k, element);
    for (const Functional& functional : local) conditions.push_back(applied(functional, psi));
  }
  return conditions;
}

ZeroSet Superconvergence::local_zeros(const Quantity& quantity, int element) const {
  if (quantity.order() > space_.degree) return {};
  const std::vector<Multivariate> conditions = local_conditions(quantity, element);
  if (space_.cell.dimension() == 3)
    return common_zeros(conditions, Polyhedron(reference_corners(space_.cell)));
  std::vector<IntegerPolynomial> plane;
  std::ranges::transform(conditions, std::back_inserter(plane), primitive_in_plane);
  return space_.cell.dimension() == 1 ? unit_interval_zeros(plane)
                                      : common_zeros(plane, reference_corners(space_.cell));
}

ZeroSet Superconvergence::zeros(const Quantity& quantity, int element) const {
  return mapped(local_zeros(quantity, element), functions_.local_map(element));
}

bool gains_an_order(const Discretisation& space, const Quantity& quantity) {
  return quantity.order() <= space.degree && space.degree + quantity.order() >= 2 * space.form.order();
}

std::string caveat(const Discretisation& space, const Quantity& quantity) {
  if (gains_an_order(space, quantity)) return "";
  if (quantity.order() > space.degree) {
    return fmt::format("At degree {} the discrete solution's {} is zero, so it converges at no point.",
                       space.degree, quantity.kind);
  }
  return fmt::format(
      "At degree {} these are zeros of ψ, but {} of a real solution {} no better there: a smooth global "
      "error of {} "
      "order remains, so assumption (2.3) of Lin and Zhang fails.",
      space.degree, quantity.order() == 0 ? "the values" : quantity.kind,
      quantity.order() == 0 ? "are" : "is",
      space.degree + quantity.order() + 1 == 2 * space.form.order() ? "the same" : "lower");
}

const std::vector<std::string>& frame_names() {
  static const std::vector<std::string> names{"cell", "unit", "reference"};
  return names;
}

FrameMap::FrameMap(const PeriodicCell& cell, int element, Frame frame) {
  if (frame == Frame::cell) {
    scale_squared = cell.scale_squared;
  } else {
    map = (frame == Frame::unit ? cell.bounds_map() : corner_map(cell.polygon(element), cell.dimension()))
              .inverse();
  }
}

}  // namespace superconv
