#include "zones/case_designs.hpp"

#include <set>

#include "expansion/stencil_theory.hpp"
#include "recovery/node_places.hpp"
#include "zeros/space/samples.hpp"
#include "zones/exact_cell.hpp"

namespace superconv::zones {
namespace {

/// Where a node of the type lies in the reference element. A Lobatto place is rounded, and stays on its side.
Point rational_place(const Vector3& place) {
  const auto rounded = [](double x) { return exact(simplest_fraction(x, 0)); };
  const Rational x = rounded(place[0]);
  return {x, std::abs(place[0] + place[1] - 1) < 1e-12 ? 1 - x : rounded(place[1])};
}

class CellDesigner {
 public:
  CellDesigner(const Discretisation& scheme, const mesh::CellType& type)
      : theory_(scheme), to_lattice_(scheme.cell.lattice_coordinates()) {
    const std::vector<Vector3> places = recovery::node_places(type);
    for (int element = 0; element < scheme.cell.element_count(); ++element) {
      const AffineMap to_cell = corner_map(scheme.cell.corners(element), 2);
      std::vector<ShiftedItem>& nodes = found_.element_nodes.emplace_back();
      for (int k = 0; k < places.size(); ++k) {
        const Point node = to_cell(ratio(1, type.degree) * Point{type.nodes[k][0], type.nodes[k][1]});
        const Point kind = theory_.mesh().wrapped(node);
        if (kinds_.emplace(kind, kinds_.size()).second)
          targets_.push_back(to_cell(rational_place(places[k])) + (kind - node));
        nodes.push_back(numbered(node));
      }
    }
  }

  CellDesigns designs(bool with_hessians) {
    for (const Point& target : targets_) {
      found_.gradients.push_back(design(target, {{1, 0, 0}, {0, 1, 0}}));
      if (with_hessians) found_.hessians.push_back(design(target, {{2, 0, 0}, {1, 1, 0}, {0, 2, 0}}));
    }
    return found_;
  }

 private:
  Shift shift_of(const Point& step) const { return nearest_shift(approximate(to_lattice_.linear(step))); }

  ShiftedItem numbered(const Point& node) const {
    const Point kind = theory_.mesh().wrapped(node);
    return {kinds_.at(kind), shift_of(node - kind)};
  }

  NodeDesign design(const Point& target, const std::vector<Powers>& derivatives) {
    NodeDesign found{2 * theory_.mesh().degree()};
    std::vector<NodeWeights> weights;
    std::set<ElementCopy> patch;
    for (const Powers& derivative : derivatives) {
      const StencilRequest request{{target, derivative}};
      const ExactStencil stencil = theory_.stencil(request);
      if (!stencil.weights) return {};
      found.order = std::min(found.order, stencil.designed_order);
      weights.push_back(*stencil.weights);
      patch.insert(stencil.patch.begin(), stencil.patch.end());
    }
    for (const ElementCopy& copy : patch) found.patch.push_back({copy.element, shift_of(copy.shift)});
    for (const Point& node : theory_.mesh().patch_nodes({patch.begin(), patch.end()})) {
      found.nodes.push_back(numbered(node));
      for (NodeWeights& each : weights) found.weights.push_back(to_double(each[node]));
    }
    return found;
  }

  StencilTheory theory_;
  AffineMap to_lattice_;
  /// The equally spaced nodes in the first period, and for each the point whose derivatives it gets.
  std::map<Point, int> kinds_;
  std::vector<Point> targets_;
  CellDesigns found_;
};

}  // namespace

CaseDesigns find_case_designs(const ZoneMap& map, const ZoneCases& cases, bool with_hessians) {
  CaseDesigns found;
  found.by_case.resize(cases.all.size());
  found.outcomes = cases.solve_each(map, 0, Equation::poisson, [&](int k, const Discretisation& scheme) {
    found.by_case[k] = CellDesigner(scheme, map.solution.types[cases.all[k].kind]).designs(with_hessians);
  });
  return found;
}

}  // namespace superconv::zones
