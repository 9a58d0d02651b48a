#include <sys/wait.h>
#include <unistd.h>

#include "harness/support.hpp"
#include "superconv/basis.hpp"
#include "superconv/contours.hpp"
#include "superconv/families.hpp"
#include "superconv/observer.hpp"
#include "superconv/patterns.hpp"
#include "superconv/points.hpp"
#include "superconv/samples.hpp"
#include "superconv/studies.hpp"
#include "superconv/verify.hpp"
#include "support/processes.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("a sweep lists its cases in the order asked, with any number of jobs") {
  const Case cases{.pattern = "square-tensor", .equation = "poisson,laplace", .degrees = "2,1"};
  const PointSets points = find_points(cases, {.digits = 4, .jobs = 2});
  REQUIRE(points.sets.size() == 4);
  CHECK(points.sets[0].label.degree == 2);
  CHECK(points.sets[0].curve_details.at(0).lines == std::vector<std::string>{"x=-0.5774", "x=0.5774"});
  CHECK(points.sets[1].curves == std::vector<std::string>{"x"});
  CHECK(points.sets[2].label.equation == "laplace");
  CHECK(render(points, "json") == render(find_points(cases, {.digits = 4}), "json"));
}

TEST_CASE("the API takes a family by name or as the text of its file") {
  Case morley{.pattern = "regular", .equation = "plate", .quantity = "dxx", .family = "morley"};
  const SuperconvergentSet set = superconvergent_sets(morley).at(0);
  CHECK((set.label.family == "morley" && set.label.degree == 2 && set.points.at(0).x.value == 1));
  morley.family_text = describe_families(morley).element_text;
  CHECK(has(refusal([&] { find_points(morley); }), "not both"));
  morley.family.clear();
  const PointSets own = find_points(morley);
  CHECK(own.sets.at(0).label.family == "my-morley");
  CHECK(check_points(own.choice, {.table_text = render(own, "csv")}).agrees);
  CHECK(natural_study(morley, {.cells = {4}}).rows.size() == 2);
}

TEST_CASE("the API finds zeros, with their boxes") {
  const CommonZeros zeros =
      find_zeros({.polynomials = {"x^2-2", "y-x"}, .box = "0,2,0,2"}, {.digits = 3, .boxes = true});
  REQUIRE(zeros.set.points.size() == 1);
  const ProvedNumber& x = zeros.set.points[0].x;
  CHECK(x.closed_form == "sqrt(2)");
  CHECK(x.low + " " + x.decimal + " " + x.high == "1.413 1.414 1.415");
  CHECK(has(refusal([] { find_zeros({}); }), "polynomials"));
}

TEST_CASE("the API gives bases, samples, patterns and studies") {
  const Basis hats = find_basis({.pattern = "regular", .element = "all"}, {.space = "local"});
  CHECK(hats.pieces.size() == 4 * 2);
  CHECK(to_table(hats).rows.size() == 3 * 2);
  CHECK(find_basis({.pattern = "regular", .degree = 0}, {.of = "x^3*y"}).degrees == std::vector{3});
  CHECK(find_samples({.degrees = "2", .digits = 4}).points.at(1).point == "0.5774");
  CHECK(describe_patterns({.pattern = "criss-cross"}).elements.rows.size() == 4);
  const Studies studies = run_studies({.name = "recovery", .samples = "0", .settings = {.cells = {4, 8}}});
  CHECK(studies.degrees == std::vector{1});
  CHECK(has(render(studies.figure, "svg"), "<svg"));
}

TEST_CASE("the API checks a table given as text, and fails a wrong one") {
  const Case linear{.pattern = "regular"};
  CHECK(check_points(linear, {.table_text = "0,-1\n"}).agrees);
  const TableCheck wrong = check_points(linear, {.table_text = "0.5,-0.5\n"});
  CHECK(!wrong.agrees);
  CHECK(wrong.rows.at(0).status == "spurious");
  CHECK(wrong.rows.at(0).line == 1);
  CHECK(wrong.rows.at(1).status == "missing");
}

TEST_CASE("a result is saved in the format of the extension, or not at all") {
  const Scratch scratch;
  const Contours contours = find_contours({.pattern = "regular"});
  save(contours, scratch.path("c.PDF"));
  CHECK(file_text(scratch.path("c.PDF")).starts_with("%PDF"));
  save(Table{"mine", {{"a"}}, {{"1"}}}, scratch.path("t.csv"));
  CHECK(file_text(scratch.path("t.csv")) == "a\n1\n");
  CHECK(has(refusal([&] { save(contours.figure, scratch.path("c.csv")); }), "svg, pdf"));
  CHECK(has(refusal([&] { save(Figure{}, scratch.path("c.svg")); }), "empty"));
  CHECK(has(refusal([&] { save(Table{"mine", {{"a"}}, {{}}}, scratch.path("c.csv")); }), "entries"));
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 2);
}

TEST_CASE("an interrupt ends the workers, which never call the observer") {
  const pid_t parent = getpid();
  int questions = 0;
  const Observer observer({}, [&] {
    if (getpid() != parent) _exit(1);
    return ++questions > 3;
  });
  const auto endless = [](int) -> TaskResult {
    for (;;) find_points({.pattern = "regular"});
  };
  CHECK_THROWS_AS(run_tasks(2, 2, "tasks", endless), Interrupted);
  CHECK(waitpid(-1, nullptr, WNOHANG) == -1);
}

}  // namespace
}  // namespace superconv::testing
