/// Mixed methods and Stokes pairs.

#include <fmt/format.h>

#include <algorithm>

#include "exact/coefficient_table.hpp"
#include "harness/expected.hpp"
#include "harness/random_cells.hpp"
#include "periodic/galerkin_system.hpp"
#include "periodic/superconvergence.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

/// Without the columns that name the case.
std::string places_of(const std::string& arguments) {
  const Outcome outcome = run("points --digits 20 --select kind,x,y,polynomial --format csv " + arguments);
  REQUIRE_MESSAGE(outcome.exit_code == 0, arguments, ": ", outcome.err);
  return outcome.out;
}

std::string lagrange_triangle(int degree, const std::string& pressure) {
  return run(fmt::format("families --family lagrange --degree {} --format toml", degree)).out +
         fmt::format("pressure = '{}'\n", pressure);
}

TEST_CASE("mixed methods and Stokes pairs agree with the independent computation") {
  CHECK(compare_with("mixed.csv") == 208);
  CHECK(compare_with("stokes.csv") == 196);
  CHECK(compare_with("more-families.csv") == 13);
}

TEST_CASE("on any parallelogram, Raviart and Thomas's flux gains on Gauss's lines") {
  for (int seed = 0; seed < trials(8); ++seed) {
    Random random(seed);
    const int n = 1 + seed % 5;
    // A shear along x keeps the second flux of the reference square as the flux in y.
    const AffineMap map{
        random.point(3), {random.between(1, 5), 0}, {random.fraction(3), ratio(random.between(1, 5), 2)}};
    const PeriodicCell cell = moved(builtin_pattern("square-tensor"),
                                    seed % 2 == 0 ? map : AffineMap{{}, map.first, {0, map.second.y}});
    const Superconvergence problem(discretise(cell, n, Equation::poisson, {}, {}, find_family("RT")),
                                   Equation::poisson);
    const auto conditions = [&](const char* name) {
      return problem.local_conditions(quantity_of(name, Equation::poisson, cell, {}, {}, Formulation::mixed),
                                      0);
    };
    INFO("seed ", seed);
    const std::vector<Multivariate> fluxes = conditions("flux-y");
    CHECK(rank_of(fluxes) == 1);
    CHECK(std::ranges::all_of(fluxes, [&](const Multivariate& p) {
      return rank_of({p, shifted_legendre(n)}) == 1;
    }));
    // The potential and the divergence gain where those of x and y cross.
    const Multivariate in_y = compose(shifted_legendre(n), {{}, {0, 1}, {1, 0}});
    for (const char* name : {"value", "div"}) {
      std::vector<Multivariate> errors = conditions(name);
      CHECK(rank_of(errors) == 2);
      errors.insert(errors.end(), {shifted_legendre(n), in_y});
      CHECK(rank_of(errors) == 2);
    }
  }
}

TEST_CASE("without a source, a flux on any triangles has the points of Lagrange's turned gradient") {
  const Scratch scratch;
  for (int seed = 0; seed < trials(4); ++seed) {
    Random random(seed);
    const std::string cell =
        " --element all --cell " + scratch.write("cell.toml", cell_file_text(random_cell(random)));
    const int n = 2 + seed % 2;
    const std::string lagrange = places_of(fmt::format("--degree {} --quantity dy", n) + cell);
    CHECK(has(lagrange, "point"));
    CHECK(places_of(fmt::format("--family RT --degree {} --quantity flux-x", n) + cell) == lagrange);
    CHECK(places_of(fmt::format("--family BDM --degree {} --quantity flux-x", n - 1) + cell) == lagrange);
  }
}

TEST_CASE("a system on a scaled cell is that on the cell drawn to scale") {
  const Scratch scratch;
  const auto cell = [&](const char* name, const std::string& keys) {
    return " --frame unit --cell " + scratch.write(name, "elements = [[1, 2, 3], [1, 3, 4]]\n" + keys);
  };
  const std::string scaled = cell(
      "a.toml", "periods = [[1, 0], [0, 1]]\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\nscale = [2, 3]");
  const std::string drawn =
      cell("b.toml", "periods = [[2, 0], [0, 3]]\nvertices = [[0, 0], [2, 0], [2, 3], [0, 3]]");
  for (const std::string flags : {"--family RT --degree 2 --quantity flux-x,value --coefficients 2,1/2,1",
                                  "--family TH --degree 2 --quantity pressure,dux-dy",
                                  "--family sipg --degree 2 --penalty 30 --coefficients 2,1/2,1",
                                  "--family upwind --degree 2 --wind 3,-1 --quantity value,dx"}) {
    INFO(flags);
    CHECK(places_of(flags + scaled) == places_of(flags + drawn));
    CHECK(run("best --select ratio --format csv " + flags + scaled).out ==
          run("best --select ratio --format csv " + flags + drawn).out);
  }
}

