#include "zeros/line_zeros.hpp"

#include <algorithm>

namespace superconv {

ZeroSet unit_interval_zeros(const std::vector<IntegerPolynomial>& polynomials) {
  if (std::ranges::all_of(polynomials, &IntegerPolynomial::is_zero)) return {.everywhere = true};
  std::vector<IntegerPolynomial> slopes;
  for (const IntegerPolynomial& p : polynomials) slopes.push_back(p.derivative(Axis::x));
  const auto x = IntegerPolynomial::x();
  ZeroSet zeros;
  for (const ExactPoint& point : zeros_on_line(polynomials, {0, 0}, {1, 0}, 0, 1)) {
    zeros.points.push_back({point, point.vanishes(x * (x - 1)) ? Location::vertex : Location::interior,
                            all_vanish(slopes, point)});
  }
  sort_zeros(zeros.points);
  return zeros;
}

}  // namespace superconv
