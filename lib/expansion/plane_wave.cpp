#include "expansion/plane_wave.hpp"

#include <fmt/format.h>

#include "element/polynomials.hpp"
#include "exact/coefficient_table.hpp"
#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// The term with zeros below it, up to this many rows.
RationalMatrix padded(RationalMatrix term, int rows) {
  RationalMatrix zeros{IntegerMatrix(rows - term.rows(), term.columns())};
  return stacked({std::move(term), std::move(zeros)});
}

}  // namespace

PlaneWave::PlaneWave(const PeriodicMesh& mesh, const Form& form, WaveProblem problem)
    : mesh_(mesh),
      problem_(problem),
      system_(mesh.space(), mesh.cell(), form),
      one_(RationalMatrix::from_rows({mesh.space().bases.front().constants[0]}).transposed()),
      area_(1 / cln::abs(mesh.cell().lattice_coordinates().determinant())),
      symbol_{zero_term(1, 0)} {
  for (const CellSpace::Element& placed : mesh.space().elements) {
    std::vector<Point> offsets;
    for (const Anchor& anchor : placed.anchors) offsets.push_back(anchor.place - placed.map.origin);
    const auto shared = static_cast<int>(offsets.size());
    elements_.push_back({.phases = linear_forms(offsets),
                         .edge_powers = {identity_matrix(1)},
                         .coefficients = {one_},
                         .amplitudes = {one_.rows(0, shared)},
                         .residuals = {zero_term(shared, 0)}});
  }
  extend_moments(0);
  if (problem == WaveProblem::eigenvalue)
    mass_ = product_integrals(mesh.basis(), mesh.basis(), simplices_of(mesh.cell()));
}

RationalMatrix PlaneWave::symbol(int degree) {
  extend_to(degree);
  return symbol_[degree];
}

/// σ = −a(w, w̄) / b(w, w̄), where w̄ is the wave of −k. For an eigenvalue problem b is the mass, and otherwise
/// it is the product of the means of W and W̄, times the area.
WaveTerms PlaneWave::symbol_by_rayleigh(int highest) {
  extend_to(highest / 2);
  const bool has_source = problem_ == WaveProblem::source;
  if (has_source) extend_moments(highest);
  WaveTerms energy, mass;
  for (int m = 0; m <= highest; ++m) energy.push_back(zero_term(1, m));
  mass = energy;
  for (int e = 0; e < elements_.size(); ++e) {
    const Element& element = elements_[e];
    // The later terms of the phases keep the function continuous.
    WaveTerms trial = element.coefficients;
    for (auto m = static_cast<int>(trial.size()); m <= highest; ++m)
      trial.push_back(padded(shifted_term(element.amplitudes, element.phases, m), one_.rows()));
    WaveTerms forces, loads = element.loads;
    for (int m = 0; m <= highest; ++m) {
      forces.push_back(in_lowest_terms(system_.forces(e, trial[m])));
      if (m == loads.size()) loads.push_back(volume(e) * (mass_ * trial[m]));
      if (m % 2 == 0) energy[m] += paired_term(trial, forces, m);
      if (m % 2 == 0 || has_source) mass[m] += paired_term(loads, trial, m);
    }
  }
  if (has_source) {
    const WaveTerms integrals = mass;
    for (int m = 0; m <= highest; ++m) mass[m] = 1 / area_ * paired_term(integrals, integrals, m);
  }
  WaveTerms symbol;
  for (int m = 0; m <= highest; ++m) {
    for (int j = 2; j < m; j += 2) energy[m] += times_form(mass[m - j], symbol[j]);
    symbol.push_back(in_lowest_terms(-1 / area_ * energy[m]));
  }
  return symbol;
}

RationalMatrix PlaneWave::coefficients(int element, int degree) {
  extend_to(degree);
  return elements_[element].coefficients[degree];
}

/// W = exp(−k·(x − o)) w / exp(k·o), by Horner's rule as in `shifted_term`.
std::vector<Multivariate> PlaneWave::local_correctors(int element, int degree) {
  const AffineMap map = mesh_.map_of({element});
  const AffineMap from_origin{{}, map.first, map.second};
  std::vector<Multivariate> sum;
  for (int m = 0; m <= degree; ++m) {
    std::vector<Multivariate> next = combinations(mesh_.basis(), -1 * coefficients(element, m));
    for (const int axis : {0, 1}) {
      const Multivariate step = Multivariate(component(from_origin, axes[axis])) * ratio(-1, degree - m + 1);
      for (int j = 0; j < m; ++j) next[j + axis] = next[j + axis] + step * sum[j];
    }
    sum = std::move(next);
  }
  return sum;
}

