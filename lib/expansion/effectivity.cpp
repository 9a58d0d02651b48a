#include "expansion/effectivity.hpp"

#include "exact/coefficient_table.hpp"
#include "expansion/local_error.hpp"
#include "superconv/error.hpp"

namespace superconv {
namespace {

/// The parts along x and along y of some vector fields on one element, in reference coordinates.
using VectorFields = std::array<std::vector<Multivariate>, 2>;

/// Entry (i, j) is ∫ fᵢ · A fⱼ over the element.
RationalMatrix field_energies(const VectorFields& fields, const Tensor& tensor, const PeriodicMesh& mesh,
                              int element) {
  const auto count = static_cast<int>(fields[0].size());
  RationalMatrix sum{IntegerMatrix(count, count)};
  for (const int axis : {0, 1}) {
    const Point row = tensor.row(axes[axis]);
    std::vector<Multivariate> fluxes;
    for (int k = 0; k < count; ++k) fluxes.push_back(fields[0][k] * row.x + fields[1][k] * row.y);
    sum += product_integrals(fields[axis], fluxes, simplices_of(mesh.cell()));
  }
  return cln::abs(mesh.map_of({element}).determinant()) * sum;
}

/// The two quadratic forms, in the admissible combinations of the x^α / α! of degree n + 1.
struct SquaredNorms {
  SquaredNorms(PlaneWave& wave, const Tensor& tensor, GradientRecovery& recovery, Equation equation) {
    const PeriodicMesh& mesh = wave.mesh();
    const int degree = mesh.degree() + 1;
    const RationalMatrix admissible = admissible_part({identity_matrix(degree + 1)}, wave, equation);
    estimate = error = {IntegerMatrix(admissible.columns(), admissible.columns())};
    for (int e = 0; e < mesh.cell().element_count(); ++e) {
      const AffineMap map = mesh.map_of({e});
      // Each element takes u about its own origin. That adds only lower terms, which every recovery
      // reproduces.
      const auto solutions_at = [&](const std::vector<Point>& nodes) {
        return SampledWave(wave, nodes, map.origin).term(degree) * admissible;
      };
      const std::vector<Point> nodes = mesh.nodes_of({e});
      const RationalMatrix own_values = solutions_at(nodes);
      const std::vector<Multivariate> errors = combinations(wave.local_correctors(e, degree), admissible);
      VectorFields gaps, error_slopes;
      for (const int axis : {0, 1}) {
        const Functional along = slope(unit_vector(axes[axis]));
        // The space holds the derivatives of its functions, so the gap is its own interpolant.
        gaps[axis] =
            combinations(mesh.shape_functions(), recovery.recovered(solutions_at, nodes, axes[axis]) -
                                                     mesh.shapes_at({e}, along, nodes) * own_values);
        for (const Multivariate& psi : errors)
          error_slopes[axis].push_back(applied(pulled_back(along, map), {psi}));
      }
      estimate += field_energies(gaps, tensor, mesh, e);
      error += field_energies(error_slopes, tensor, mesh, e);
    }
  }

  RationalMatrix estimate;
  RationalMatrix error;
};

IntegerMatrix principal_part(const IntegerMatrix& symmetric, const std::vector<int>& kept) {
  return symmetric.picked_rows(kept).transposed().picked_rows(kept);
}

}  // namespace

EffectivityRange effectivity_range(PlaneWave& wave, const Tensor& tensor, GradientRecovery& recovery,
                                   Equation equation) {
  const SquaredNorms norms(wave, tensor, recovery, equation);
  std::vector<RationalMatrix> forms{in_lowest_terms(norms.estimate), in_lowest_terms(norms.error)};
  // On parallelograms some u lie in the space. They have neither an error nor an estimate, and are left out.
  const std::vector<int> kept = independent_columns(forms[1].numerators);
  if (!(forms[0].numerators * kernel(forms[1].numerators)).is_zero())
    throw Unfinished("the estimate does not vanish with the error, so the effectivity has no bound.");
  share_denominator(forms);
  const Univariate squares = pencil_determinant(principal_part(forms[0].numerators, kept),
                                                principal_part(forms[1].numerators, kept));
  // The roots of p(t²) are the effectivities themselves.
  std::vector<Integer> coefficients(2 * squares.degree() + 1);
  for (int k = 0; k <= squares.degree(); ++k) coefficients[2 * k] = squares[k];
  const Univariate p(coefficients);
  const std::vector<RealRoot> roots = real_roots(p, 0, to_rational(p.root_bound()));
  return {{{{}, {1, 0}, roots.front()}}, {{{}, {1, 0}, roots.back()}}};
}

}  // namespace superconv
