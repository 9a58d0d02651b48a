#include "recovery/medium.hpp"

#include <numeric>

#include "support/lame.hpp"

namespace superconv::recovery {

Medium::Medium(const mesh::Solution& solution, const ElasticBody* body)
    : solution_(solution), body_(body), field_{solution.values, solution.components} {
  if (solution.components > solution.dimension) {
    std::ranges::copy(solution.plane.axes, directions_.begin());
    for (std::size_t k = 0; k < solution.values.size(); k += 3) {
      for (const mesh::Vector3& axis : solution.plane.axes)
        in_plane_.push_back(std::inner_product(axis.begin(), axis.end(), &solution.values[k], 0.0));
    }
    field_ = {in_plane_, 2};
  }
  if (!is_axisymmetric() && !is_heated()) return;
  for (Index node = 0; node < solution.node_count(); ++node) {
    extras_.insert(extras_.end(),
                   {solution.position(node)[0], field_.values[std::size_t{1} * node * field_.components],
                    body->heating(node)});
  }
}

FluxLaw<double> Medium::law_in(Index cell) const {
  if (body_ == nullptr) return {solution_.dimension};
  const auto [young, nu, expansion, plane_stress] = body_->in_given_cell(solution_.given_cell[cell]);
  const auto [lambda, mu] = Lame<double>::of(young, nu, plane_stress);
  return {solution_.dimension, true, lambda, mu, ((plane_stress ? 2 : 3) * lambda + 2 * mu) * expansion};
}

FluxLaw<Lanes> Medium::law_in(const CellValues& batch) const {
  FluxLaw<Lanes> laws{solution_.dimension, body_ != nullptr};
  for (int lane = 0; lane < lane_count && body_ != nullptr; ++lane) {
    const FluxLaw<double> law = law_in(batch.cells[lane]);
    laws.lambda.set(lane, law.lambda);
    laws.mu.set(lane, law.mu);
    laws.thermal.set(lane, law.thermal);
  }
  return laws;
}

Lanes Medium::heating_at(const CellValues& batch, int point) const {
  return extras_.empty() ? Lanes{} : batch.values[point * extra_count + heating];
}

Lanes Medium::hoop_strain_at(const CellValues& batch, int point) const {
  if (!is_axisymmetric()) return Lanes{};
  const Lanes* const extras = &batch.values[std::size_t{1} * point * extra_count];
  return if_greater(extras[radius], Lanes{}, extras[radial_displacement] / extras[radius], Lanes{});
}

Lanes Medium::volume_at(const CellValues& batch, int point) const {
  const Lanes volume = magnitude(batch.volumes[point]);
  return is_axisymmetric() ? volume * batch.values[point * extra_count + radius] : volume;
}

double Medium::hoop_strain_at(Index node, const Matrix3& gradient) const {
  if (!is_axisymmetric()) return 0;
  const double* const extras = &extras_[std::size_t{1} * node * extra_count];
  return body_->hoop_strain(extras[radius], extras[radial_displacement], gradient[0]);
}

Matrix3 Medium::flux_at(Index node, Index cell, const Matrix3& gradient) const {
  Matrix3 flux{};
  law_in(cell).put_flux(gradient.data(), hoop_strain_at(node, gradient),
                        body_ == nullptr ? 0 : body_->heating(node), flux.data());
  return flux;
}

Matrix3 Medium::along_axes(const double* gradient) const {
  const int axes = solution_.dimension;
  Matrix3 along{};
  for (int k = 0; k < field_.components * axes; ++k) {
    for (int c = 0; c < solution_.components; ++c)
      along[k] += directions_[k / axes][c] * gradient[c * axes + k % axes];
  }
  return along;
}

void Medium::add_along_axes(const Matrix3& change, double* gradient) const {
  const int axes = solution_.dimension;
  for (int k = 0; k < field_.components * axes; ++k) {
    for (int c = 0; c < solution_.components; ++c)
      gradient[c * axes + k % axes] += directions_[k / axes][c] * change[k];
  }
}

}  // namespace superconv::recovery
