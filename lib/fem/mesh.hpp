#pragma once

/// Meshes of triangles or parallelograms, and the tensor meshes of the unit square.

#include <vector>

#include "fem/jet.hpp"
#include "superconv/study.hpp"

namespace superconv {

/// (s, t) ↦ (x + xs·s + xt·t, y + ys·s + yt·t), from the reference element.
template <class Real>
struct ElementMap {
  Real x, xs, xt;
  Real y, ys, yt;

  Real determinant() const { return xs * yt - xt * ys; }
  /// Fills `image`, whose storage is reused.
  void apply(const Points<Real>& reference, Points<Real>& image) const;
  /// From derivatives in s and t to those in x and y.
  Jet<Real> pushed_forward(const Jet<Real>& reference) const;
};

template <class Real>
struct Mesh {
  int element_count() const { return static_cast<int>(elements.size()) / corners; }
  /// Takes (0,0), (1,0) and (0,1) to the first, second and last corner.
  ElementMap<Real> map(int element) const;

  int corners = 3;
  Points<Real> vertices;
  /// The vertices of each element in turn, in order around it.
  std::vector<int> elements;
};

/// The rising coordinates of the lines of a tensor mesh. Vertices and cells are numbered by rows.
template <class Real>
struct TensorGrid {
  std::vector<Real> x;
  std::vector<Real> y;

  int columns() const { return static_cast<int>(x.size()) - 1; }
  int rows() const { return static_cast<int>(y.size()) - 1; }
  Mesh<Real> mesh() const;
};

/// On the unit square. `alternating` needs an even count.
template <class Real>
TensorGrid<Real> unit_grid(MeshSpacing spacing, int cells);

}  // namespace superconv