std::vector<Multivariate> PlaneWave::correctors(int element, int degree) {
  const AffineMap to_reference = mesh_.map_of({element}).inverse();
  std::vector<Multivariate> functions = local_correctors(element, degree);
  for (Multivariate& psi : functions) {
    checkpoint();
    psi = compose(psi, to_reference);
  }
  return functions;
}

void PlaneWave::extend_to(int degree) {
  for (Progress progress; symbol_.size() <= degree; add_term())
    progress.show(fmt::format("expanding to derivatives of order {}", symbol_.size()));
}

Rational PlaneWave::volume(int element) const {
  return cln::abs(mesh_.space().elements[element].map.determinant());
}

void PlaneWave::extend_moments(int degree) {
  if (degree < elements_.front().loads.size()) return;
  if (degree > 0) extend_moments(degree - 1);
  std::vector<Multivariate> taylor_terms;
  for (int j = 0; j <= degree; ++j)
    taylor_terms.push_back(xy(degree - j, j) *
                           Rational(1 / to_rational(factorial(degree - j) * factorial(j))));
  const RationalMatrix moments = product_integrals(mesh_.basis(), taylor_terms, simplices_of(mesh_.cell()));
  for (int e = 0; e < elements_.size(); ++e) {
    RationalMatrix& powers = elements_[e].edge_powers;
    if (degree > 0) {
      const AffineMap map = mesh_.map_of({e});
      powers = stacked({times_form(powers, linear_forms({map.first})),
                        times_form(powers.rows(degree - 1, 1), linear_forms({map.second}))});
    }
    elements_[e].loads.push_back(in_lowest_terms(volume(e) * (moments * powers)));
  }
}

void PlaneWave::add_term() {
  const auto degree = static_cast<int>(symbol_.size());
  const int size = one_.rows();
  const int shared = elements_.front().phases.rows();

  // The terms before this one load it in three ways: through σ, and through the phases of the trial function
  // and of the test function.
  std::vector<RationalMatrix> sources, jumps, loads;
  RationalMatrix imbalance = zero_term(1, degree);
  for (const Element& element : elements_) {
    RationalMatrix& source = sources.emplace_back(zero_term(size, degree));
    for (int m = 2; m < degree; ++m) {
      if (!symbol_[m].is_zero()) source += times_form(element.loads[degree - m], symbol_[m]);
    }
    jumps.push_back(shifted_term(element.amplitudes, element.phases, degree));
    loads.push_back(source + padded(shifted_term(element.residuals, -1 * element.phases, degree), size));
    imbalance += one_.transposed() * loads.back();
  }
  // The periodic problem has a solution only if its load vanishes for φ = 1, and that gives σ.
  const RationalMatrix symbol = in_lowest_terms(-1 / area_ * imbalance);
  for (int e = 0; e < elements_.size(); ++e) {
    const RationalMatrix last = elements_[e].loads[0] * symbol;
    sources[e] += last;
    loads[e] = -1 / system_.weight(e) * (loads[e] + last);
  }
  const std::optional<RationalMatrix> solution = system_.solve(std::move(loads), jumps);
  if (!solution) throw Unfinished("a term of the expansion failed its check.");

  for (int e = 0; e < elements_.size(); ++e)
    elements_[e].coefficients.push_back(solution->rows(e * size, size));
  if (problem_ == WaveProblem::source) {
    extend_moments(degree);
    fix_mean();
  }
  for (int e = 0; e < elements_.size(); ++e) {
    Element& element = elements_[e];
    RationalMatrix& own = element.coefficients.back();
    own = in_lowest_terms(std::move(own));
    element.amplitudes.push_back(in_lowest_terms(own.rows(0, shared) - jumps[e]));
    element.residuals.push_back(in_lowest_terms(system_.shared_forces(e, own) + sources[e].rows(0, shared)));
    if (problem_ == WaveProblem::eigenvalue) element.loads.push_back(volume(e) * (mass_ * own));
  }
  symbol_.push_back(symbol);
}

void PlaneWave::fix_mean() {
  const auto degree = static_cast<int>(symbol_.size());
  RationalMatrix integral = zero_term(1, degree);
  for (const Element& element : elements_)
    integral += paired_term(element.loads, element.coefficients, degree);
  const RationalMatrix shift = one_ * in_lowest_terms(-1 / area_ * integral);
  for (Element& element : elements_) element.coefficients.back() += shift;
}

}  // namespace superconv
