/// `recover` and `estimate` on files that real programs wrote. Their index lists an independent PPR's errors.

#include <algorithm>
#include <cmath>
#include <set>

#include "harness/support.hpp"
#include "mesh/named_arrays.hpp"
#include "read/mesh/mesh_file.hpp"
#include "superconv/mesh_recovery.hpp"
#include "symbolic/field_formula.hpp"

namespace superconv::testing {
namespace {

std::string solution_file(const std::string& name) { return source_path("tests/data/meshes/" + name); }

double largest_row_error(const std::vector<CsvRow>& rows, const std::string& expression) {
  const FieldFormula exact("the expression", expression);
  double largest = 0;
  for (const CsvRow& row : rows) {
    const auto number = [&](const char* column) { return std::stod(row.at(column)); };
    // The two materials meet at x = 1/2, where the formula has a kink.
    const double nudge = has(expression, "abs") ? (number("region") - 1.5) * 1e-14 : 0;
    std::vector<std::array<double, 4>> jets;
    exact.evaluate(std::vector{mesh::Vector3{number("x") + nudge, number("y"), number("z")}}, jets);
    const auto& jet = jets.at(std::stoi(row.at("component")) - 1);
    const double error =
        std::hypot(number("dudx") - jet[1], number("dudy") - jet[2], number("dudz") - jet[3]);
    largest = std::isnan(error) ? INFINITY : std::max(largest, error);
  }
  return largest;
}

TEST_CASE("every listed solution file is recovered as well as by an independent PPR") {
  const std::vector<CsvRow> cases = csv_rows(file_text(solution_file("index.csv")));
  CHECK(cases.size() == 29);
  for (const CsvRow& listed : cases) {
    INFO(listed.at("file"));
    const bool by_material = has(listed.at("remark"), "cell array material");
    const auto rows =
        run_csv("recover " + solution_file(listed.at("file")) + (by_material ? " --regions material" : ""));
    std::set<std::string> places;
    for (const CsvRow& row : rows) places.insert(row.at("x") + "," + row.at("y") + "," + row.at("z"));
    CHECK(places.size() == std::stoi(listed.at("nodes")));
    const double allowed =
        (listed.at("kind") == "solution" ? 1.2 : 10) * std::stod(listed.at("ppr_error")) + 1e-12;
    CHECK(largest_row_error(rows, listed.at("expression")) < allowed);
  }
}

TEST_CASE("the portable kernels agree with the vector ones") {
  const std::string command = "superconv recover --format csv " + solution_file("meshio_tet10.vtu");
  const std::string expression =
      "1+2*x-3*y+x^2-2*x*y+3*y^2+z-x*z+2*y*z-z^2+x^3-2*x^2*y+3*x*y*z-y*z^2+y^3/2+z^3";
  const auto rows = csv_rows(shell("SUPERCONV_PORTABLE=1 " + command).out);
  CHECK(rows.size() == 453);
  CHECK(largest_row_error(rows, expression) < 1e-12);
  CHECK(largest_row_error(csv_rows(shell(command + " --method average").out), expression) ==
        doctest::Approx(0.21).epsilon(0.02));
}

TEST_CASE("each mesh format is written with all it held, and a value for each region") {
  const Scratch folder;
  const std::string input = solution_file("gmsh41_ascii_two_materials.msh");
  const mesh::MeshData before = read_mesh(input, 1);
  const RecoveredField field = recover_field(input, {.hessian = true});
  CHECK(field.copied_points.size() > 5);
  for (const char* name : {"out.vtu", "out.vtk", "out.msh"}) {
    INFO(std::string(name));
    const FieldSummary summary = recover_to_file(input, folder.path(name), {.hessian = true});
    const mesh::MeshData after = read_mesh(folder.path(name), 1);
    CHECK(after.cell_count() == before.cell_count());
    CHECK(after.point_count() == before.point_count() + field.copied_points.size());
    CHECK(mesh::nodal_field(after, "", 1).name == "u");
    CHECK(mesh::nodal_field(after, "u_hessian", 1).components == 9);
    const std::vector<double>& gradient = mesh::nodal_field(after, "u_gradient", 1).values;
    std::multiset<std::pair<double, double>> written;
    std::multiset<std::pair<double, double>> computed;
    for (std::size_t k = 0; k < after.point_count(); ++k) {
      written.emplace(after.points.values[3 * k], gradient[3 * k]);
      computed.emplace(field.points[3 * k], field.gradient[2 * k]);
    }
    CHECK((written == computed));
    double squares = 0;
    const auto indicators = mesh::cell_array(after, "u_indicator", "");
    for (const double indicator : indicators) squares += indicator * indicator;
    CHECK(std::sqrt(squares) == doctest::Approx(summary.estimate));
  }
  CHECK(recover_field(input, {.regions = "none"}).copied_points.empty());
}

TEST_CASE("estimate gives errors, effectivity and the order against the file before") {
  const Scratch folder;
  const std::string files = solution_file("freefem_p1.vtu") + " " + solution_file("freefem_p1.mesh");
  const auto rows = run_csv("estimate " + files + " --solution 'sin(pi*x)*sin(pi*y)+x*y' --plot " +
                            folder.path("plot.svg"));
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("nodes") == "433");
  CHECK(rows[0].at("order").empty());
  CHECK(std::abs(std::stod(rows[1].at("order")) - 1) < 0.3);
  for (const CsvRow& row : rows) {
    CHECK(std::abs(std::stod(row.at("effectivity")) - 1) < 0.05);
    CHECK(std::stod(row.at("recovered_error")) < std::stod(row.at("error")) / 3);
  }
  CHECK(has(file_text(folder.path("plot.svg")), "<svg"));
  CHECK(has(run("estimate --format csv " + files).out,
            "file,nodes,estimate,error,recovered_error,effectivity,order\n"));
  CHECK(run_csv("estimate " + files)[1].at("error").empty());
}

TEST_CASE("a cell array that looks like materials is pointed out, until regions are chosen") {
  const std::string command = "recover " + solution_file("getfem_two_materials.vtu");
  CHECK(has(run(command).err, "add --regions 'material'"));
  CHECK(run(command + " --regions none").err.empty());
}

TEST_CASE("the peak stress of a plate with a hole is nearer Kirsch's than by averaging") {
  const auto peak_error = [](const char* method) {
    const RecoveredField field =
        recover_field(source_path("docs/plate.vtu"),
                      {.method = method, .young = 1000.0, .nu = 0.3, .model = "plane-stress"});
    return std::abs(std::ranges::max(field.stress) - 3);
  };
  CHECK(peak_error("ppr") < peak_error("average"));
  CHECK(peak_error("ppr") < 0.02);
}

TEST_CASE("recover gives a summary by default, and Hessians and stresses as columns") {
  const std::string input = solution_file("meshio_tri3_vector.vtk");
  const std::string summary = run("recover " + input).out;
  CHECK(has(summary, "81 nodes"));
  CHECK(std::ranges::count(summary, '\n') < 10);
  const auto rows = run_csv("recover " + input + " --hessian --young 5 --nu 0.25");
  REQUIRE(rows.size() == 3 * 81);
  const auto number = [&](const char* column) { return std::stod(rows[30].at(column)); };
  CHECK(number("d2udxdy") == doctest::Approx(-2));
  CHECK(number("d2udy2") == doctest::Approx(6));
  CHECK(number("stress_xy") == doctest::Approx(2 * (1 - 2 * number("x") + 7 * number("y"))));
  CHECK(has(run("recover --format json " + input).out, "\"dudz\": \"0\""));
}

TEST_CASE("files and flags that recover cannot serve are refused with the cause") {
  const Scratch folder;
  const std::string triangle =
      "# vtk DataFile Version 4.2\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 3 double\n0 0 0 1 0 0 0 1 0\n"
      "CELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n5\n";
  const auto scalars = [](const std::string& name, const std::string& values) {
    return "SCALARS " + name + " double\nLOOKUP_TABLE default\n" + values + "\n";
  };
  const std::string on_cells = folder.write("cells.vtk", triangle + "CELL_DATA 1\n" + scalars("u", "1"));
  const std::string two =
      folder.write("two.vtk", triangle + "POINT_DATA 3\n" + scalars("u", "1 2 3") + scalars("v", "1 nan 3"));
  check_refused("recover " + folder.write("bare.vtk", triangle), "no nodal field");
  check_refused("recover " + on_cells, "only cell data");
  check_refused("recover --field u " + on_cells, "is cell data");
  check_refused("recover " + two, "--field");
  check_refused("recover --field v " + two, "NaN");
  check_refused("recover --field w " + two, "no nodal field 'w'");
  check_refused("recover --field u --regions steel " + two, "no cell array");
  check_refused("recover --field u --young 1 --nu 0.3 " + two, "displacement");
  check_refused("recover --field u --degree 2 " + two, "--degree");
  check_refused("recover --degree 1 --hessian " + folder.write("grid.csv", "0,0,0\n"), "--hessian");
  check_refused("recover --field u " + two + " --output " + two, "overwrite");
  shell("cp " + solution_file("tri6_pieces*") + " " + folder.path());
  check_refused(
      "recover " + folder.path("tri6_pieces.pvtu") + " --output " + folder.path("tri6_pieces_0.vtu"),
      "replace the input");
}

}  // namespace
}  // namespace superconv::testing
