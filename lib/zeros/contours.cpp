#include "zeros/contours.hpp"

#include <algorithm>
#include <cmath>

#include "exact/factor.hpp"
#include "zeros/curve_tracer.hpp"
#include "zeros/zero_set.hpp"

namespace superconv {
namespace {

void trace_line(const IntegerPolynomial& line, const Polygon& region, std::vector<Position> nodes,
                ContourGraph& graph) {
  for (int k = 0; k < region.size(); ++k) {
    if (const ExactPoint corner(region[k]); corner.vanishes(line)) nodes.push_back(snapped(corner));
    for (const ExactPoint& crossing : zeros_between({line}, region[k], region[(k + 1) % region.size()])) {
      nodes.push_back(snapped(crossing));
    }
  }
  const bool steep = line.coefficient(1, 0).bits() > line.coefficient(0, 1).bits();
  std::ranges::sort(nodes, {}, [&](Position p) { return steep ? p.y : p.x; });
  for (int k = 0; k < nodes.size(); ++k) graph.connect(nodes[std::max(k - 1, 0)], nodes[k]);
}

}  // namespace

std::vector<Polyline> trace_contours(const IntegerPolynomial& p, const Polygon& region, double tolerance,
                                     const std::vector<ExactPoint>& marks) {
  const AffineMap from_unit = reference_map(region);
  const AffineMap to_unit = from_unit.inverse();
  const Polygon unit_region = mapped(region, to_unit);
  const std::vector<IntegerPolynomial> factors = irreducible_factors(compose(p, from_unit));

  ContourGraph graph;
  std::vector<std::vector<Position>> on_factor(factors.size());
  const auto pin = [&](const ExactPoint& point) {
    for (int k = 0; k < factors.size(); ++k) {
      if (evaluate(factors[k], point.enclose(2 * working_bits)).sign() != 0) continue;
      on_factor[k].push_back(snapped(point));
      graph.pin(on_factor[k].back());
    }
  };
  for (const ExactPoint& mark : marks) pin(mark.mapped(to_unit));
  for (int i = 0; i < factors.size(); ++i) {
    for (int j = 0; j < i; ++j) {
      const ZeroSet crossings = common_zeros({factors[i], factors[j]}, unit_region);
      for (const IsolatedZero& crossing : crossings.points) pin(crossing.point);
    }
  }

  // Tracing takes half of the tolerance, and dropping vertices most of the rest.
  const double stretch =
      std::sqrt(to_double(dot(from_unit.first, from_unit.first) + dot(from_unit.second, from_unit.second)));
  const double unit_tolerance = tolerance / stretch;
  for (int k = 0; k < factors.size(); ++k) {
    if (factors[k].degree() == 1) {
      trace_line(factors[k], unit_region, on_factor[k], graph);
    } else {
      trace_curve(factors[k], unit_region, unit_tolerance / 2, on_factor[k], graph);
    }
  }
  std::vector<Polyline> paths = std::move(graph).polylines(0.45 * unit_tolerance);
  for (Polyline& path : paths) {
    for (Position& vertex : path) {
      const Point image = from_unit({from_double(vertex.x), from_double(vertex.y)});
      vertex = {to_double(image.x), to_double(image.y)};
    }
  }
  return paths;
}

}  // namespace superconv
