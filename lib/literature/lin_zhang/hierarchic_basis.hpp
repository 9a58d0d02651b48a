#pragma once

/// The hierarchic basis of the finite element space V_n of a cell, and that of its periodic subspace.

#include "literature/lin_zhang/piecewise.hpp"
#include "literature/lin_zhang/shape_functions.hpp"

namespace superconv {

struct Mode {
  /// `node_3`, `side_1_2_k4` (from vertex 1 to vertex 2, of order 4) or `internal_T1_k4_j2`. A periodic mode
  /// is a sum of these, and its name joins theirs with +.
  std::string name;
  int order = 1;
};

/// One number for each mode.
using ModeCoefficients = std::vector<Rational>;

/// Throws InputError if the space has more unknowns than the limit of these dense methods.
void check_hierarchic_size(const PeriodicCell& cell, int degree);

class HierarchicBasis {
 public:
  HierarchicBasis(PeriodicCell cell, int degree, Gluing gluing);

  int size() const { return static_cast<int>(modes_.size()); }
  /// By order, so the basis of a lower degree is the start of this one. The nodal functions come first.
  const std::vector<Mode>& modes() const { return modes_; }
  const std::vector<ShapeFunction>& shapes(int element) const { return shapes_[element]; }
  /// The mode that each shape function of the element belongs to.
  const std::vector<int>& numbering(int element) const { return numbering_[element]; }

  PiecewisePolynomial function(int mode) const;
  PiecewisePolynomial combination(const ModeCoefficients& coefficients) const;

  /// The interpolant of each continuous function: the same values at the vertices, and the same moments on
  /// the sides and the elements (Lin and Zhang, eqs. 3.16-3.18). A member of the space is its own
  /// interpolant. For the periodic basis, the functions must be periodic.
  std::vector<ModeCoefficients> interpolate(const std::vector<PiecewisePolynomial>& functions) const;

 private:
  void number_modes(Gluing gluing);

  PeriodicCell cell_;
  std::vector<std::vector<ShapeFunction>> shapes_;
  std::vector<std::vector<int>> numbering_;
  std::vector<Mode> modes_;
};

}  // namespace superconv
