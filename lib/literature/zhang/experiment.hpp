#pragma once

/// Section 5 of Zhang and Zhang: the sample points (5.3), and Tables 1 and 2.

#include <array>
#include <set>

#include "literature/papers.hpp"

namespace superconv::zhang {

/// As the paper prints it.
struct PrintedExperiment {
  std::string polynomial;
  std::string samples;
  /// For each of the nine nodes, by x and then y: h = 1/4, 1/8, 1/16, 1/32, and the exact value.
  std::array<std::array<double, 5>, 9> table_1;
  std::array<double, 4> table_2;
  /// The claims that docs/errata.md explains.
  std::set<std::string> errata;
};

PrintedExperiment printed_experiment();

std::vector<Claim> check_experiment(const PrintedExperiment& printed);

/// Both tables as printed, and as computed with the printed, the derived and the Gauss samples.
ResultPart corrected_tables();

}  // namespace superconv::zhang
