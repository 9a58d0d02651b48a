#include "expansion/gradient_recovery.hpp"

#include <algorithm>

#include "element/polynomials.hpp"
#include "exact/coefficient_table.hpp"
#include "exact/lifting.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// Σ t^m over the n Gauss points of [0, 1], for m up to `highest`, by Newton's identities.
std::vector<Rational> gauss_power_sums(int n, int highest) {
  const Polynomial p = in_plane(shifted_legendre(n));
  const auto coefficient = [&](int k) { return k > n ? 0 : p.coefficient(n - k, 0) / p.coefficient(n, 0); };
  std::vector<Rational> sums{n};
  for (int m = 1; m <= highest; ++m) {
    Rational sum = m * coefficient(m);
    for (int k = 1; k < m; ++k) add_product(sum, coefficient(k), sums[m - k]);
    sums.push_back(-sum);
  }
  return sums;
}

/// The sum of each monomial over SPR's samples in the reference element. On a square they are the n × n Gauss
/// points, and on a triangle the centroids of the upright ones among its n² equal parts.
std::function<Rational(const Powers&)> sample_sums(const PeriodicMesh& mesh) {
  const int n = mesh.degree();
  if (simplices_of(mesh.cell()) == unit_square)
    return [sums = gauss_power_sums(n, 2 * n)](const Powers& p) { return sums[p[0]] * sums[p[1]]; };
  return [n](const Powers& p) {
    Integer sum;
    for (const Powers& index : monomials_up_to(n - 1, 2))
      add_product(sum, integer_power(3 * index[0] + 1, p[0]), integer_power(3 * index[1] + 1, p[1]));
    return to_rational(sum) / power(3 * n, total(p));
  };
}

/// Adds each row of `part` to the row of `whole` that `places` names.
void add_rows(RationalMatrix& whole, const std::vector<int>& places, const RationalMatrix& part) {
  RationalMatrix spread{IntegerMatrix(whole.rows(), whole.columns()), part.denominator};
  for (int k = 0; k < places.size(); ++k) spread.numerators.set_rows(places[k], part.numerators.rows(k, 1));
  whole += spread;
}

/// normal × coefficients = moments × the nodal values
struct NormalEquations {
  RationalMatrix normal;
  RationalMatrix moments;
};

NormalEquations fit_to_values(const std::vector<Multivariate>& monomials, const std::vector<Point>& offsets) {
  const RationalMatrix values = values_at(monomials, offsets);
  return {values.transposed() * values, values.transposed()};
}

NormalEquations fit_to_slopes(const std::vector<Multivariate>& monomials, const PeriodicMesh& mesh,
                              const std::vector<ElementCopy>& patch, const Point& vertex, Axis axis) {
  const auto size = static_cast<int>(monomials.size());
  const std::vector<Point> nodes = mesh.patch_nodes(patch);
  const auto sums = sample_sums(mesh);
  RationalMatrix normal{IntegerMatrix(size, size)};
  RationalMatrix by_node{IntegerMatrix(static_cast<int>(nodes.size()), size)};
  for (const ElementCopy& copy : patch) {
    const AffineMap map = AffineMap{Point{} - vertex}.after(mesh.map_of(copy));
    std::vector<Multivariate> local;
    for (const Multivariate& monomial : monomials) local.push_back(compose(monomial, map));
    std::vector<int> places;
    for (const Point& node : mesh.nodes_of(copy))
      places.push_back(static_cast<int>(std::lower_bound(nodes.begin(), nodes.end(), node) - nodes.begin()));
    normal += product_values(local, local, sums);
    add_rows(by_node, places,
             product_values(mesh.shape_derivatives(copy, slope(unit_vector(axis))), local, sums));
  }
  return {normal, by_node.transposed()};
}

/// The linear or bilinear shape function of each corner of the reference element.
std::vector<Multivariate> corner_functions(const PeriodicCell& cell) {
  const Multivariate s = xy(1, 0);
  const Multivariate t = xy(0, 1);
  if (simplices_of(cell) == unit_triangle) return {1 - s - t, s, t};
  return {(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t};
}

/// The matrix with each row times its factor.
RationalMatrix scaled_rows(RationalMatrix matrix, const std::vector<Rational>& factors) {
  const CommonDenominator whole(factors);
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int k = 0; k < matrix.columns(); ++k) matrix.numerators(row, k) *= whole.numerators[row];
  }
  matrix.denominator *= whole.denominator;
  return matrix;
}

/// The nodes that take a part of one fit or element.
struct Takers {
  void add(int place, const Point& node, const Rational& part) {
    places.push_back(place);
    nodes.push_back(node);
    parts.push_back(part);
  }

  std::vector<int> places;
  std::vector<Point> nodes;
  std::vector<Rational> parts;
};

}  // namespace

