/// The parts of the search for zones, each by itself.

#include <algorithm>

#include "harness/random_cells.hpp"
#include "harness/support.hpp"
#include "mesh/facets.hpp"
#include "mesh/given_arrays.hpp"
#include "mesh/neighbours.hpp"
#include "read/cell_file.hpp"
#include "superconv/observer.hpp"
#include "support/progress.hpp"
#include "zones/shaped_cell.hpp"
#include "zones/tiled_mesh.hpp"

namespace superconv::testing {
namespace {

using zones::Fraction;

TEST_CASE("the simplest fraction is the one that a search by denominators finds") {
  Random random(1);
  for (int trial = 0; trial < trials(300); ++trial) {
    const double value = random.between(-3'000'000, 3'000'000) / 999'983.0,
                 error = std::pow(0.1, random.between(1, 6));
    int denominator = 1;
    while (std::abs(value - std::round(value * denominator) / denominator) > error) ++denominator;
    const Fraction found = zones::simplest_fraction(value, error);
    CHECK(found.denominator == denominator);
    CHECK(std::abs(found.value() - value) <= error);
  }
  CHECK(to_string(zones::simplest_fraction(-3.14159265, 1e-6)) == "-355/113");
}

TEST_CASE("rounding keeps the relations between numbers that are no simple fractions") {
  zones::Rounder rounder;
  const auto rounded = [&](double value) { return zones::exact(rounder.rounded(value, 1e-6)); };
  const double a = std::sqrt(0.1), b = std::log(2.0);
  const Rational first = rounded(a), second = rounded(b);
  CHECK(rounded(1 - a + 5e-7) == 1 - first);
  CHECK(rounded(b / 2 - 4e-7) == second / 2);
  CHECK(rounded(b - a) == second - first);
  CHECK(rounded(0.4000003) == ratio(2, 5));
}

TEST_CASE("a short basis of a skew lattice is found") {
  const zones::RealMap skew{{{{1, 0, 0}, {37, 2, 0}, {-90, 14, 3}}}};
  const zones::RealMap basis = skew.after(zones::short_basis(skew.transposed().after(skew), 3));
  for (int k = 0; k < 3; ++k) CHECK(zones::length(basis.columns[k]) == doctest::Approx(k + 1));
}

TEST_CASE("a pattern is reduced to its smallest cell, and its facets meet in pairs") {
  const std::vector<unsigned> sides =
      mesh::facet_masks(*mesh::cell_type(mesh::cell_type_number("triangle"), 3));
  const auto reduced = [](const PeriodicCell& cell) {
    return zones::smallest(zones::measured_pattern(cell, 1e-9), 1e-9);
  };
  CHECK(reduced(diagonals({"///", "///"})).element_count() == 2);
  CHECK(reduced(builtin_pattern("union-jack")).element_count() == 4);
  zones::Pattern pattern = reduced(diagonals({"//", "\\/"}));
  CHECK(zones::facet_links(pattern, sides).size() == 24);
  pattern.elements.pop_back();
  CHECK(zones::facet_links(pattern, sides).empty());
}

TEST_CASE("neighbours share a facet, and only the boundary has none") {
  Random random(1);
  const BlockMesh block = tiled(builtin_pattern("kuhn"), {6, 6, 6}, 1, &random);
  const mesh::Solution solution =
      mesh::prepare(mesh::GivenArrays(block.arrays(), mesh::Values::ignored).view(), 1);
  const mesh::Neighbours neighbours(solution);
  const std::vector<mesh::Facet> facets = mesh::facets_of(solution.types[0]);
  int open = 0, strangers = 0;
  for (mesh::Index cell = 0; cell < solution.cell_count(); ++cell) {
    for (int side = 0; side < facets.size(); ++side) {
      const mesh::Index other = neighbours.of(cell)[side];
      open += other == mesh::none ? 1 : 0;
      for (const int corner : other == mesh::none ? std::vector<int>() : facets[side].nodes)
        strangers += other == cell || std::ranges::count(solution.nodes_of(other),
                                                         solution.nodes_of(cell)[corner]) == 0
                         ? 1
                         : 0;
    }
  }
  CHECK(open == 6 * 6 * 6 * 2);
  CHECK(strangers == 0);
}

TEST_CASE("a turned cell in rounded numbers is turned back to one with the same lengths") {
  for (int seed = 0; seed < trials(10); ++seed) {
    Random random(seed);
    const PeriodicCell cell = random_cell(random);
    const Rational c = from_double(std::cos(1 + seed)), s = from_double(std::sin(1 + seed));
    const auto back = zones::turned_back(moved(cell, {{}, {c, s}, {-s, c}}));
    REQUIRE(back);
    const auto square = [](const PeriodicCell& of, int element) {
      const Point side = of.corners(element)[1] - of.corners(element)[0];
      return side.x * side.x * of.scale_squared.x + side.y * side.y * of.scale_squared.y;
    };
    for (int element = 0; element < cell.element_count(); ++element)
      CHECK(square(back->cell, element) / square(back->cell, 0) == square(cell, element) / square(cell, 0));
  }
  CHECK_FALSE(zones::turned_back(builtin_pattern("bcc")));
}

TEST_CASE("the progress of inner work follows a heading") {
  std::vector<std::string> lines;
  const Observer observer([&](const std::string& line) { lines.push_back(line); });
  {
    Progress outer(Progress::heading);
    outer.show("a");
    Progress().show("b");
  }
  Progress().show("c");
  CHECK(lines == std::vector<std::string>{"a", "a; b", "a", "", "c", ""});
}

}  // namespace
}  // namespace superconv::testing
