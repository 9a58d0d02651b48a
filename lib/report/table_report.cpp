#include "report/table_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "check/table_hints.hpp"
#include "support/names.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

const std::vector<Column> columns{{"status"},
                                  {"degree", Column::number},
                                  {"x", Column::number},
                                  {"y", Column::number},
                                  {"true_x", Column::number},
                                  {"true_y", Column::number},
                                  {"correct_digits", Column::number},
                                  {"line", Column::number},
                                  {"pattern"},
                                  {"equation"},
                                  {"quantity"},
                                  {"element"},
                                  {"remark"}};

/// Appends one string for each column of each finding.
void add_rows(TaskResult& out, const TableCase& table, const TrueSet& truth,
              const std::vector<Finding>& findings) {
  constexpr int least_digits = 16;
  constexpr int extra_digits = 2;
  const int digits = std::max(least_digits, most_places(table.entries) + extra_digits);
  std::map<int, std::array<std::string, 2>> decimals;
  const std::array<std::string, 4> case_names{table.space.cell.name,
                                              equation_names()[static_cast<int>(table.equation)],
                                              table.quantity.name(), table.element_names()};
  for (const Finding& finding : findings) {
    const TableEntry* entry = finding.entry ? &table.entries[*finding.entry] : nullptr;
    out.push_back(status_names()[static_cast<int>(finding.status)]);
    out.push_back(std::to_string(table.space.degree));
    for (int axis = 0; axis < 2; ++axis)
      out.push_back(entry != nullptr && entry->at.at(axis) ? entry->at.at(axis)->text() : "");
    auto& shown = decimals[finding.point.value_or(-1)];
    if (finding.point && shown[0].empty()) {
      const auto& coordinates = truth.points()[*finding.point].coordinates;
      shown = {coordinates[0].decimal(digits), coordinates[1].decimal(digits)};
    }
    out.insert(out.end(), shown.begin(), shown.end());
    out.push_back(finding.correct_digits ? std::to_string(*finding.correct_digits) : "");
    // Only where there is something to mend, so that a right table gets one report however it was saved.
    out.push_back(entry != nullptr && finding.status != RowStatus::ok ? std::to_string(entry->line) : "");
    out.insert(out.end(), case_names.begin(), case_names.end());
    out.push_back(finding.remark);
  }
}

/// The hints, one to a line, and then the rows.
TaskResult check_group(const std::vector<const TableCase*>& group, Frame frame, bool name_cases) {
  const Superconvergence solved(group[0]->space, group[0]->equation);
  TaskResult out(1);
  for (const TableCase* table : group) {
    std::vector<ZeroSet> zeros;
    for (const int element : table->elements) zeros.push_back(solved.zeros(table->quantity, element));
    const TrueSet truth(table->space.cell, table->elements, zeros, frame, most_places(table->entries));
    const std::vector<Finding> findings = check_entries(table->entries, truth);
    add_rows(out, *table, truth, findings);
    if (std::ranges::count(findings, RowStatus::spurious, &Finding::status) == 0) continue;
    const std::string hint = fitting_hint(*table, solved, zeros, frame);
    if (!hint.empty()) out[0] += fmt::format("Hint{}: {}\n", name_cases ? " for " + table->name() : "", hint);
  }
  return out;
}

}  // namespace

TableReport check_table(const std::vector<TableCase>& cases, Frame frame, int jobs) {
  std::vector<std::vector<const TableCase*>> groups;
  std::map<std::tuple<std::string, Equation, int>, std::size_t> group_of;
  std::set<std::string> caveats;
  for (const TableCase& table : cases) {
    const auto [place, is_new] = group_of.emplace(
        std::tuple{table.space.cell.name, table.equation, table.space.degree}, groups.size());
    (is_new ? groups.emplace_back() : groups[place->second]).push_back(&table);
    caveats.insert(caveat(table.space.degree, table.quantity));
  }
  auto results = run_tasks(static_cast<int>(groups.size()), jobs, "cases",
                           [&](int k) { return check_group(groups[k], frame, cases.size() > 1); });

  TableReport report{{"table-check", columns}};
  if (cases.size() == 1) report.table.title = cases[0].name();
  std::vector<std::string>& notes = report.table.notes;
  notes.assign(caveats.begin(), caveats.end());
  for (TaskResult& result : results) {
    std::ranges::copy(split(result[0], '\n'), std::back_inserter(notes));
    const auto width = static_cast<long>(columns.size());
    for (auto row = result.begin() + 1; row != result.end(); row += width) {
      ++report.counts.at(std::ranges::find(status_names(), *row) - status_names().begin());
      report.table.rows.emplace_back(std::make_move_iterator(row), std::make_move_iterator(row + width));
    }
    result = {};
  }
  std::erase(notes, "");
  std::vector<std::string> counts;
  for (int k = 0; k < report.counts.size(); ++k)
    counts.push_back(fmt::format("{} {}", report.counts.at(k), status_names()[k]));
  notes.push_back(fmt::format("{}.", fmt::join(counts, ", ")));
  return report;
}

}  // namespace superconv
