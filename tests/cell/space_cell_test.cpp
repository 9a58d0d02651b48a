#include "harness/support.hpp"
#include "periodic/superconvergence.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

const std::string cube_corners =
    "vertices = [[0,0,0], [1,0,0], [0,1,0], [1,1,0], [0,0,1], [1,0,1], [0,1,1], [1,1,1], [2,2,2]]\n";

std::string fault_of(const std::string& elements, const std::string& periods = "[1,0,0], [0,1,0], [0,0,1]") {
  return refusal([&] {
    parse_cell("periods = [" + periods + "]\n" + cube_corners + "elements = [" + elements + "]", "cell");
  });
}

TEST_CASE("a cell in space that is no mesh gets a message that names the elements") {
  const std::string five = "[1,2,4,8], [1,2,6,8], [1,3,4,8], [1,3,7,8], [1,5,6,8]";
  CHECK(fault_of(five + ", [1,5,7,8]").empty());
  CHECK(has(fault_of(five), "there is a gap, as the elements cover only 5/6"));
  CHECK(has(fault_of(five + ", [8,6,2,1]"), "T2 and T6 overlap"));
  CHECK(has(fault_of(five + ", [1,2,3,4]"), "T6 is degenerate"));
  CHECK(has(fault_of(five + ", [1,5,7,8]", "[1,0,0], [0,1,0], [1,1,0]"), "the periods lie in one plane"));
  CHECK(has(fault_of(five + ", [1,5,7,8]", "[1,0,0], [0,1,0], [0,0,\"1/2\"]"), "overlaps the copy of"));
  // Five tetrahedra fill the cube, but the diagonals of opposite faces cross.
  CHECK(has(fault_of("[2,1,4,6], [1,4,6,7], [3,4,1,7], [5,6,7,1], [8,7,6,4]"),
            "the faces do not match: nothing lies across face 2-1-4 of T1"));
  CHECK(has(fault_of("[1,2,4,5,6,8], [1,4,3,5,9,7]"), "T2 is not affine"));
  CHECK(has(fault_of("[1,2,4,3,5,6,9,7]"), "T1 is not affine"));
  CHECK(has(fault_of("[1,2,4,5,6,8], [1,3,4,8]"), "T2 must be six vertex numbers"));
}

TEST_CASE("the cells in space are written and read back whole") {
  for (const std::string& name : pattern_names(3)) {
    const PeriodicCell cell = builtin_pattern(name);
    const PeriodicCell again = parse_cell(cell_file_text(cell), "again");
    CHECK((again.element_type == cell.element_type && again.periods == cell.periods &&
           again.vertices == cell.vertices && again.elements == cell.elements));
  }
}

TEST_CASE("error functions on prisms that do not depend on z are those of the plane") {
  for (int n = 1; n <= 4; ++n) {
    const Field u{Multivariate::monomial({n, 1, 0})};
    CHECK(ErrorFunctions(discretise(builtin_pattern("prism"), n, Equation::poisson), {u}).field(0, 0) ==
          ErrorFunctions({builtin_pattern("regular"), n}, {u}).field(0, 0));
  }
}

}  // namespace
}  // namespace superconv::testing
