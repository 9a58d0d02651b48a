/// Files that real programs wrote, each with a polynomial field.

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "harness/meshes.hpp"
#include "read/mesh/mesh_file.hpp"
#include "superconv/mesh_recovery.hpp"
#include "symbolic/field_formula.hpp"

namespace superconv::testing {
namespace {

/// Relative to the largest entry of the true gradient.
double nodal_gradient_error(const RecoveredField& field, const std::string& expression) {
  const FieldFormula formula("the field", expression);
  std::vector<std::array<double, 3>> points(field.points.size() / 3);
  for (std::size_t k = 0; k < field.points.size(); ++k) points[k / 3][k % 3] = field.points[k];
  std::vector<std::array<double, 4>> jets;
  formula.evaluate(points, jets);
  REQUIRE(field.gradient.size() == jets.size() * field.axes);
  double error = 0, size = 0;
  for (std::size_t k = 0; k < field.gradient.size(); ++k) {
    const double exact = jets[k / field.axes][1 + k % field.axes];
    size = std::max(size, std::abs(exact));
    if (!std::isnan(field.gradient[k])) error = std::max(error, std::abs(field.gradient[k] - exact));
  }
  return error / size;
}

std::set<double> regions_of(const std::string& name, const std::string& field = "") {
  const mesh::MeshData data = read_mesh(solver_file(name), 1, field);
  const std::vector<double>& labels = named(data.cell_data, data.default_regions).values;
  return {labels.begin(), labels.end()};
}

std::string refusal_of_bytes(const std::string& bytes) {
  return refusal([&] { parse_mesh(bytes, 1); });
}

std::string xdmf_sample() { return file_text(source_path("tests/fuzz/corpus/xdmf/includes.xdmf")); }

TEST_CASE("the files of solvers give the gradients of their polynomials") {
  for (const CsvRow& row : csv_rows(file_text(solver_file("index.csv")))) {
    INFO(row.at("file"));
    const std::string& exact = row.at("expression");
    const RecoveredField field = recover_field(
        solver_file(row.at("file")), {.field = row.at("field"), .regions = "none", .solution = exact});
    const FieldSummary& summary = field.summary;
    CHECK(summary.nodes == std::stoi(row.at("nodes")));
    CHECK(summary.steps == std::stoi(row.at("steps")));
    if (!row.at("last_time").empty()) CHECK(summary.time == std::stod(row.at("last_time")));
    const bool is_rounded = row.at("file").ends_with(".frd");
    CHECK(nodal_gradient_error(field, exact) < (is_rounded ? 5e-4 : 1e-9));
    // Nodes in a wrong order would spoil the cells' own gradients.
    if (row.at("in_element_space") == "1") CHECK(*summary.error < (is_rounded ? 1e-6 : 1e-9));
  }
}

TEST_CASE("blocks, materials and tags are the regions") {
  CHECK(regions_of("lib_blocks.e") == std::set<double>{7, 30});
  CHECK(regions_of("fx_tags2d.xdmf") == std::set<double>{3, 13});
  for (const char* name : {"two_materials.frd", "pv_tri6.vtm", "collection.vtkhdf", "pv511_blocks.xmf"})
    CHECK(regions_of(name) == std::set<double>{1, 2});
  // Parts are no blocks.
  CHECK(read_mesh(solver_file("partitions_series.vtkhdf"), 1).default_regions.empty());
  const mesh::MeshData blocks = read_mesh(solver_file("lib_blocks.e"), 1);
  CHECK(named(blocks.cell_data, "young").values.front() == 100);
  CHECK(std::isnan(named(blocks.cell_data, "only2").values.front()));
  CHECK(recover_field(solver_file("node_set.frd")).summary.nodes == 51);
}

TEST_CASE("each step of a series has its own time and field") {
  const std::vector<std::tuple<const char*, const char*, std::vector<double>>> series{
      {"fx_quad1_series.xdmf", "(1+t)*x^2-t*x*y+y^2", {0, 0.25, 0.5, 1}},
      {"vtk_quad8_series.vtkhdf", "t*x^3+x*y^2", {0, 1, 3}},
      {"vtk_quad4_series.e", "t*x^2-x*y+(2-t)*y^2", {0, 0.5, 1}},
      {"ccx_c3d4_series.frd", "0.001*t*(x^2-y*z);0.001*t*x*y;0.001*t*(z^2+y^2)", {1, 2, 3}}};
  for (const auto& [name, expression, times] : series) {
    const std::vector<RecoveredField> fields = recover_series(solver_file(name));
    REQUIRE(fields.size() == times.size());
    for (std::size_t k = 0; k < times.size(); ++k) {
      std::string exact = expression;
      while (has(exact, "t")) exact = replaced_once(exact, "t", fmt::format("({})", times[k]));
      CHECK(fields[k].summary.time == times[k]);
      CHECK(nodal_gradient_error(fields[k], exact) < 5e-4);
    }
    check_refused(fmt::format("recover {} --step 9", solver_file(name)),
                  fmt::format("from 1 to {}", times.size()));
  }
  check_refused("recover " + solver_file("vtk_hex20.e") + " --step 0", "--step");
  check_refused("recover " + sample_mesh("tri3_ascii.vtu") + " --step 2", "only one");
}

TEST_CASE("the views of Gmsh have steps too") {
  std::string text =
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n$EndNodes\n"
      "$Elements\n1\n1 2 0 1 2 3\n$EndElements\n";
  for (const int step : {0, 1, 2})
    text += fmt::format("$NodeData\n1\n\"u\"\n1\n{0}.5\n3\n{0}\n1\n3\n1 0\n2 {0}\n3 0\n$EndNodeData\n", step);
  const Scratch scratch;
  const mesh::MeshData second = read_mesh(scratch.write("a.msh", text), 1, "", 2);
  CHECK(second.step.time == 1.5);
  CHECK(named(second.point_data, "u").values == std::vector<double>{0, 1, 0});
  text += "$NodeData\n1\n\"v\"\n1\n20\n3\n0\n1\n3\n1 0\n2 0\n3 0\n$EndNodeData\n";
  CHECK(read_mesh(scratch.write("a.msh", text), 1, "v").step.time == 20);
}

TEST_CASE("all steps go to a .pvd that is read again, or to a column of times") {
  const Scratch scratch;
  const std::string input = solver_file("vtk_quad4_series.e"), output = scratch.path("a&b.pvd");
  for (int again = 0; again < 2; ++again) recover_to_file(input, output, {.step = "all"});
  const std::vector<RecoveredField> given = recover_series(input), written = recover_series(output);
  REQUIRE(written.size() == 3);
  for (int k = 0; k < 3; ++k) {
    CHECK(written[k].summary.time == given[k].summary.time);
    CHECK(written[k].gradient == given[k].gradient);
  }
  const std::vector<CsvRow> rows = run_csv("recover " + input + " --step all");
  CHECK(rows.size() == 3 * 88);
  CHECK(rows.at(88).at("time") == "0.5");
  CHECK(run_csv("estimate " + input + " --step all").at(2).at("time") == "1");
  CHECK(!run_csv("recover " + input).at(0).contains("time"));
  check_refused("recover " + input + " --step all --output " + scratch.path("c.vtu"), ".pvd or .csv");
}

TEST_CASE("steps that lack the field are passed over, and those of one time stay apart") {
  const std::string heated = solver_file("ccx_heat_then_static.frd");
  const std::vector<RecoveredField> fields = recover_series(heated, {.field = "DISP"});
  REQUIRE(fields.size() == 1);
  CHECK(fields[0].summary.step == 2);
  CHECK(has(run("recover " + heated + " --young 210000 --nu 0.3").err, "--temperature 'NDTEMP'"));
  check_refused("recover " + heated + " --field V --step all", "no nodal field 'V'");
  const Scratch scratch;
  const std::string modes =
      replaced_once(file_text(solver_file("ccx_c3d4_series.frd")), "102 2.000000000", "102 1.000000000");
  recover_to_file(scratch.write("a.frd", modes), scratch.path("a.pvd"), {.step = "all"});
  CHECK(read_mesh(scratch.path("a.pvd"), 1).step.count == 3);
  CHECK(has(parse_mesh(replaced_once(xdmf_sample(), "0.5 2<", "2 2<"), 1).notes.at(0), "only the last"));
}

TEST_CASE("a series that fails, or would replace a stranger's file, leaves the folder as it was") {
  const Scratch scratch;
  scratch.write("out_step2.vtu", "mine");
  check_refused(
      "recover " + solver_file("vtk_quad4_series.e") + " --step all --output " + scratch.path("out.pvd"),
      "no part of");
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);
  CHECK(file_text(scratch.path("out_step2.vtu")) == "mine");
  for (const char* name : {"meshio_tet10.xdmf", "meshio_tet10.h5"})
    scratch.write(name, file_text(solver_file(name)));
  check_refused("recover " + scratch.path("meshio_tet10.xdmf") + " --format csv --output " +
                    scratch.path("meshio_tet10.h5"),
                "replace the input");
}

TEST_CASE("files of solvers that are cut short are refused") {
  for (const char* name : {"vtk_hex20.e", "nccopy_cdf5.e", "meshio_tri6.e", "ccx_c3d20.frd", "binary.frd",
                           "fx_quad1_ascii.xdmf", "polydata.vtkhdf"}) {
    const std::string bytes = file_text(solver_file(name));
    for (const int percent : {1, 13, 37, 50, 71, 90, 98}) {
      INFO(std::string(name), " at ", percent);
      CHECK(has(refusal_of_bytes(bytes.substr(0, bytes.size() * percent / 100)), "cut short"));
    }
  }
  const std::string whole = file_text(solver_file("ccx_c3d20.frd"));
  CHECK(has(parse_mesh(whole.substr(0, whole.rfind(" 9999")), 1).notes.at(0), "cut short"));
}

TEST_CASE("damage to an HDF5 file gives a mesh or a refusal, and never a crash") {
  const std::string bytes = file_text(solver_file("polydata.vtkhdf"));
  int refused = 0;
  for (std::size_t at = 8; at < 4000; at += 167)
    refused += refusal_of_bytes(std::string(bytes).replace(at, 24, 24, '\xfe')).empty() ? 0 : 1;
  CHECK(refused > 5);
  CHECK(has(refusal([] { read_mesh(solver_file("external_blocks.vtkhdf"), 1); }), "other HDF5 files"));
  CHECK(has(refusal([] { read_mesh(solver_file("meshio_tet10.h5"), 1); }), ".xdmf"));
}

TEST_CASE("numbers of CalculiX may touch, and have exponents of three digits") {
  const std::string text = file_text(solver_file("ccx_c3d4_series.frd"));
  const std::string line = " -1         1 2.00000E+00 0.00000E+00-3.00000E-01";
  for (const char* same : {" -1         12.00000E+0000.00000E+000-3.00000E-001",
                           " -1         1 2.00000E+00 0.00000-100-3.00000E-01"})
    CHECK(parse_mesh(replaced_once(text, line, same), 1).points.values == parse_mesh(text, 1).points.values);
  CHECK(has(refusal_of_bytes(replaced_once(text, line, line + " 1.00000E+00")), "more values"));
  CHECK(has(refusal_of_bytes(replaced_once(text, " -2        24 ", " -2       924 ")), "node number 924"));
  CHECK(has(refusal_of_bytes(replaced_once(text, "  86      ", "  85      ")), "damaged"));
}

TEST_CASE("XDMF follows includes and references, and finds tags on some of the cells") {
  const mesh::MeshData last = parse_mesh(xdmf_sample(), 1);
  CHECK(last.step.time == 2);
  CHECK(last.points.values == std::vector<double>{0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0});
  CHECK(named(last.point_data, "u").values == std::vector<double>{0, 0, 1, 1});
  CHECK(named(last.cell_data, last.default_regions).values == std::vector<double>{0, 7});
  const Scratch scratch;
  scratch.write("mesh.xml", xdmf_sample());
  const std::string outer =
      R"xml(<Xdmf><Domain><xi:include href="mesh.xml" xpointer="xpointer(/Xdmf/Domain/*)"/></Domain></Xdmf>)xml";
  CHECK(named(read_mesh(scratch.write("a.xdmf", outer), 1, "", 1).point_data, "u").values ==
        std::vector<double>{1, 2, 3, 4});
}

TEST_CASE("XDMF expands no entity, and reaches only regular local files") {
  const Scratch scratch;
  const std::vector<std::array<const char*, 3>> cases{
      {"[]", "[<!ENTITY a \"b\">]", "entities are not expanded"},
      {"xpointer=\"element(/1/1/1/2)\"", "href=\"https://example.invalid/a.xml\"", "regular local file"},
      {"xpointer=\"element(/1/1/1/2)\"", "href=\".\"", "regular local file"},
      {"xpointer=\"element(/1/1/1/2)\"", "href=\"a.xdmf\" parse=\"text\"", "as text"},
      {"element(/1/1/1/2)", "element(/1/1/2/1)", "circle"},
      {"element(/1/1/1/2)", "element(/1/9)", "leads nowhere"},
      {"element(/1/1/1/2)", "xpointer(//*[//*[//*]])", "not followed"},
      {"Name=\"y\" Dimensions=\"4\">0 0 1 1",
       "Name=\"y\" Dimensions=\"4\" Format=\"HDF\">s3://bucket/a.h5:/y", "regular local file"},
      {"Name=\"y\" Dimensions=\"4\"", "Name=\"y\" Dimensions=\"3\"", "more than the 3 values"},
      {"Name=\"y\" Dimensions=\"4\"", "Name=\"y\" Dimensions=\"1999999999\"", "exceeds"},
      {"0 1 2 1 3 2", "0 1 2 1 4 2", "out of range"}};
  for (const auto& parts : cases) {
    const std::string path = scratch.write("a.xdmf", replaced_once(xdmf_sample(), parts[0], parts[1]));
    const std::string message = refusal([&] { read_mesh(path, 1); });
    INFO(std::string(parts[1]), ": ", message);
    CHECK(has(message, parts[2]));
  }
}

}  // namespace
}  // namespace superconv::testing
