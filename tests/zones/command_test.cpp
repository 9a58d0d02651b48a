/// `locate`, `recover --method design` and `--cell` on files that other programs wrote.

#include <fmt/format.h>

#include <set>

#include "harness/meshes.hpp"
#include "read/mesh/mesh_file.hpp"
#include "report/mesh/mesh_output.hpp"
#include "superconv/locate.hpp"

namespace superconv::testing {
namespace {

/// Those that the manual shows are beside it.
std::string zone_file(const std::string& name) {
  const std::string shown = source_path("docs/" + name);
  return std::filesystem::exists(shown) ? shown : source_path("tests/data/zones/" + name);
}

double number_in(const CsvRow& row, const std::string& column) { return std::stod(row.at(column)); }

TEST_CASE("the sample solutions have the zones of their index") {
  for (const CsvRow& entry : csv_rows(file_text(zone_file("index.csv")))) {
    const Outcome outcome = run("locate --zones --format csv " + zone_file(entry.at("file")));
    CHECK(outcome.exit_code == 0);
    CHECK(outcome.out.starts_with("zone,pattern,cells\n"));
    const std::vector<CsvRow> zones = csv_rows(outcome.out);
    CHECK(zones.size() == std::stoi(entry.at("zones")));
    for (const CsvRow& zone : zones) CHECK(zone.at("pattern") == entry.at("pattern"));
    CHECK(has(outcome.err, "'superconv recover'") == zones.empty());
  }
  const Outcome none = run("locate --format csv " + zone_file("unstructured.vtu"));
  CHECK(none.exit_code == 0);
  CHECK(none.out == "zone,cell,x,y,z,quantity,direction_x,direction_y,direction_z,value,depth\n");
}

TEST_CASE("designs on the turned chevron mesh have the error of its index") {
  const CsvRow entry = csv_rows(file_text(zone_file("index.csv"))).at(0);
  const Scratch folder;
  const auto middle_error = [&](const std::string& flags) {
    REQUIRE(run(fmt::format("recover {} {} --output {}", zone_file(entry.at("file")), flags,
                            folder.path("r.vtu")))
                .exit_code == 0);
    const mesh::MeshData data = read_mesh(folder.path("r.vtu"), 1);
    const std::vector<double>& gradient = named(data.point_data, "u_gradient").values;
    double worst = 0;
    for (std::size_t k = 0; k < data.connectivity.size(); ++k) {
      const std::size_t at = std::size_t{3} * data.connectivity[k];
      const double x = data.points.values[at], y = data.points.values[at + 1];
      if (k % 6 > 2 || std::hypot(x - number_in(entry, "centre_x"), y - number_in(entry, "centre_y")) >
                           number_in(entry, "radius"))
        continue;
      if (has(flags, "design")) CHECK(named(data.point_data, "u_order").values[at / 3] == 4);
      worst = std::max({worst, std::abs(gradient[at] - 3 * std::cos(3 * x) * std::exp(y) - std::pow(y, 4)),
                        std::abs(gradient[at + 1] - std::sin(3 * x) * std::exp(y) - 4 * x * std::pow(y, 3))});
    }
    return worst / number_in(entry, "design_error");
  };
  CHECK(middle_error("--method design") == doctest::Approx(1).epsilon(1e-3));
  CHECK(middle_error("--method ppr") > 80);
  CHECK(middle_error("--method design --coefficients 3,1,1") > 10);
  CHECK(run_csv("recover --method design " + zone_file(entry.at("file"))).at(0).contains("order"));
}

TEST_CASE("on the refined mesh the points are far better inside a zone than beside its border") {
  std::map<int, double> worst;
  const std::vector<CsvRow> rows = run_csv("locate " + zone_file("refined_six.vtu"));
  // Each side has two, and Euler's formula counts the sides of 1,536 triangles with 96 on the boundary.
  CHECK(rows.size() == 3 * 1536 + 96);
  for (const CsvRow& row : rows) {
    const double x = number_in(row, "x"), y = number_in(row, "y");
    const double slope = number_in(row, "direction_x") * (2 * std::cos(2 * x) * std::exp(y) + 4 * x * x * x) +
                         number_in(row, "direction_y") * std::sin(2 * x) * std::exp(y);
    double& error = worst[std::min(std::stoi(row.at("depth")), 2)];
    error = std::max(error, std::abs(number_in(row, "value") - slope));
  }
  CHECK(worst[2] < 3e-5);
  CHECK(worst[0] > 10 * worst[2]);
}

TEST_CASE("a transfinite mesh of Gmsh is one zone, also in single precision") {
  // It is a turned 2 × 1 rectangle in 12 × 9 cells, so their sides are as 3 to 2.
  const std::vector<std::pair<std::string, int>> files{{"gmsh_transfinite.msh", 2},
                                                       {"gmsh_transfinite_float32.vtu", 0}};
  for (const auto& [name, degree] : files) {
    const LocatedPoints located = locate_points(zone_file(name), {.degree = degree});
    REQUIRE(located.zones.size() == 1);
    CHECK(located.zones[0].pattern == "regular");
    CHECK(has(summary_text(located), "216 of the 216 cells"));
    CHECK(has(located.notes.back(), "The field is rounded (single precision)") == (degree == 0));
    CHECK(located.zones[0].cells == 2 * 12 * 9);
    CHECK(std::set<std::string>{"1,0,4/9", "1,0,9/4"}.contains(located.zones[0].metric));
    CHECK(located.points.size() == 2 * (3 * 12 * 9 + 12 + 9));
    CHECK(std::ranges::all_of(located.points, [bare = degree > 0](const LocatedPoint& point) {
      return bare ? std::isnan(point.value)
                  : std::abs(point.value - point.y * point.direction_x - point.x * point.direction_y) < 1e-4;
    }));
  }
  CHECK(run_csv("locate --degree 1 " + zone_file("gmsh_transfinite.msh")).at(0).at("value").empty());
}

TEST_CASE("the points and the zones are written for ParaView") {
  const Scratch folder;
  const LocatedPoints located = locate_points(zone_file("refined_six.vtu"));
  for (const char* name : {"p.vtp", "p.vtu"}) {
    REQUIRE(run(fmt::format("locate {} --output {}", zone_file("refined_six.vtu"), folder.path(name)))
                .exit_code == 0);
    const mesh::MeshData data = read_mesh(folder.path(name), 1);
    REQUIRE(data.cell_count() == located.points.size());
    CHECK(data.points.values.end()[-2] == located.points.back().y);
    CHECK(named(data.point_data, "value").values.back() == located.points.back().value);
    CHECK(named(data.point_data, "direction").values.end()[-3] == located.points.back().direction_x);
  }
  REQUIRE(
      run(fmt::format("locate {} --zones --output {}", zone_file("refined_six.vtu"), folder.path("z.vtu")))
          .exit_code == 0);
  CHECK(std::ranges::count(named(read_mesh(folder.path("z.vtu"), 1).cell_data, "zone").values, 6) == 256);
  CHECK(run_csv("locate --select depth,x " + zone_file("refined_six.vtu")).at(0).size() == 2);
}

TEST_CASE("--cell takes the cell of a mesh's largest zone") {
  const auto points = [](const std::string& mesh) {
    return run("points --degree 3 --element all --select element,x,y --format csv " + mesh);
  };
  const Outcome from_mesh = points("--cell " + zone_file("chevron_turned.vtu"));
  CHECK(from_mesh.out == points("--pattern chevron").out);
  CHECK(has(from_mesh.err, "x along (0.877583, 0.479426)"));
  check_refused("points --degree 2 --cell " + zone_file("unstructured.vtu"), "no zone");
  const Scratch folder;
  CHECK(
      points("--cell " + folder.write("cell.mesh", file_text(source_path("lib/read/patterns/chevron.toml"))))
          .out == from_mesh.out);
}

TEST_CASE("the zones and the cell of a file with a mesh for each field need no choice of field") {
  const Scratch folder;
  mesh::MeshData other = read_mesh(zone_file("chevron_turned.vtu"), 1);
  other.point_data[0].name = "v";
  write_mesh(folder.path("v.vtu"), other, 1);
  std::filesystem::copy_file(zone_file("refined_six.vtu"), folder.path("u.vtu"));
  const std::string file = folder.write("both.pvd", R"(<VTKFile type="Collection"><Collection>
      <DataSet timestep="0" file="u.vtu"/><DataSet timestep="0" file="v.vtu"/></Collection></VTKFile>)");
  check_refused("locate " + file, "--field");
  CHECK(run_csv("locate --zones " + file).size() == 1);
  CHECK(run("locate --field none --degree 1 " + file).exit_code == 0);
  CHECK(run("patterns --cell " + file).exit_code == 0);
}

TEST_CASE("a turned cell file gets the points of the cell that it rounds, or advice that works") {
  const Scratch folder;
  const auto points = [](const std::string& path) {
    return run("points --degree 2 --select x,y --format csv --cell " + path);
  };
  // Its sides are 3/32 and 1/16 long.
  const Outcome straight =
      points(folder.write("s.toml",
                          "periods = [[1, 0], [0, '2/3']]\nvertices = [[0, 0], [1, 0], [1, '2/3'], [0, "
                          "'2/3']]\nelements = [[1, 2, 3], [1, 3, 4]]\n"));
  const Outcome turned = points(zone_file("rotated.toml"));
  CHECK(turned.exit_code == 0);
  CHECK(turned.out == straight.out);
  CHECK(has(turned.err, "x along (0.866025, 0.5)"));
  // These sides match exactly, so the cell is taken as typed.
  const Outcome typed = points(folder.write("t.toml",
                                            "periods = [[2.598076, 1.5], [-1, 1.732051]]\nvertices = [[0, "
                                            "0], [2.598076, 1.5], [1.598076, 3.232051], "
                                            "[-1, 1.732051]]\nelements = [[1, 2, 3], [1, 3, 4]]\n"));
  REQUIRE(has(typed.err, "write periods"));
  std::string advice = typed.err.substr(typed.err.find("periods = "));
  advice = advice.substr(0, advice.find(". Numbers"));
  while (has(advice, " and ")) advice = replaced_once(advice, " and ", "\n");
  CHECK(points(folder.write("a.toml", advice)).out == straight.out);
  check_refused(
      "points --degree 2 --cell " +
          folder.write("gap.toml", replaced_once(file_text(zone_file("rotated.toml")), "0.0499", "0.0489")),
      "cannot use the cell");
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("under a limit on memory, where exact work runs in a worker, the results are the same") {
  for (const std::string call : {"locate", "recover --method design", "points --degree 2 --cell"}) {
    const std::string command =
        fmt::format("superconv {} {} --format csv", call, zone_file("refined_six.vtu"));
    const Outcome free = shell(command), limited = shell("ulimit -v 60000000000 && " + command);
    CHECK(limited.exit_code == 0);
    CHECK(limited.out + limited.err == free.out + free.err);
  }
}
#endif

TEST_CASE("bad input to locate and to designs names its cause") {
  const std::string solution = zone_file("refined_six.vtu"), bare = zone_file("gmsh_transfinite.msh");
  check_refused("locate " + bare, "Add --degree");
  check_refused("locate --degree 3 " + solution, "--field none");
  CHECK(run("locate --degree 3 --field none " + solution).exit_code == 0);
  check_refused("locate " + source_path("docs/plate.vtu"), "scalar");
  check_refused("locate --equation elasticity " + solution, "points --cell");
  check_refused("locate --quantity stress " + solution, "unknown quantity");
  check_refused("locate --quantity dz " + solution, "leaves the plane");
  check_refused("locate --quantity along " + solution, "go together");
  check_refused("locate --quantity along --direction 0,0 " + solution, "points nowhere");
  check_refused("locate --coefficients 1,2,1 " + solution, "positive definite");
  check_refused("locate --coefficients 1e40,0,1e-40 " + solution, "coefficients");
  check_refused("locate --step all " + solution, "one step");
  check_refused("locate --shapes 0 " + solution, "--shapes");
  check_refused("locate --output " + solution + " " + solution, "overwrite");
  check_refused("locate --zones --output z.vtp " + solution, "formats here");
  check_refused("recover --coefficients 2,0,1 " + solution, "--method design");
  check_refused("recover --method design --young 1 --nu 0.3 " + source_path("docs/plate.vtu"),
                "scalar equation");
  check_refused("recover --method design " + sample_mesh("meshio_tet10.vtu"), "plane meshes");
}

}  // namespace
}  // namespace superconv::testing
