#include "fem/mesh.hpp"

#include "fem/quadrature.hpp"

namespace superconv {

template <class Real>
void ElementMap<Real>::apply(const Points<Real>& reference, Points<Real>& image) const {
  image.x.resize(reference.size());
  image.y.resize(reference.size());
  for (int p = 0; p < reference.size(); ++p) {
    image.x[p] = x + xs * reference.x[p] + xt * reference.y[p];
    image.y[p] = y + ys * reference.x[p] + yt * reference.y[p];
  }
}

template <class Real>
Jet<Real> ElementMap<Real>::pushed_forward(const Jet<Real>& reference) const {
  const Real area = determinant();
  return {reference.value, (yt * reference.dx - ys * reference.dy) / area,
          (xs * reference.dy - xt * reference.dx) / area};
}

template <class Real>
ElementMap<Real> Mesh<Real>::map(int element) const {
  const int* corner = &elements[element * corners];
  const int first = corner[0];
  const int second = corner[1];
  const int last = corner[corners - 1];
  const auto& x = vertices.x;
  const auto& y = vertices.y;
  return {x[first], x[second] - x[first], x[last] - x[first],
          y[first], y[second] - y[first], y[last] - y[first]};
}

template <class Real>
Mesh<Real> TensorGrid<Real>::mesh() const {
  Mesh<Real> mesh{4};
  const int stride = columns() + 1;
  for (int j = 0; j <= rows(); ++j) {
    for (int i = 0; i <= columns(); ++i) {
      const int vertex = j * stride + i;
      mesh.vertices.add(x[i], y[j]);
      if (i == columns() || j == rows()) continue;
      mesh.elements.insert(mesh.elements.end(), {vertex, vertex + 1, vertex + stride + 1, vertex + stride});
    }
  }
  return mesh;
}

template <class Real>
TensorGrid<Real> unit_grid(MeshSpacing spacing, int cells) {
  std::vector<Real> lines = equispaced<Real>(cells);
  for (int k = 1; k < cells; ++k) {
    if (spacing == MeshSpacing::graded) lines[k] *= (1 + lines[k]) / 2;
    if (spacing == MeshSpacing::alternating && k % 2 == 1) lines[k] += Real(1) / (3 * cells);
  }
  return {lines, lines};
}

#define INSTANTIATE(Real)           \
  template struct ElementMap<Real>; \
  template struct Mesh<Real>;       \
  template struct TensorGrid<Real>; \
  template TensorGrid<Real> unit_grid(MeshSpacing, int);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