TEST_CASE("each quantity has its own order, and a smooth error can spoil the gain") {
  struct Orders {
    std::string flags, generic, on_set;
  };
  for (const auto& [flags, generic, on_set] :
       std::vector<Orders>{{"--family RT --degree 1 --equation poisson --quantity value", "1", "2"},
                           {"--family BDM --degree 2 --equation poisson --quantity flux-x", "3", "4"},
                           {"--family BDM --degree 2 --equation poisson --quantity div", "2", ""},
                           {"--family BDM --degree 1 --equation laplace --quantity flux-x", "2", "3"},
                           {"--family TH --degree 2 --quantity pressure", "2", "3"},
                           {"--family mini --quantity pressure", "2", "2"},
                           {"--family sipg --degree 1 --penalty 10 --quantity value", "2", "2"}}) {
    const std::string points = "points --pattern regular " + flags;
    INFO(points);
    const CsvRow row = run_csv(points).at(0);
    CHECK(row.at("generic_order") == generic);
    CHECK(row.at("order") == on_set);
  }
  const auto loses_gain = [](const std::string& flags) {
    return has(run("points --pattern regular " + flags).err, "no order is gained");
  };
  CHECK(loses_gain("--family BDM --degree 1 --equation poisson"));
  CHECK(loses_gain("--family mini --quantity ux"));
  CHECK(loses_gain("--family sipg --degree 1 --penalty 10 --quantity value"));
  CHECK(!loses_gain("--family BDM --degree 1"));
  CHECK(!loses_gain("--family upwind --degree 1 --quantity value"));
}

TEST_CASE("basis lists of a mixed method only what is periodic") {
  const auto parts = [](const std::string& flags) {
    std::map<std::string, std::string> found;
    for (const CsvRow& row :
         run_csv("basis --pattern square-tensor --family RT --degree 1 --equation poisson " + flags))
      found[row.at("component")] = row.at("polynomial");
    return found;
  };
  using Parts = std::map<std::string, std::string>;
  CHECK(parts("--of x") == Parts{{"value", "x"}, {"flux-x", "0"}, {"flux-y", "0"}, {"div", "0"}});
  CHECK(parts("--of 'x*y'") == Parts{{"flux-x", "y"}, {"flux-y", "x"}, {"div", "0"}});
  CHECK(parts("--of 'x^3'") == Parts{{"div", "6*x"}});
  check_refused("basis --pattern regular --family RT --degree 1 --of 'x^4'", "not periodic");
  CHECK(has(run("basis --pattern regular --family RT --degree 1 --format c").out, "psi_Re_flux_x_T1"));
}

TEST_CASE("without a degree, basis takes the elements whose error the given solution leads") {
  for (const std::string flags :
       {"RT --of 'x^3'", "BDM --of 'x^4'", "TH --of 'y^3;0;0'", "TH --of '0;0;x^2'"})
    CHECK_MESSAGE(has(run("basis --pattern regular --family " + flags).out, "degree 2,"), flags);
}

TEST_CASE("without a source the divergence has no error, and so no order") {
  const std::string points = "points --pattern regular --family RT --degree 1 --quantity div";
  const CsvRow exact = run_csv(points).at(0);
  CHECK(exact.at("kind") + exact.at("generic_order") + exact.at("order") == "everywhere");
  CHECK(has(run(points).err, "no error at all"));
  CHECK(run_csv(points + " --equation poisson").at(0).at("order") == "2");
}

TEST_CASE("a pair says that it does not take the serendipity span of a cell") {
  CHECK(has(run("points --pattern square-serendipity --family TH --degree 2").err, "keeps its own"));
  CHECK(!has(run("points --pattern square-tensor --family TH --degree 2").err, "keeps its own"));
}

