#include "superconv/stencils.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "expansion/stencil_requests.hpp"
#include "report/figure/stencil_figure.hpp"
#include "support/limits.hpp"
#include "support/notes.hpp"
#include "support/progress.hpp"
#include "symbolic/polynomial_text.hpp"
#include "zeros/coordinate.hpp"

namespace superconv {
namespace {

std::string unscaled_note(const PeriodicCell& cell) {
  if (!cell.stretched()) return "";
  return fmt::format(
      "Points and derivatives are in the cell's x and y, before its scale ({}, {}). For a physical "
      "derivative, "
      "divide by the scale of each axis that it takes.",
      to_string(Surd{1, cell.scale_squared.x}), to_string(Surd{1, cell.scale_squared.y}));
}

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
    Stencils result{lists_weights_ ? "Weights of stencils" : "Orders of stencils", {}, lists_weights_};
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
    if (panels_.size() <= limits::stencil_panels)
      result.figure = to_figure(draw_stencils("Stencils", panels_, chosen_.cell.scale_squared, remarks));
    result.notes = chosen_.cell.notes;
    add_notes(result.notes, remarks);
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
      add_note(warnings_, design_note(request.design, listed, stencil.most_rings));
    }
    add_note(warnings_, slender_note(request.method, chosen_.cell));
    if (panels_.size() <= limits::stencil_panels) add_panel(listed, mesh, point, stencil);
    return listed;
  }

  void add_orders(PointStencil& listed, StencilTheory& theory, const StencilOrders& orders) {
    listed.order = orders.order;
    listed.next_order = orders.next_order;
    listed.halved_order = orders.halved_order;
    if (orders.squared_constant) {
      listed.constant = square_root_decimal(*orders.squared_constant, digits_);
      if (listed.constant == to_decimal(0, digits_))
        add_note(warnings_, "A constant that rounds to 0 is not zero. More --digits show it.");
    } else {
      add_note(
          warnings_,
          "No order exceeds 2n, twice the degree, because the solution has a smooth error of that order.");
      if (theory.may_cancel_smooth_error())
        add_note(warnings_,
                 "A periodic solve can show more than 2n here, but a solve with a boundary does not.");
      if (!lists_weights_)
        add_note(warnings_, "Richardson's step reaches 2n + 2 only if both meshes have the same boundary.");
    }
    if (orders.order > listed.label.degree + 2)
      add_note(warnings_,
               "A corner of the domain with an obtuse angle ω can lower the order to n + 1 + π/ω, even far "
               "from it.");
    if (orders.order <= 0) add_note(warnings_, "A stencil of order 0 or less does not converge.");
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

  /// What a design that falls short of 2n, or of the order asked, has proved.
  static std::string design_note(const DesignChoice& choice, const PointStencil& listed, int most_rings) {
    const int smooth_order = 2 * listed.label.degree;
    if (choice.order > smooth_order)
      return "There is none above order 2n, twice the degree: the solution has a smooth error of that order.";
    if (!listed.order)
      return "Where the order is none, it is proved that no weights on those rings reach it.";
    if (choice.order || listed.order == smooth_order) return "";
    if (choice.rings)
      return "Below 2n, it is proved that those rings allow no higher order. More --rings may.";
    return fmt::format("Below 2n, it is proved that no patch of up to {} rings allows a higher order.",
                       most_rings);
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
  /// One more than the limit, if there are too many.
  std::vector<StencilPanel> panels_;
  std::vector<std::string> warnings_;
};

}  // namespace

Stencils find_stencils(const Case& choice, const StencilSettings& settings) {
  return api::guarded([&] { return StencilJob(choice, settings).run(); });
}

}  // namespace superconv
