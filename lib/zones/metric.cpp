#include "zones/metric.hpp"

#include "superconv/error.hpp"

namespace superconv::zones {

RealMap measured_metric(const ZoneFrame& frame, const RealMap& tensor) {
  RealMap products = frame.periods.transposed().after(tensor.inverse()).after(frame.periods);
  const double first = products.columns[0][0];
  for (Vector3& column : products.columns) {
    for (double& product : column) product /= first;
  }
  return products;
}

Metric rounded_metric(const ZoneFrame& frame, const RealMap& tensor, int dimension) {
  Metric metric{short_basis(measured_metric(frame, tensor), dimension)};
  const RealMap vectors = frame.periods.after(metric.basis), duals = tensor.inverse().after(vectors);
  const auto product = [&](int a, int b) { return dot(vectors.columns[a], duals.columns[b]); };
  const auto error = [&](int a, int b) {
    return combined_error(frame.period_errors, metric.basis.columns[a]) * sum_norm(duals.columns[b]) +
           combined_error(frame.period_errors, metric.basis.columns[b]) * sum_norm(duals.columns[a]);
  };
  Rounder rounder;
  for (int a = 0; a < dimension; ++a) {
    for (int b = a; b >= 0; --b) {
      const double value = product(a, b) / product(0, 0);
      // A vast ratio of lengths can only come from the coefficients.
      constexpr double largest = 1e17;
      if (!(std::abs(value) < largest))
        throw InputError(
            "the coefficients are too far apart in size to be measured along the mesh's periods.");
      metric.products[a][b] = metric.products[b][a] =
          rounder.rounded(value, (error(a, b) + std::abs(value) * error(0, 0)) / product(0, 0));
    }
  }
  return metric;
}

LatticeDirection lattice_direction(const ZoneFrame& frame, const Vector3& direction, int dimension) {
  const RealMap to_lattice = frame.periods.inverse();
  const Vector3 steps = to_lattice(direction);
  const auto largest = static_cast<int>(
      std::ranges::max_element(steps, {}, [](double step) { return std::abs(step); }) - steps.begin());
  const auto error = [&](int k) {
    return sum_norm(to_lattice.row(k)) * combined_error(frame.period_errors, steps);
  };
  LatticeDirection found;
  for (int k = 0; k < dimension; ++k) {
    const double value = steps[k] / steps[largest];
    const double doubt = (error(k) + std::abs(value) * error(largest)) / std::abs(steps[largest]);
    found.steps[k] = simplest_fraction(value, doubt);
    found.is_telling = found.is_telling && is_telling(found.steps[k], doubt);
  }
  return found;
}

}  // namespace superconv::zones
