/// What a result rests on is said with it.

#include "harness/support.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("results without a source say that they need f = 0, and others do not") {
  for (const std::string job :
       {"points", "points --format csv", "points --format c", "best", "contours --format tikz", "basis"}) {
    const auto says = [&](const std::string& equation) {
      const Outcome outcome = run(job + " --pattern regular --degree 2" + equation);
      return has(outcome.out + outcome.err, "f = 0");
    };
    CHECK_MESSAGE(says(""), job);
    CHECK_MESSAGE(says(" --equation navier"), job);
    CHECK_MESSAGE(!says(" --equation poisson"), job);
  }
  CHECK(has(run("points --pattern regular --degree 3").out, "laplace (no source, f = 0)"));
}

TEST_CASE("the ratio keeps the caveat of degree 1") {
  const std::string caveat = "need not be better";
  for (const std::string flags :
       {"--equation poisson --quantity value", "--equation elasticity --quantity displacement"}) {
    CHECK(has(run("best --pattern criss-cross --degree 1 " + flags).err, caveat));
    CHECK(!has(run("best --pattern criss-cross --degree 2 " + flags).err, caveat));
    const Outcome figure = run("contours --pattern criss-cross --degree 1 --levels 1 --format tikz " + flags);
    CHECK(has(figure.err, caveat));
    CHECK(has(figure.out, caveat));
  }
  CHECK(has(file_text(source_path("results/best/README.md")), caveat));
  CHECK(has(run("study natural --pattern equilateral --degree 1 --quantity value --cells 8,16").err, caveat));
}

TEST_CASE("a number of a flag that is within rounding of a simple one gets a note") {
  const auto notes = [](const std::string& flags) { return run("points --degree 2 --pattern " + flags).err; };
  const std::string along = "regular --equation poisson --quantity along --direction ";
  CHECK(has(notes(along + "6.123233995736766e-17,1"), "write --direction 0,1."));
  CHECK(has(notes(along + "0.7071067811865476,0.7071067811865475"), "write --direction 1,1."));
  CHECK(has(notes(along + "0.8660254,0.5"), "sqrt(3)"));
  CHECK(has(notes("regular --coefficients 3.3333333e-10,0,1e-9"), "write --coefficients 1/3,0,1."));
  CHECK(has(notes("regular --equation navier --nu 0.28999999999999998"), "write --nu 29/100."));
  CHECK(has(notes("spline --widths 0.3333333,0.6666667"), "write --widths 1/3,2/3."));
  for (const std::string& meant : {along + "0.6,0.8", std::string("regular --coefficients 1e-8,0,1"),
                                   std::string("regular --equation navier --nu 0.4999999999")})
    CHECK_MESSAGE(!has(notes(meant), "rounding"), meant);
  CHECK(has(shell("echo 0,0 | superconv verify --table - --degree 2 --pattern " + along + "1e-17,1").err,
            "--direction 0,1."));
}

TEST_CASE("the names of FEniCS get a hint") {
  check_refused("points --degree 2 --pattern right", "--pattern regular");
  check_refused("points --degree 2 --pattern left", "mirror image");
  check_refused("points --degree 2 --pattern crossed", "--pattern criss-cross");
  check_refused("points --pattern Q2", "--degree 2 and --pattern square-tensor");
}

TEST_CASE("a typographic sign in a cell file is named") {
  const Scratch scratch;
  check_refused("patterns --cell " + scratch.write("a.toml", "periods =\u00A0[[1, 0], [0, 1]]\n"),
                "a no-break space in column 10");
  check_refused("patterns --cell " + scratch.write("b.toml", "name = \u201Cmine\u201D\n"), "a curly quote");
}

}  // namespace
}  // namespace superconv::testing
