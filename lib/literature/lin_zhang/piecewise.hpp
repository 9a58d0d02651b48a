#pragma once

/// Exact operations on piecewise polynomials of a cell.

#include "periodic/error_functions.hpp"

namespace superconv {

/// The same polynomial on every element.
PiecewisePolynomial on_every_element(const PeriodicCell& cell, const Polynomial& u);

/// sum += factor × f
void add_multiple(PiecewisePolynomial& sum, const Rational& factor, const PiecewisePolynomial& f);

Rational mean_value(const PeriodicCell& cell, const PiecewisePolynomial& f);

/// t ↦ p on the segment that runs from `start` at t = −1 to `end` at t = 1, as a polynomial in x.
Polynomial trace_on_side(const Polynomial& p, const Point& start, const Point& end);

/// Whether the pieces agree on every side that two elements share. With periodic gluing, that also makes f
/// periodic.
bool is_continuous(const PeriodicCell& cell, const PiecewisePolynomial& f, Gluing gluing);

/// The piece of each function on one element.
std::vector<Polynomial> pieces_on(const std::vector<PiecewisePolynomial>& functions, int element);

}  // namespace superconv
