#include "harness/support.hpp"
#include "read/cell_file.hpp"
#include "support/limits.hpp"

using namespace superconv;
using namespace superconv::testing;

namespace {

/// The corners of [0,2]² are the vertices 1 to 4, and `more` follow them.
std::string square_cell(const std::string& elements, const std::string& more = "",
                        const std::string& periods = "[2, 0], [0, 2]") {
  return "periods = [" + periods + "]\nvertices = [[0, 0], [2, 0], [2, 2], [0, 2], " + more +
         "]\nelements = [" + elements + "]\n";
}

const std::string halves = "[1, 2, 3], [1, 3, 4]";

void check_bad_cell(const std::string& text, const std::string& part) {
  const std::string message = refusal([&] { parse_cell(text, "mine.toml"); });
  CHECK_MESSAGE(has(message, "cannot use the cell 'mine.toml'"), text);
  CHECK_MESSAGE(has(message, part), message);
}

}  // namespace

TEST_CASE("a cell's numbers are taken exactly as typed") {
  const PeriodicCell cell = parse_cell(
      square_cell("[1, 2, 5], [5, 3, 2], [3, 4, 5], [1, 4, 5]", R"([0.100_000_000_000_000_000_01, "1/3"])") +
          R"toml(scale = [0.1, "sqrt(3)/2"] # größer)toml",
      "folder/mine.toml");
  CHECK(cell.name == "mine");
  CHECK(cell.vertices[4] == Point{ratio(1, 10) + power(10, -20), ratio(1, 3)});
  CHECK(cell.scale_squared == Point{ratio(1, 100), ratio(3, 4), 1});
  CHECK(cell.elements[1] == std::vector{4, 2, 1});

  const PeriodicCell again = parse_cell(cell_file_text(cell), "other.toml");
  CHECK(again.name == "mine");
  CHECK(again.vertices == cell.vertices);
  CHECK(again.scale_squared == cell.scale_squared);
}

TEST_CASE("a cell may have skew periods, scattered elements, and the marks of Windows") {
  CHECK(parse_cell(square_cell(halves, "", "[2, 0], [6, 2]"), "skew").periods[1] == Point{6, 2});
  CHECK(parse_cell(square_cell("[1, 2, 3], [2, 5, 3]", "[4, 2]"), "apart").element_count() == 2);
  CHECK(parse_cell("\xEF\xBB\xBFversion = \"1\"\r\nname = 'f\xFCr'\r\n" + square_cell(halves), "it").name ==
        "für");
}

TEST_CASE("a cell's bare numbers may be longer or larger than a double") {
  const std::string star = "[1, 2, 5], [5, 3, 2], [3, 4, 5], [1, 4, 5]";
  const std::string long_decimal = "0.7" + std::string(200, '0') + "1";
  CHECK(parse_cell(square_cell(star, "[" + long_decimal + ", 1e-400]"), "it").vertices[4] ==
        Point{ratio(7, 10) + power(10, -202), power(10, -400)});
  CHECK(parse_cell(square_cell(halves, "[1e400, 100000000000000000000]"), "it").vertices[4] ==
        Point{power(10, 400), power(10, 20)});
}

TEST_CASE("a cell's name is text that XML can hold, whatever its file is called") {
  const PeriodicCell latin = parse_cell(square_cell(halves), "carr\xE9\x01.toml");
  CHECK(latin.name == "carré");
  CHECK(has(latin.notes.at(0), "Windows-1252"));
  CHECK(parse_cell(square_cell(halves), "carré.toml").notes.empty());
  for (const std::string name : {"a\\uFFFEb",
                                 "a\xEF\xBF\xBF"
                                 "b"})
    CHECK(parse_cell("name = \"" + name + "\"\n" + square_cell(halves), "it").name == "ab");
  CHECK(parse_cell(square_cell(halves), "\xEF\xBF\xBE.toml").name == "cell");
}

TEST_CASE("a coordinate within rounding of a simple number gets a note that says how to write it") {
  const Outcome outcome = run("points --degree 2 --quantity grad --format csv --cell " +
                              source_path("tests/data/inputs/equilateral-decimal.toml"));
  CHECK(csv_rows(outcome.out).at(0).at("kind") == "none");
  CHECK(has(outcome.err, "within rounding of 1/2*sqrt(3)"));
  CHECK(has(outcome.err, R"toml(scale = [1, "sqrt(3)"])toml"));

  const auto notes = [](const std::string& centre, const std::string& more = "") {
    return parse_cell(square_cell("[1, 2, 5], [5, 3, 2], [3, 4, 5], [1, 4, 5]", centre) + more, "it").notes;
  };
  CHECK(has(notes("[1.000000000001, 1]").at(0), "x of vertex 5 is within rounding of 1."));
  CHECK(has(notes("[1, 0.6667]").at(0), "write \"2/3\""));
  CHECK(has(notes("[1, 1]", "scale = [1, 1.7320508]").at(0), "scale of y is within rounding of sqrt(3)"));
  for (const char* plain : {"[0.3, 0.125]", "['1/3', 1.37]", "[0.8273645, 1.1937264528]"})
    CHECK(notes(plain).empty());
  for (const std::string& name : pattern_names()) CHECK(builtin_pattern(name).notes.empty());
  // Noise in a corner leaves no mesh at all.
  check_bad_cell(square_cell("[1, 2, 5], [1, 5, 4]", "[2.000000000001, 2]"), "within rounding of 2");
}

