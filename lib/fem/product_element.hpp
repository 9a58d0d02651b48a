#pragma once

/// Facets, quadrature and tables of polynomials on a reference element that is a product of unit simplices.

#include <vector>

#include "fem/quadrature.hpp"
#include "periodic/product_functions.hpp"

namespace superconv {

Point centroid(const Simplices& simplices);

/// A face, side or end of the element.
struct Facet {
  /// Its own reference element. A simplex of dimension 0 is a point.
  Simplices simplices;
  /// From that to the element's. Its columns past the facet's dimension are zero.
  AffineMap map;
};

std::vector<Facet> facets_of(const Simplices& simplices);

/// A product of rules on the line, collapsed onto each simplex. The points are their rounded values exactly.
template <class Real>
struct ProductRule {
  ProductRule(const Simplices& simplices, const LineRule<Real>& line);

  std::vector<Point> points;
  std::vector<Real> weights;
};

/// For each point, the value of each function.
template <class Real>
using ValueTable = std::vector<std::vector<Real>>;

template <class Real>
ValueTable<Real> tabulate(const std::vector<Multivariate>& functions, const Simplices& simplices,
                          const std::vector<Point>& points);

}  // namespace superconv
