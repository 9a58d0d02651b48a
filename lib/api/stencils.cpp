#include "superconv/stencils.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "expansion/caveats.hpp"
#include "expansion/stencil_requests.hpp"
#include "report/figure/stencil_figure.hpp"
#include "support/limits.hpp"
#include "support/notes.hpp"
#include "support/progress.hpp"
#include "zeros/coordinate.hpp"

namespace superconv {
namespace {

class StencilJob {
 public:
  StencilJob(const Case& choice, const StencilSettings& settings)
      : chosen_(api::expansion_case(choice, "stencil")),
        requests_(settings.stencil, choice.quantity, chosen_.elements),
        lists_weights_(settings.weights),
        digits_(api::checked_digits(settings.digits)) {
    // The largest patches are refused before the work on any others.
    if (chosen_.degrees.size() > 1)
      requests_.on(PeriodicMesh(scheme(std::ranges::max(chosen_.degrees))), Equation::poisson);
  }

  Stencils run() {
    Stencils result{chosen_.titled("Stencils"), {}, lists_weights_};
    for (const int degree : chosen_.degrees) {
      StencilTheory theory(scheme(degree));
      for (const Equation equation : chosen_.equations) {
        for (const StencilRequest& request : requests_.on(theory.mesh(), equation))
          result.stencils.push_back(stencil_for(theory, request));
      }
    }
    std::vector<std::string> remarks{
        "On the mesh scaled by h, add up weight × nodal value, and divide by h once for each derivative.",
        assumptions_note("The orders rest")};
    add_note(remarks, unscaled_note(chosen_.cell));
    result.notes = chosen_.cell.notes;
    add_notes(result.notes, remarks);
    if (chosen_.material.tensor != Tensor{}) remarks.push_back(result.title + ".");
    if (panels_.size() < result.stencils.size()) {
      remarks.push_back(fmt::format("These are the first {} of {} stencils. Choose others with --at.",
                                    panels_.size(), result.stencils.size()));
    }
    result.figure = to_figure(draw_stencils(result.title, panels_, chosen_.cell.scale_squared, remarks));
    for (const Equation equation : chosen_.equations) add_note(result.notes, source_note(equation));
    add_note(result.notes, requests_.rounding_note());
    add_notes(result.notes, warnings_);
    return result;
  }

 private:
  const Discretisation& scheme(int degree) const { return chosen_.scheme(degree, Equation::poisson); }

  PointStencil stencil_for(StencilTheory& theory, const StencilRequest& request) {
    const auto& [point, derivative, equation] = request.target;
    const PeriodicMesh& mesh = theory.mesh();
    PointStencil listed{{chosen_.cell.name, to_string(equation), mesh.degree(), derivative_name(derivative)},
                        to_string(request.method),
                        request.method == StencilMethod::element ? element_name(request.element.element) : "",
                        to_string(point.x),
                        to_string(point.y)};
    progress_.show(fmt::format("degree {}, {} at {}", mesh.degree(), listed.method, to_string(point)));
    const ExactStencil stencil = theory.stencil(request);
    if (stencil.weights) {
      add_orders(listed, theory, theory.orders(request, stencil));
      add_weights(listed, *stencil.weights, point);
    }
    if (request.method == StencilMethod::design) {
      listed.rings = stencil.rings;
      listed.nodes = static_cast<int>(mesh.patch_nodes(stencil.patch).size());
      add_note(warnings_, design_note(request, stencil, listed.order, mesh.degree()));
    }
    add_note(warnings_, slender_note(request.method, chosen_.cell));
    if (panels_.size() < limits::stencil_panels) add_panel(listed, mesh, point, stencil);
    return listed;
  }

  void add_orders(PointStencil& listed, StencilTheory& theory, const StencilOrders& orders) {
    listed.order = orders.order;
    listed.next_order = orders.next_order;
    listed.halved_order = orders.halved_order;
    add_notes(warnings_, order_notes(theory, orders));
    if (!orders.squared_constant) return;
    listed.constant = square_root_decimal(*orders.squared_constant, digits_);
    if (listed.constant == to_decimal(0, digits_))
      add_note(warnings_, "A constant that rounds to 0 is not zero. More --digits show it.");
  }

  void add_weights(PointStencil& listed, const NodeWeights& weights, const Point& point) const {
    std::vector<Rational> all;
    for (const auto& [node, weight] : weights) {
      checkpoint();
      all.push_back(weight);
      StencilWeight own{to_double(node.x - point.x), to_double(node.y - point.y), to_double(weight)};
      if (lists_weights_) {
        own.node_x = to_string(node.x);
        own.node_y = to_string(node.y);
        own.fraction = to_string(weight);
        own.decimal = to_decimal(weight, digits_);
      }
      listed.weights.push_back(std::move(own));
    }
    listed.norm = square_root_decimal(squared_norm(RationalMatrix::from_rows({all})), digits_);
  }

  void add_panel(const PointStencil& listed, const PeriodicMesh& mesh, const Point& point,
                 const ExactStencil& stencil) {
    const CaseLabel& label = listed.label;
    StencilPanel panel{{fmt::format("{}, {}, degree {}", label.pattern, label.equation, label.degree),
                        fmt::format("{} at {} by {}: {}", label.quantity, to_string(point),
                                    listed.element.empty() ? listed.method : listed.element,
                                    listed.order ? fmt::format("order {}", *listed.order) : "none")},
                       point,
                       {},
                       stencil.weights.value_or(NodeWeights{})};
    for (const ElementCopy& copy : stencil.patch) panel.patch.push_back(mesh.corners_of(copy));
    panels_.push_back(std::move(panel));
  }

  api::CheckedCase chosen_;
  StencilRequests requests_;
  bool lists_weights_;
  int digits_;
  Progress progress_;
  std::vector<StencilPanel> panels_;
  std::vector<std::string> warnings_;
};

}  // namespace

Stencils find_stencils(const Case& choice, const StencilSettings& settings) {
  return api::guarded([&] { return StencilJob(choice, settings).run(); });
}

}  // namespace superconv
