#include "literature/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/names.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

TaskResult packed(const std::vector<Claim>& claims) {
  TaskResult pieces;
  for (const Claim& claim : claims) {
    pieces.insert(pieces.end(),
                  {claim.claim, verdict_names()[static_cast<int>(claim.verdict)], claim.detail});
  }
  return pieces;
}

TaskResult packed(const ResultPart& part) {
  TaskResult pieces{part.markdown};
  for (const GeneratedFile& file : part.files) pieces.insert(pieces.end(), {file.path, file.content});
  return pieces;
}

/// Runs one list of functions of every paper, and returns the packed results by paper.
template <class Function>
std::vector<std::vector<TaskResult>> run_all(const std::vector<Paper>& chosen,
                                             std::vector<Function> Paper::*list, int jobs,
                                             const std::string& units) {
  std::vector<std::pair<int, const Function*>> tasks;
  for (int paper = 0; paper < chosen.size(); ++paper) {
    for (const Function& function : chosen[paper].*list) tasks.emplace_back(paper, &function);
  }
  auto results = run_tasks(static_cast<int>(tasks.size()), jobs, units,
                           [&](int k) { return packed((*tasks[k].second)()); });
  std::vector<std::vector<TaskResult>> by_paper(chosen.size());
  for (int k = 0; k < tasks.size(); ++k) by_paper[tasks[k].first].push_back(std::move(results[k]));
  return by_paper;
}

std::string errata_section(const Paper& paper, std::vector<Claim> claims) {
  if (claims.empty()) return "";
  const std::string text =
      fmt::format("### Errata and caveats\n\nThe verdicts of `superconv verify {}`: {}.\n\n", paper.name,
                  verdict_counts(claims));
  std::erase_if(claims, [](const Claim& claim) { return claim.verdict == Verdict::confirmed; });
  if (claims.empty()) return text;
  return text +
         write_table(without_columns(claim_table({paper}, {claims}), {"paper"}), TableFormat::markdown) +
         "\n";
}

}  // namespace

std::vector<std::vector<Claim>> check_papers(const std::vector<Paper>& chosen, int jobs) {
  std::vector<std::vector<Claim>> claims;
  for (const auto& checks : run_all(chosen, &Paper::checks, jobs, "checks")) {
    auto& own = claims.emplace_back();
    for (const TaskResult& pieces : checks) {
      for (std::size_t k = 0; k < pieces.size(); k += 3) {
        const auto verdict = static_cast<Verdict>(find_name(pieces[k + 1], verdict_names()).value());
        own.push_back({pieces[k], verdict, pieces[k + 2]});
      }
    }
  }
  return claims;
}

Table claim_table(const std::vector<Paper>& chosen, const std::vector<std::vector<Claim>>& claims) {
  Table table{"claims", {{"paper"}, {"claim"}, {"verdict"}, {"detail"}}};
  for (int k = 0; k < chosen.size(); ++k) {
    for (const Claim& claim : claims[k]) {
      table.rows.push_back(
          {chosen[k].name, claim.claim, verdict_names()[static_cast<int>(claim.verdict)], claim.detail});
    }
  }
  return table;
}

std::string verdict_counts(const std::vector<Claim>& claims) {
  std::vector<std::string> counts;
  for (int k = 0; k < verdict_names().size(); ++k) {
    counts.push_back(fmt::format(
        "{} {}", std::ranges::count(claims, static_cast<Verdict>(k), &Claim::verdict), verdict_names()[k]));
  }
  return fmt::format("{}", fmt::join(counts, ", "));
}

std::vector<GeneratedFile> results_folder(const std::vector<Paper>& chosen, int jobs) {
  const auto parts = run_all(chosen, &Paper::results, jobs, "parts");
  const auto claims = check_papers(chosen, jobs);
  std::vector<GeneratedFile> files;
  std::string readme(results_mark);
  readme += "# Results\n\nEverything here is computed by `superconv tables --output results`.\n\n";
  for (const Paper& paper : chosen) readme += fmt::format("- [{0}](#{0}): {1}\n", paper.name, paper.citation);
  readme += "\n";
  for (int k = 0; k < chosen.size(); ++k) {
    readme += fmt::format("## {}\n\n{}\n\n", chosen[k].name, chosen[k].citation);
    readme += errata_section(chosen[k], claims[k]);
    for (const TaskResult& pieces : parts[k]) {
      if (const auto markdown = trimmed(pieces[0]); !markdown.empty()) readme.append(markdown).append("\n\n");
      for (std::size_t at = 1; at < pieces.size(); at += 2) files.push_back({pieces[at], pieces[at + 1]});
    }
  }
  readme.pop_back();
  files.push_back({"README.md", readme});
  return files;
}

}  // namespace superconv
