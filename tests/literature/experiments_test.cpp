/// The four papers that are checked by solving.

#include <algorithm>

#include "harness/support.hpp"
#include "literature/evidence.hpp"
#include "literature/luo_lin/paper.hpp"
#include "literature/luo_lin/study.hpp"
#include "literature/yu_huang/paper.hpp"
#include "literature/yu_huang/study.hpp"
#include "literature/zhang/experiment.hpp"
#include "literature/zhang/lemmas.hpp"
#include "literature/zhang/papers.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

std::string failed_names(const std::vector<Claim>& claims) {
  std::string names;
  for (const Claim& claim : claims) {
    if (claim.verdict == Verdict::failed) names += claim.claim + "; ";
  }
  return names;
}

TEST_CASE("verify covers five papers, and finds the documented errata and caveats") {
  const Outcome outcome = run("verify --format csv");
  CHECK(outcome.exit_code == 0);
  CHECK(has(outcome.err, "0 failed"));
  std::map<std::string, std::map<std::string, std::string>> claims;
  for (const CsvRow& row : csv_rows(outcome.out))
    claims[row.at("paper")][row.at("verdict")] += row.at("claim") + "; ";
  CHECK(claims.size() == 5);
  CHECK(claims["zhang-lin-tait-2004"].size() == 1);
  CHECK(
      claims["zhang-zhang-2011"]["erratum"] ==
      "Theorem 3.2 for k = 1, s = 2; Equation (5.3); Table 1, h = 1/16; Table 1, h = 1/32; Table 2, h = 1/4; "
      "Table 2, h = 1/16; Table 2, h = 1/32; ");
  CHECK(claims["zhang-zhang-2011"]["caveat"] == "Estimator (4.17); ");
  CHECK(claims["yu-huang"]["caveat"] ==
        "Formula (14) in floating point; Theorem 4.3 on S1; Theorem 3.1 with numerical integration; ");
  CHECK(claims["luo-lin"]["erratum"] == "The constant 1 in (15); ");
  CHECK(claims["luo-lin"]["caveat"] == "Lemma 1; R_h in Theorems 5-7; ");
  for (int k = 1; k <= 7; ++k) CHECK(has(claims["luo-lin"]["confirmed"], "Theorem " + std::to_string(k)));
}

TEST_CASE("evidence fails on a low order, a growing constant, a missing measure, or nothing at all") {
  const auto fails = [](const Evidence& evidence) { return evidence.claim("").verdict == Verdict::failed; };
  CHECK(!fails(Evidence().reaches("", {{8.0, 1.0, 2}}).stops_at("", {{4.0, 1.0, 2}}).bounded("", {3, 3})));
  CHECK(fails(Evidence().reaches("", {{4.0, 1.0, 3}})));
  CHECK(fails(Evidence().stops_at("", {{8.0, 1.0, 2}})));
  CHECK(fails(Evidence().bounded("", {1, 2})));
  CHECK(fails(Evidence().reaches("", {{Study{}, "absent", 0}})));
  CHECK(fails(Evidence()));
}

TEST_CASE("the recovery lemmas fail for another interpolant, and Theorem 4.3 for the printed samples") {
  const zhang::Interpolant shifted = [](const Polynomial& u, int k, const zhang::Interval& cell) {
    return zhang::projection(u, k, {cell.low, cell.high + ratio(1, 10)});
  };
  CHECK(failed_names(zhang::check_line_lemmas(shifted)) ==
        "Lemma 2.1; Lemma 3.1; Identity (3.13); Lemma 4.1; ");
  CHECK(failed_names(zhang::check_patch_lemmas(shifted)) == "Super-approximation; Ultra-approximation; ");
  CHECK(zhang::check_ultraconvergence(zhang::printed_experiment().samples).verdict == Verdict::failed);
}

TEST_CASE("verify fails on a changed and on a mended entry of Zhang and Zhang's tables") {
  zhang::PrintedExperiment printed = zhang::printed_experiment();
  printed.table_1[3][1] += 1e-5;
  printed.table_1[0][4] += 1e-7;
  printed.table_2[0] = 9.60e-4;
  printed.polynomial = "35*x^4+140*x^3-30*x^2-84*x+3";
  CHECK(failed_names(zhang::check_experiment(printed)) ==
        "Equation (5.3); Roots of (5.3) as printed; Table 1, exact values; Table 1, h = 1/8; Table 2, h = "
        "1/4; ");
}

TEST_CASE("verify fails on a changed coefficient of Yu and Huang, and for another operator") {
  CHECK(failed_names(
            yu_huang::check_terms({.centre = 5, .mass = {"1", "1"}, .g4 = "(x^2+y^2)^2/180-x^2*y^2/27"})) ==
        "Stencil (1); Masses (2); Terms (9) and (10); ");
  const Study oblique = study_union_jack(builtin_pattern("union-jack"), {{.a12 = "1/2"}, {16, 32}});
  CHECK(has(failed_names(yu_huang::check_theorems(oblique)), "Theorem 3.1"));
}

TEST_CASE("Wilson's corrections fail without the edge terms of R_h") {
  const Study study = study_wilson({{}, {64, 128}}, MeshSpacing::uniform, EdgeTerms::omitted);
  CHECK(failed_names(luo_lin::check_theorems(study)) == "Theorem 5; Theorem 6; Theorem 7; ");
}

TEST_CASE("the norms of the interpolants in (15)") {
  CHECK(std::abs(luo_lin::interpolant_norm(16, 1) - 1) < 1e-9);
  CHECK(std::abs(luo_lin::interpolant_norm(16, 2) - 1.550) < 1e-3);
  CHECK(std::abs(luo_lin::interpolant_norm(16, 4) - 3.701) < 1e-3);
}

}  // namespace
}  // namespace superconv::testing