TEST_CASE("the leading terms of Stokes's equations have no divergence") {
  for (int n = 2; n <= 4; ++n) {
    const Discretisation scheme =
        discretise(builtin_pattern("regular"), n, Equation::stokes, {}, {}, find_family("TH"));
    CHECK(leading_terms(scheme, Equation::stokes).size() == 4);
    const std::vector<LeadingTerm> terms = leading_terms(scheme, Equation::stokes_forced);
    CHECK(terms.size() == 2 * n + 4);
    for (const LeadingTerm& term : terms) CHECK(applied(divergence(2), term.field).is_zero());
    CHECK(scheme.form.free_constants() == std::vector{0, 1, 2});
  }
  check_refused("basis --pattern regular --family TH --degree 2 --of 'x^3;0;0'", "has a divergence");
  check_refused("basis --pattern regular --family TH --degree 2 --of 'y^3;0'", "the pressure");
  check_refused("basis --pattern regular --family TH --degree 2 --of 'y^3;0;x^3'", "not periodic");
}

TEST_CASE("the kernel of a pair is computed") {
  const auto spurious = [](const std::string& pattern, int count, int degree, const FiniteElement& pressure) {
    const PeriodicCell cell = repeated(builtin_pattern(pattern), count);
    const FiniteElement pair = paired(continuous_element(simplices_of(cell), degree), pressure);
    const CellSpace space = cell_space(pair, cell);
    return GalerkinSystem(space, cell, stokes_flow(cell).form({})).spurious_modes();
  };
  // The chequerboard needs an even number of squares.
  CHECK(spurious("square-tensor", 2, 1, discontinuous_element(unit_square, 0)) == 1);
  CHECK(spurious("square-tensor", 3, 1, discontinuous_element(unit_square, 0)) == 0);
  // Scott and Vogelius: one for each vertex whose sides lie on two lines.
  CHECK(spurious("criss-cross", 2, 4, discontinuous_element(unit_triangle, 3)) == 4);
  CHECK(spurious("regular", 2, 4, discontinuous_element(unit_triangle, 3)) == 0);
}

TEST_CASE("a pair from a file is refused where it has spurious pressures") {
  const Scratch scratch;
  const std::string scott_vogelius = " --family " + scratch.write("sv.toml", lagrange_triangle(4, "DP3"));
  check_refused("points --pattern criss-cross" + scott_vogelius,
                "spurious pressures on 'criss-cross': in each cell, 1 pressure");
  CHECK(run("points --pattern regular" + scott_vogelius).exit_code == 0);
  check_refused(
      "points --pattern regular --family " + scratch.write("equal.toml", lagrange_triangle(1, "P1")),
      "spurious pressures");
  check_refused(
      "study natural --pattern square-tensor --family " +
          scratch.write("q1.toml", "shape = 'square'\nspan = ['Q1']\nvertex = ['value']\npressure = 'P0'"),
      "each 2 by 2 cells");
  check_refused("points --pattern regular --family TH --degree 1", "spurious pressures");
  check_refused("points --pattern regular --family " + scratch.write("bad.toml", lagrange_triangle(2, "Q1")),
                "such as \"P1\"");
}

TEST_CASE("a pair from a file has the points of the built-in one") {
  const Scratch scratch;
  const std::string flags = " --pattern chevron --quantity pressure,dux-dx";
  const std::string hood = places_of("--family TH --degree 2" + flags);
  CHECK(places_of("--family " + scratch.write("th.toml", lagrange_triangle(2, "P1")) + flags) == hood);
  CHECK(places_of("--family " + scratch.write("mini.toml", run("families --family mini --format toml").out) +
                  flags) == places_of("--family mini" + flags));
  // A constant pressure holds a quadratic velocity to the first order.
  CHECK(run_csv("points --family " + scratch.write("p2.toml", lagrange_triangle(2, "P0")) + flags)
            .back()
            .at("generic_order") == "1");
  check_refused("families --family RT --format toml", "neither mixed nor discontinuous");
}

TEST_CASE("a system refuses what does not fit it") {
  const std::string regular = "points --pattern regular --degree 2 ";
  check_refused(regular + "--family RT --quantity dx", "flux-x, flux-y, flux, div, value");
  check_refused(regular + "--family TH --coefficients 2,0,1", "does not apply to stokes.");
  check_refused(regular + "--equation stokes", "taylor-hood");
  check_refused("points --pattern square-tensor --family BDM --degree 1", "lives on triangles");
  check_refused("study natural --family RT --a11 '1+x'", "not for raviart-thomas");
  check_refused("study natural --family TH --solution 'x;y;0'", "has a divergence");
  check_refused("study natural --family TH --solution 'y;x'", "this equation has 3");
}

}  // namespace
}  // namespace superconv::testing
