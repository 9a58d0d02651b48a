#include "zones/zone_notes.hpp"

#include <fmt/format.h>

namespace superconv::zones {

std::string no_zone_note(const ZoneMap& map) {
  std::string note = fmt::format(
      "The mesh has no zone: no part of it repeats one pattern of straight cells three times in each "
      "direction, to "
      "within {:.1e} ({}).",
      map.tolerance.distance(), map.tolerance.rounding_text());
  if (map.tolerance.doubts_exactness())
    note += " Its coordinates have so few digits that they count as exact. If they were rounded, save more.";
  if (map.solution.copies_kept_apart > 0)
    note += " Cells whose values differ at a shared point are not neighbours; --field none joins them.";
  return note;
}

std::vector<std::string> rounding_notes(const ZoneMap& map, const std::vector<CaseOutcome>& outcomes) {
  double deviation = 0, share = 0, change = 0;
  for (int zone = 0; zone < map.size(); ++zone) {
    deviation = std::max(deviation, map.frames[zone].deviation);
    share = std::max(share, map.frames[zone].deviation / map.found.all[zone].pattern.height());
  }
  for (const CaseOutcome& outcome : outcomes) change = std::max(change, outcome.metric_change);
  std::vector<std::string> notes{fmt::format(
      "The zones are periodic to the rounding of the coordinates ({}): no vertex is off by more than {:.2g}.",
      map.tolerance.rounding_text(), deviation)};
  if (!outcomes.empty())
    notes[0] += fmt::format(
        " Rounding their metrics to fractions changed those by a share of at most {:.2g}.", change);
  // A vertex that is off by a share of a cell leaves about that share of the ordinary error.
  constexpr double harmful = 1e-3;
  if (share > harmful) {
    notes.push_back(
        fmt::format("Warning: a vertex is off by {:.1e} of the height of its cell. If the solver's mesh was "
                    "too, about that share "
                    "of the ordinary error remains. Save the coordinates with more digits.",
                    share));
  }
  return notes;
}

std::vector<std::string> unsolved_notes(const ZoneMap& map, const ZoneCases& cases,
                                        const std::vector<CaseOutcome>& outcomes, std::string_view results) {
  int past_limit = 0, failed = 0;
  std::int64_t cells = 0;
  std::string first_failure;
  for (int zone = 0; zone < map.size(); ++zone) {
    if (const int place = cases.case_of_zone[zone]; place == mesh::none) {
      ++past_limit;
      cells += map.found.all[zone].cell_count;
    } else if (!outcomes[place].failure.empty() && failed++ == 0) {
      first_failure = fmt::format("In zone {}, {}", zone + 1, outcomes[place].failure);
    }
  }
  std::vector<std::string> notes;
  if (past_limit > 0) {
    notes.push_back(
        fmt::format("Warning: {} of the {} zones, with {} cells, get no {}, since the exact work stops at "
                    "the limit of {} "
                    "different shapes. The largest zones came first. To go on, raise --shapes.",
                    past_limit, map.size(), cells, results, cases.all.size()));
  }
  if (failed > 0)
    notes.push_back(
        fmt::format("Warning: {} of the {} zones get no {}. {}", failed, map.size(), results, first_failure));
  return notes;
}

std::string operator_note(std::string_view subject, const std::string& coefficients) {
  return fmt::format(
      "{} assume a Galerkin solution of -div(A grad u) = f, with the constant A of --coefficients {}.",
      subject, coefficients);
}

}  // namespace superconv::zones
