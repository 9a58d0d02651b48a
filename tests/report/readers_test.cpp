/// What is written is accepted by the programs that read it.

#include <algorithm>

#include "harness/support.hpp"
#include "report/escape.hpp"
#include "support/names.hpp"

namespace superconv::testing {
namespace {

/// CI installs these readers. Elsewhere, a test that lacks one says so.
bool can_run(const std::string& program) {
  const bool found = shell("command -v " + program).exit_code == 0;
  WARN_MESSAGE(found, "skipped, for want of ", program);
  return found;
}

std::string named_cell(const std::string& name) {
  std::string text = run("patterns --pattern regular --format toml").out;
  return text.replace(text.find("name = \"regular\""), 16, name.empty() ? "" : "name = \"" + name + "\"");
}

/// Writes in.tex with the command, and sets it.
void check_typeset(const std::string& arguments, const Scratch& scratch) {
  scratch.write("page.tex",
                R"(\documentclass[12pt]{article}\usepackage{tikz}\begin{document}\input{in}\end{document})");
  const Outcome outcome = shell("cd " + scratch.path() + " && superconv " + arguments +
                                " --output in.tex && pdflatex -draftmode -halt-on-error page.tex </dev/null");
  CHECK_MESSAGE(outcome.exit_code == 0, arguments, outcome.err, outcome.out);
}

TEST_CASE("any bytes become valid text") {
  CHECK(xml_escaped("caf\xE9 \xC3\xA9 \xF0\x9F\x99\x82") == "café é 🙂");
  CHECK(xml_escaped("\xEF\xBF\xBE\xF4\x8F\xBF\xBF\x7F\x01") == "\uFFFD\uFFFD  ");
  CHECK(printable("\xED\xA0\xA0\xC0\xAF\xE2") == "í\u00A0\u00A0À¯â");
  CHECK(latex_escaped("σ-ΩΑé«网") == "$\\sigma$-$\\Omega$$A$é(U+00AB)(U+7F51)");
}

TEST_CASE("a figure is valid whatever its cell is called") {
  if (!can_run("xmllint")) return;
  const Scratch scratch;
  for (const std::string& file : {scratch.write("caf\xE9.toml", named_cell("")),
                                  scratch.write("odd.toml", named_cell("a\\uFFFE\\uFDD0<"))}) {
    for (const std::string command : {"patterns", "contours --degree 1"}) {
      const std::string start = "superconv " + command + " --cell '" + file + "' --format ";
      const Outcome outcome =
          shell("set -eo pipefail;" + start + "svg | xmllint --noout -;" + start + "pdf;" + start + "png");
      CHECK_MESSAGE(outcome.exit_code == 0, outcome.err);
      CHECK(outcome.out.starts_with("%PDF"));
    }
  }
}

TEST_CASE("pdflatex sets foreign names, fine curves and long tables") {
  if (!can_run("pdflatex")) return;
  const Scratch scratch;
  scratch.write("greek.toml", named_cell("σ-mesh Þ сетка 网"));
  check_typeset("patterns --cell greek.toml --format tikz", scratch);
  check_typeset("contours --pattern regular --degree 3 --tolerance 1e-9", scratch);
  check_typeset("basis --pattern regular --degree 30 --element T1", scratch);
  check_typeset("zeros 'x^2-1/2' y --digits 4000", scratch);
  check_refused("zeros '(10^1000)^50*x-y' --format latex", "LaTeX cannot set");
}

TEST_CASE("the default table of points fits 100 columns, and loses nothing") {
  for (const std::string arguments :
       {"--pattern regular --degree 3", "--pattern regular --degree 4 --equation poisson --digits 30",
        "--pattern square-tensor --degree 16 --equation poisson",
        "--pattern equilateral --degree 3 --barycentric",
        "--pattern chevron --degree 1..4 --equation laplace,poisson --quantity value,dx --element all"}) {
    INFO(arguments);
    std::string letters;
    for (const std::string& line : split(run("points " + arguments).out, '\n')) {
      CHECK(letter_count(line) <= 100);
      letters += line;
    }
    std::erase(letters, ' ');
    const auto rows = run_csv("points " + arguments);
    CHECK(!rows.empty());
    for (const CsvRow& row : rows) {
      for (auto [column, text] : row) {
        std::erase(text, ' ');
        CHECK(has(letters, text));
      }
    }
  }
}

TEST_CASE("a switch set to false is off") {
  const std::string half =
      "echo 0,-1 | superconv verify --table - --pattern regular --degree 1 --element all ";
  CHECK(shell(half + "--partial").exit_code == 0);
  CHECK(shell(half + "--partial=true").exit_code == 0);
  CHECK(shell(half + "--partial=false").exit_code == 1);
  CHECK(shell(half + "--partial=No").exit_code == 1);
  CHECK(shell(half + "--partial=perhaps").exit_code == 2);
  CHECK(!has(run("points --pattern regular --degree 1 --barycentric=0").out, "lambda1"));
}

}  // namespace
}  // namespace superconv::testing