TEST_CASE("a cell that is no mesh is refused, with the elements at fault") {
  check_bad_cell(square_cell(halves + ", [1, 2, 4]"), "T1 and T3 overlap");
  check_bad_cell(square_cell("[1, 2, 3], [1, 2, 4]"), "T1 and T2 overlap");
  check_bad_cell(square_cell("[1, 2, 5], [2, 3, 5], [3, 4, 5]", "[1, 1]"),
                 "a gap, as the elements cover only 3/4 of a period: nothing lies across side 5-1 of T1");
  check_bad_cell(square_cell("[1, 2, 3], [1, 5, 4], [5, 3, 4]", "[1, 1]"),
                 "vertex 5 of T3 is a hanging node inside side 3-1 of T1");
  check_bad_cell(square_cell(halves + ", [1, 5, 3]", "[1, 1]"), "T3 is degenerate");
  check_bad_cell(square_cell("[1, 2, 3], [1, 3, 3]"), "T2 is degenerate");
  check_bad_cell(
      square_cell("[1, 5, 3], [5, 2, 3], [1, 3, 4]", "[1, 0]"),
      "the sides do not match under the periods: a copy of vertex 5 of T2 falls inside side 3-4 of T3");
  check_bad_cell(square_cell(halves, "", "[1, 0], [0, 2]"), "T1 overlaps the copy of T1 shifted by (-1, 0)");
  check_bad_cell(square_cell(halves, "", "[2, 0], [1, 2]"), "the sides do not match under the periods");
  check_bad_cell(square_cell(halves, "", "[2, 0], [4, 0]"), "the periods are parallel");
  check_bad_cell("family = 'tensor'\n" + square_cell("[1, 2, 4, 3]"), "T1 is no parallelogram");
}

TEST_CASE("a malformed cell file is refused, with the line and the mend") {
  check_bad_cell(square_cell("[1, 2, 3], [1, 3, 5]"),
                 "line 3: T2 has the vertex index 5, which is out of range");
  check_bad_cell(square_cell("[0, 1, 2], [0, 2, 3]"), "Vertices are numbered from 1 to 4");
  check_bad_cell(square_cell("[1, 2, 3, 4]"), "T1 must be three vertex numbers");
  check_bad_cell(square_cell(halves) + "scael = [1, 1]",
                 "line 4: unknown key 'scael'. Did you mean 'scale'?");
  check_bad_cell(square_cell(halves) + "family = 'tenser'", "Did you mean 'tensor'?");
  check_bad_cell(square_cell(halves) + "version = 2", "upgrade superconv");
  check_bad_cell(square_cell(halves) + "scale = [1, 'pi']", "whose square is rational");
  check_bad_cell(square_cell(halves) + "name = \"a\\nb\"", "one line of text");
  check_bad_cell(square_cell(halves, "[1/3, 0]"), "fractions in quotes");
  check_bad_cell(square_cell(halves, "['sqrt(3)', 0]"), "vertex 5 has the coordinate 'sqrt(3)'");
  check_bad_cell(square_cell(halves, "[nan, 0]"), "vertex 5 has the coordinate 'nan'");
  check_bad_cell(square_cell(halves, "[1, 2, 3]"), "vertex 5 must be two coordinates");
  check_bad_cell("", "the key 'periods' is missing");

  std::string many = halves;
  std::string dotted = "a";
  for (int k = 1; k < limits::cell_elements; ++k) {
    many += ", [1, 2, 3]";
    dotted += ".a";
  }
  check_bad_cell(square_cell(many), "past the limit of 512");
  check_bad_cell(dotted + " = 1", "too many dots");
}

TEST_CASE("each built-in cell, glued along its periods, is a torus") {
  REQUIRE(pattern_names(2).size() == 8);
  for (const std::string& name : pattern_names(2)) {
    CAPTURE(name);
    const PeriodicCell cell = builtin_pattern(name);
    const auto euler_characteristic = [&](Gluing gluing) {
      const Incidence glued = incidence(cell, gluing);
      return glued.vertex_count - glued.side_count + cell.element_count();
    };
    CHECK(euler_characteristic(Gluing::none) == 1);
    CHECK(euler_characteristic(Gluing::periodic) == 0);
  }
}

TEST_CASE("elements and coefficients are checked against the cell") {
  const PeriodicCell cell = builtin_pattern("equilateral");
  CHECK(parse_elements(cell, "t2,1") == std::vector{1, 0});
  CHECK(has(refusal([&] { parse_elements(cell, "T3"); }), "Give T1 to T2, or all"));
  CHECK(cell_tensor(cell, {2, 0, 1}) == Tensor{2, 0, ratio(1, 3)});
  CHECK(has(refusal([&] { cell_tensor(cell, {1, 1, 1}); }), "not positive definite"));
  CHECK(has(refusal([&] { cell_tensor(cell, {2, 1, 1}); }), "Use A12 = 0"));
}
