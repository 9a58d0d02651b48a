/// The parts of the exact theory, against closed forms and against each other on random cells.

#include "exact/integrals.hpp"
#include "exact/linear_conditions.hpp"
#include "expansion/effectivity.hpp"
#include "expansion/stencil_theory.hpp"
#include "harness/random_cells.hpp"
#include "harness/support.hpp"
#include "periodic/error_functions.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

Discretisation diffusion(const PeriodicCell& cell, int degree, const Tensor& tensor = {}) {
  return discretise(cell, degree, Equation::poisson, Material{tensor});
}

Discretisation random_diffusion(Random& random, int highest_degree) {
  const PeriodicCell cell = random_cell(random);
  const int degree = random.between(1, highest_degree);
  return diffusion(cell, degree, {random.between(1, 3), random.fraction(2) / 2, 1});
}

IntegerMatrix whole_matrix(const std::vector<std::vector<Rational>>& rows) {
  return RationalMatrix::from_rows(rows).numerators;
}

TEST_CASE("linear conditions give the solution of least norm, up to the first contradiction") {
  LinearConditions conditions(whole_matrix({{1, 1, 1, 3}, {2, 2, 2, 6}, {1, -1, 0, 1}, {2, 0, 1, 5}}));
  CHECK(conditions.least_norm_solution(2).value().column(0) == std::vector<Rational>{1, 1, 1});
  CHECK(conditions.least_norm_solution(3).value().column(0) ==
        std::vector<Rational>{ratio(3, 2), ratio(1, 2), 1});
  CHECK(!conditions.least_norm_solution(4));
  CHECK(!LinearConditions(whole_matrix({{0, 0, 1}})).least_norm_solution(1));
}

TEST_CASE("linear conditions are not fooled by their prime") {
  const Rational p = static_cast<long>(first_lifting_prime());
  // Modulo p these contradict each other, and the next are one condition.
  CHECK(LinearConditions(whole_matrix({{1, 1, 0}, {1, 1 + p, 1}})).least_norm_solution(2).value().column(0) ==
        std::vector<Rational>{-1 / p, 1 / p});
  CHECK(!LinearConditions(whole_matrix({{1, 1, 1}, {1, 1, 1 + p}})).least_norm_solution(2));
}

TEST_CASE("the symbol of bilinear squares is that of linear elements on a line") {
  // With elements of width 2, the eigenvalue along x is 3 (cosh 2k − 1) / (2 (2 + cosh 2k)).
  const Discretisation scheme = diffusion(builtin_pattern("square-tensor"), 1);
  const PeriodicMesh mesh(scheme);
  const WaveTerms dispersion = PlaneWave(mesh, scheme.form, WaveProblem::eigenvalue).symbol_by_rayleigh(6);
  CHECK(dispersion[2](0, 0) == 1);
  CHECK(dispersion[4](0, 0) == ratio(-1, 3));
  CHECK(dispersion[6](0, 0) == ratio(2, 45));
  CHECK(dispersion[6](0, 2) == 0);
}

TEST_CASE(
    "on random cells, the first correctors are the error functions, and the later ones have mean zero") {
  for (int seed = 0; seed < trials(4); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Discretisation scheme = random_diffusion(random, 3);
    const int n = scheme.degree;
    const int j = random.between(0, n + 1);
    const PeriodicMesh mesh(scheme);
    PlaneWave wave(mesh, scheme.form);
    const ErrorFunctions errors(scheme, {Field{Multivariate::monomial({n + 1 - j, j})}});
    Rational integral = 0;
    for (int e = 0; e < scheme.cell.element_count(); ++e) {
      CHECK(wave.correctors(e, n + 1)[j] * to_rational(factorial(n + 1 - j) * factorial(j)) ==
            errors.field(0, e)[0]);
      CHECK(wave.correctors(e, n)[0].is_zero());
      integral = integral + integrate(in_plane(wave.correctors(e, n + 3)[j]), scheme.cell.corners(e));
    }
    CHECK(integral == 0);
  }
}

