#include "api/designed_recovery.hpp"

#include <fmt/format.h>

#include "api/entry.hpp"
#include "api/zone_job.hpp"
#include "support/limits.hpp"
#include "support/notes.hpp"
#include "zones/designed_derivatives.hpp"
#include "zones/zone_notes.hpp"

namespace superconv::zones {

void transfer(Packer& packer, NodeDesign& design) {
  packer(design.order, design.patch, design.nodes, design.weights);
}
void transfer(Packer& packer, CellDesigns& cell) {
  packer(cell.element_nodes, cell.gradients, cell.hessians);
}
void transfer(Packer& packer, CaseDesigns& designs) { packer(designs.by_case, designs.outcomes); }

}  // namespace superconv::zones

namespace superconv::api {

void check_designable(const mesh::Solution& solution, const FieldOptions& options) {
  if (solution.dimension != 2)
    throw InputError(
        "--method design is for plane meshes. In space, use --method auto, or 'superconv locate'.");
  const MeshOperator checked(options.coefficients, solution);
  check_shapes(options.shapes);
}

void use_designs(const mesh::Solution& solution, const FieldOptions& options, int threads, KeptDesigns& kept,
                 recovery::Derivatives& derivatives) {
  const MeshOperator law(options.coefficients, solution);
  const zones::ZoneMap map = find_zone_map(solution, threads);
  const zones::ZoneCases cases(
      map, law.tensor,
      options.shapes > 0 ? options.shapes : limits::designed_shapes(solution.highest_degree()));
  if (kept.zones != map.found.all || kept.types != solution.types)
    kept = {map.found.all, solution.types,
            guarded([&] { return zones::find_case_designs(map, cases, options.hessian); })};
  zones::apply_designs(map, cases, kept.designs, threads, derivatives);

  std::vector<std::string>& notes = derivatives.notes;
  if (map.size() == 0) {
    notes.push_back(zones::no_zone_note(map) +
                    " So no stencil is designed, and all the results are those of auto.");
    return;
  }
  const std::vector<mesh::Index> nodes = mesh::own_nodes(solution);
  notes.push_back(fmt::format(
      "{} of the {} nodes have a designed stencil, in {} zone{}. The others have the result of auto, and the "
      "order 0.",
      std::ranges::count_if(nodes, [&](mesh::Index node) { return derivatives.orders[node] > 0; }),
      nodes.size(), map.size(), map.size() > 1 ? "s" : ""));
  notes.push_back(zones::operator_note("The designed stencils", law.text));
  if (solution.components > 1) {
    notes.emplace_back(
        "Warning: each component is taken to solve that equation by itself. A displacement or a flow does "
        "not, and then the orders do not hold: use --method auto.");
  }
  notes.emplace_back(
      "Their order holds for a smooth solution, at a fixed distance from the border of the zone. Beside it, "
      "no gain over auto is promised.");
  if (solution.highest_degree() > 2) {
    notes.emplace_back(
        "From degree 3 the full order also needs an exactly integrated load, boundary values that are "
        "projected in L2, and a domain without obtuse corners.");
  }
  add_notes(notes, zones::zone_notes(map, kept.designs.outcomes));
  add_notes(notes, zones::unsolved_notes(map, cases, kept.designs.outcomes, "designs"));
}

}  // namespace superconv::api
