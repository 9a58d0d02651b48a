#include "periodic/local_space.hpp"

#include <algorithm>
#include <numeric>

#include "periodic/spline_space.hpp"

namespace superconv {
namespace {

bool on_boxes(const PeriodicCell& cell) { return simplices_of(cell).front() == 1; }

/// The integrated Legendre polynomial of an order from 2, on [0, 1].
Multivariate lobatto(int order) {
  return compose(Multivariate(legendre(order) - legendre(order - 2)), {{-1, 0}, {2, 0}});
}

/// Each function has a node index/n of the reference element, in the vertex, edge, face or interior that it
/// belongs to. Two functions of neighbours join exactly if their nodes meet.
struct Nodes {
  explicit Nodes(const Discretisation& scheme) {
    const int n = scheme.degree;
    const int dimension = scheme.cell.dimension();
    std::vector<Powers> inner;
    for (int sum = 0; sum <= dimension * n; ++sum) {
      for (const Powers& index : monomials_of_degree(sum, dimension)) {
        if (std::ranges::max(index) > n) continue;
        Powers orders = index;
        if (on_boxes(scheme.cell))
          std::ranges::transform(index, orders.begin(), [n](int k) { return k % n + 1; });
        if (!in_family(scheme.cell.family, n, orders)) continue;
        (on_border(simplices_of(scheme.cell), n, index) ? indices : inner).push_back(index);
      }
    }
    shared = static_cast<int>(indices.size());
    indices.insert(indices.end(), inner.begin(), inner.end());
  }

  static bool on_border(const Simplices& simplices, int degree, const Powers& index) {
    const auto* first = index.data();
    for (const int dimension : simplices) {
      const auto* last = first + dimension;
      if (std::find(first, last, 0) != last || std::reduce(first, last) == degree) return true;
      first = last;
    }
    return false;
  }

  std::vector<Powers> indices;
  int shared = 0;
};

Multivariate bernstein(int degree, int dimension, const Powers& index) {
  Multivariate last = 1;
  for (int k = 0; k < dimension; ++k) last = last - Multivariate::variable(axes[k]);
  const int rest = degree - total(index);
  const Integer multinomial =
      factorial(degree) / (factorial(index[0]) * factorial(index[1]) * factorial(index[2]) * factorial(rest));
  return Multivariate::monomial(index, to_rational(multinomial)) * last.power(rest);
}

/// The monomial less its interpolant at the nodes: a product of falling powers.
Multivariate lattice_remainder(int degree, const Powers& powers) {
  Multivariate product = 1;
  for (int axis = 0; axis < 3; ++axis) {
    for (int k = 0; k < powers[axis]; ++k)
      product = product * (Multivariate::variable(axes[axis]) - ratio(k, degree));
  }
  return product;
}

/// Orthogonality makes these the error functions themselves on a tensor grid, which then needs no solve.
Multivariate lobatto_remainder(int power) {
  if (power == 0) return 1;
  const Multivariate p = lobatto(power);
  return p * Rational(1 / p.terms().front().coefficient);
}

LocalSpace::Basis reference_basis(const Discretisation& scheme, const Nodes& nodes) {
  const int n = scheme.degree;
  const bool boxes = on_boxes(scheme.cell);
  std::vector<Powers> lacking = monomials_of_degree(n + 1, scheme.cell.dimension());
  std::erase_if(lacking, [&](const Powers& powers) { return in_family(scheme.cell.family, n, powers); });
  const auto function = [&](int dimension, const Powers& index) {
    if (!boxes) return bernstein(n, dimension, index);
    return index[0] % n == 0 ? bernstein(1, 1, {index[0] / n}) : lobatto(index[0] + 1);
  };
  const auto seed = [&](int, const Powers& powers) {
    return boxes ? lobatto_remainder(powers[0]) : lattice_remainder(n, powers);
  };
  return {{simplices_of(scheme.cell), nodes.indices, function}, {simplices_of(scheme.cell), lacking, seed}};
}

/// Neighbours must run along a common edge of boxes in the same direction. Simplices that differ by a
/// shift or a half turn get the same matrices if their corners are in order.
AffineMap ordered_map(const PeriodicCell& cell, int element) {
  std::vector<Point> corners = cell.corners(element);
  if (simplices_of(cell).size() == 1) {
    const auto map_with = [&](const auto& order) {
      std::ranges::sort(corners, order);
      return corner_map(corners, cell.dimension());
    };
    const AffineMap rising = map_with([](const Point& a, const Point& b) { return a < b; });
    const AffineMap falling = map_with([](const Point& a, const Point& b) { return b < a; });
    return rising.first + falling.first < Point{} ? falling : rising;
  }
  AffineMap map = corner_map(corners, cell.dimension());
  for (Point* edge : {&map.first, &map.second, &map.third}) {
    if (!on_boxes(cell) || Point{} < *edge) continue;
    map.origin = map.origin + *edge;
    *edge = Rational(-1) * *edge;
  }
  return map;
}

std::vector<LocalSpace::Element> numbered_elements(const Discretisation& scheme, const Nodes& nodes) {
  const AffineMap to_lattice = scheme.cell.lattice_coordinates();
  std::map<Point, int> numbers;
  std::vector<LocalSpace::Element> elements;
  for (int e = 0; e < scheme.cell.element_count(); ++e) {
    LocalSpace::Element element{ordered_map(scheme.cell, e)};
    const AffineMap place = to_lattice.after(element.map);
    for (int k = 0; k < nodes.shared; ++k) {
      const Powers& index = nodes.indices[k];
      const Point node = place(ratio(1, scheme.degree) * Point{index[0], index[1], index[2]});
      element.unknowns.push_back(numbers.emplace(fractional_part(node), numbers.size()).first->second);
    }
    elements.push_back(std::move(element));
  }
  return elements;
}

}  // namespace

Simplices simplices_of(const PeriodicCell& cell) {
  if (cell.family == Family::triangle || cell.family == Family::tetrahedron) return {cell.dimension()};
  return cell.family == Family::prism ? Simplices{2, 1} : Simplices(cell.dimension(), 1);
}

bool in_family(Family family, int degree, const Powers& powers) {
  int superlinear = 0;
  for (const int power : powers) superlinear += power > 1 ? power : 0;
  switch (family) {
    case Family::tensor:
      return std::ranges::max(powers) <= degree;
    case Family::intermediate:
      return std::ranges::max(powers) <= degree && powers[0] + powers[1] <= degree + 1;
    case Family::serendipity:
      return superlinear <= degree;
    case Family::prism:
      return powers[0] + powers[1] <= degree && powers[2] <= degree;
    default:
      return total(powers) <= degree;
  }
}

LocalSpace::LocalSpace(const Discretisation& scheme) {
  if (scheme.cell.family == Family::spline) {
    add_splines(scheme, *this);
    return;
  }
  const Nodes nodes(scheme);
  bases.push_back(reference_basis(scheme, nodes));
  elements = numbered_elements(scheme, nodes);
}

int shared_unknowns(const Discretisation& scheme) {
  if (scheme.cell.family == Family::spline)
    return scheme.cell.element_count() * (scheme.degree - scheme.continuity);
  int last = 0;
  for (const LocalSpace::Element& element : numbered_elements(scheme, Nodes(scheme))) {
    last = std::max(last, std::ranges::max(element.unknowns));
  }
  return last + 1;
}

}  // namespace superconv
