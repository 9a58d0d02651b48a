#pragma once

/// Averaging, SPR and PPR on the infinite mesh, in exact arithmetic. They are the methods of `recover` away
/// from any boundary.

#include <functional>

#include "expansion/periodic_mesh.hpp"

namespace superconv {

/// Where the weights of a stencil come from. The last three are recoveries.
enum class StencilMethod { design, element, average, spr, ppr };

const std::vector<std::string>& stencil_method_names();
/// Those of the recoveries alone.
inline std::vector<std::string> recovery_names() {
  return {stencil_method_names().begin() + static_cast<int>(StencilMethod::average),
          stencil_method_names().end()};
}
inline const std::string& to_string(StencilMethod method) {
  return stencil_method_names()[static_cast<int>(method)];
}
inline bool is_recovery(StencilMethod method) { return method >= StencilMethod::average; }

/// That `recover` may depart from the method on so slender a cell, or nothing.
std::string slender_note(StencilMethod method, const PeriodicCell& cell);

/// The linear map from the nodal values of a function to those of its recovered derivative along an axis.
class GradientRecovery {
 public:
  /// The mesh must outlive it.
  GradientRecovery(const PeriodicMesh& mesh, StencilMethod method) : mesh_(mesh), method_(method) {}

  StencilMethod method() const { return method_; }

  /// For any nodes: a row for each, with a column for each of some functions.
  using NodalValues = std::function<RationalMatrix(const std::vector<Point>& nodes)>;

  /// The recovered derivative of those functions at some nodes, in the same layout.
  RationalMatrix recovered(const NodalValues& values, const std::vector<Point>& nodes, Axis axis);
  /// The formula that recovers the derivative, and then applies `outer` to the result.
  NodeWeights composed(const NodeWeights& outer, Axis axis);

 private:
  /// A least-squares polynomial about a vertex. Its coefficients are inverse × moments × the nodal values.
  struct Fit {
    /// From the vertex.
    std::vector<Point> offsets;
    RationalMatrix inverse;
    RationalMatrix moments;
  };
  /// What one fit, or for averaging one element, adds to the result at some of the nodes.
  struct Share {
    /// Places in the list of nodes.
    std::vector<int> targets;
    /// A row for each target. It acts on the fit's coefficients, or else on the values at the sources.
    RationalMatrix rows;
    const Fit* fit = nullptr;
    std::vector<Point> sources;
  };

  std::vector<Share> averaging_shares(const std::vector<Point>& nodes, Axis axis) const;
  std::vector<Share> shares(const std::vector<Point>& nodes, Axis axis);
  const Fit& fit_about(const Point& vertex, Axis axis);
  /// Those of a fit, in the offset from its vertex.
  std::vector<Multivariate> monomials() const;

  const PeriodicMesh& mesh_;
  StencilMethod method_;
  /// By wrapped vertex. PPR has one fit for both axes.
  std::map<std::pair<Point, Axis>, Fit> fits_;
};

}  // namespace superconv
