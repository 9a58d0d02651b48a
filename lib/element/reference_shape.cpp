#include "element/reference_shape.hpp"

#include <algorithm>
#include <numeric>

#include "exact/coefficient_table.hpp"

namespace superconv {
namespace {

RationalMatrix moment_matrix(const std::vector<Powers>& rows, const std::vector<Powers>& columns,
                             const std::function<Rational(const Powers&)>& of_monomial) {
  const auto highest = [](const std::vector<Powers>& monomials) {
    return monomials.empty() ? 0 : std::ranges::max(std::ranges::max(monomials, {}, [](const Powers& p) {
      return std::ranges::max(p);
    }));
  };
  // The place of a product is the sum of its factors' places.
  const int base = highest(rows) + highest(columns) + 1;
  const auto place = [base](const Powers& p) { return (p[2] * base + p[1]) * base + p[0]; };
  std::vector<int> found;
  std::vector<Rational> moments;
  for (const Powers& a : rows) {
    for (const Powers& b : columns) {
      const int at = place(a) + place(b);
      if (at >= found.size()) found.resize(at + 1, -1);
      if (found[at] >= 0) continue;
      found[at] = static_cast<int>(moments.size());
      moments.push_back(of_monomial({a[0] + b[0], a[1] + b[1], a[2] + b[2]}));
    }
  }
  const CommonDenominator whole(moments);
  RationalMatrix result{IntegerMatrix(static_cast<int>(rows.size()), static_cast<int>(columns.size())),
                        whole.denominator};
  for (int i = 0; i < rows.size(); ++i) {
    for (int j = 0; j < columns.size(); ++j)
      result.numerators(i, j) = whole.numerators[found[place(rows[i]) + place(columns[j])]];
  }
  return result;
}

}  // namespace

Simplices simplices_of(const PeriodicCell& cell) {
  if (cell.element_type == ElementType::triangle || cell.element_type == ElementType::tetrahedron)
    return {cell.dimension()};
  return cell.element_type == ElementType::prism ? Simplices{2, 1} : Simplices(cell.dimension(), 1);
}

int dimension_of(const Simplices& simplices) { return std::reduce(simplices.begin(), simplices.end()); }

Point centroid(const Simplices& simplices) {
  Point centre;
  int axis = 0;
  for (const int dimension : simplices) {
    for (int k = 0; k < dimension; ++k) centre[axes[axis++]] = ratio(1, dimension + 1);
  }
  return centre;
}

std::vector<ReferenceFacet> facets_of(const Simplices& simplices) {
  const int dimension = dimension_of(simplices);
  std::vector<ReferenceFacet> facets;
  for (int s = 0, first = 0; s < simplices.size(); first += simplices[s++]) {
    for (int omitted = 0; omitted <= simplices[s]; ++omitted) {
      // Leave out one corner of this simplex: the end of an axis, or the origin, which then moves there.
      const int dropped = first + std::max(omitted - 1, 0);
      const Point origin = omitted == 0 ? unit_vector(axes[dropped]) : Point{};
      std::vector<Point> columns;
      Point normal = unit_vector(axes[dropped]);
      for (int k = 0; k < dimension; ++k) {
        const bool own = k >= first && k < first + simplices[s];
        if (own && omitted == 0) normal[axes[k]] = 1;
        if (k != dropped) columns.push_back(unit_vector(axes[k]) - (own ? origin : Point{}));
      }
      columns.resize(3);
      facets.push_back({simplices, {origin, columns[0], columns[1], columns[2]}, normal});
      --facets.back().simplices[s];
    }
  }
  return facets;
}

AffineMap ordered_map(const PeriodicCell& cell, int element, bool may_reverse) {
  std::vector<Point> corners = cell.corners(element);
  if (simplices_of(cell).size() == 1) {
    const auto map_with = [&](const auto& order) {
      std::ranges::sort(corners, order);
      return corner_map(corners, cell.dimension());
    };
    const AffineMap rising = map_with([](const Point& a, const Point& b) { return a < b; });
    const AffineMap falling = map_with([](const Point& a, const Point& b) { return b < a; });
    return may_reverse && rising.first + falling.first < Point{} ? falling : rising;
  }
  AffineMap map = corner_map(corners, cell.dimension());
  for (Point* edge : {&map.first, &map.second, &map.third}) {
    if (simplices_of(cell).front() > 1 || Point{} < *edge) continue;
    map.origin = map.origin + *edge;
    *edge = Rational(-1) * *edge;
  }
  return map;
}

Powers share_of(const Simplices& simplices, int simplex, const Powers& powers) {
  Powers own{};
  std::copy_n(powers.begin() + std::reduce(simplices.begin(), simplices.begin() + simplex),
              simplices[simplex], own.begin());
  return own;
}

Rational moment(const Simplices& simplices, const Powers& powers) {
  Rational product = 1;
  for (int k = 0; k < simplices.size(); ++k) {
    // Dirichlet's integral
    const Powers own = share_of(simplices, k, powers);
    product = product * cln::factorial(own[0]) * cln::factorial(own[1]) * cln::factorial(own[2]) /
              cln::factorial(total(own) + simplices[k]);
  }
  return product;
}

RationalMatrix product_values(const std::vector<Multivariate>& a, const std::vector<Multivariate>& b,
                              const std::function<Rational(const Powers&)>& of_monomial) {
  const CoefficientTable left(a);
  const CoefficientTable right(b);
  const RationalMatrix moments = moment_matrix(left.monomials, right.monomials, of_monomial);
  return in_lowest_terms(left.matrix.transposed() * in_lowest_terms(moments * right.matrix));
}

RationalMatrix product_integrals(const std::vector<Multivariate>& a, const std::vector<Multivariate>& b,
                                 const Simplices& simplices) {
  return product_values(a, b, [&](const Powers& powers) { return moment(simplices, powers); });
}

}  // namespace superconv