TEST_CASE("on random cells, Rayleigh's quotient gives the symbol of the recursion") {
  for (int seed = 0; seed < trials(4); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Discretisation scheme = random_diffusion(random, 2);
    const int highest = 2 * scheme.degree + 6;
    const PeriodicMesh mesh(scheme);
    for (const WaveProblem problem : {WaveProblem::source, WaveProblem::eigenvalue}) {
      const WaveTerms quick = PlaneWave(mesh, scheme.form, problem).symbol_by_rayleigh(highest);
      PlaneWave wave(mesh, scheme.form, problem);
      for (int m = 0; m <= highest; ++m) {
        CHECK((quick[m] - wave.symbol(m)).is_zero());
        CHECK(quick[m].is_zero() == (m % 2 == 1 || (m != 2 && m <= 2 * scheme.degree)));
      }
    }
  }
}

TEST_CASE("a design for a tensor is that for the Laplacian on the sheared mesh") {
  // x ↦ x − y/2 takes the tensor (5/4, 1/2, 1) to the identity, and keeps ∂ₓ.
  const AffineMap shear{{}, {1, 0}, {ratio(-1, 2), 1}};
  for (const Equation equation : {Equation::poisson, Equation::laplace}) {
    const PeriodicCell cell = builtin_pattern("chevron");
    StencilTheory with_tensor(diffusion(cell, 2, {ratio(5, 4), ratio(1, 2), 1}));
    StencilTheory sheared(diffusion(moved(cell, shear), 2));
    const StencilRequest request{{{0, 0}, {1, 0}, equation}};
    NodeWeights moved_weights;
    const NodeWeights weights = with_tensor.stencil(request).weights.value();
    for (const auto& [node, weight] : weights) moved_weights[shear(node)] = weight;
    CHECK(moved_weights == sheared.stencil(request).weights.value());
    CHECK(weights != StencilTheory(diffusion(cell, 2)).stencil(request).weights.value());
  }
}

TEST_CASE("on random cells, a design has order 2n whatever the numbering, and loses it if a weight changes") {
  for (int seed = 0; seed < trials(4); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Discretisation scheme = random_diffusion(random, 2);
    StencilTheory theory(scheme);
    const StencilRequest request{{random.point(3), random.among(stencil_derivatives())}};
    ExactStencil stencil = theory.stencil(request);
    CHECK(theory.order(request, stencil) == 2 * scheme.degree);
    StencilTheory other(diffusion(renumbered(scheme.cell, random), scheme.degree, scheme.material.tensor));
    CHECK(other.stencil(request).weights == stencil.weights);
    Rational& first = stencil.weights.value().begin()->second;
    first = first + power(10, -40);
    CHECK(theory.order(request, stencil) == -total(request.target.derivative));
  }
}

TEST_CASE("the effectivity of a recovery does not change if the mesh and the tensor are mapped alike") {
  const AffineMap shear{{}, {1, 0}, {ratio(-1, 2), 1}};
  const auto range = [](const PeriodicCell& cell, const Tensor& tensor) {
    const Discretisation scheme = diffusion(cell, 2, tensor);
    const PeriodicMesh mesh(scheme);
    PlaneWave wave(mesh, scheme.form);
    GradientRecovery recovery(mesh, StencilMethod::spr);
    const auto [least, largest] = effectivity_range(wave, tensor, recovery, Equation::laplace);
    return least.decimal(30) + " " + largest.decimal(30);
  };
  const PeriodicCell cell = builtin_pattern("chevron");
  CHECK(range(cell, {ratio(5, 4), ratio(1, 2), 1}) == range(moved(cell, shear), {}));
  CHECK(range(cell, {}) != range(moved(cell, shear), {}));
}

}  // namespace
}  // namespace superconv::testing
