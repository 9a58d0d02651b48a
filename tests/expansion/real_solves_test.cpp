/// Exact stencils against floating-point recovery, and in real solves.

#include <fmt/format.h>

#include "expansion/stencil_theory.hpp"
#include "harness/random.hpp"
#include "harness/study_table.hpp"
#include "mesh/cell_types.hpp"
#include "read/cell_file.hpp"
#include "superconv/mesh_recovery.hpp"

namespace superconv::testing {
namespace {

/// Six rings of a periodic mesh about a point, with a random value at each node.
struct NoisyPatch {
  NoisyPatch(const PeriodicMesh& mesh, const Point& centre) {
    const bool is_square = mesh.cell().element_type == ElementType::tensor;
    type_name = is_square ? "VTK_LAGRANGE_QUADRILATERAL" : "VTK_LAGRANGE_TRIANGLE";
    nodes_per_cell = static_cast<int>(mesh.basis().size());
    const mesh::CellType type = mesh::cell_type(mesh::cell_type_number(type_name), nodes_per_cell).value();
    Random random(1);
    for (const ElementCopy& copy : mesh.patch(centre, 6)) {
      for (const auto& [i, j, k] : type.nodes) {
        const Point node = mesh.map_of(copy)(ratio(1, type.degree) * Point{i, j});
        const auto [entry, is_new] = numbers.try_emplace(node, numbers.size());
        cells.push_back(entry->second);
        if (!is_new) continue;
        points.insert(points.end(), {to_double(node.x), to_double(node.y)});
        values.push_back(to_double(random.fraction(1000)));
      }
    }
  }

  RecoveredField recovered(StencilMethod method) const {
    const MeshArrays arrays{points,         2,     std::span<const std::int32_t>(cells), type_name,
                            nodes_per_cell, values};
    return recover_field(arrays, {.method = to_string(method), .hessian = true});
  }

  double applied(const NodeWeights& weights) const {
    double sum = 0;
    for (const auto& [node, weight] : weights) sum += to_double(weight) * values[numbers.at(node)];
    return sum;
  }

  std::string type_name;
  int nodes_per_cell = 0;
  std::map<Point, std::int32_t> numbers;
  std::vector<double> points;
  std::vector<std::int32_t> cells;
  std::vector<double> values;
};

void check_against_recover(const std::string& pattern, int degree) {
  StencilTheory theory(discretise(builtin_pattern(pattern), degree, Equation::poisson));
  const NoisyPatch patch(theory.mesh(), {0, 0});
  for (const StencilMethod method : {StencilMethod::ppr, StencilMethod::spr, StencilMethod::average}) {
    const RecoveredField field = patch.recovered(method);
    for (const Point& node : theory.mesh().kinds_of_nodes()) {
      INFO(pattern, ", degree ", degree, ", ", to_string(method), " at ", to_string(node));
      const auto exact = [&](const Powers& derivative) {
        return patch.applied(theory.stencil({{node, derivative}, method}).weights.value());
      };
      const std::size_t k = patch.numbers.at(node);
      CHECK(std::abs(exact({1, 0}) - field.gradient[2 * k]) < 1e-11);
      CHECK(std::abs(exact({0, 1}) - field.gradient[2 * k + 1]) < 1e-11);
      if (degree < 3) CHECK(std::abs(exact({1, 1}) - field.hessian[4 * k + 1]) < 1e-10);
    }
  }
}

TEST_CASE("the stencils of the recoveries are what recover does on a periodic mesh") {
  for (const char* pattern : {"regular", "chevron", "union-jack", "criss-cross", "square-tensor"}) {
    for (const int degree : {1, 2, 3}) check_against_recover(pattern, degree);
  }
}

TEST_CASE("real solves show the orders 4, 6 and 8 of designs, where PPR has 2, 4 and 4") {
  const auto check = [](const std::string& flags, int design, int ppr) {
    const StudyTable study("stencil --method design,ppr --quantity dy " + flags);
    study.check_order("design dy", design, 0.3);
    study.check_order("ppr dy", ppr, 0.3);
    CHECK(study.last("design dy", "expected_order") == design);
    CHECK(study.last("ppr dy", "expected_order") == ppr);
    CHECK(study.last("ppr dy", "error") > 100 * study.last("design dy", "error"));
  };
  check("--pattern chevron --degree 2 --cells 16,32", 4, 2);
  check("--pattern criss-cross --degree 3 --cells 16,32 --precision double", 6, 4);
  check("--pattern union-jack --degree 4 --cells 8,16 --precision 25", 8, 4);
}

TEST_CASE("a real solve takes any stencil, at any point of any cell") {
  const std::string cell = "--cell " + source_path("tests/data/inputs/off-centre.toml");
  StudyTable("stencil --degree 2 --cells 16,32 --quantity dxy --at 7/3,-1/5 " + cell)
      .check_order("design dxy", 4);
  StudyTable("stencil --pattern equilateral --cells 16,32 --quantity dy").check_order("design dy", 4);
  StudyTable("stencil --coefficients 2,1/2,1 --cells 16,32 --at nodes").check_order("design dx", 4);
  StudyTable("stencil --pattern square-serendipity --cells 16,32").check_order("design dx", 4);
  const StudyTable own(
      "stencil --degree 3 --cells 16,32 --precision double --method element --quantity value,dxx --element "
      "T2");
  own.check_order("element value", 4);
  own.check_order("element dxx", 2);
}

TEST_CASE("a vertex that no element uses does not move the mesh of a study") {
  const Scratch scratch;
  const std::string cell = scratch.write("cell.toml", R"(periods = [[2, 0], [0, 2]]
    vertices = [[-1, -1], [1, -1], [1, 1], [-1, 1], ["-7/3", 40]]
    elements = [[1, 2, 3], [1, 3, 4]])");
  for (const std::string study : {"study stencil", "study natural"})
    CHECK(run_csv(study + " --cells 8,16 --cell " + cell) ==
          run_csv(study + " --cells 8,16 --pattern regular"));
}

TEST_CASE("a study of stencils promises no order where the theory does not hold") {
  const auto withdrawn = [](const std::string& flags, const std::string& reason) {
    const StudyTable study("stencil --cells 8,16 " + flags);
    CHECK_MESSAGE(study.column("design dx", "expected_order").empty(), flags);
    CHECK_MESSAGE(has(study.notes(), reason), study.notes());
    return study;
  };
  withdrawn("--a11 1+x", "constant --coefficients");
  withdrawn("--a0 1", "without a1, a2 or a0");
  withdrawn("--equation laplace --solution 'exp(x)'", "has a source");
  // n + 1 + π/ω, for the rhombus with ω = 120°.
  withdrawn("--pattern equilateral --degree 3", "No order above 5.5");
  StudyTable("stencil --pattern equilateral --degree 3 --quantity dy --cells 16,32")
      .check_order("design dy", 5.5, 0.1);
  check_refused("study stencil --rings 1 --order 4 --at 1/3,-1/3", "no such design dx");
  check_refused("study natural --method ppr", "belongs to 'study stencil'");
}

}  // namespace
}  // namespace superconv::testing
