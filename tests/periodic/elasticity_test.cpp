#include <algorithm>
#include "harness/expected.hpp"
#include "periodic/superconvergence.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

std::string rows_of(const std::string& arguments) {
  std::string text;
  for (const CsvRow& row : run_csv("points " + arguments))
    text += row.at("degree") + " " + row.at("kind") + " " + row.at("x") + " " + row.at("y") + " " +
            row.at("polynomial") + "\n";
  return text;
}

TEST_CASE("elasticity agrees with the independent computation") {
  CHECK(compare_with("elasticity.csv") == 840);
}

TEST_CASE("elasticity with lambda = -mu has the scalar error functions") {
  for (const std::string& name : pattern_names()) {
    const PeriodicCell cell = builtin_pattern(name);
    const int dimension = cell.dimension();
    for (int degree = 1; dimension > 1 && degree <= 6 - dimension; ++degree) {
      INFO(name, ", degree ", degree);
      const Superconvergence scalar(discretise(cell, degree, Equation::poisson), Equation::poisson);
      const Superconvergence elastic({cell, degree, elastic_form(cell, {-1, 1}), Equation::elasticity},
                                     Equation::elasticity);
      for (int k = 0; k < elastic.functions().size(); ++k) {
        Field expected(dimension);
        expected[k % dimension] = scalar.functions().field(k / dimension, 0)[0];
        CHECK(elastic.functions().field(k, 0) == expected);
      }
    }
  }
}

TEST_CASE("the leading terms without a body force solve Navier's equations") {
  const Material material{.nu = ratio(1, 4)};
  const Lame<Rational> lame = lame_constants(material);
  CHECK((lame.lambda == ratio(2, 5) && lame.mu == ratio(2, 5)));
  for (const std::string pattern : {"regular", "kuhn"}) {
    for (int degree = 1; degree <= 6; ++degree) {
      const auto terms = leading_terms(
          discretise(builtin_pattern(pattern), degree, Equation::navier, material), Equation::navier);
      CHECK(terms.size() == (pattern == "regular" ? 4 : 3 * (2 * degree + 3)));
      for (const auto& [name, u] : terms) {
        Multivariate divergence;
        for (int k = 0; k < u.size(); ++k) divergence = divergence + u[k].derivative(axes[k]);
        for (int k = 0; k < u.size(); ++k) {
          const Multivariate laplacian =
              u[k].derivative({2, 0, 0}) + u[k].derivative({0, 2, 0}) + u[k].derivative({0, 0, 2});
          CHECK((laplacian + divergence.derivative(axes[k]) * 2).is_zero());
        }
      }
    }
  }
}

TEST_CASE("the stresses in space are Hooke's") {
  // u = (y, 3z, 5x + 7z), with λ = μ = 2/5.
  const Multivariate z = Multivariate::variable(Axis::z);
  const Field u{xy(0, 1), z * 3, xy(1, 0) * 5 + z * 7};
  const Quantity stress =
      quantity_of("stress", Equation::elasticity, builtin_pattern("kuhn"), {.nu = ratio(1, 4)});
  const std::map<std::string, int> fifths{{"stress-xx", 14}, {"stress-yy", 14}, {"stress-zz", 42},
                                          {"stress-xy", 2},  {"stress-yz", 6},  {"stress-xz", 10}};
  CHECK(stress.parts.size() == fifths.size());
  for (const Quantity::Part& part : stress.parts)
    CHECK(applied(part.functional, u) == ratio(fifths.at(part.name), 5));
}

TEST_CASE("the 20-node brick has Barlow's eight stress points, and the 10-node tetrahedron none") {
  const std::vector<CsvRow> rows =
      run_csv("points --pattern cube-serendipity --degree 2 --equation elasticity --quantity stress");
  CHECK(rows.size() == 8);
  for (const CsvRow& row : rows) {
    for (const char* axis : {"x_exact", "y_exact", "z_exact"}) CHECK(row.at(axis).ends_with("sqrt(3)/3"));
    CHECK((row.at("nu") == "3/10" && !row.contains("model")));
  }
  for (const std::string pattern : {"kuhn", "five-tet", "bcc"}) {
    const auto all = run_csv(
        "points --degree 2 --equation navier --element all --quantity "
        "stress-xx,stress-yy,stress-zz,stress-xy,stress-yz,stress-xz --pattern " +
        pattern);
    CHECK(std::ranges::all_of(all, [](const CsvRow& row) { return row.at("kind") == "none"; }));
  }
}

