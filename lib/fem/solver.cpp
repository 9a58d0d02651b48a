#include "fem/solver.hpp"

#include <array>
#include <map>
#include <numeric>
#include <random>

#include "fem/refinement.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

constexpr std::size_t kept_form_bytes = 200'000'000;

template <class Real>
std::vector<int> element_kinds(const Mesh<Real>& mesh, const Operator& op) {
  std::vector<int> kinds(mesh.element_count());
  std::iota(kinds.begin(), kinds.end(), 0);
  if (!std::ranges::all_of(op.coefficients(), &Formula::is_constant)) return kinds;
  std::map<std::array<Real, 4>, int> known;
  for (int e = 0; e < mesh.element_count(); ++e) {
    const ElementMap<Real> map = mesh.map(e);
    kinds[e] = known.try_emplace({map.xs, map.xt, map.ys, map.yt}, known.size()).first->second;
  }
  return kinds;
}

/// The lower left corner of each element's bounding box.
template <class Real>
Points<double> element_places(const Mesh<Real>& mesh) {
  Points<double> places{std::vector<double>(mesh.element_count(), 1),
                        std::vector<double>(mesh.element_count(), 1)};
  for (int k = 0; k < mesh.elements.size(); ++k) {
    const int e = k / mesh.corners;
    places.x[e] = std::min(places.x[e], approximate(mesh.vertices.x[mesh.elements[k]]));
    places.y[e] = std::min(places.y[e], approximate(mesh.vertices.y[mesh.elements[k]]));
  }
  return places;
}

}  // namespace

template <class Real>
Solver<Real>::Solver(const Space<Real>& space, const Operator& op)
    : space_(space),
      coefficients_(op.coefficients()),
      lower_terms_(op.has_lower_terms()),
      laplacian_(!lower_terms_ && op.like_laplacian() && (op.a11 - op.a22).is_zero()),
      kinds_(element_kinds(space.mesh, op)) {
  const auto integrate = element_matrices(ElementRule<double>(space.element).shapes);
  const auto matrix = [&](int element) {
    std::vector<PointForm<double>> result;
    result.reserve(space_.rule.weights.size());
    for (const auto& [ss, st, tt, s, t, mass] : forms(element)) {
      result.push_back({approximate(ss), approximate(st), approximate(tt), approximate(s), approximate(t),
                        approximate(mass)});
    }
    return integrate(result);
  };
  const std::vector<int> order = dissection_order(space.numbering, element_places(space.mesh));
  factorisation_ = std::make_unique<Factorisation>(space.numbering, order, kinds_, matrix, op.symmetric());
}

template <class Real>
const std::vector<PointForm<Real>>& Solver<Real>::forms(int element) {
  if (kinds_[element] < kept_forms_.size()) return kept_forms_[kinds_[element]];
  const ElementMap<Real> map = space_.mesh.map(element);
  map.apply(space_.rule.points, points_);
  const auto& a = coefficients_(points_);
  const Real area = abs(map.determinant());
  const Jet<Real> s = map.pushed_forward({0, 1, 0});
  const Jet<Real> t = map.pushed_forward({0, 0, 1});
  last_forms_.resize(points_.size());
  for (int p = 0; p < points_.size(); ++p) {
    const Real weight = area * space_.rule.weights[p];
    const auto product = [&](const Jet<Real>& u, const Jet<Real>& v) {
      return weight * ((a[0][p] * u.dx + a[1][p] * u.dy) * v.dx + (a[1][p] * u.dx + a[2][p] * u.dy) * v.dy);
    };
    const auto drift = [&](const Jet<Real>& u) { return weight * (a[3][p] * u.dx + a[4][p] * u.dy); };
    last_forms_[p] = {product(s, s), product(s, t), product(t, t), drift(s), drift(t), weight * a[5][p]};
  }
  const std::size_t bytes = last_forms_.size() * sizeof(PointForm<Real>) * (1 + precision_bits<Real>() / 256);
  if (kinds_[element] == kept_forms_.size() && kept_forms_.size() * bytes < kept_form_bytes) {
    kept_forms_.push_back(last_forms_);
  }
  return last_forms_;
}

