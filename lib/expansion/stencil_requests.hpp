#pragma once

/// The stencils that a user asks for, from text. Bad text throws InputError.

#include "expansion/stencil_theory.hpp"
#include "superconv/stencils.hpp"

namespace superconv {

class StencilRequests {
 public:
  /// Empty quantities take `dx`. The elements serve the method `element`.
  StencilRequests(const StencilChoice& choice, std::string_view quantities, std::vector<int> elements);

  /// By quantity, method and point. Throws InputError if a patch is past the limit.
  std::vector<StencilRequest> on(const PeriodicMesh& mesh, Equation equation) const;

  /// A warning if a point looks like a rounded one, or nothing.
  std::string rounding_note() const;

 private:
  std::vector<Point> points_on(const PeriodicMesh& mesh) const;
  /// Each point with each chosen element that holds it.
  std::vector<std::pair<int, Point>> points_in_elements(const PeriodicMesh& mesh) const;

  std::vector<StencilMethod> methods_;
  std::vector<Powers> derivatives_;
  std::vector<int> elements_;
  /// If there are none, one of each kind of vertex or node is taken.
  std::vector<Point> points_;
  bool at_nodes_ = false;
  DesignChoice design_;
};

}  // namespace superconv
