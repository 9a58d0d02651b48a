#include <fmt/core.h>

#include <algorithm>

#include "literature/report.hpp"
#include "output.hpp"
#include "paper_operands.hpp"

namespace superconv {
namespace {

ExitCode verify_papers(const Arguments& arguments) {
  const std::vector<Paper> chosen = chosen_papers(arguments);
  const Output output(arguments, table_formats());
  const auto claims = check_papers(chosen, jobs(arguments));
  std::vector<Claim> all;
  for (const auto& own : claims) all.insert(all.end(), own.begin(), own.end());
  Table table = claim_table(chosen, claims);
  table.notes.push_back(fmt::format("{} claims: {}.", all.size(), verdict_counts(all)));
  output.write(table);
  return std::ranges::count(all, Verdict::failed, &Claim::verdict) > 0 ? disagreement : success;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Recompute the claims of the papers.",
          {"superconv verify"},
          paper_operands(),
          output_flags(table_formats()) + Flags{jobs_flag()},
          verify_papers};
}

}  // namespace superconv
