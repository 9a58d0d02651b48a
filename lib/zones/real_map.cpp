#include "zones/real_map.hpp"

namespace superconv::zones {

bool DirectionSet::add(Vector3 vector, double farthest) {
  for (int k = 0; k < count_; ++k) vector = vector - dot(vector, orthonormal_[k]) * orthonormal_[k];
  if (const double distance = length(vector); !(distance > 1.0 / 3 && distance < farthest)) return false;
  orthonormal_.at(count_++) = unit(vector);
  return true;
}

RealMap short_basis(const RealMap& products, int dimension) {
  constexpr double clearly_less = 0.96;
  RealMap basis;
  auto& vectors = basis.columns;
  const auto square = [&](const Vector3& a) { return dot(a, products(a)); };
  const auto shorten = [&](int k, const Vector3& along) {
    const Vector3 rest = vectors[k] - std::round(dot(vectors[k], products(along)) / square(along)) * along;
    const bool is_shorter = square(rest) < clearly_less * square(vectors[k]);
    if (is_shorter) vectors[k] = rest;
    return is_shorter;
  };
  // Each step shortens a vector, so few are needed. The bound guards against products that are not definite.
  constexpr int most_steps = 1000;
  for (int step = 0; step < most_steps; ++step) {
    bool changed = false;
    for (int k = 0; k < dimension; ++k) {
      const Vector3 next = vectors[(k + 1) % dimension], last = vectors[(k + dimension - 1) % dimension];
      changed |= shorten(k, next);
      if (dimension == 3) changed |= shorten(k, last) || shorten(k, next + last) || shorten(k, next - last);
    }
    if (!changed) break;
  }
  for (int k = 1; k < dimension; ++k) {
    for (int j = k; j > 0 && square(vectors[j]) < clearly_less * square(vectors[j - 1]); --j)
      std::swap(vectors[j], vectors[j - 1]);
  }
  return basis;
}

}  // namespace superconv::zones
