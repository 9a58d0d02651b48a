#include "superconv/points.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "api/proved_set.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/packing.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

SuperconvergentSet set_of(const api::CheckedCase& chosen, const PointSettings& settings,
                          const Superconvergence& problem, const Quantity& quantity, int element) {
  const FrameMap frame(chosen.cell, element, chosen.frame);
  const ZeroSet zeros =
      mapped(problem.local_zeros(quantity, element), frame.map.after(problem.local_map(element)));
  SuperconvergentSet set = api::proved_set(zeros, mapped(chosen.cell.polygon(element), frame.map), settings,
                                           frame.scale_squared, chosen.cell.dimension());
  set.element = element_name(element);
  set.label = api::label_of(problem.space(), problem.equation(), quantity);
  if (std::string note = caveat(problem.space(), quantity); !note.empty())
    set.notes.push_back(std::move(note));
  return set;
}

/// The packed sets of each equation.
TaskResult sets_of_degree(const api::CheckedCase& chosen, const PointSettings& settings, int degree) {
  TaskResult result;
  std::vector<Superconvergence> problems;
  for (auto first = chosen.equations.begin(); first != chosen.equations.end();) {
    const auto last = std::find_if(first, chosen.equations.end(),
                                   [&](Equation other) { return with_source(other) != with_source(*first); });
    std::ranges::move(Superconvergence::sharing_one_solve(chosen.space(degree, *first), {first, last}),
                      std::back_inserter(problems));
    first = last;
  }
  for (const Superconvergence& problem : problems) {
    std::vector<SuperconvergentSet> sets;
    for (const Quantity& quantity : chosen.quantities) {
      for (const int element : chosen.elements)
        sets.push_back(set_of(chosen, settings, problem, quantity, element));
    }
    result.push_back(Packer::pack(std::move(sets)));
  }
  return result;
}

std::string points_title(const api::CheckedCase& chosen) {
  std::string text = "Superconvergent points";
  if (chosen.material.tensor != Tensor{})
    text += " for the coefficients " + to_string(chosen.material.tensor, chosen.cell.dimension());
  if (chosen.frame != Frame::cell)
    text += fmt::format(" in the {} frame", frame_names()[static_cast<int>(chosen.frame)]);
  return text;
}

std::vector<std::string> points_notes(const api::CheckedCase& chosen,
                                      const std::vector<SuperconvergentSet>& sets) {
  std::vector<std::string> notes = chosen.cell.notes;
  bool curves = false;
  for (const SuperconvergentSet& set : sets) {
    curves = curves || !set.curves.empty() || !set.surfaces.empty();
    for (const std::string& note : set.notes) {
      if (std::ranges::find(notes, note) == notes.end()) notes.push_back(note);
    }
  }
  if (curves && chosen.cell.stretched() && chosen.frame == Frame::cell) {
    notes.emplace_back(
        "Polynomials are in the cell's coordinates before its scale. Points and lines are stretched.");
  }
  return notes;
}

PointSets sweep(const api::CheckedCase& chosen, const PointSettings& settings) {
  // The costliest degrees start first, so that the processes finish together.
  std::vector<int> falling = chosen.degrees;
  std::ranges::sort(falling, std::greater());
  const std::vector<TaskResult> results =
      run_tasks(static_cast<int>(falling.size()), api::checked_jobs(settings.jobs), "degrees",
                [&](int k) { return sets_of_degree(chosen, settings, falling[k]); });
  PointSets points{points_title(chosen)};
  for (int equation = 0; equation < chosen.equations.size(); ++equation) {
    for (const int degree : chosen.degrees) {
      const TaskResult& result = results[std::ranges::find(falling, degree) - falling.begin()];
      std::ranges::move(Packer::unpack<std::vector<SuperconvergentSet>>(result[equation]),
                        std::back_inserter(points.sets));
    }
  }
  points.notes = points_notes(chosen, points.sets);
  points.barycentric = settings.barycentric &&
                       (chosen.cell.family == Family::triangle || chosen.cell.family == Family::tetrahedron);
  return points;
}

}  // namespace

PointSets find_points(const Case& choice, const PointSettings& settings) {
  return api::guarded([&] {
    const api::CheckedCase chosen(choice);
    api::checked_digits(settings.digits);
    return sweep(chosen, settings);
  });
}

std::vector<SuperconvergentSet> superconvergent_sets(const Case& choice, int digits) {
  return api::guarded([&] {
    parse_count("the number of digits", std::to_string(digits), 1, limits::digits);
    const api::CheckedCase chosen(choice);
    const Superconvergence problem(chosen.space(chosen.degree()), chosen.equation());
    std::vector<SuperconvergentSet> sets;
    for (const int element : chosen.elements) {
      sets.push_back(set_of(chosen, {digits}, problem, chosen.quantity(), element));
      std::ranges::copy(chosen.cell.notes, std::back_inserter(sets.back().notes));
    }
    return sets;
  });
}

}  // namespace superconv
