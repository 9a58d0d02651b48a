#include "superconv/points.hpp"

#include <algorithm>

#include "api/case_sets.hpp"
#include "api/entry.hpp"
#include "api/proved_set.hpp"
#include "read/cell_file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/packing.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

enum class Sought { zeros, best };

/// The packed sets of each equation.
TaskResult sets_of_degree(const api::CheckedCase& chosen, const PointSettings& settings, int degree,
                          Sought sought) {
  TaskResult result;
  for (const Superconvergence& problem : api::solved_at(chosen, degree)) {
    std::vector<SuperconvergentSet> sets;
    for (const Quantity& quantity : chosen.quantities) {
      std::optional<Ratio> ratio;
      if (sought == Sought::best) ratio.emplace(problem, quantity);
      for (const int element : chosen.elements) {
        sets.push_back(ratio ? api::best_set(*ratio, element, chosen.frame, settings)
                             : api::superconvergent_set(problem, quantity, element, chosen.frame, settings));
      }
    }
    result.push_back(Packer::pack(std::move(sets)));
  }
  return result;
}

PointSets sweep(const Case& given, const PointSettings& settings, Sought sought) {
  const Case choice = with_family_text(given);
  const api::CheckedCase chosen(choice);
  api::checked_digits(settings.digits);
  // The costliest degrees start first, so that the processes finish together.
  std::vector<int> falling = chosen.degrees;
  std::ranges::sort(falling, std::greater());
  if (sought == Sought::best) check_ratio_applies(chosen.scheme(falling[0], chosen.equations[0]));
  const std::vector<TaskResult> results =
      run_tasks(static_cast<int>(falling.size()), api::checked_jobs(settings.jobs), "degrees",
                [&](int k) { return sets_of_degree(chosen, settings, falling[k], sought); });
  std::vector<SuperconvergentSet> sets;
  for (int equation = 0; equation < chosen.equations.size(); ++equation) {
    for (const int degree : chosen.degrees) {
      const TaskResult& result = results[std::ranges::find(falling, degree) - falling.begin()];
      std::ranges::move(Packer::unpack<std::vector<SuperconvergentSet>>(result[equation]),
                        std::back_inserter(sets));
    }
  }
  PointSets points = api::collected(chosen, settings, std::move(sets));
  points.choice = choice;
  if (choice.pattern.empty()) {
    points.choice.cell_file.clear();
    points.choice.cell_text = cell_file_text(chosen.cell);
  }
  return points;
}

}  // namespace

PointSets find_points(const Case& choice, const PointSettings& settings) {
  return api::guarded([&] { return sweep(choice, settings, Sought::zeros); });
}

PointSets find_best(const Case& choice, const PointSettings& settings) {
  return api::guarded([&] { return sweep(choice, settings, Sought::best); });
}

std::vector<SuperconvergentSet> superconvergent_sets(const Case& choice, int digits) {
  return api::guarded([&] {
    parse_count("the number of digits", std::to_string(digits), 1, limits::digits);
    const api::CheckedCase chosen(choice);
    const Superconvergence problem(chosen.scheme(chosen.degree()), chosen.equation());
    std::vector<SuperconvergentSet> sets;
    for (const int element : chosen.elements) {
      sets.push_back(api::superconvergent_set(problem, chosen.quantity(), element, chosen.frame, {digits}));
      std::ranges::copy(chosen.cell.notes, std::back_inserter(sets.back().notes));
    }
    return sets;
  });
}

}  // namespace superconv
