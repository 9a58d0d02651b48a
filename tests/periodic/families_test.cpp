/// Nonconforming, Hermite and plate elements.

#include "harness/expected.hpp"
#include "periodic/superconvergence.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

/// Such as `point 1.000 0.000; curve x; `.
std::string set_of(const std::string& arguments) {
  std::string text;
  for (const CsvRow& row : run_csv("points --digits 3 " + arguments))
    text += row.at("kind") + (row.at("x").empty() ? "" : " " + row.at("x") + " " + row.at("y")) +
            (row.at("polynomial").empty() ? "" : " " + row.at("polynomial")) + "; ";
  return text;
}

std::string rectangle(const std::string& keys) {
  return "family = 'tensor'\nelements = [[1, 2, 3, 4]]\n" + keys;
}

TEST_CASE("the families agree with the independent computation") {
  CHECK(compare_with("families.csv") == 186);
  CHECK(compare_with("families-own-cell.csv") == 7);
}

TEST_CASE("the load enters the error of a nonconforming element") {
  // Wilson's interior modes give u_h the second derivatives Δu = 2 along both axes.
  const Discretisation scheme =
      discretise(builtin_pattern("square-tensor"), 1, Equation::poisson, {}, {}, find_family("wilson"));
  CHECK(ErrorFunctions(scheme, {{xy(2, 0)}}).field(0, 0)[0] == ratio(1, 3) - xy(0, 2));
}

TEST_CASE("a rectangle's plate errors are those of a beam, at Gauss's points") {
  CHECK(set_of("--pattern square-tensor --family BFS --equation plate --quantity dxx") ==
        set_of("--pattern square-tensor --degree 2 --equation poisson --quantity dx"));
  CHECK(set_of("--pattern square-tensor --family BFS --equation plate --quantity dxx") == "curve 3*x^2-1; ");
}

TEST_CASE("with Poisson's ratio, Morley's point serves the moment and no longer the curvature") {
  const std::string morley = "--pattern regular --family morley --equation plate ";
  CHECK(set_of(morley + "--quantity dxx") == "point 1.000 0.000; ");
  CHECK(set_of(morley + "--nu 3/10 --quantity moment-xx") == "point 1.000 0.000; ");
  CHECK(set_of(morley + "--nu 3/10 --quantity dxx") == "none; ");
  const CsvRow row = run_csv("points " + morley + "--nu 0.3").at(0);
  CHECK((row.at("family") == "morley" && row.at("nu") == "3/10" && row.at("degree") == "2" &&
         row.at("quantity") == "dxx"));
  CHECK(!run_csv("points --pattern regular --family lagrange --degree 1").at(0).contains("family"));
}

TEST_CASE("a family on a scaled cell is that on the cell drawn to scale") {
  const Scratch scratch;
  for (const auto& [head, flags] : std::vector<std::pair<std::string, std::string>>{
           {"elements = [[1, 2, 3], [1, 3, 4]]\n", "--family argyris --nu 1/4 --quantity dx,dxxx,dxxy"},
           {"elements = [[1, 2, 3], [1, 3, 4]]\n",
            "--family morley --nu 1/4 --quantity moment-xx,moment-yy,value"},
           {"elements = [[1, 2, 3], [1, 3, 4]]\n", "--family CR --degree 3 --quantity value,dx"},
           {rectangle(""), "--family rannacher-turek --equation poisson --quantity value,dx"}}) {
    const std::string scaled = scratch.write(
        "a.toml",
        head + "periods = [[1, 0], [0, 1]]\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\nscale = [2, 3]");
    const std::string drawn = scratch.write(
        "b.toml", head + "periods = [[2, 0], [0, 3]]\nvertices = [[0, 0], [2, 0], [2, 3], [0, 3]]");
    CHECK(set_of(flags + " --frame unit --cell " + scaled) ==
          set_of(flags + " --frame unit --cell " + drawn));
    CHECK(has(set_of(flags + " --cell " + scaled), "point"));
  }
}

TEST_CASE("Rannacher and Turek's span holds x² − y² on a rectangle, and the output says so") {
  const Scratch scratch;
  const std::string cell = scratch.write(
      "a.toml", rectangle("periods = [[4, 0], [0, 2]]\nvertices = [[-2, -1], [2, -1], [2, 1], [-2, 1]]"));
  CHECK(set_of("--family rannacher-turek --cell " + cell) == "curve y; ");
  CHECK(has(run("points --family rannacher-turek --cell " + cell).err, "map the span"));
  CHECK(!has(run("points --family rannacher-turek --pattern square-tensor").err, "map the span"));
}

