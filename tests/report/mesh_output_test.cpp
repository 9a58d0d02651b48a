#include "report/mesh/mesh_output.hpp"

#include <fmt/format.h>

#include <pugixml.hpp>
#include <random>

#include "harness/meshes.hpp"
#include "read/mesh/mesh_file.hpp"
#include "read/mesh/numbers.hpp"

namespace superconv::testing {
namespace {

using mesh::DataArray;
using mesh::MeshData;
using mesh::Storage;

/// Any bit pattern of the type, with infinities, NaN and subnormal numbers.
DataArray random_array(std::mt19937_64& random, const std::string& name, Storage storage, int components,
                       int tuples) {
  DataArray array{name, components, {}, storage};
  mesh::with_type(storage, [&]<class Stored>(Stored) {
    for (int k = 0; k < components * tuples; ++k) {
      const std::uint64_t bits = random();
      const auto value = mesh_files::load<Stored>(reinterpret_cast<const char*>(&bits), false);
      array.values.push_back(static_cast<double>(value));
      if (mesh::is_wide_integer(storage)) array.wide_integers.push_back(static_cast<std::int64_t>(bits));
    }
  });
  return array;
}

MeshData random_mesh(std::mt19937_64& random, int points, int cells) {
  // VTK's number and the count of nodes.
  const std::vector<std::pair<int, int>> types{{1, 1},   {3, 2},   {21, 3},  {68, 5},  {5, 3},   {22, 6},
                                               {69, 15}, {9, 4},   {23, 8},  {28, 9},  {70, 25}, {10, 4},
                                               {24, 10}, {71, 35}, {12, 8},  {25, 20}, {29, 27}, {13, 6},
                                               {26, 15}, {32, 18}, {73, 40}, {14, 5},  {27, 13}};
  MeshData mesh;
  mesh.points = random_array(random, "Points", Storage::int32, 3, points);
  mesh.points.storage = Storage::float64;
  for (double& x : mesh.points.values) x /= 7;
  for (int cell = 0; cell < cells; ++cell) {
    const auto [type, nodes] = types[random() % types.size()];
    mesh.types.push_back(type);
    for (int k = 0; k < nodes; ++k) mesh.connectivity.push_back(random() % points);
    mesh.offsets.push_back(mesh.connectivity.size());
  }
  for (int k = 0; k < 10; ++k) {
    const int components = std::array{1, 3, 9}[random() % 3];
    (random() % 2 == 0 ? mesh.point_data : mesh.cell_data)
        .push_back({fmt::format("σ {}<&>%41", k), components, {}, static_cast<Storage>(k)});
  }
  for (DataArray& array : mesh.point_data)
    array = random_array(random, array.name, array.storage, array.components, points);
  for (DataArray& array : mesh.cell_data)
    array = random_array(random, array.name, array.storage, array.components, cells);
  return mesh;
}

void check_kept(const MeshData& mesh, const std::string& format) {
  INFO(format);
  const MeshData again = parse_mesh(mesh_bytes(mesh, format), 2);
  CHECK(again.points.values == mesh.points.values);
  CHECK(again.offsets == mesh.offsets);
  CHECK(again.connectivity == mesh.connectivity);
  // Gmsh has one type for a quadratic cell and the Lagrange cell of degree 2.
  if (format != "msh" || mesh.types[0] != 72) CHECK(again.types == mesh.types);
  for (const auto member : {&MeshData::point_data, &MeshData::cell_data, &MeshData::field_data}) {
    for (const DataArray& array : mesh.*member) {
      INFO(array.name);
      const DataArray& other = named(again.*member, array.name);
      CHECK(same_numbers(other.values, array.values));
      if (format == "msh") continue;
      CHECK(other.labels == array.labels);
      CHECK(other.component_names == array.component_names);
      CHECK(other.wide_integers == array.wide_integers);
      if (format == "vtu" && array.text_digits == 0) CHECK(other.storage == array.storage);
    }
  }
}

TEST_CASE("mesh files keep random meshes when written and read") {
  std::mt19937_64 random(13);
  for (int trial = 0; trial < 20; ++trial) {
    const MeshData mesh = random_mesh(random, 5 + random() % 40, 5 + random() % 40);
    for (const char* format : {"vtu", "vtk", "msh"}) check_kept(mesh, format);
  }
}

TEST_CASE("mesh files of real programs keep all they held in each format") {
  for (const CsvRow& row : csv_rows(file_text(sample_mesh("index.csv")))) {
    INFO(row.at("file"));
    const MeshData mesh = read_mesh(sample_mesh(row.at("file")), 1);
    for (const char* format : {"vtu", "vtk", "msh"}) check_kept(mesh, format);
  }
  const MeshData with_strings = read_mesh(corpus_files({"vtu"}, "written-axes").at(0), 1);
  for (const char* format : {"vtu", "vtk"}) check_kept(with_strings, format);
}

TEST_CASE("mesh files of many blocks have the same bytes on any number of threads") {
  std::mt19937_64 random(5);
  // 32768 doubles fill a block of a .vtu exactly.
  const MeshData mesh = random_mesh(random, 32768, 9000);
  for (const char* format : {"vtu", "vtk", "msh"}) {
    CHECK((mesh_bytes(mesh, format, 1) == mesh_bytes(mesh, format, 3)));
    check_kept(mesh, format);
  }
}

TEST_CASE("mesh files keep a field's name as text") {
  MeshData mesh = read_mesh(sample_mesh("tri3_ascii.vtu"), 1);
  const std::string name = mesh.point_data[0].name = "\"/><Piece a='&amp;'> é";
  pugi::xml_document document;
  REQUIRE(document.load_string(mesh_bytes(mesh, "vtu").c_str()));
  CHECK(document.select_nodes("//Piece").size() == 1);
  CHECK(document.select_node("//PointData/DataArray").node().attribute("Name").value() == name);
  check_kept(mesh, "vtk");
  mesh.point_data[0].name = "a\"\n$EndNodeData";
  CHECK(parse_mesh(mesh_bytes(mesh, "msh"), 1).point_data.at(0).name == "a' $EndNodeData");
}

TEST_CASE("mesh files for Gmsh hold views of 1, 3 or 9 components, and say what they lose") {
  MeshData mesh{{"Points", 3, {0, 0, 0}}, {1}, {0, 1}, {0}};
  mesh.point_data = {{"plane", 2, {1, 2}}, {"stress", 6, {1, 2, 3, 4, 5, 6}}, {"four", 4, {1, 2, 3, 4}}};
  mesh.field_data = {{"TimeValue", 1, {2}}};
  const Scratch folder;
  CHECK(write_mesh(folder.path("a.msh"), mesh, 1).size() == 2);
  const MeshData again = read_mesh(folder.path("a.msh"), 1);
  CHECK(named(again.point_data, "plane").values == std::vector<double>{1, 2, 0});
  CHECK(named(again.point_data, "stress").values == std::vector<double>{1, 4, 6, 4, 2, 5, 6, 5, 3});
  CHECK(named(again.point_data, "four_3").values == std::vector<double>{3});
}

TEST_CASE("mesh files are written whole or not at all, and never over an input") {
  const Scratch folder;
  const std::string before = file_text(sample_mesh("tri3_ascii.vtu")), input = folder.write("in.vtu", before);
  MeshData mesh = read_mesh(input, 1);
  std::filesystem::create_symlink(input, folder.path("link.vtu"));
  CHECK(has(refusal([&] { write_mesh(folder.path("link.vtu"), mesh, 1); }), "replace the input"));
  CHECK(has(refusal([&] { write_mesh(folder.path("out.stl"), mesh, 1); }), ".vtu, .vtk or .msh"));
  mesh.types.back() = 42;
  const std::string old = folder.write("old.msh", "old");
  CHECK(has(refusal([&] { write_mesh(old, mesh, 1); }), "type 42"));
  CHECK(file_text(old) == "old");
  CHECK((file_text(input) == before));
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 3);
}

}  // namespace
}  // namespace superconv::testing
