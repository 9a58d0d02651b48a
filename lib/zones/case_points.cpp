#include "zones/case_points.hpp"

#include <fmt/format.h>

#include "periodic/superconvergence.hpp"
#include "support/notes.hpp"
#include "zeros/space/samples.hpp"
#include "zones/exact_cell.hpp"
#include "zones/set_samples.hpp"

namespace superconv::zones {
namespace {

Quantity quantity_for(const ZoneProbe& probe, const IdealCell& ideal, const Discretisation& scheme) {
  const PeriodicCell& cell = scheme.cell;
  if (probe.kind == ZoneProbe::value || probe.kind == ZoneProbe::gradient)
    return quantity_of(probe.kind == ZoneProbe::value ? "value" : "grad", scheme.equation, cell);
  const SideDirection& side = ideal.sides[probe.side_number];
  return quantity_of("along", scheme.equation, cell, {},
                     probe.kind == ZoneProbe::side
                         ? exact_position(ideal, side.to) - exact_position(ideal, side.from)
                         : cell.lattice_coordinates().inverse().linear(exact(probe.steps)));
}

std::vector<LatticeSample> samples_of(const Superconvergence& problem, const Quantity& quantity,
                                      std::vector<std::string>& notes) {
  const Discretisation& scheme = problem.scheme();
  std::vector<LatticeSample> samples;
  for (int element = 0; element < scheme.cell.element_count(); ++element) {
    const ZeroSet& zeros = problem.local_zeros(quantity, element);
    const AffineMap to_lattice = scheme.cell.lattice_coordinates().after(problem.local_map(element));
    const RealMap linear{
        {approximate(to_lattice.first), approximate(to_lattice.second), approximate(to_lattice.third)}};
    const std::vector<Vector3> points = set_samples(zeros, scheme.cell, scheme.degree);
    if (points.size() > zeros.points.size())
      add_note(notes, "Whole curves or surfaces are superconvergent. They are sampled at Gauss points.");
    for (const Vector3& point : points) {
      LatticeSample sample{element, approximate(to_lattice.origin) + linear(point)};
      bool is_repeat = false;
      for (const LatticeSample& earlier : samples) {
        const Vector3 step = sample.at - earlier.at;
        if (max_norm(step - as_vector(nearest_shift(step))) > same_sample) continue;
        sample.is_first = false;
        is_repeat = is_repeat || (earlier.element == element && max_norm(step) <= same_sample);
      }
      if (!is_repeat) samples.push_back(sample);
    }
  }
  const std::string lost =
      lost_gain(scheme, problem.equation(), quantity, "these are zeros of the local error");
  if (!samples.empty() && !lost.empty()) add_note(notes, "Warning: no gain is promised. " + lost);
  return samples;
}

}  // namespace

CasePoints find_case_points(const ZoneMap& map, const ZoneCases& cases, int degree, Equation equation) {
  CasePoints found;
  found.samples.resize(cases.all.size());
  found.outcomes = cases.solve_each(map, degree, equation, [&](int k, const Discretisation& scheme) {
    const Superconvergence problem(scheme, equation);
    std::vector<std::vector<LatticeSample>> samples;
    for (const ZoneProbe& probe : cases.all[k].probes)
      samples.push_back(
          samples_of(problem, quantity_for(probe, map.cells[cases.all[k].cell], scheme), found.notes));
    found.samples[k] = std::move(samples);
  });
  return found;
}

}  // namespace superconv::zones
