#pragma once

/// Runs the papers' checks and result parts, in parallel, and gathers what they give.

#include <string_view>

#include "literature/papers.hpp"
#include "superconv/verify.hpp"

namespace superconv {

/// For each paper, its claims in the order of its checks. The result does not depend on `jobs`.
std::vector<std::vector<Claim>> check_papers(const std::vector<Paper>& chosen, int jobs);

std::vector<CheckedClaim> checked_claims(const Paper& paper, const std::vector<Claim>& claims);

/// `12 confirmed, 2 erratum, 1 caveat, 0 failed`
std::string verdict_counts(const std::vector<Claim>& claims);

/// The first line of the results folder's README, by which the program knows it for its own.
constexpr std::string_view results_mark =
    "<!-- Written by `superconv tables`, which overwrites any change. -->\n";

/// Every file of the results folder. The last is README.md, which shows the parts and the errata.
std::vector<GeneratedFile> results_folder(const std::vector<Paper>& chosen, int jobs);

}  // namespace superconv
