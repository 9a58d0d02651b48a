#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "api/entry.hpp"
#include "literature/report.hpp"
#include "superconv/verify.hpp"
#include "support/file.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

namespace fs = std::filesystem;

/// Those named, each once; or all of them.
std::vector<Paper> chosen_papers(const std::vector<std::string>& names) {
  std::set<int> indices;
  for (const std::string& name : names) {
    if (folded(name) == "all") return papers();
    indices.insert(choose("paper", name, paper_names()));
  }
  std::vector<Paper> chosen;
  for (const int index : indices) chosen.push_back(papers()[index]);
  return chosen.empty() ? papers() : chosen;
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw InputError(fmt::format("cannot make the folder '{}': {}. Choose another --output.", folder.string(),
                                 error.message()));
  }
}

/// Any folder may hold a README, so only one that this command wrote is replaced.
void check_own_readme(const fs::path& path) {
  check_writable(path);
  std::ifstream file(path);
  std::string first_line;
  if (std::getline(file, first_line) && first_line + "\n" != results_mark) {
    throw InputError(
        fmt::format("'{}' was not written by this command, which would replace it. Move it, or choose "
                    "another --output.",
                    path.string()));
  }
}

}  // namespace

std::vector<std::string> paper_names() {
  return api::guarded([] {
    std::vector<std::string> names;
    for (const Paper& paper : papers()) names.push_back(paper.name);
    return names;
  });
}

PaperCheck verify_papers(const std::vector<std::string>& names, int jobs) {
  return api::guarded([&] {
    const std::vector<Paper> chosen = chosen_papers(names);
    const auto claims = check_papers(chosen, api::checked_jobs(jobs));
    PaperCheck check;
    std::vector<Claim> all;
    for (int k = 0; k < chosen.size(); ++k) {
      std::ranges::move(checked_claims(chosen[k], claims[k]), std::back_inserter(check.claims));
      all.insert(all.end(), claims[k].begin(), claims[k].end());
    }
    check.agrees = std::ranges::count(all, Verdict::failed, &Claim::verdict) == 0;
    check.notes.push_back(fmt::format("{} claims: {}.", all.size(), verdict_counts(all)));
    return check;
  });
}

std::vector<std::string> write_results(const std::string& folder, const std::vector<std::string>& names,
                                       int jobs) {
  return api::guarded([&] {
    const std::vector<Paper> chosen = chosen_papers(names);
    api::checked_jobs(jobs);
    if (folder.empty() || folder == "-") throw InputError("--output must name a folder, such as results.");
    make_folder(folder);
    check_own_readme(fs::path(folder) / "README.md");

    const std::vector<GeneratedFile> files = results_folder(chosen, jobs);
    std::vector<std::string> paths;
    for (const GeneratedFile& file : files) {
      const fs::path path = fs::path(folder) / file.path;
      make_folder(path.parent_path());
      check_writable(path);
      paths.push_back(path.string());
    }
    for (int k = 0; k < files.size(); ++k) write_file(paths[k], files[k].content);
    return paths;
  });
}

}  // namespace superconv
