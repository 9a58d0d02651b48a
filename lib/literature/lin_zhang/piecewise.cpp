#include "literature/lin_zhang/piecewise.hpp"

#include <map>

namespace superconv {

PiecewisePolynomial on_every_element(const PeriodicCell& cell, const Polynomial& u) {
  return PiecewisePolynomial(cell.elements.size(), u);
}

void add_multiple(PiecewisePolynomial& sum, const Rational& factor, const PiecewisePolynomial& f) {
  for (int element = 0; element < sum.size(); ++element) sum[element].add(factor, f[element]);
}

Rational mean_value(const PeriodicCell& cell, const PiecewisePolynomial& f) {
  Rational integral = 0;
  for (int element = 0; element < cell.element_count(); ++element) {
    integral = integral + integrate(f[element], cell.corners(element));
  }
  return integral / cln::abs(cross(cell.periods[0], cell.periods[1]));
}

Polynomial trace_on_side(const Polynomial& p, const Point& start, const Point& end) {
  return compose(p, {ratio(1, 2) * (start + end), ratio(1, 2) * (end - start), {0, 0}});
}

bool is_continuous(const PeriodicCell& cell, const PiecewisePolynomial& f, Gluing gluing) {
  const Incidence glued = incidence(cell, gluing);
  std::map<int, Polynomial> traces;
  for (int element = 0; element < cell.element_count(); ++element) {
    const Polygon corners = cell.corners(element);
    for (int k = 0; k < corners.size(); ++k) {
      const Incidence::Side side = glued.sides[element][k];
      const Point& next = corners[(k + 1) % corners.size()];
      const Polynomial own = side.reversed ? trace_on_side(f[element], next, corners[k])
                                           : trace_on_side(f[element], corners[k], next);
      if (traces.emplace(side.index, own).first->second != own) return false;
    }
  }
  return true;
}

std::vector<Polynomial> pieces_on(const std::vector<PiecewisePolynomial>& functions, int element) {
  std::vector<Polynomial> pieces;
  pieces.reserve(functions.size());
  for (const PiecewisePolynomial& f : functions) pieces.push_back(f[element]);
  return pieces;
}

}  // namespace superconv
