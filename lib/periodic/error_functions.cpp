#include "periodic/error_functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "periodic/condensed_space.hpp"
#include "periodic/reference_element.hpp"
#include "periodic/skeleton_system.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

using Polynomials = std::vector<IntegerPolynomial>;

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
  } while (corners.size() == 3 && std::ranges::next_permutation(order).found);
  return *best;
}

/// The trial polynomials and equations of all the elements with one metric.
class Shape {
 public:
  Shape(const ReferenceElement& reference, const Tensor& metric)
      : reference_(reference), metric_(metric), border_tests_(reference.border_tests(metric)) {
    const int n = reference.degree();
    if (reference.family() == Family::triangle) {
      basis_ = condensed_.emplace(n, metric).basis();
      return;
    }
    interior_tests_ = reference.interior_tests(metric);
    for (int i = 0; i <= n; ++i) {
      for (int j = 0; j <= n; ++j) {
        if (in_family(reference.family(), n, i, j)) basis_.push_back(IntegerPolynomial::monomial(i, j));
      }
    }
  }

  const Tensor& metric() const { return metric_; }
  const Polynomials& basis() const { return basis_; }

  /// A polynomial with `scale()` times this leading term, to which the trial polynomials are added.
  IntegerPolynomial completion(const IntegerPolynomial& leading) const {
    return condensed_ ? condensed_->completion(leading) : leading;
  }
  Integer scale() const { return condensed_ ? condensed_->scale() : 1; }

  SkeletonSystem::Block equations(const Polynomials& polynomials) const {
    IntegerMatrix constraints(static_cast<int>(basis_.size()), static_cast<int>(polynomials.size()));
    constraints.set_rows(0, reference_.traces()(polynomials));
    if (!condensed_) constraints.set_rows(reference_.border_count(), interior_tests_(polynomials));
    return {std::move(constraints), reference_.border_energies(border_tests_, polynomials)};
  }

 private:
  const ReferenceElement& reference_;
  Tensor metric_;
  Functionals border_tests_;
  Functionals interior_tests_;
  std::optional<CondensedSpace> condensed_;
  Polynomials basis_;
};

std::vector<SkeletonSystem::Link> links(const ReferenceElement& reference, const Topology& glued, int element,
                                        const std::vector<int>& order) {
  std::vector<SkeletonSystem::Link> result;
  for (const int corner : order) result.push_back({glued.vertices[element][corner], 1});
  const int modes = reference.degree() - 1;
  for (const auto& ends : reference.sides()) {
    const bool forwards = (order[ends[0]] + 1) % order.size() == order[ends[1]];
    const Topology::Side side = glued.sides[element][order[ends[forwards ? 0 : 1]]];
    const bool reversed = side.reversed == forwards;
    for (int k = 0; k < modes; ++k) {
      result.push_back({glued.vertex_count + side.index * modes + k, reversed && k % 2 == 1 ? -1 : 1});
    }
  }
  return result;
}