std::vector<Multivariate> GradientRecovery::monomials() const {
  return complete_span(mesh_.degree() + (method_ == StencilMethod::ppr ? 1 : 0));
}

/// A fit has no weights, and takes the fewest rings that make it unique.
const GradientRecovery::Fit& GradientRecovery::fit_about(const Point& vertex, Axis axis) {
  const std::pair key{mesh_.wrapped(vertex), method_ == StencilMethod::ppr ? Axis::x : axis};
  for (int rings = 1; !fits_.contains(key); ++rings) {
    const std::vector<ElementCopy> patch = mesh_.patch(vertex, rings);
    const std::vector<Point> offsets = mapped(mesh_.patch_nodes(patch), {Point{} - vertex});
    const auto [normal, moments] = method_ == StencilMethod::ppr
                                       ? fit_to_values(monomials(), offsets)
                                       : fit_to_slopes(monomials(), mesh_, patch, vertex, axis);
    if (const std::optional<RationalMatrix> inverted = inverse_by_lifting(in_lowest_terms(normal)))
      fits_[key] = {offsets, *inverted, in_lowest_terms(moments)};
  }
  return fits_[key];
}

std::vector<GradientRecovery::Share> GradientRecovery::averaging_shares(const std::vector<Point>& nodes,
                                                                        Axis axis) const {
  std::map<ElementCopy, Takers> by_element;
  for (int k = 0; k < nodes.size(); ++k) {
    const std::vector<ElementCopy> around = mesh_.patch(nodes[k]);
    for (const ElementCopy& copy : around) by_element[copy].add(k, nodes[k], ratio(1, std::ssize(around)));
  }
  std::vector<Share> all;
  for (const auto& [copy, takers] : by_element) {
    const RationalMatrix slopes = mesh_.shapes_at(copy, slope(unit_vector(axis)), takers.nodes);
    all.push_back({takers.places, scaled_rows(slopes, takers.parts), nullptr, mesh_.nodes_of(copy)});
  }
  return all;
}

/// A node blends the fits of its element's vertices by the linear shape functions.
std::vector<GradientRecovery::Share> GradientRecovery::shares(const std::vector<Point>& nodes, Axis axis) {
  if (method_ == StencilMethod::average) return averaging_shares(nodes, axis);
  const std::vector<Multivariate> blends = corner_functions(mesh_.cell());
  const std::vector<Point> corners = reference_corners(mesh_.cell());
  std::map<Point, Takers> by_vertex;
  for (int k = 0; k < nodes.size(); ++k) {
    const AffineMap map = mesh_.map_of(mesh_.home_of(nodes[k]).value().copy);
    const Point local = map.inverse()(nodes[k]);
    for (int c = 0; c < corners.size(); ++c) {
      const Point vertex = map(corners[c]);
      if (const Rational part = evaluate(blends[c], local); !is_zero(part))
        by_vertex[vertex].add(k, nodes[k] - vertex, part);
    }
  }
  std::vector<Multivariate> slopes = monomials();
  if (method_ == StencilMethod::ppr) {
    for (Multivariate& monomial : slopes) monomial = monomial.derivative(axis);
  }
  std::vector<Share> all;
  for (const auto& [vertex, takers] : by_vertex) {
    const Fit& fit = fit_about(vertex, axis);
    all.push_back({takers.places, scaled_rows(values_at(slopes, takers.nodes), takers.parts), &fit,
                   mapped(fit.offsets, {vertex})});
  }
  return all;
}

RationalMatrix GradientRecovery::recovered(const NodalValues& values, const std::vector<Point>& nodes,
                                           Axis axis) {
  std::optional<RationalMatrix> sum;
  for (const Share& share : shares(nodes, axis)) {
    RationalMatrix given = values(share.sources);
    if (share.fit != nullptr) given = in_lowest_terms(share.fit->inverse * (share.fit->moments * given));
    if (!sum) sum = {IntegerMatrix(static_cast<int>(nodes.size()), given.columns())};
    add_rows(*sum, share.targets, share.rows * given);
  }
  return sum.value();
}

NodeWeights GradientRecovery::composed(const NodeWeights& outer, Axis axis) {
  std::vector<Point> nodes;
  std::vector<std::vector<Rational>> factors;
  for (const auto& [node, weight] : outer) {
    if (is_zero(weight)) continue;
    nodes.push_back(node);
    factors.push_back({weight});
  }
  const RationalMatrix column = RationalMatrix::from_rows(factors);
  NodeWeights weights;
  for (const Share& share : shares(nodes, axis)) {
    RationalMatrix row = column.picked_rows(share.targets).transposed() * share.rows;
    if (share.fit != nullptr) row = row * share.fit->inverse * share.fit->moments;
    for (int k = 0; const Rational& weight : in_lowest_terms(row).transposed().column(0)) {
      Rational& sum = weights[share.sources[k++]];
      sum = sum + weight;
    }
  }
  return weights;
}

}  // namespace superconv
