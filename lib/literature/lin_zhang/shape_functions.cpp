#include "literature/lin_zhang/shape_functions.hpp"

#include <algorithm>
#include "element/lagrange_basis.hpp"

namespace superconv {
namespace {

/// The polynomial κ with φ_k = (1 − x²) κ / 4 (eq. 3.5), from Legendre's equation, at `argument`.
Polynomial kernel_function(int k, const Polynomial& argument) {
  return (Polynomial(ratio(-4, k * (k - 1))) * legendre(k - 1).derivative(Axis::x)).substitute(argument, 0);
}

/// ±1, as the side from corner k to the next runs with or against its own direction.
int side_direction(const Polygon& corners, int k) {
  return corners[(k + 1) % corners.size()] < corners[k] ? -1 : 1;
}

std::vector<ShapeFunction> triangle_shapes(const Polygon& corners, int degree) {
  const AffineMap to_reference = reference_map(corners).inverse();
  const Polynomial s = component(to_reference, Axis::x);
  const Polynomial t = component(to_reference, Axis::y);
  const std::vector<Polynomial> nu{1 - s - t, s, t};
  const Polynomial bubble = nu[0] * nu[1] * nu[2];
  std::vector<ShapeFunction> shapes;
  for (int k = 0; k < 3; ++k) shapes.push_back({ShapeFunction::nodal, 1, k, nu[k]});
  for (int order = 2; order <= degree; ++order) {
    for (int k = 0; k < 3; ++k) {
      const Polynomial& next = nu[(k + 1) % 3];
      const Polynomial along = side_direction(corners, k) * (next - nu[k]);
      shapes.push_back({ShapeFunction::side, order, k, nu[k] * next * kernel_function(order, along)});
    }
    for (int j = 0; j <= order - 3; ++j) {
      const Polynomial weight = legendre(order - 3 - j) * legendre(j).transposed();
      shapes.push_back({ShapeFunction::internal, order, j, bubble * weight, weight});
    }
  }
  return shapes;
}

std::vector<ShapeFunction> parallelogram_shapes(ElementType type, const Polygon& corners, int degree) {
  const AffineMap to_reference = reference_map(corners).inverse();
  const Polynomial s = component(to_reference, Axis::x);
  const Polynomial t = component(to_reference, Axis::y);
  const std::vector<Polynomial> nu{(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t};
  const std::vector<Polynomial> along{2 * s - 1, 2 * t - 1, 1 - 2 * s, 1 - 2 * t};
  const Polynomial bubble = nu[0] * nu[2];
  std::vector<Polynomial> in_s(degree + 1);
  std::vector<Polynomial> in_t(degree + 1);
  std::vector<ShapeFunction> shapes;
  for (int k = 0; k < 4; ++k) shapes.push_back({ShapeFunction::nodal, 1, k, nu[k]});
  for (int order = 2; order <= degree; ++order) {
    for (int k = 0; k < 4; ++k) {
      const Polynomial on_side =
          integrated_legendre(order).substitute(side_direction(corners, k) * along[k], 0);
      shapes.push_back({ShapeFunction::side, order, k, (nu[k] + nu[(k + 1) % 4]) * on_side});
    }
    in_s[order] = kernel_function(order, along[0]);
    in_t[order] = kernel_function(order, along[1]);
    for (int j = 2, index = 0; j <= order; ++j) {
      for (int i = 2; i <= order; ++i) {
        if (lagrange_order(type, {i, j, 0}) != order) continue;
        const Polynomial weight = in_s[i] * in_t[j];
        shapes.push_back({ShapeFunction::internal, order, index++, bubble * weight, weight});
      }
    }
  }
  return shapes;
}

}  // namespace

Polynomial integrated_legendre(int k) {
  if (k < 2) return legendre(k);
  return Polynomial(ratio(1, 2 * k - 1)) * (legendre(k) - legendre(k - 2));
}

Polynomial legendre_product(int i, int j) {
  return integrated_legendre(i) * integrated_legendre(j).transposed();
}

std::vector<ShapeFunction> shape_functions(ElementType type, const Polygon& corners, int degree) {
  return type == ElementType::triangle ? triangle_shapes(corners, degree)
                                       : parallelogram_shapes(type, corners, degree);
}

}  // namespace superconv
