#include "read/element_file.hpp"

#include "harness/study_table.hpp"

namespace superconv::testing {
namespace {

const std::string triangle = "shape = 'triangle'\n";

/// The points without the columns that name the element.
std::string points_of(const std::string& flags) {
  const Outcome outcome = run(
      "points --element all --select equation,quantity,element,kind,x,y,polynomial --format csv " + flags);
  REQUIRE_MESSAGE(outcome.exit_code == 0, outcome.err);
  return outcome.out;
}

TEST_CASE("the file of each built-in element gives its points") {
  const Scratch scratch;
  for (const ElementFamily& family : element_families()) {
    if (dimension_of(family.shapes[0]) != 2 || family.formulation != Formulation::standard ||
        family.name == "upwind")
      continue;
    INFO(family.name);
    const std::string own = " --family " + family.name + " --degree " +
                            std::to_string(family.degrees.has(3) ? 3 : family.degrees.lowest);
    const std::string file = scratch.write("e.toml", run("families --format toml" + own).out);
    const std::string flags =
        std::string("--pattern ") + (family.shapes[0] == unit_triangle ? "chevron" : "square-tensor") +
        (family.equations[0] == "stokes" ? " --quantity ux,pressure" : " --quantity value,dx,dy") +
        " --equation " + family.equations[0] + "," + family.equations[1];
    CHECK(points_of(flags + " --family " + file) == points_of(flags + own));
  }
}

TEST_CASE("an interior slope at the midpoint of a side is not taken for that side's") {
  const Scratch scratch;
  const std::string file = scratch.write("e.toml", triangle + R"(span = ['P3']
vertex = ['value']
side = [{ at = 0.5 }, { of = 'dt', at = 0.5 }]
interior = [{ of = 'dx', at = [0, 0.5] }])");
  CHECK(points_of("--pattern regular --family " + file) == points_of("--pattern regular --degree 3"));
}

TEST_CASE("an element with midpoint values loses the lines of Rannacher and Turek") {
  const Scratch scratch;
  const std::string flags = "points --pattern square-tensor --digits 1 --family ";
  const std::string file =
      scratch.write("midpoints.toml", "shape = 'square'\nspan = ['P1', 'x^2 - y^2']\nside = [{ at = 0.5 }]");
  const std::vector<CsvRow> rows = run_csv(flags + file);
  REQUIRE(rows.size() == 1);
  CHECK((rows[0].at("x") == "0.0" && rows[0].at("y") == "0.0" && rows[0].at("family") == "midpoints"));
  CHECK(run_csv(flags + "rannacher-turek").at(0).at("kind") == "curve");
  CHECK(has(run(flags + file).err, "not known until 'superconv study natural'"));

  const std::string table =
      "verify --table " + scratch.write("t.csv", run(flags + file + " --format csv").out);
  CHECK(run(table + " --family " + file).exit_code == 0);
  check_refused(table, "add --family FILE");
}

TEST_CASE("a study shows the gain of an element from a file, and promises none") {
  const Scratch scratch;
  const std::string file = scratch.write("rectangular-morley.toml",
                                         "shape = 'parallelogram'\nspan = ['P2', 'x^3', 'y^3']\nvertex = "
                                         "['value']\nside = [{ of = 'dn', weight = 1 }]");
  const StudyTable study("natural --equation plate --family " + file);
  study.check_order("control", 1);
  study.check_order("superconvergent", 2);
  CHECK(study.column("superconvergent", "expected_order").empty());
}

TEST_CASE("an element takes the equations whose patch test it passes") {
  const Scratch scratch;
  const std::string morley = scratch.write(
      "m.toml", triangle + "span = ['P2']\nvertex = ['value']\nside = [{ of = 'dn', weight = 1 }]");
  CHECK(run_csv("points --pattern regular --family " + morley).at(0).at("equation") == "biharmonic");
  CHECK(run_csv("families --family " + morley).at(0).at("equations") == "biharmonic plate");
  check_refused("points --pattern regular --equation poisson --family " + morley,
                "fails the patch test of the equation poisson");
  const std::string wilson = scratch.write("w.toml", run("families --family wilson --format toml").out);
  CHECK(has(run("points --pattern square-tensor --family " + wilson).err, "patch test only to degree 1"));
}

TEST_CASE("an element that is not unisolvent, or fails the patch test, is told which") {
  const Scratch scratch;
  const auto check = [&](const std::string& keys, const std::string& part) {
    check_refused("points --pattern regular --family " + scratch.write("e.toml", triangle + keys), part);
  };
  check("span = ['P2']\nvertex = ['value']", "not unisolvent. Its span has 6 polynomials, and it has 3");
  check("span = ['P2']\nside = [{ weight = 1 }, { weight = 't' }]",
        "not unisolvent on T1: every degree of freedom is zero for 6*x^2+6*x*y+6*y^2-6*x-6*y+1");
  check("span = ['P1']\nside = [{ at = '1/3' }]", "fails the patch test");
  check("span = ['P1']\ninterior = [{ weight = 1 }, { weight = 'x' }, { weight = 'y' }]",
        "fails the patch test");
  check("span = ['1', 'x', 'x*y']\nvertex = ['value']", "fails the patch test");
}

TEST_CASE("a slip in an element file is refused with its line") {
  const auto message = [](const std::string& text) {
    return refusal([&] { parse_element(text, "e.toml"); });
  };
  CHECK(has(message("version = 2"), "upgrade superconv"));
  CHECK(has(message(""), "families --family morley --format toml"));
  CHECK(has(message(triangle + "span = ['P1']\nsides = []"),
            "line 3: unknown key 'sides'. Did you mean 'side'?"));
  CHECK(has(message(triangle + "span = ['P1', 'x+y']"), "line 2: 'x+y' depends on the span"));
  CHECK(has(message(triangle + "span = ['P17']"), "limit of 16"));
  CHECK(has(message(triangle + "span = ['P1', 'sin(x)']"), "line 2"));
  CHECK(has(message(triangle + "span = ['P1']\nvertex = ['dn']"), "line 3: 'dn' is no derivative"));
  CHECK(has(message(triangle + "span = ['P1']\nside = [{ at = 2 }]"), "outside the side"));
  CHECK(has(message(triangle + "span = ['P1']\nside = [{ at = 0.5, weight = 1 }]"), "either at or weight"));
  CHECK(has(message(triangle + "span = ['P1']\nside = [{ weight = 'x' }]"), "polynomial in t"));
}

TEST_CASE("an element file is read exactly, as people save it") {
  const auto text = [](const std::string& bytes) {
    return element_file_text(parse_element(bytes, "e.toml"), 1);
  };
  const std::string clean = text(triangle + "span = ['P1']\nside = [{ at = '1/10' }]");
  CHECK(has(clean, "at = \"1/10\""));
  CHECK(text("\xEF\xBB\xBFshape = \"Triangle\"\r\nspan = \"p1\"\r\nside = {at=0.1}\r\n") == clean);
  CHECK(text(triangle +
             "span = [1, 'x', 'y']\n[[side]]\nof = 'value'\nat = 0.10000000000000000000 # a tenth") == clean);
}

}  // namespace
}  // namespace superconv::testing
