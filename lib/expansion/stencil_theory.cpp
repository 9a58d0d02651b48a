#include "expansion/stencil_theory.hpp"

#include <algorithm>

namespace superconv {
namespace {

/// The fewest rings about a point that hold every node of a formula.
std::vector<ElementCopy> patch_holding(const PeriodicMesh& mesh, const Point& point,
                                       const NodeWeights& weights) {
  for (int rings = 1;; ++rings) {
    std::vector<ElementCopy> patch = mesh.patch(point, rings);
    const std::vector<Point> nodes = mesh.patch_nodes(patch);
    const auto is_held = [&](const auto& entry) {
      return std::binary_search(nodes.begin(), nodes.end(), entry.first);
    };
    if (std::ranges::all_of(weights, is_held)) return patch;
  }
}

}  // namespace

const std::vector<Powers>& stencil_derivatives() {
  static const std::vector<Powers> all = monomials_up_to(2, 2);
  return all;
}

std::vector<std::string> stencil_quantity_names() {
  std::vector<std::string> names;
  for (const Powers& derivative : stencil_derivatives()) names.push_back(derivative_name(derivative));
  return names;
}

NodeWeights StencilTheory::element_weights(const ElementCopy& element, const Point& point,
                                           const Powers& derivative) const {
  const RationalMatrix row = mesh_.shapes_at(element, partial(derivative), {point});
  NodeWeights weights;
  for (int k = 0; const Point& node : mesh_.nodes_of(element)) weights[node] = row(0, k++);
  return weights;
}

NodeWeights StencilTheory::recovery_weights(const StencilRequest& request) {
  GradientRecovery& recovery = recoveries_.try_emplace(request.method, mesh_, request.method).first->second;
  const auto& [point, derivative, equation] = request.target;
  std::vector<Axis> steps(derivative[0], Axis::x);
  steps.insert(steps.end(), derivative[1], Axis::y);
  const Rational share = derivative[0] > 0 && derivative[1] > 0 ? ratio(1, 2) : 1;
  NodeWeights mean;
  do {
    NodeWeights weights = element_weights(mesh_.patch(point).front(), point, {});
    for (const Axis axis : steps) weights = recovery.composed(weights, axis);
    for (const auto& [node, weight] : weights) add_product(mean[node], share, weight);
  } while (std::ranges::next_permutation(steps).found);
  return mean;
}

ExactStencil StencilTheory::stencil(const StencilRequest& request) {
  const Point& point = request.target.point;
  ExactStencil result;
  if (request.method == StencilMethod::design) {
    Design design = design_stencil(wave_, request.target, request.design);
    result = {std::move(design.weights), mesh_.patch(point, design.rings), design.rings, design.most_rings,
              design.order};
  } else if (request.method == StencilMethod::element) {
    result = {element_weights(request.element, point, request.target.derivative), {request.element}};
  } else {
    result.weights = recovery_weights(request);
  }
  if (result.weights) std::erase_if(*result.weights, [](const auto& entry) { return is_zero(entry.second); });
  if (result.patch.empty()) result.patch = patch_holding(mesh_, point, *result.weights);
  return result;
}

int StencilTheory::order(const StencilRequest& request, const ExactStencil& stencil) {
  return LocalError(wave_, *stencil.weights, request.target).order();
}

std::optional<StencilRequest> StencilTheory::halved(StencilRequest request) const {
  Point& point = request.target.point;
  point = 2 * point - mesh_.kinds_of_vertices().front();
  request.element = mesh_.patch(point).front();
  const bool has_one_stencil = request.method == StencilMethod::element
                                   ? total(request.target.derivative) == 0
                                   : mesh_.home_of(point).has_value();
  if (!has_one_stencil) return std::nullopt;
  if (request.method == StencilMethod::design &&
      !is_within_node_limit(mesh_, point, request.design.rings.value_or(1)))
    return std::nullopt;
  return request;
}

StencilTheory::Kind StencilTheory::kind_of(const StencilRequest& request) const {
  const auto& [point, derivative, equation] = request.target;
  return {mesh_.wrapped(point), derivative,           equation,
          request.method,       request.design.rings, request.design.order};
}

LocalError* StencilTheory::fine_error(const StencilRequest& request) {
  if (fine_kind_ != kind_of(request)) {
    const ExactStencil fine = stencil(request);
    fine_error_.reset();
    if (fine.weights) fine_error_.emplace(wave_, *fine.weights, request.target);
    fine_kind_ = kind_of(request);
  }
  return fine_error_ ? &*fine_error_ : nullptr;
}

StencilOrders StencilTheory::orders(const StencilRequest& request, const ExactStencil& stencil) {
  LocalError error(wave_, *stencil.weights, request.target);
  StencilOrders result{error.order()};
  if (result.order < 2 * mesh_.degree()) result.squared_constant = squared_norm(error.term(result.order));
  if (result.order <= 0) return result;
  result.next_order = error.extrapolated_order(error);
  const std::optional<StencilRequest> moved = halved(request);
  if (!moved) return result;
  if (mesh_.wrapped(moved->target.point) == mesh_.wrapped(request.target.point)) {
    fine_kind_ = kind_of(*moved);
    fine_error_ = error;
  }
  if (LocalError* fine = fine_error(*moved)) result.halved_order = error.extrapolated_order(*fine);
  return result;
}

bool StencilTheory::may_cancel_smooth_error() {
  return admissible_part(wave_.symbol(2 * mesh_.degree() + 2), wave_, Equation::laplace).is_zero();
}

}  // namespace superconv
