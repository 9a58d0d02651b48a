/// Files that are right by their format, but hold something that a reader may overlook.

#include <cmath>

#include "harness/support.hpp"
#include "mesh/components.hpp"
#include "mesh/named_arrays.hpp"
#include "read/mesh/mesh_file.hpp"
#include "recovery/node_places.hpp"
#include "superconv/mesh_recovery.hpp"

namespace superconv::testing {
namespace {

std::string odd(const std::string& name) { return source_path("tests/data/odd-meshes/" + name); }

std::string notes_of(const FieldSummary& summary) {
  std::string text;
  for (const std::string& note : summary.notes) text += note;
  return text;
}

/// One Lagrange cell whose nodes are at these places of a sheared reference cell, with the field (x + 2y +
/// 3z)^k.
FieldSummary power_on_one_cell(const std::string& name, int degree,
                               const std::vector<mesh::Vector3>& places) {
  std::vector<double> points, values;
  std::vector<std::int32_t> cell;
  for (const auto& [x, y, z] : places) {
    cell.push_back(static_cast<int>(values.size()));
    points.insert(points.end(), {x + y / 2, y, z});
    values.push_back(std::pow(x + y / 2 + 2 * y + 3 * z, degree));
  }
  return recover_field(MeshArrays{points, 3, cell, name, static_cast<int>(cell.size()), values},
                       {.solution = "(x+2*y+3*z)^" + std::to_string(degree)})
      .summary;
}

TEST_CASE("the cubic file of DOLFINx has the error that DOLFINx computes") {
  const FieldSummary summary =
      recover_field(odd("fx_lobatto_tri3.pvd"), {.solution = "sin(pi*x)*sin(pi*y)"}).summary;
  CHECK(*summary.error == doctest::Approx(1.3975e-3).scale(0).epsilon(1e-4));
  CHECK(summary.notes.empty());
}

TEST_CASE("Lobatto nodes are recognised in every shape, and other nodes get a warning") {
  for (const auto& [name, count] : {std::pair{"VTK_LAGRANGE_TRIANGLE", 15},
                                    {"VTK_LAGRANGE_QUADRILATERAL", 25},
                                    {"VTK_LAGRANGE_TETRAHEDRON", 35},
                                    {"VTK_LAGRANGE_HEXAHEDRON", 125},
                                    {"VTK_LAGRANGE_WEDGE", 75}}) {
    mesh::CellType type = *mesh::cell_type(vtk_cell_type(name), count);
    for (const bool lobatto : {false, true}) {
      type.has_lobatto_nodes = lobatto;
      const FieldSummary summary = power_on_one_cell(name, 4, recovery::node_places(type));
      CHECK(*summary.error < 1e-9);
      CHECK(!has(notes_of(summary), "cannot be told"));
    }
  }
  mesh::CellType triangle = *mesh::cell_type(vtk_cell_type("triangle15"), 15);
  triangle.has_lobatto_nodes = true;
  std::vector<mesh::Vector3> places = recovery::node_places(triangle);
  CHECK(places[3][0] == doctest::Approx((1 - std::sqrt(3.0 / 7)) / 2));
  CHECK(places[12][0] == doctest::Approx(0.22422439).epsilon(1e-6));  // as in Basix 0.11
  places[12][0] += 0.01;
  CHECK(has(notes_of(power_on_one_cell("triangle15", 4, places)), "cannot be told"));
}

TEST_CASE("hidden points and ghost levels keep their cells out") {
  for (const CsvRow& row : run_csv("recover " + odd("blanked_point.vts"))) {
    CHECK(std::stod(row.at("dudx")) == doctest::Approx(1));
    CHECK(std::stod(row.at("dudy")) == doctest::Approx(2));
  }
  const FieldSummary summary = recover_field(odd("ghost_levels.vtu"), {.solution = "x^2"}).summary;
  CHECK(summary.nodes == 12);
  CHECK(*summary.error == doctest::Approx(std::sqrt(2.0)));
}

TEST_CASE("a tensor of Medit is written in the order of VTK") {
  const Scratch scratch;
  recover_to_file(odd("tensor.mesh"), scratch.path("t.vtu"), {.field = "u1"});
  const mesh::MeshData written = read_mesh(scratch.path("t.vtu"), 1);
  const std::vector<double>& tensor = mesh::nodal_field(written, "u2", 1).values;
  CHECK(std::vector(tensor.begin(), tensor.begin() + 6) == std::vector<double>{11, 22, 33, 12, 23, 13});
}

TEST_CASE("the extension of a format that is not written is refused") {
  const Scratch scratch;
  for (const char* name : {"m.xdmf", "m.sol", "m.h5", "m.xlsx", "m.vtu.gz"})
    check_refused("recover " + odd("wedge6.msh") + " --output " + scratch.path(name),
                  "format of its extension");
  CHECK(std::filesystem::is_empty(scratch.path()));
  CHECK(run("points --pattern regular --degree 1 --output " + scratch.path("points.dat")).exit_code == 0);
}

TEST_CASE("a rigid turn gets a warning that the strain is not small, and a linear one does not") {
  const auto notes = [](double cosine, double sine) {
    const std::vector<double> points{0, 0, 1, 0, 1, 1, 0, 1};
    const std::vector<std::int32_t> cell{0, 1, 2, 3};
    std::vector<double> moves;
    for (int k = 0; k < 8; k += 2)
      moves.insert(moves.end(), {(cosine - 1) * points[k] - sine * points[k + 1],
                                 sine * points[k] + (cosine - 1) * points[k + 1]});
    return notes_of(
        recover_field(MeshArrays{points, 2, cell, "quad", 0, moves, 2}, {.young = 210e9, .nu = 0.3}).summary);
  };
  for (const double angle : {0.0873, 0.01, 3.1})
    CHECK(has(notes(std::cos(angle), std::sin(angle)), "not small"));
  CHECK(!has(notes(1, 0.01), "not small"));
  CHECK(!has(notes(1.01, 0), "not small"));
}

TEST_CASE("data sets of one time and one part are whole meshes") {
  const std::string file = odd("fx_two_fields.pvd");
  const FieldSummary u = recover_field(file, {.field = "u", .solution = "x^3-y^2;x*y^2"}).summary;
  CHECK((u.degree == 2 && u.cells == 40 && u.nodes == 99));
  CHECK(*u.recovered_error < 1e-10);
  CHECK(recover_field(file, {.field = "p"}).summary.degree == 1);
  CHECK(has(refusal([&] { recover_field(file); }), "'p', 'u'. Choose"));
  const Scratch scratch;
  const auto collection = [&](const std::string& first, const std::string& second) {
    return scratch.write("all.pvd", R"(<VTKFile type="Collection"><Collection><DataSet part="0" file=")" +
                                        first + R"("/><DataSet part="0" file=")" + second +
                                        R"("/></Collection></VTKFile>)");
  };
  std::string bare = file_text(odd("fx_two_fields_p0_000001.vtu"));
  bare.erase(bare.find("<PointData"), bare.find("</PointData>") + 12 - bare.find("<PointData"));
  CHECK(recover_field(collection(odd("fx_two_fields000000.pvtu"), scratch.write("mesh.vtu", bare)))
            .summary.field == "u");
  const std::string pieces = source_path("tests/data/meshes/tri6_pieces");
  CHECK(recover_field(collection(pieces + "_0.vtu", pieces + "_1.vtu")).summary.cells ==
        recover_field(pieces + ".pvtu").summary.cells);
}

TEST_CASE("a vector in scalar arrays is joined") {
  for (const char* field : {"", "disp", "disp_x,disp_y,disp_z"}) {
    const FieldSummary summary =
        recover_field(
            odd("components_hex20.vtu"),
            {.field = field, .young = 1.0, .nu = 0.3, .solution = "0.001*x*y*z;0.001*(y^3-x*z);0.001*z*x^2"})
            .summary;
    CHECK(summary.field == "disp");
    CHECK(*summary.recovered_error < *summary.error / 10);
  }
  using Names = std::vector<std::string>;
  CHECK(mesh::vector_of_scalars({"T", "UY", "UX"}, "", true).components == Names{"UX", "UY"});
  CHECK(mesh::vector_of_scalars({"T", "UY", "UX"}, "", false).components.empty());
  CHECK(mesh::vector_of_scalars({"u1", "u2"}, "", false).components.empty());
  CHECK(mesh::vector_of_scalars({"stress_xx", "stress_xy", "d_x", "d_y"}, "", true).name == "d");
  CHECK(mesh::vector_of_scalars({"a", "b"}, "b,a", false).name == "b_a");
}

TEST_CASE("regions in which the field is NaN are left out, with a note") {
  const FieldSummary summary =
      recover_field(odd("one_block_hex20.vtu"), {.regions = "block", .solution = "x^2-3*x*y+y*z"}).summary;
  CHECK(*summary.recovered_error < 1e-10);
  CHECK(has(notes_of(summary), "left out"));
  check_refused("recover " + odd("one_block_hex20.vtu"), "--regions");
}

TEST_CASE("rare but valid spellings are read") {
  const Scratch scratch;
  const std::string medit = "MeshVersionFormatted 2\nDimension 2\n";
  scratch.write("a.sol", medit + "SolAtVertices\n3\n1 1\n0\n1\n2\n");
  const std::string without_end =
      scratch.write("a.mesh", medit + "Vertices\n3\n0 0 0\n1 0 0\n0 1 0\nTriangles\n1\n1 2 3 0\n");
  for (const std::string& file : {odd("hash_name.vtk"), odd("variant_field.vtk"), without_end}) {
    const RecoveredField field = recover_field(file);
    CHECK(field.gradient[0] == doctest::Approx(1));
    CHECK(field.gradient[1] == doctest::Approx(2));
  }
  std::string gmsh = file_text(odd("wedge6.msh"));
  gmsh.replace(gmsh.find("2.2"), 3, "2.0")
      .insert(gmsh.find("$Nodes"), "$PhysicalNames\n1\n1 \"steel\"\n$EndPhysicalNames\n");
  const mesh::MeshData old = parse_mesh(gmsh, 1);
  CHECK(old.field_data.at(0).name == "steel");
  CHECK(old.field_data[0].values == std::vector<double>{1, 3});
  CHECK(!has(notes_of(recover_field(odd("wedge6.msh")).summary), "digits"));
}

TEST_CASE("a file that cannot be used is refused for its real cause") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path("run.bp"));
  check_refused("recover " + odd("degrees_by_role.vtu"), "different degrees along its axes");
  check_refused("recover " + odd("gmsh_quad9.mesh"), "9 nodes each");
  check_refused("recover " + scratch.write("u.h5", "\x89HDF\r\n"), "HDF5");
  check_refused("recover " + scratch.write("unnamed", "\x89HDF\r\n"), "HDF5");
  check_refused("recover " + scratch.path("run.bp/"), "ADIOS2");
  check_refused("recover " + scratch.path("absent.csv"), "No such file");
  check_refused("recover " + scratch.write("u.bin", std::string("\1\2\3\0\4\5\6\7", 8)), "binary");
}

TEST_CASE("a name that a Gmsh file cannot hold is changed with a note") {
  const Scratch scratch;
  std::string text = file_text(odd("hash_name.vtk"));
  const std::string input = scratch.write("a.vtk", text.replace(text.find("#iterations"), 1, "%22"));
  CHECK(has(notes_of(recover_to_file(input, scratch.path("a.msh"))), "'\"iterations' is written as"));
}

}  // namespace
}  // namespace superconv::testing
