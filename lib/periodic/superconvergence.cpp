#include "periodic/superconvergence.hpp"

#include "periodic/reference_element.hpp"

namespace superconv {
namespace {

std::vector<Polynomial> polynomials_of(const std::vector<LeadingTerm>& terms) {
  std::vector<Polynomial> polynomials;
  for (const LeadingTerm& term : terms) polynomials.push_back(term.polynomial);
  return polynomials;
}

}  // namespace

const std::vector<std::string>& quantity_names() {
  static const std::vector<std::string> names{"value", "dx", "dy", "grad", "along"};
  return names;
}

std::string Quantity::name() const {
  if (kind != along) return quantity_names()[kind];
  return "along(" + to_string(direction.x) + "," + to_string(direction.y) + ")";
}

std::vector<Point> Quantity::directions() const {
  std::vector<Point> result;
  if (kind == dx || kind == grad) result.push_back({1, 0});
  if (kind == dy || kind == grad) result.push_back({0, 1});
  if (kind == along) result.push_back(direction);
  return result;
}

Superconvergence::Superconvergence(const Discretisation& space, Equation equation)
    : space_(space),
      equation_(equation),
      terms_(leading_terms(space, equation)),
      functions_(space, polynomials_of(terms_)) {}

Superconvergence::Superconvergence(Discretisation space, Equation equation, std::vector<LeadingTerm> terms,
                                   ErrorFunctions functions)
    : space_(std::move(space)),
      equation_(equation),
      terms_(std::move(terms)),
      functions_(std::move(functions)) {}

std::vector<Superconvergence> Superconvergence::sharing_one_solve(const Discretisation& space,
                                                                  const std::vector<Equation>& equations) {
  std::vector<std::vector<LeadingTerm>> terms;
  std::vector<Polynomial> all;
  for (const Equation equation : equations) {
    std::ranges::move(polynomials_of(terms.emplace_back(leading_terms(space, equation))),
                      std::back_inserter(all));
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

std::vector<IntegerPolynomial> Superconvergence::local_conditions(const Quantity& quantity,
                                                                  int element) const {
  const AffineMap to_local = functions_.local_map(element).inverse();
  std::vector<IntegerPolynomial> conditions;
  for (int k = 0; k < functions_.size(); ++k) {
    const IntegerPolynomial psi = primitive(functions_.local_piece(k, element));
    if (quantity.kind == Quantity::value) conditions.push_back(psi);
    for (const Point& direction : quantity.directions()) {
      const Point local = to_local(direction) - to_local.origin;
      const CommonDenominator whole({local.x, local.y});
      IntegerPolynomial& derivative = conditions.emplace_back();
      derivative.add(whole.numerators[0], psi.derivative(Axis::x))
          .add(whole.numerators[1], psi.derivative(Axis::y));
    }
  }
  return conditions;
}

ZeroSet Superconvergence::local_zeros(const Quantity& quantity, int element) const {
  return common_zeros(local_conditions(quantity, element), reference_polygon(space_.cell.family));
}

ZeroSet Superconvergence::zeros(const Quantity& quantity, int element) const {
  return mapped(local_zeros(quantity, element), functions_.local_map(element));
}

std::string caveat(int degree, const Quantity& quantity) {
  if (degree != 1 || quantity.kind != Quantity::value) return "";
  return "At degree 1 these are zeros of ψ, but the values of a real solution are no better there: a smooth "
         "global error of the same order remains, so assumption (2.3) of Lin and Zhang fails.";
}

const std::vector<std::string>& frame_names() {
  static const std::vector<std::string> names{"cell", "unit", "reference"};
  return names;
}

FrameMap::FrameMap(const PeriodicCell& cell, int element, Frame frame) {
  if (frame == Frame::cell) {
    scale_squared = cell.scale_squared;
  } else {
    map = reference_map(frame == Frame::unit ? cell.bounds() : cell.polygon(element)).inverse();
  }
}

}  // namespace superconv
