#pragma once

/// Running `verify --table` on the text of a table.

#include "harness/support.hpp"

namespace superconv::testing {

inline Outcome verify(const std::string& table, const std::string& flags) {
  const Scratch scratch;
  return run("verify --format csv --table - " + flags + " < " + scratch.write("table", table));
}

/// One letter for each row: ok, inexact, spurious, duplicate or missing.
inline std::string statuses(const Outcome& outcome) {
  std::string letters;
  for (const CsvRow& row : csv_rows(outcome.out)) letters += row.at("status")[0];
  return letters;
}

inline void check_all_ok(const Outcome& outcome, std::size_t rows) {
  INFO(outcome.err);
  CHECK(outcome.exit_code == 0);
  CHECK(statuses(outcome) == std::string(rows, 'o'));
}

}  // namespace superconv::testing
