#include "fem/solver.hpp"

#include <random>

#include "fem/boundary_values.hpp"
#include "fem/refinement.hpp"

namespace superconv {
namespace {

/// Whether it is a constant multiple of −Δ in the plane.
bool is_plane_laplacian(const WeakForm& form) {
  return form.terms.size() == 2 && form.order() == 1 && form.is_constant() && !form.has_lower_terms() &&
         (form.terms[0].coefficient - form.terms[1].coefficient).is_zero();
}

/// The least value of the sum of the coefficients of the squares of the derivatives of one order.
double least_diagonal(const WeakForm& form, int order) {
  Formula sum;
  for (const auto& [test, trial, coefficient] : form.terms) {
    if (test == trial && total(test.orders) == order) sum = sum + coefficient;
  }
  return std::ranges::min(Evaluator<double>({sum})(gauss_grid(form.dimension))[0]);
}

}  // namespace

template <class Real>
Solver<Real>::Solver(const FunctionSpace<Real>& space, const WeakForm& form)
    : space_(space),
      form_(form),
      stiffness_(space, form),
      factorisation_(
          space.numbering, dissection_order(space.numbering, space.element_places()), stiffness_.kinds(),
          [this](int element) { return stiffness_.matrix(element); }, form.is_symmetric()) {}

template <class Real>
bool Solver<Real>::is_plane_lagrange() const {
  return space_.dimension() == 2 && space_.components == 1 && space_.definition.ready_made != nullptr;
}

template <class Real>
std::vector<Real> Solver<Real>::solve(const std::vector<Real>& load, std::vector<Real> guess) {
  // Other bases than the hierarchic one, and forms of a higher order, make the coefficients noisier.
  // The worst stall measured, for ν near 1/2, is at a third of the growth, so 10⁶ leaves ample room.
  const auto noise = [this] {
    return 1e6 * (is_plane_lagrange() ? 1 : std::max(1.0, growth_of(response_to_noise())));
  };
  return refined<Real>(
      space_.numbering, factorisation_, [this](const std::vector<Real>& u) { return stiffness_.apply(u); },
      load, std::move(guess), noise);
}

template <class Real>
std::vector<Real> Solver<Real>::solve(const std::vector<Formula>& source,
                                      const std::vector<Formula>& boundary) {
  const bool interpolates = is_plane_lagrange() || !space_.fixes_traces;
  return solve(space_.load(source), interpolates ? interpolated_boundary(space_, boundary[0])
                                                 : projected_boundary(space_, boundary));
}

template <class Real>
std::vector<int> Solver<Real>::nodal_unknowns() const {
  const Numbering& numbering = space_.numbering;
  std::vector<bool> is_nodal(numbering.shared_count());
  for (int e = 0; e < space_.element_count(); ++e) {
    const std::vector<Rational>& constant = space_.bases[space_.kind(e).basis].constant;
    for (int k = 0; k < numbering.local_shared(); ++k) {
      if (!is_zero(constant[k / space_.components])) is_nodal[numbering.unknown(e, k)] = true;
    }
  }
  std::vector<int> unknowns;
  for (int k = 0; k < is_nodal.size(); ++k) {
    if (is_nodal[k]) unknowns.push_back(k);
  }
  return unknowns;
}

template <class Real>
std::vector<double> Solver<Real>::response_to_noise() {
  std::minstd_rand random;
  const auto random_sign = [&] { return random() < std::minstd_rand::max() / 2 ? -1 : 1; };
  std::vector<Real> rough(space_.numbering.size());
  for (Real& value : rough) value = random_sign();
  std::vector<double> noise;
  for (const Real& term : stiffness_.apply(rough)) noise.push_back(approximate(term) * random_sign());
  return factorisation_.solve(std::move(noise));
}

/// For the Laplacian in the plane the response is about twice the number of nodes to a side.
template <class Real>
double Solver<Real>::growth_of(const std::vector<double>& response) const {
  return largest(response) / (2 * std::sqrt(nodal_unknowns().size()));
}

/// Inverse iteration, with the mass lumped at the nodes, finds the eigenvalue nearest to zero.
template <class Real>
bool Solver<Real>::is_nearly_singular(std::vector<double> response) const {
  if (!form_.has_lower_terms() || least_diagonal(form_, 0) >= 0) return false;  // the maximum principle holds
  const std::vector<int> nodes = nodal_unknowns();
  const auto at_nodes = [&] {
    std::vector<double> values(response.size());
    for (const int k : nodes) values[k] = response[k];
    return values;
  };
  for (int step = 0; step < 2; ++step) {
    std::vector<double> load = at_nodes();
    const double size = largest(load) * static_cast<double>(nodes.size());
    for (double& value : load) value /= size;
    response = factorisation_.solve(std::move(load));
  }
  return 1 / largest(at_nodes()) < pi<double>() * pi<double>() * least_diagonal(form_, 1) / 30;
}

template <class Real>
void Solver<Real>::assess(Conditioning& conditioning) {
  if (is_plane_lagrange() && is_plane_laplacian(form_)) return;
  std::vector<double> response = response_to_noise();
  conditioning.rounding_growth = std::max(conditioning.rounding_growth, growth_of(response));
  conditioning.nearly_singular = conditioning.nearly_singular || is_nearly_singular(std::move(response));
}

template class Solver<double>;
template class Solver<Wide>;

}  // namespace superconv