template <class Real>
std::vector<Real> Solver<Real>::apply(const std::vector<Real>& u) {
  std::vector<Real> result(u.size());
  std::vector<Real> local;
  std::vector<Real> image;
  const Real zero = 0;
  for (int e = 0; e < space_.mesh.element_count(); ++e) {
    checkpoint();
    space_.numbering.gather(e, u, local);
    if (std::ranges::all_of(local, [&](const Real& value) { return value == zero; })) continue;
    // The corner modes sum to one. Taking a constant off them keeps cancellation out of the gradient.
    const Real offset = local[0];
    for (int k = 0; k < space_.mesh.corners; ++k) local[k] -= offset;
    image.assign(local.size(), zero);
    const std::vector<PointForm<Real>>& point_forms = forms(e);
    for (int p = 0; p < point_forms.size(); ++p) {
      const PointForm<Real>& form = point_forms[p];
      const std::vector<Jet<Real>>& shapes = space_.rule.shapes[p];
      Jet<Real> jet{offset};
      for (int k = 1; k < local.size(); ++k) {
        accumulate(jet.dx, local[k], shapes[k].dx);
        accumulate(jet.dy, local[k], shapes[k].dy);
      }
      const Real flux_s = form.ss * jet.dx + form.st * jet.dy;
      const Real flux_t = form.st * jet.dx + form.tt * jet.dy;
      for (int k = 0; k < local.size(); ++k) {
        accumulate(image[k], flux_s, shapes[k].dx);
        accumulate(image[k], flux_t, shapes[k].dy);
      }
      if (!lower_terms_) continue;
      for (int k = 1; k < local.size(); ++k) accumulate(jet.value, local[k], shapes[k].value);
      const Real reaction = form.s * jet.dx + form.t * jet.dy + form.mass * jet.value;
      for (int k = 0; k < local.size(); ++k) accumulate(image[k], reaction, shapes[k].value);
    }
    space_.numbering.scatter(e, image, result);
  }
  return result;
}

template <class Real>
std::vector<Real> Solver<Real>::solve(const std::vector<Real>& load, std::vector<Real> guess) {
  return refined<Real>(
      space_.numbering, *factorisation_, [this](const std::vector<Real>& u) { return apply(u); }, load,
      std::move(guess), 1e6);
}

template <class Real>
void Solver<Real>::assess(Conditioning& conditioning) {
  if (laplacian_) return;
  const int vertices = space_.mesh.vertices.size();
  std::minstd_rand random;
  const auto random_sign = [&] { return random() < std::minstd_rand::max() / 2 ? -1 : 1; };
  std::vector<Real> rough(space_.numbering.size());
  for (Real& value : rough) value = random_sign();
  // Rounding changes each equation in proportion to the size of its terms.
  std::vector<double> noise;
  for (const Real& term : apply(rough)) noise.push_back(approximate(term) * random_sign());
  std::vector<double> response = factorisation_->solve(std::move(noise));
  conditioning.rounding_growth =
      std::max(conditioning.rounding_growth, largest(response) / (2 * std::sqrt(vertices)));

  const auto& a = coefficients_(space_.mesh.vertices);
  if (std::ranges::min(a[5]) >= 0) return;  // the maximum principle holds
  // Inverse iteration, with the mass lumped at the vertices, finds the eigenvalue nearest to zero.
  double eigenvalue = 0;
  for (int step = 0; step < 2; ++step) {
    std::fill(response.begin() + vertices, response.end(), 0);
    const double size = largest(response);
    for (double& value : response) value /= size * vertices;
    response = factorisation_->solve(std::move(response));
    eigenvalue = 1 / largest(std::vector(response.begin(), response.begin() + vertices));
  }
  const double leading = pi<double>() * pi<double>() * approximate(std::ranges::min(combined(a[0], 1, a[2])));
  conditioning.nearly_singular = conditioning.nearly_singular || eigenvalue < leading / 30;
}

template class Solver<double>;
template class Solver<Wide>;

}  // namespace superconv
