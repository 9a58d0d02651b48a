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

/// Sets what the commands write in one `article`, and returns the errors and the overfull boxes of TeX.
std::string typesetting_faults(const std::vector<std::string>& commands, const Scratch& scratch,
                               const std::string& preamble) {
  std::string script = "set -e; cd " + scratch.path() + "\n";
  std::string body;
  for (int k = 0; k < commands.size(); ++k) {
    const std::string name = "in" + std::to_string(k) + ".tex";
    script += commands[k] + " --output " + name + " 2>notes\n";
    body += "\\input{" + name + "}\\par\\bigskip\n";
  }
  scratch.write("body.tex", body);
  const Outcome outcome = shell(script + R"sh(for size in 10 11 12; do
    pdflatex -draftmode -interaction=batchmode -jobname=page "\documentclass[${size}pt]{article})sh" +
                                preamble +
                                R"sh(\begin{document}\input{body}\end{document}" >/dev/null || echo failed
    grep -A3 -E '^(!|Overfull|Missing character)' page.log || true
  done)sh");
  CHECK_MESSAGE(outcome.exit_code == 0, outcome.err);
  return outcome.out;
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

TEST_CASE("tables fit the page of article as they are, with no package") {
  if (!can_run("pdflatex")) return;
  const Scratch scratch;
  scratch.write("greek.toml", named_cell("σ-mesh Þ сетка 网 " + std::string(90, 'W')));
  CHECK(typesetting_faults(
            {"superconv points --pattern regular --degree 1..4",
             "superconv points --pattern kuhn --degree 2..3",
             "superconv points --pattern kuhn --degree 2..3 --quantity value --barycentric --digits 30",
             "superconv points --pattern criss-cross --degree 1..8 --quantity value,dx --digits 50",
             "superconv points --pattern square-tensor --degree 2,30 --equation laplace,poisson",
             "superconv points --cell greek.toml --degree 2 --select pattern,x,y,x_exact,kind",
             "superconv best --pattern chevron --degree 1..3 --equation poisson --quantity dx,grad",
             "superconv basis --pattern regular --degree 3,20 --element T1",
             "superconv zeros 'x^2-1/2' y --digits 6000",
             "superconv zeros '(10^1000)^5*x-y'",
             "superconv zeros 'x^2-1/2-1/10^80' y-1/3^100",
             "superconv patterns",
             "superconv samples --degree 1..6",
             "superconv study natural --degree 1..2 --cells 4,8",
             "superconv verify zhang-lin-tait-2004",
             "superconv expand --pattern chevron --degree 3",
             "superconv expand --pattern chevron --degree 5 --show symbol --digits 8",
             "superconv stencil --pattern chevron --degree 2,3 --method design,spr,element",
             "superconv stencil --pattern chevron --degree 2,5 --at 0,0 --weights",
             "superconv effectivity --pattern equilateral --degree 2 --stretch 1/2,8",
             "echo 0,-1 | superconv verify --table - --pattern regular --degree 3 --partial",
             "superconv recover --hessian " + source_path("tests/data/odd-meshes/wedge6.msh")},
            scratch, "") == "");
  scratch.write("wide", "\\noindent\\hbox{" + std::string(80, '0') + "}\n");
  CHECK(has(typesetting_faults({"f() { cp wide \"$2\"; }; f"}, scratch, ""), "Overfull"));
}

TEST_CASE("figures fit the page of article as they are") {
  if (!can_run("pdflatex")) return;
  const Scratch scratch;
  scratch.write("greek.toml", named_cell("σ-mesh Þ сетка 网"));
  CHECK(typesetting_faults(
            {"superconv patterns --cell greek.toml --format tikz",
             "superconv patterns --pattern five-tet --format tikz",
             "superconv contours --pattern regular --degree 3 --tolerance 1e-9",
             "superconv contours --pattern regular --degree 2..3",
             "superconv contours --pattern regular --degree 1..3 --equation navier --tolerance 0.01",
             "superconv stencil --pattern equilateral --degree 2 --format tikz",
             "superconv stencil --pattern union-jack --degree 1..2 --quantity dx,dy,dxy --format tikz",
             "superconv contours --pattern kuhn --degree 2..3"},
            scratch, "\\usepackage{tikz}") == "");
}

TEST_CASE("a table in LaTeX has headers in mathematics, and no column that never changes") {
  const std::string latex = run("points --pattern regular --degree 1..2 --format latex").out;
  CHECK(has(
      latex,
      R"($n$ & \multicolumn{1}{c}{$x$} & \multicolumn{1}{c}{$y$} & location & exact $x$ & exact $y$ \\)"));
  CHECK(has(latex, "In every row: multiplicity simple."));
  const std::string long_table =
      run("points --pattern criss-cross --degree 7..8 --quantity value --digits 30 --format latex").out;
  CHECK(has(long_table, "(continued)"));
  CHECK(has(long_table, R"(0.50000000\ldots=\frac{1}{2})"));
}

TEST_CASE("--select picks the columns of any table") {
  CHECK(run("points --pattern regular --degree 1 --digits 1 --select y,X --format csv").out ==
        "y,x\n-1.0,0.0\n");
  CHECK(run("samples --degree 1 --digits 1 --select point").out == "point\n  0.0\n");
  CHECK(run("recover --select z --format csv " + source_path("tests/data/odd-meshes/wedge6.msh")).out ==
        "z\n0\n0\n0\n1\n1\n1\n");
  CHECK(has(run("points --pattern regular --degree 2 --select kind,x --format latex").out, "point & $0.5"));
  check_refused("points --pattern regular --degree 1 --select x,w", "unknown column 'w'");
  check_refused("points --pattern regular --degree 1 --select x --format c", "columns of a table");
}

TEST_CASE("the list of patterns fits 100 columns, and Markdown keeps a dollar as text") {
  const std::string list = run("patterns").out;
  for (const std::string& line : split(list, '\n')) CHECK(letter_count(line) <= 100);
  CHECK(has(list, "scale (1, sqrt(3))"));
  CHECK(markdown_escaped("$5 ~a~") == R"(\$5 \~a\~)");
}

TEST_CASE("a figure has a panel for each component, and labelled axes") {
  const auto figure = [](const std::string& flags) {
    return run("contours --format tikz --pattern " + flags).out;
  };
  const std::string stress = figure("regular --degree 2 --equation elasticity --element all");
  for (const char* panel : {"{n = 2, stress-xx}", "{n = 2, stress-yy}", "{n = 2, stress-xy}"})
    CHECK(has(stress, panel));
  CHECK(stress.find("{(x$^3$,0)}") == stress.rfind("(x$^3$,0)") - 1);
  const std::string spline = figure("spline --degree 3");
  CHECK((has(spline, "x, scaled}") && !has(spline, "{y}")));
  CHECK(has(figure("kuhn --degree 2"), "{(1, 1, 1)}"));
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
