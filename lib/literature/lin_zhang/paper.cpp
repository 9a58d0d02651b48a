#include "literature/lin_zhang/paper.hpp"

#include "literature/evidence.hpp"
#include "literature/lin_zhang/printed_formulas.hpp"
#include "literature/lin_zhang/propositions.hpp"
#include "literature/lin_zhang/published_tables.hpp"
#include "literature/lin_zhang/results.hpp"
#include "literature/lin_zhang/structure.hpp"
#include "read/cell_file.hpp"
#include "study/natural.hpp"

namespace superconv {

Paper lin_zhang_paper() {
  using namespace lin_zhang;
  Paper paper{"lin-zhang-2004",
              "Lin and Zhang, \"Natural superconvergent points of triangular finite elements\" (2004)"};
  paper.checks.emplace_back([] { return check_tables(published_points()); });
  paper.checks.emplace_back([] { return std::vector{check_remark_3_13(), check_degree_one_values()}; });
  for (const std::string& pattern : patterns) {
    paper.checks.emplace_back([pattern] { return check_spaces(pattern, stated_dimensions(pattern)); });
  }
  paper.checks.emplace_back([] { return check_statements(propositions()); });
  paper.checks.emplace_back([] { return check_statements(further_statements()); });
  paper.checks.emplace_back([] { return check_symmetries(symmetries()); });
  paper.checks.emplace_back([] { return check_polynomials(printed_polynomials()); });
  paper.checks.emplace_back([] { return check_worked_examples(); });
  paper.results = result_parts();
  paper.results.emplace_back([] {
    return study_part("lin-zhang-2004/natural", "natural --pattern regular --degree 3",
                      study_natural({{builtin_pattern("regular"), 3}}, {}));
  });
  return paper;
}

}  // namespace superconv
