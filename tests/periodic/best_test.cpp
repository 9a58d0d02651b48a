#include <algorithm>
#include <cmath>

#include "harness/expected.hpp"
#include "periodic/contour_map.hpp"
#include "periodic/shading.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("best agrees with the independent computation") {
  CHECK(compare_with("best.csv", "", agrees, "best") == 84);
}

TEST_CASE("best finds the set of points where there is one, with ratio 0") {
  for (const std::string choice : {" --pattern regular --degree 1..4 --quantity value,dx",
                                   " --pattern square-tensor --degree 2,3 --quantity value,dx,grad",
                                   " --pattern equilateral --degree 2 --element all",
                                   " --pattern square-intermediate --degree 2 --equation navier"}) {
    const auto points = run_csv("points" + choice);
    const auto best = run_csv("best" + choice);
    INFO(choice);
    REQUIRE(best.size() == points.size());
    for (int k = 0; k < points.size(); ++k) {
      for (const char* column : {"kind", "x", "y", "polynomial", "lines"})
        CHECK(best[k].at(column) == points[k].at(column));
      CHECK(best[k].at("ratio") == "0.0000000000000000");
    }
  }
}

TEST_CASE("best has the closed form of the worst ratio on squares") {
  // ∂ψ/∂x is Legendre's Pₙ(x), whose mean square is 1/(2n + 1). The gradient has two such at a corner.
  const auto rows =
      run_csv("best --pattern square-tensor --degree 4 --equation poisson --quantity dx,grad --digits 20");
  CHECK(rows.front().at("worst_ratio") == "3.00000000000000000000");
  CHECK(rows.back().at("worst_ratio") == "4.24264068711928514641");
}

TEST_CASE("best does not depend on whether a cell is scaled or drawn to scale") {
  const Scratch scratch;
  const auto best_of = [&](const std::string& geometry) {
    const std::string cell = scratch.write("cell.toml", geometry + "\nelements = [[1, 2, 3], [1, 3, 4]]");
    std::string text;
    for (const std::string flags : {"poisson --quantity grad", "navier --quantity displacement,stress"}) {
      for (const CsvRow& row : run_csv("best --degree 2 --cell " + cell + " --equation " + flags))
        text += row.at("x") + row.at("y") + row.at("ratio") + row.at("worst_ratio");
    }
    return text;
  };
  CHECK(best_of("periods = [[1, 0], [0, 1]]\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\nscale = [2, 3]") ==
        best_of("periods = [[2, 0], [0, 3]]\nvertices = [[0, 0], [2, 0], [2, 3], [0, 3]]"));
}

TEST_CASE("best is hinted at by none, says what a sum of squares bounds, and refuses other dimensions") {
  const std::string none = " --pattern chevron --degree 2 --equation poisson --format csv";
  CHECK(has(run("points" + none).err, "superconv best"));
  CHECK_FALSE(has(run("points --pattern regular --degree 2").err, "superconv best"));
  CHECK(run("best" + none)
            .out.starts_with("pattern,equation,degree,quantity,element,kind,x,y,ratio,worst_ratio,"));
  CHECK(has(run("best --quantity grad" + none).err, "It bounds"));
  check_refused("best --pattern kuhn --degree 2", "cells of the plane");
  check_refused("best --pattern regular --degree 17", "limit of 16");
  check_refused("contours --pattern spline --degree 2 --levels 1", "cells of the plane");
  check_refused("contours --pattern regular --degree 2 --levels 1,0", "positive numbers");
}

TEST_CASE("best points have a smaller error in a real solve") {
  std::map<std::string, double> finest;
  for (const CsvRow& row :
       run_csv("study natural --best --pattern chevron --degree 2 --equation poisson --cells 8,16")) {
    if (!row.at("error").empty()) finest[row.at("measure")] = std::stod(row.at("error"));
  }
  CHECK(finest.at("best") < finest.at("control") / 2);
}

TEST_CASE("level curves of the ratio lie at their levels, and the shades cover what is below") {
  const Superconvergence problem({builtin_pattern("chevron"), 2}, Equation::poisson);
  const Ratio of_dx(problem, {});
  const auto ratio_at = [&](Position at) {
    return std::sqrt(to_double(evaluate(
        of_dx.best(0).square, problem.local_map(0).inverse()({from_double(at.x), from_double(at.y)}))));
  };
  const std::vector levels{0.75, 1.0, 2.0, 7.0};
  const ContourMap map = level_map(of_dx, {"2", "0.75", "1", "7"}, {0}, Frame::cell, 1e-5);
  REQUIRE(map.points.size() == 1);
  CHECK(std::abs(map.points[0].x + 0.2286) < 1e-4);
  for (const ContourMap::Curves& curves : map.curves) {
    CHECK(curves.paths.empty() == (curves.function == 3));
    for (const Polyline& path : curves.paths)
      CHECK(std::abs(ratio_at(path[path.size() / 2]) - levels[curves.function]) < 1e-3);
  }
  for (const ContourMap::Shade& shade : map.shades) {
    for (int k = 0; k < 100; ++k) {
      const Point at = problem.local_map(0)({ratio(1 + k * 7 % 19, 41), ratio(1 + k % 20, 43)});
      const Position probe{to_double(at.x), to_double(at.y)};
      CHECK(is_filled(shade.rings, probe) ==
            (shade.level == levels.size() || ratio_at(probe) < levels[shade.level]));
    }
  }
}

}  // namespace
}  // namespace superconv::testing
