#include <algorithm>

#include "harness/support.hpp"
#include "literature/lin_zhang/printed_formulas.hpp"
#include "literature/lin_zhang/propositions.hpp"
#include "literature/lin_zhang/published_tables.hpp"
#include "literature/lin_zhang/structure.hpp"

using namespace superconv;
using namespace superconv::lin_zhang;
using namespace superconv::testing;

namespace {

std::string failures(const std::vector<Claim>& claims) {
  std::string text;
  for (const Claim& claim : claims) {
    if (claim.verdict == Verdict::failed) text += claim.claim + ": " + claim.detail + "\n";
  }
  return text;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE_MESSAGE(has(text, from), from);
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("results/ holds every set of the independent computation") {
  std::map<std::string, std::vector<CsvRow>> files;
  int compared = 0;
  for (const std::string source : {"triangles.csv", "other-cells.csv"}) {
    for (const CsvRow& row : csv_rows(file_text(source_path("tests/data/expected/" + source)))) {
      const std::string path = source_path("results/points/" + row.at("pattern") + ".csv");
      if (row.at("pattern") == "off-centre" || row.at("quantity") == "grad") continue;
      if (!files.contains(path)) files[path] = csv_rows(file_text(path));
      const auto agrees = [&](const CsvRow& own) {
        const auto same = [&](const char* name) { return own.at(name) == row.at(name); };
        const auto near = [&](const char* name) {
          return row.at(name).empty() || cln::abs(parse_number(own.at(name))->value -
                                                  parse_number(row.at(name))->value) < power(10, -32);
        };
        return same("degree") && same("equation") && same("quantity") && same("element") && same("kind") &&
               near("x") && near("y");
      };
      CHECK_MESSAGE(std::ranges::any_of(files[path], agrees), path, ", degree ", row.at("degree"));
      ++compared;
    }
  }
  CHECK(compared > 1500);
}

TEST_CASE("verify confirms Lin and Zhang, apart from five errata and one caveat") {
  std::map<std::string, std::string> by_verdict;
  for (const CsvRow& row : run_csv("verify Lin_Zhang_2004")) {
    by_verdict[row.at("verdict")] +=
        row.at("claim") + (row.at("claim") == "Tables 1-5" ? ": " + row.at("detail") : "") + "; ";
  }
  CHECK(by_verdict["failed"].empty());
  CHECK(by_verdict["erratum"] == "Table 2, n=3; Table 2, n=3; Table 3, n=8; Table 3, n=8; Table 4, n=4; ");
  CHECK(by_verdict["caveat"] == "Function values at degree 1; ");
  for (const char* claim :
       {"397 of 400 rows are right to the last digit; 3 are inexact, and 2 points are missing",
        "Dimensions (3.26)", "Lemma 3.1", "Lemma 3.3", "Proposition 3.1", "Proposition 3.8",
        "Printed polynomials", "Map from chevron", "Map from union-jack", "Remark 3.13"}) {
    CHECK_MESSAGE(has(by_verdict["confirmed"], claim), claim);
  }
}

TEST_CASE("verify fails on a changed, a lost and a mended row of the published tables") {
  std::string csv(published_points());
  csv = replaced(csv, "0.4226497308103742,", "0.4226497308103752,");
  csv = replaced(csv, "2,regular,dx,T1,1,", "# ");
  csv = replaced(csv, "0.3204585283884390,", "0.3204585283884398,");
  const std::string failed = failures(check_tables(csv));
  CHECK(has(failed, "Table 1, n=1: (0.4226497308103752, -0.4226497308103742) is inexact"));
  CHECK(has(failed, "Table 2, n=1: (0.0000000000000000, -1.0000000000000000) is missing"));
  CHECK(has(failed, "this documented erratum no longer shows"));
  CHECK(has(failed, "Tables 1-5"));
  CHECK(!has(failed, "Table 5"));
}

TEST_CASE("verify fails on a false proposition, dimension, symmetry or polynomial") {
  Statement statement = propositions().front();
  statement.last_degree = 2;
  statement.sites = [](int) { return std::vector<Site>{{1, 2}}; };
  const std::string failed = failures(check_statements({statement}));
  CHECK(has(failed, "n=1: the midpoint of side 1-2 is not superconvergent"));
  CHECK(has(failed, "(1.0000000000000000, 0.0000000000000000) is a further point"));

  Dimensions dimensions = stated_dimensions("regular");
  dimensions.periodic = "3*x-2";
  CHECK(has(failures(check_spaces("regular", dimensions)), "false for n=3,4,5,6,7,8"));

  Symmetry symmetry = symmetries().front();
  symmetry.map = {{0, 0}, {0, 1}, {1, 0}};
  CHECK(has(failures(check_symmetries({symmetry})), "Lemma 3.3: false"));

  std::vector<PrintedPair> printed = printed_polynomials();
  printed.front().imaginary += "+1/1000";
  CHECK(has(failures(check_polynomials(printed)), "regular: 3 of 4"));
}
