#pragma once

/// Tables 1-5 against fresh computation, and two remarks on their points.

#include <string_view>

#include "literature/claim.hpp"
#include "periodic/superconvergence.hpp"

namespace superconv::lin_zhang {

/// Each table has the degrees 1 to 8, for the Laplace equation.
struct PublishedTable {
  int number = 0;
  std::string pattern;
  Quantity quantity;
  int element = 0;
};

const std::vector<PublishedTable>& published_tables();

/// The 400 rows as CSV.
std::string_view published_points();

/// One claim for each table, one for each disagreement, and one for the total. A disagreement is an erratum
/// if it is documented, and a failure if not.
std::vector<Claim> check_tables(std::string_view csv);

/// The two points that an earlier computation had to only 7 or 8 digits.
Claim check_remark_3_13();

/// At degree 1 a real solution is no better at the zeros of ψ than elsewhere.
Claim check_degree_one_values();

}  // namespace superconv::lin_zhang
