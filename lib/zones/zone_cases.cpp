#include "zones/zone_cases.hpp"

#include <fmt/format.h>

#include <map>

#include "superconv/error.hpp"
#include "support/progress.hpp"
#include "zones/exact_cell.hpp"

namespace superconv::zones {
namespace {

double relative_change(const RealMap& measured, const RealMap& rounded, int dimension) {
  double largest = 0;
  for (int a = 0; a < dimension; ++a) {
    for (int b = 0; b <= a; ++b) {
      largest = std::max(largest, std::abs(measured.columns[a][b] - rounded.columns[a][b]) /
                                      std::sqrt(rounded.columns[a][a] * rounded.columns[b][b]));
    }
  }
  return largest;
}

}  // namespace

ZoneCases::ZoneCases(const ZoneMap& map, const RealMap& operator_tensor, int limit,
                     const std::function<std::vector<ZoneProbe>(int zone)>& probes_of)
    : tensor(operator_tensor) {
  std::map<ZoneCase, int> places;
  for (int zone = 0; zone < map.size(); ++zone) {
    const ZoneFrame& frame = map.frames[zone];
    const ZoneCase own{frame.cell, map.found.all[zone].kind,
                       rounded_metric(frame, tensor, map.solution.dimension),
                       probes_of ? probes_of(zone) : std::vector<ZoneProbe>()};
    if (all.size() < limit && places.emplace(own, all.size()).second) all.push_back(own);
    const auto place = places.find(own);
    case_of_zone.push_back(place == places.end() ? mesh::none : place->second);
  }
}

std::vector<CaseOutcome> ZoneCases::solve_each(
    const ZoneMap& map, int degree, Equation equation,
    const std::function<void(int, const Discretisation&)>& solve) const {
  const int dimension = map.solution.dimension;
  std::vector<CaseOutcome> outcomes(all.size());
  std::vector<RealMap> metrics(all.size());
  Progress progress(Progress::heading);
  for (int k = 0; k < all.size(); ++k) {
    progress.show(fmt::format("{} of {} shapes of zones solved", k, all.size()));
    try {
      const Tensor products = period_products(all[k].metric, dimension);
      outcomes[k].metric = to_string(products, dimension);
      metrics[k] = as_map(products);
      const PeriodicCell cell = exact_cell(map.cells[all[k].cell]);
      solve(k, discretise(cell, degree > 0 ? degree : map.solution.types[all[k].kind].degree, equation,
                          Material{operator_tensor(cell, all[k].metric)}));
    } catch (const InputError& error) {
      outcomes[k].failure = error.what();
    }
  }
  if (!all.empty() && std::ranges::none_of(outcomes, &std::string::empty, &CaseOutcome::failure))
    throw InputError("the largest zone cannot be solved: " + outcomes[0].failure);
  for (int zone = 0; zone < map.size(); ++zone) {
    if (const int k = case_of_zone[zone]; is_solved(zone, outcomes)) {
      const double change = relative_change(measured_metric(map.frames[zone], tensor), metrics[k], dimension);
      outcomes[k].metric_change = std::max(outcomes[k].metric_change, change);
    }
  }
  return outcomes;
}

}  // namespace superconv::zones
