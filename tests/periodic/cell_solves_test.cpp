/// The rival routes to ψ, against each other.

#include "harness/support.hpp"
#include "periodic/error_functions.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

std::vector<Field> all_pieces(const Discretisation& scheme) {
  const ErrorFunctions functions(scheme, fields_of(leading_terms(scheme, scheme.equation)));
  std::vector<Field> pieces;
  for (int k = 0; k < functions.size(); ++k) {
    for (int e = 0; e < scheme.cell.element_count(); ++e) pieces.push_back(functions.field(k, e));
  }
  return pieces;
}

TEST_CASE("the condensed solve and the general one agree") {
  for (const PeriodicCell& cell :
       {builtin_pattern("regular"), builtin_pattern("chevron"), builtin_pattern("criss-cross"),
        builtin_pattern("equilateral"), read_cell(source_path("tests/data/inputs/off-centre.toml"))}) {
    for (const int degree : {1, 2, 3, 4, 7, 10}) {
      INFO(cell.name, ", degree ", degree);
      const Discretisation condensed(cell, degree, Tensor{3, ratio(1, 2), 1});
      Discretisation general = condensed;
      general.family.is_default = false;
      REQUIRE(has_condensed_solve(condensed));
      REQUIRE(!has_condensed_solve(general));
      CHECK(all_pieces(condensed) == all_pieces(general));
      general.form = Tensor{3, ratio(1, 3), 1};
      if (degree == 3) CHECK(all_pieces(condensed) != all_pieces(general));
    }
  }
}

TEST_CASE("a ready-made basis and the dual one give the same error functions") {
  for (const std::string& name : pattern_names()) {
    const PeriodicCell cell = builtin_pattern(name);
    if (cell.dimension() == 1 || cell.element_count() > 12) continue;
    for (const Equation equation : {Equation::poisson, Equation::elasticity}) {
      INFO(name, ", ", to_string(equation));
      const Discretisation ready = discretise(cell, cell.dimension() == 2 ? 4 : 2, equation);
      Discretisation dual = ready;
      dual.element.ready_made = nullptr;
      dual.family.is_default = false;
      CHECK(all_pieces(ready) == all_pieces(dual));
    }
  }
}

}  // namespace
}  // namespace superconv::testing
