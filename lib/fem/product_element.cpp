#include "fem/product_element.hpp"

#include <map>
#include <numeric>
#include <utility>

#include "support/progress.hpp"

namespace superconv {

Point centroid(const Simplices& simplices) {
  Point centre;
  int axis = 0;
  for (const int dimension : simplices) {
    for (int k = 0; k < dimension; ++k) centre[axes[axis++]] = ratio(1, dimension + 1);
  }
  return centre;
}

std::vector<Facet> facets_of(const Simplices& simplices) {
  const int dimension = std::reduce(simplices.begin(), simplices.end());
  std::vector<Facet> facets;
  for (int s = 0, first = 0; s < simplices.size(); first += simplices[s++]) {
    for (int omitted = 0; omitted <= simplices[s]; ++omitted) {
      // Leave out one corner of this simplex: the end of an axis, or the origin, which then moves there.
      const int dropped = first + std::max(omitted - 1, 0);
      const Point origin = omitted == 0 ? unit_vector(axes[dropped]) : Point{};
      std::vector<Point> columns;
      for (int k = 0; k < dimension; ++k) {
        const bool own = k >= first && k < first + simplices[s];
        if (k != dropped) columns.push_back(unit_vector(axes[k]) - (own ? origin : Point{}));
      }
      columns.resize(3);
      facets.push_back({simplices, {origin, columns[0], columns[1], columns[2]}});
      --facets.back().simplices[s];
    }
  }
  return facets;
}

template <class Real>
ProductRule<Real>::ProductRule(const Simplices& simplices, const LineRule<Real>& line)
    : points(1), weights{1} {
  int axis = 0;
  for (const int dimension : simplices) {
    for (const int first = axis; axis < first + dimension; ++axis) {
      const std::vector<Point> bases = std::exchange(points, {});
      const std::vector<Real> base_weights = std::exchange(weights, {});
      for (int b = 0; b < bases.size(); ++b) {
        Real room = 1;
        for (int k = first; k < axis; ++k) room -= rounded<Real>(bases[b][axes[k]]);
        for (int p = 0; p < line.points.size(); ++p) {
          points.emplace_back(bases[b])[axes[axis]] = exact_value(room * line.points[p]);
          weights.push_back(base_weights[b] * room * line.weights[p]);
        }
      }
    }
  }
}

template <class Real>
ValueTable<Real> tabulate(const std::vector<Multivariate>& functions, const Simplices& simplices,
                          const std::vector<Point>& points) {
  // About the centroid, the terms cancel far less than about a corner.
  const Point centre = centroid(simplices);
  std::map<Powers, int> monomials;
  std::vector<std::vector<std::pair<int, Real>>> terms(functions.size());
  int degree = 0;
  for (int k = 0; k < functions.size(); ++k) {
    degree = std::max(degree, functions[k].degree());
    for (const auto& [powers, c] : compose(functions[k], {centre}).terms())
      terms[k].emplace_back(monomials.try_emplace(powers, monomials.size()).first->second, rounded<Real>(c));
  }
  ValueTable<Real> table(points.size(), std::vector<Real>(functions.size()));
  std::vector<Real> values(monomials.size());
  for (int p = 0; p < points.size(); ++p) {
    checkpoint();
    std::array<std::vector<Real>, 3> raised;
    for (int axis = 0; axis < 3; ++axis) {
      const Real t = rounded<Real>((points[p] - centre)[axes[axis]]);
      for (raised[axis] = {1}; raised[axis].size() <= degree;)
        raised[axis].push_back(raised[axis].back() * t);
    }
    for (const auto& [powers, index] : monomials)
      values[index] = raised[0][powers[0]] * raised[1][powers[1]] * raised[2][powers[2]];
    for (int k = 0; k < functions.size(); ++k) {
      for (const auto& [index, c] : terms[k]) accumulate(table[p][k], c, values[index]);
    }
  }
  return table;
}

template struct ProductRule<double>;
template struct ProductRule<Wide>;
template ValueTable<double> tabulate(const std::vector<Multivariate>&, const Simplices&,
                                     const std::vector<Point>&);
template ValueTable<Wide> tabulate(const std::vector<Multivariate>&, const Simplices&,
                                   const std::vector<Point>&);

}  // namespace superconv
