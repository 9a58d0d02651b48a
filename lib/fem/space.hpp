#pragma once

/// A finite element space, whose functions are vectors of coefficients in the order of its `Numbering`.

#include <functional>
#include <vector>

#include "fem/evaluator.hpp"
#include "fem/mesh.hpp"
#include "fem/numbering.hpp"

namespace superconv {

/// At each point, the factors of v, v_x and v_y in a linear form. Empty vectors stand for zeros.
template <class Real>
struct Density {
  std::vector<Real> value;
  std::vector<Real> dx;
  std::vector<Real> dy;
};

template <class Real>
struct Space {
  Space(Mesh<Real> mesh, const Element& element);

  /// The form at each basis function. `density` is given an element and its quadrature points.
  std::vector<Real> weak_load(
      const std::function<void(int, const Points<Real>&, Density<Real>&)>& density) const;
  /// (f, v) for each basis function v.
  std::vector<Real> load(const Formula& f) const;
  /// The interpolant of projection type on the boundary, with every other coefficient zero. Interpolating at
  /// nodes instead would add an error that spoils superconvergence.
  std::vector<Real> boundary_values(const Formula& u) const;
  /// A function and its gradient at the points of a table, in one element.
  std::vector<Jet<Real>> evaluate(const std::vector<Real>& function, int index,
                                  const ShapeTable<Real>& shapes) const;

  Mesh<Real> mesh;
  Element element;
  Numbering numbering;
  ElementRule<Real> rule;
};

}  // namespace superconv
