#pragma once

/// Comparing `points` with the independent results in tests/data/expected/.

#include "harness/support.hpp"

namespace superconv::testing {

using RowTest = std::function<bool(const CsvRow& found, const CsvRow& expected)>;

/// Whether a row at 30 digits is the rounded form of an expected row. A polynomial may differ in sign, and
/// those of space need only generate the same ideal.
bool agrees(const CsvRow& found, const CsvRow& expected);

/// Runs every case of the file, with those that can share a solve in one command, and checks that the rows
/// match one to one. Returns the number of cases.
int compare_with(const std::string& file, const std::string& flags = "", const RowTest& same = agrees,
                 const std::string& job = "points");

}  // namespace superconv::testing
