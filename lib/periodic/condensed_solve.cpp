#include <algorithm>
#include <numeric>

#include "periodic/cell_solve.hpp"
#include "periodic/condensed_space.hpp"
#include "periodic/reference_triangle.hpp"
#include "periodic/skeleton_system.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

using WholePolynomials = std::vector<IntegerPolynomial>;

/// An element as an image of the reference one. The form there is weight × ∫ ∇u · metric ∇v.
struct Placement {
  /// The element's corner for each reference corner.
  std::vector<int> order;
  AffineMap map;
  /// Coprime whole numbers.
  Tensor metric;
  Rational weight;
};

/// The order of a triangle's corners depends on its shape alone, so that similar ones share their matrices.
Placement place(const Polygon& corners, const Tensor& tensor) {
  std::vector<int> order(corners.size());
  std::iota(order.begin(), order.end(), 0);
  std::optional<Placement> best;
  const auto key = [](const Tensor& c) { return std::pair{Point{cln::abs(c.xy), c.yy}, Point{c.xx, c.xy}}; };
  do {
    Polygon ordered;
    for (const int corner : order) ordered.push_back(corners[corner]);
    const AffineMap map = reference_map(ordered);
    const Tensor local = tensor.pulled_back(map);
    const Polynomial whole = to_rational(primitive(Polynomial({local.xx, local.xy, local.yy})));
    const Tensor metric{whole.coefficient(0, 0), whole.coefficient(1, 0), whole.coefficient(0, 1)};
    if (!best || key(metric) < key(best->metric)) best = {order, map, metric, local.xx / metric.xx};
  } while (std::ranges::next_permutation(order).found);
  return *best;
}

/// The trial polynomials and equations of all the elements with one metric.
class SimilarTriangles {
 public:
  SimilarTriangles(const ReferenceTriangle& reference, const Tensor& metric)
      : reference_(reference),
        metric_(metric),
        border_tests_(reference.border_tests(metric)),
        space_(reference.degree(), metric),
        basis_(space_.basis()) {}

  const Tensor& metric() const { return metric_; }
  const CondensedSpace& space() const { return space_; }
  const WholePolynomials& basis() const { return basis_; }

  SkeletonSystem::Block equations(const WholePolynomials& polynomials) const {
    return {reference_.traces()(polynomials), reference_.border_energies(border_tests_, polynomials)};
  }

 private:
  const ReferenceTriangle& reference_;
  Tensor metric_;
  Functionals border_tests_;
  CondensedSpace space_;
  WholePolynomials basis_;
};

/// Polynomials over one denominator.
struct Completions {
  WholePolynomials pieces;
  Integer denominator = 1;
};

std::vector<SkeletonSystem::Link> links(const ReferenceTriangle& reference, const Incidence& glued,
                                        int element, const std::vector<int>& order) {
  std::vector<SkeletonSystem::Link> result;
  for (const int corner : order) result.push_back({glued.vertices[element][corner], 1});
  const int modes = reference.degree() - 1;
  for (const auto& ends : ReferenceTriangle::sides) {
    const bool forwards = (order[ends[0]] + 1) % order.size() == order[ends[1]];
    const Incidence::Side side = glued.sides[element][order[ends[forwards ? 0 : 1]]];
    const bool reversed = side.reversed == forwards;
    for (int k = 0; k < modes; ++k) {
      result.push_back({glued.vertex_count + side.index * modes + k, reversed && k % 2 == 1 ? -1 : 1});
    }
  }
  return result;
}

/// The denominator is kept as small as it can be.
Completions completed_terms(const SimilarTriangles& shape, const AffineMap& map, int degree,
                            const std::vector<Field>& terms) {
  std::vector<Polynomial> local;
  for (const Field& u : terms) local.push_back(compose(in_plane(u[0]), {{0, 0}, map.first, map.second}));
  const RationalMatrix leading = RationalMatrix::from_columns(local, degree + 1);
  Completions result{{}, leading.denominator * shape.space().scale()};
  Integer content = result.denominator;
  for (int k = 0; k < terms.size(); ++k) {
    result.pieces.push_back(shape.space().completion(IntegerPolynomial(leading.numerators.column(k))));
    for (const Integer& c : result.pieces.back().coefficients()) content = gcd(content, c);
  }
  for (IntegerPolynomial& piece : result.pieces) {
    std::vector<Integer> coefficients = piece.coefficients();
    for (Integer& c : coefficients) c /= content;
    piece = IntegerPolynomial(std::move(coefficients));
  }
  result.denominator /= content;
  return result;
}

void multiply(Completions& element, const Integer& factor) {
  if (factor == 1) return;
  for (IntegerPolynomial& piece : element.pieces) piece = piece * factor;
  element.denominator *= factor;
}

}  // namespace

CellSolution condensed_solve(const Discretisation& scheme, const std::vector<Field>& terms) {
  const PeriodicCell& cell = scheme.cell;
  const Incidence glued = incidence(cell, Gluing::periodic);
  const ReferenceTriangle reference(scheme.degree);
  SkeletonSystem system{.unknowns = glued.vertex_count + glued.side_count * (scheme.degree - 1),
                        .element_size = reference.border_count()};
  CellSolution solution;
  std::vector<Completions> elements;
  std::vector<SimilarTriangles> shapes;
  shapes.reserve(cell.element_count());
  std::vector<Rational> weights;
  Integer denominator = 1;
  for (int e = 0; e < cell.element_count(); ++e) {
    const Placement placement = place(cell.corners(e), scheme.form.tensor());
    const auto block = static_cast<int>(
        std::ranges::find(shapes, placement.metric, &SimilarTriangles::metric) - shapes.begin());
    if (block == shapes.size()) {
      const SimilarTriangles& shape = shapes.emplace_back(reference, placement.metric);
      system.blocks.push_back(shape.equations(shape.basis()));
    }
    system.elements.push_back({block, 0, links(reference, glued, e, placement.order)});
    weights.push_back(placement.weight);
    solution.elements.push_back({placement.map});
    elements.push_back(completed_terms(shapes[block], placement.map, scheme.degree, terms));
    denominator = lcm(denominator, elements.back().denominator);
  }

  const CommonDenominator whole_weights(weights);
  IntegerMatrix defects(system.size(), static_cast<int>(terms.size()));
  for (int e = 0; e < cell.element_count(); ++e) {
    system.elements[e].weight = whole_weights.numerators[e];
    multiply(elements[e], denominator / elements[e].denominator);
    const SkeletonSystem::Block own = shapes[system.elements[e].block].equations(elements[e].pieces);
    defects.set_rows(system.first_row(e), own.constraints);
    system.scatter(system.elements[e], own.fluxes, defects);
  }
  const RationalMatrix correction = system.factorised().solve(defects *= -1);

  for (int e = 0; e < cell.element_count(); ++e) {
    multiply(elements[e], correction.denominator);
    const WholePolynomials& basis = shapes[system.elements[e].block].basis();
    for (int k = 0; k < terms.size(); ++k) {
      for (int m = 0; m < basis.size(); ++m) {
        checkpoint();
        elements[e].pieces[k].add(correction.numerators(system.first_row(e) + m, k), basis[m]);
      }
      solution.elements[e].coefficients.push_back(std::exchange(elements[e].pieces[k], {}).coefficients());
    }
  }
  solution.denominator = denominator * correction.denominator;
  solution.monomials = monomials_up_to(scheme.degree + 1, 2);
  return solution;
}

}  // namespace superconv