/// Polynomials over one denominator, which is kept as small as it can be.
ErrorFunctions::Element completed_terms(const Shape& shape, const AffineMap& map, int degree,
                                        const std::vector<Polynomial>& terms) {
  std::vector<Polynomial> local;
  for (const Polynomial& u : terms) local.push_back(compose(u, {{0, 0}, map.first, map.second}));
  const RationalMatrix leading = RationalMatrix::from_columns(local, degree + 1);
  ErrorFunctions::Element result{map, {}, leading.denominator * shape.scale()};
  Integer content = result.denominator;
  for (int k = 0; k < terms.size(); ++k) {
    result.pieces.push_back(shape.completion(IntegerPolynomial(leading.numerators.column(k))));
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

void multiply(ErrorFunctions::Element& element, const Integer& factor) {
  if (factor == 1) return;
  for (IntegerPolynomial& piece : element.pieces) piece = piece * factor;
  element.denominator *= factor;
}

/// All elements have one denominator.
void subtract_means(std::vector<ErrorFunctions::Element>& elements, const ReferenceElement& reference) {
  std::vector<Rational> means(elements.front().pieces.size());
  Rational total = 0;
  for (const ErrorFunctions::Element& element : elements) {
    const Rational size = cln::abs(element.map.determinant());
    total = total + size;
    for (int k = 0; k < means.size(); ++k) add_product(means[k], size, reference.mean(element.pieces[k]));
  }
  for (Rational& mean : means) mean = mean / total;
  const CommonDenominator cleared(means);
  for (ErrorFunctions::Element& element : elements) {
    multiply(element, cleared.denominator);
    for (int k = 0; k < means.size(); ++k) element.pieces[k] -= cleared.numerators[k];
  }
}

}  // namespace

const std::vector<std::string>& equation_names() {
  static const std::vector<std::string> names{"laplace", "poisson"};
  return names;
}

std::vector<LeadingTerm> leading_terms(const Discretisation& space, Equation equation) {
  const int n = space.degree;
  std::vector<LeadingTerm> terms;
  if (equation == Equation::poisson) {
    for (int j = 0; j <= n + 1; ++j) {
      const Polynomial u = Polynomial::monomial(n + 1 - j, j);
      terms.push_back({to_string(u), u});
    }
    return terms;
  }
  const Tensor& a = space.tensor;
  const Polynomial y = Polynomial::y();
  const Polynomial real_part = Polynomial::x() - y * (a.xy / a.yy);
  const Rational imaginary_squared = (a.xx * a.yy - a.xy * a.xy) / (a.yy * a.yy);
  Polynomial re = 1;
  Polynomial im;
  for (int k = 0; k <= n; ++k) {
    im = im * real_part + std::exchange(re, re * real_part - im * (y * imaginary_squared)) * y;
  }
  return {{"Re", re}, {"Im", im}};
}

void check_size(const Discretisation& space) {
  const Topology glued = topology(space.cell, Gluing::periodic);
  const int unknowns = glued.vertex_count + glued.side_count * (space.degree - 1);
  if (unknowns > limits::cell_unknowns) {
    throw InputError(fmt::format(
        "at degree {} this cell has {} unknowns on its vertices and sides, and the limit is {}. Use a lower "
        "degree or a smaller cell.",
        space.degree, unknowns, limits::cell_unknowns));
  }
}

ErrorFunctions::ErrorFunctions(const Discretisation& space, const std::vector<Polynomial>& terms)
    : size_(static_cast<int>(terms.size())) {
  check_size(space);
  const PeriodicCell& cell = space.cell;
  const Topology glued = topology(cell, Gluing::periodic);
  const ReferenceElement reference(cell.family, space.degree);
  SkeletonSystem system{.unknowns = glued.vertex_count + glued.side_count * (space.degree - 1)};
  std::vector<Shape> shapes;
  shapes.reserve(cell.element_count());
  std::vector<Rational> weights;
  Integer denominator = 1;
  for (int e = 0; e < cell.element_count(); ++e) {
    const Placement placement = place(cell.polygon(e), space.tensor);
    const auto block =
        static_cast<int>(std::ranges::find(shapes, placement.metric, &Shape::metric) - shapes.begin());
    if (block == shapes.size()) {
      const Shape& shape = shapes.emplace_back(reference, placement.metric);
      system.blocks.push_back(shape.equations(shape.basis()));
    }
    system.elements.push_back({block, 0, links(reference, glued, e, placement.order)});
    weights.push_back(placement.weight);
    elements_.push_back(completed_terms(shapes[block], placement.map, space.degree, terms));
    denominator = lcm(denominator, elements_.back().denominator);
  }

  const CommonDenominator whole_weights(weights);
  IntegerMatrix defects(system.size(), size_);
  for (int e = 0; e < cell.element_count(); ++e) {
    system.elements[e].weight = whole_weights.numerators[e];
    multiply(elements_[e], denominator / elements_[e].denominator);
    const SkeletonSystem::Block own = shapes[system.elements[e].block].equations(elements_[e].pieces);
    defects.set_rows(system.first_row(e), own.constraints);
    system.scatter(system.elements[e], own.fluxes, defects);
  }
  const RationalMatrix correction = system.solve(defects *= -1);

  for (int e = 0; e < cell.element_count(); ++e) {
    multiply(elements_[e], correction.denominator);
    const Polynomials& basis = shapes[system.elements[e].block].basis();
    for (int k = 0; k < size_; ++k) {
      for (int m = 0; m < basis.size(); ++m) {
        elements_[e].pieces[k].add(correction.numerators(system.first_row(e) + m, k), basis[m]);
      }
    }
  }
  subtract_means(elements_, reference);
}

Polynomial ErrorFunctions::piece(int k, int element) const {
  const Element& own = elements_[element];
  return compose(to_rational(own.pieces[k], 1 / to_rational(own.denominator)), own.map.inverse());
}

PiecewisePolynomial ErrorFunctions::operator[](int k) const {
  PiecewisePolynomial function;
  for (int e = 0; e < elements_.size(); ++e) function.push_back(piece(k, e));
  return function;
}

ErrorFunctions ErrorFunctions::slice(int first, int count) const {
  ErrorFunctions part = *this;
  part.size_ = count;
  for (Element& element : part.elements_) {
    element.pieces.erase(element.pieces.begin(), element.pieces.begin() + first);
    element.pieces.resize(count);
  }
  return part;
}

}  // namespace superconv