TEST_CASE("elasticity on a scaled cell is that of the cell drawn to scale") {
  const Scratch scratch;
  const std::string elements = "elements = [[1, 2, 3], [1, 3, 4]]\n";
  const std::string scaled = scratch.write(
      "scaled.toml",
      elements + "periods = [[1, 0], [0, 1]]\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\nscale = [2, 3]\n");
  const std::string drawn = scratch.write(
      "drawn.toml", elements + "periods = [[2, 0], [0, 3]]\nvertices = [[0, 0], [2, 0], [2, 3], [0, 3]]\n");
  const std::string flags =
      " --equation navier --nu 0 --degree 1..4 --quantity ux,duy-dx,strain-xy,stress-xx,stress";
  CHECK(has(rows_of("--cell " + drawn + flags), "point"));
  CHECK(rows_of("--cell " + scaled + flags) == rows_of("--cell " + drawn + flags));
}

TEST_CASE("elasticity gains a point for the shear at nu = 0") {
  const std::string shear = "--pattern regular --degree 2 --equation navier --quantity stress-xy --digits 2";
  CHECK(has(rows_of(shear + " --nu 0"), "point 0.50 -0.50"));
  CHECK_FALSE(has(rows_of(shear), "point 0.50 -0.50"));
}

TEST_CASE("elasticity lists both components of its error functions, and its table checks itself") {
  const std::string choice =
      " --pattern square-tensor --degree 2 --equation elasticity --nu 0.25 --model 'Plane Stress'";
  const auto pieces = run_csv("basis" + choice);
  REQUIRE(pieces.size() == 16);
  CHECK(pieces[0].at("function") == "(x^3,0)");
  CHECK((pieces[0].at("component") == "ux" && pieces[0].at("polynomial") == "x^3-x"));
  CHECK((pieces[1].at("component") == "uy" && pieces[1].at("polynomial") == "0"));
  CHECK(run_csv("basis --of 'x*y;2*y^3'" + choice).at(1).at("polynomial") == "2*y^3-2*y");

  const auto points = run_csv("points" + choice);
  REQUIRE(points.size() == 4);
  CHECK((points[0].at("nu") == "1/4" && points[0].at("model") == "plane-stress" &&
         points[0].at("quantity") == "stress"));
  CHECK(shell("superconv points --format csv" + choice + " | superconv verify --table -").exit_code == 0);
  CHECK(shell("superconv points --format csv" + choice + " | sed 2s/577/578/ | superconv verify --table -")
            .exit_code == 1);
  CHECK(has(run("contours --format svg --quantity stress-xy" + choice).out, "stress-xy"));
}

TEST_CASE("elasticity refuses what does not fit it, with the choices") {
  const std::string regular = "points --pattern regular --degree 2 ";
  check_refused(regular + "--equation navier --nu 1/2", "-1 < nu < 1/2");
  check_refused(regular + "--equation navier --nu=-1 --model plane-stress", "-1 < nu <= 1/2");
  check_refused(regular + "--equation navier --nu steel", "--nu");
  check_refused(regular + "--equation navier --quantity dx", "dux-dx");
  check_refused(regular + "--quantity stress", "value, dx");
  check_refused(regular + "--nu 0.3", "--equation navier");
  check_refused(regular + "--equation laplace,navier", "stress");
  check_refused(regular + "--equation navier --coefficients 2,0,1", "--nu");
  check_refused("points --pattern regular --degree 25 --equation navier", "limit of 24");
  check_refused("points --pattern spline --degree 2 --equation navier", "poisson, beam");
  check_refused("points --pattern kuhn --degree 2 --equation navier --model plane-stress", "in the plane");
  check_refused("points --pattern kuhn --degree 9 --equation navier", "limit of 8");
}

}  // namespace
}  // namespace superconv::testing
