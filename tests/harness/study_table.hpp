#pragma once

#include <cmath>

#include "harness/support.hpp"

namespace superconv::testing {

/// What `superconv study ARGUMENTS` prints, with checks on it.
class StudyTable {
 public:
  explicit StudyTable(const std::string& arguments)
      : arguments_(arguments), outcome_(run("study " + arguments + " --format csv")) {
    REQUIRE_MESSAGE(outcome_.exit_code == 0, arguments, ": ", outcome_.err);
    rows_ = csv_rows(outcome_.out);
  }

  const std::string& notes() const { return outcome_.err; }

  /// By rising cells.
  std::vector<double> column(const std::string& measure, const std::string& name) const {
    std::vector<double> values;
    for (const CsvRow& row : rows_) {
      if (row.at("measure") == measure && !row.at(name).empty()) values.push_back(std::stod(row.at(name)));
    }
    return values;
  }

  double last(const std::string& measure, const std::string& name) const {
    const std::vector<double> values = column(measure, name);
    REQUIRE_MESSAGE(!values.empty(), arguments_, ": no ", name, " of ", measure);
    return values.back();
  }

  /// Within 1%, on the first and on the last mesh.
  void check_errors(const std::string& measure, double coarsest, double finest) const {
    INFO(arguments_, ": ", measure);
    CHECK(std::abs(last(measure, "error") / finest - 1) < 0.01);
    CHECK(std::abs(column(measure, "error").at(0) / coarsest - 1) < 0.01);
  }

  /// Between the two finest meshes.
  void check_order(const std::string& measure, double order, double margin = 0.25) const {
    INFO(arguments_, ": ", measure, " has order ", last(measure, "order"), ", not ", order);
    CHECK(std::abs(last(measure, "order") - order) < margin);
  }

 private:
  std::string arguments_;
  Outcome outcome_;
  std::vector<CsvRow> rows_;
};

inline void check_real_gain(const std::string& flags, int ordinary) {
  const StudyTable study("natural " + flags);
  study.check_order("control", ordinary, 0.3);
  study.check_order("superconvergent", ordinary + 1, 0.35);
  CHECK(study.last("superconvergent", "expected_order") == ordinary + 1);
}

/// `exact` lies in the space, and `beyond` does not.
inline void check_reproduced(const std::string& flags, const std::string& exact, const std::string& beyond) {
  INFO(flags);
  const StudyTable study("natural --cells 4,8 " + flags + " --solution '" + exact + "'");
  CHECK(study.last("control", "error") < 1e-9);
  CHECK(study.column("control", "order").empty());
  CHECK(StudyTable("natural --cells 4 " + flags + " --solution '" + beyond + "'").last("control", "error") >
        1e-7);
}

}  // namespace superconv::testing