TEST_CASE("the output says where a smooth error spoils the gain") {
  struct Limit {
    std::string flags, spoilt, gaining;
  };
  for (const auto& [flags, spoilt, gaining] :
       std::vector<Limit>{{"regular --family CR --degree 1", "value", "dx"},
                          {"square-tensor --family rannacher-turek", "value", "dx"},
                          {"square-tensor --family wilson", "value", "dx"},
                          {"regular --family morley", "dx", "dxx"},
                          {"square-tensor --family adini", "dxx", "dxxx"},
                          {"square-tensor --family BFS", "value", "dx"}}) {
    for (const std::string job : {"points", "best", "contours --format csv"}) {
      const std::string command = job + " --pattern " + flags + " --quantity ";
      INFO(command);
      CHECK(has(run(command + spoilt).err, "no order is gained"));
      CHECK(!has(run(command + gaining).err, "no order is gained"));
    }
  }
  CHECK(has(run("points --pattern regular --family morley --quantity dxxx").err, "converges at no point"));
}

TEST_CASE("a table of a family is checked as that family, however it is named") {
  const Scratch scratch;
  const std::string flags = " --pattern chevron --equation biharmonic --nu 1/4 --quantity dxxx";
  for (const std::string format : {"csv", "json", "latex", "markdown"}) {
    INFO(format);
    const std::string table = run("points --family argyris --format " + format + flags).out;
    CHECK(has(table, "point"));
    CHECK(run("verify --table " + scratch.write("t.txt", table) + flags).exit_code == 0);
  }
  const std::string bare =
      "verify --pattern regular --degree 3 --quantity dx --table " +
      scratch.write("bare.csv",
                    run("points --pattern regular --family hermite --select x,y --format csv").out);
  CHECK(run(bare + " --family hermite").exit_code == 0);
  CHECK(run(bare).exit_code == 1);
  CHECK(has(run(bare).err, "would fit with --family hermite"));
  // Another author's column of that name.
  CHECK(run("verify --pattern regular --degree 1 --table " +
            scratch.write("orbits.csv", "x,y,family\n0,-1,A\n"))
            .exit_code == 0);
}

TEST_CASE("a family refuses what does not fit it, with the choices") {
  const std::string regular = "points --pattern regular ";
  check_refused(regular + "--family morly", "Did you mean 'morley'");
  check_refused(regular + "--family morley --degree 3", "--degree 2");
  check_refused(regular + "--family CR --degree 1..3", "1,3,5");
  check_refused(regular + "--family wilson", "--pattern square-tensor");
  check_refused("points --pattern spline --degree 2 --family lagrange", "--continuity 0");
  check_refused(regular + "--family morley --equation poisson", "biharmonic, plate");
  check_refused(regular + "--degree 2 --equation plate", "--family argyris or morley");
  check_refused(regular + "--family morley --nu 1", "-1 < nu <= 1/2");
  check_refused(regular + "--family morley --coefficients 2,0,1", "--nu");
  check_refused(regular + "--family serendipity --degree 2", "--pattern");
  check_refused("basis --pattern regular --family hermite --in hierarchic", "Lagrange");
  check_refused("basis --pattern square-tensor --family adini --of 'x^5'", "not periodic");
  const Scratch scratch;
  const std::string herringbone =
      "points --cell " +
      scratch.write("herringbone.toml",
                    "family = 'tensor'\nperiods = [[2, 0], [0, 1]]\nvertices = [[0, 0], [1, 0.5], [2, 0], "
                    "[0, 1], [1, 1.5], [2, 1]]\nelements = [[1, 2, 5, 4], [2, 3, 6, 5]]");
  check_refused(herringbone + " --family BFS", "slopes of bogner-fox-schmit elements jump");
  check_refused(herringbone + " --family adini", "fails the patch test");
}

TEST_CASE("families lists every family with its degrees and quantities") {
  std::map<std::string, CsvRow> rows;
  for (const CsvRow& row : run_csv("families")) rows.emplace(row.at("family"), row);
  CHECK(rows.size() == element_families().size());
  CHECK(rows.at("argyris").at("degrees") == "5");
  CHECK(rows.at("crouzeix-raviart").at("short_names") == "CR");
  CHECK(has(rows.at("morley").at("quantities"), "moment-xy"));
  check_refused("families --format toml", "--family morley");
}

}  // namespace
}  // namespace superconv::testing
