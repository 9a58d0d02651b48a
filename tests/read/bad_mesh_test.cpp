#include <fmt/format.h>
#include <sys/stat.h>

#include "harness/meshes.hpp"
#include "read/mesh/mesh_file.hpp"

namespace superconv::testing {
namespace {

std::string mesh_refusal(const std::string& bytes) {
  return refusal([&] { parse_mesh(bytes, 2); });
}

std::string corpus_text(const std::string& name) {
  return file_text(source_path("tests/fuzz/corpus/" + name));
}

/// A .vtu whose points are a compressed array with this header, and no real blocks.
std::string with_compressed_points(std::size_t points, const std::vector<std::uint64_t>& header) {
  return fmt::format(
      R"(<VTKFile type="UnstructuredGrid" header_type="UInt64" compressor="vtkZLibDataCompressor" byte_order="{}">
<UnstructuredGrid><Piece NumberOfPoints="{}"><Points><DataArray type="Float64" NumberOfComponents="3"
format="appended"/></Points></Piece></UnstructuredGrid><AppendedData encoding="raw">_{}12345678</AppendedData>)",
      std::endian::native == std::endian::big ? "BigEndian" : "LittleEndian", points,
      std::string_view(reinterpret_cast<const char*>(header.data()), 8 * header.size()));
}

TEST_CASE("mesh files that are cut short are refused") {
  for (const CsvRow& row : csv_rows(file_text(sample_mesh("index.csv")))) {
    const std::string bytes = file_text(sample_mesh(row.at("file")));
    for (const int percent : {0, 1, 13, 37, 50, 71, 90, 98}) {
      INFO(row.at("file"), " at ", percent);
      const std::string part = bytes.substr(0, bytes.size() * percent / 100), message = mesh_refusal(part);
      // Medit's closing keyword is optional, so a cut between its sections can only be noted.
      const bool may_be_read = row.at("file").ends_with(".mesh") && message.empty();
      CHECK(has(may_be_read ? parse_mesh(part, 1).notes.at(0) : message, "cut short"));
    }
  }
  const std::string text = "# vtk DataFile Version 2.0\n\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n0 0 0.12";
  CHECK(has(parse_mesh(text, 1).notes.at(0), "without a line end"));
}

TEST_CASE("mesh files with a wrong count, index or word are refused with the cause") {
  const std::vector<std::array<const char*, 4>> cases{
      {"vtu/written-text.vtu", "NumberOfPoints=\"6\"", "NumberOfPoints=\"1999999999\"", "exceeds"},
      {"vtu/written-text.vtu", "NumberOfPoints=\"6\"", "NumberOfPoints=\"5\"", "does not have the 15 values"},
      {"vtu/written-text.vtu", "0 1 4 3", "0 1 4 6", "index 6, out of range"},
      {"vtu/written-text.vtu", "0 1 4 3", "0 1 4 -1", "index -1, out of range"},
      {"vtu/written-text.vtu", "0 1 4 3", "0 1 4 4294967299", "out of range"},
      {"vtu/written-text.vtu", " 4 8\n", " 9 8\n", "offsets"},
      {"vtu/written-text.vtu", "<VTKFile", "<!DOCTYPE a [<!ENTITY b \"c\">]><VTKFile",
       "entities are not expanded"},
      {"vtu/written-zlib.vtu", "NumberOfCells=\"2\"", "NumberOfCells=\"1999999999\"", "does not have"},
      {"vtu/written-zlib.vtu", "vtkZLib", "vtkZstd", "compressor"},
      {"vtu/written-zlib.vtu", "offset=\"0\"", "offset=\"99999\"", "exceeds"},
      {"vtu/written-image.vti", "Piece Extent=\"1 3 0 1", "Piece Extent=\"1 30000 0 30000",
       "expand past the limit"},
      {"vtk/written-text42.vtk", "POINTS 6", "POINTS 1999999999", "exceeds"},
      {"vtk/written-text42.vtk", "CELLS 2 10", "CELLS 3 10", "stated size"},
      {"vtk/written-text42.vtk", "4 0 1 4 3", "4 0 1 4 6", "out of range"},
      {"vtk/written-text42.vtk", "0.5", "0,5", "'0,5' stands where a number"},
      {"vtk/written-binary51.vtk", "CELLS 3 8", "CELLS 3 99999999999", "exceeds"},
      {"gmsh/written-text22.msh", "$Nodes\n6", "$Nodes\n1999999999", "exceeds"},
      {"gmsh/written-text22.msh", "5 2 2 3 5", "5 2 2 3 7", "node tag 7"},
      {"gmsh/written-text22.msh", "\n1 2 2 5", "\n1 20 2 5", "element type 20"},
      {"gmsh/written-text22.msh", "6 4\n", "8 4\n", "node tag 8"},
      {"gmsh/written-text22.msh", "6 2 1 0", "6 2 1 1", "two different nodes"},
      {"gmsh/written-text41.msh", "4.1 0", "4 0", "save it as version 4.1"},
      {"medit/two-fields", "Vertices 4", "Vertices 1999999999", "exceeds"},
      {"medit/two-fields", "Triangles 2", "Triangles 1", "longer than its count"},
      {"medit/two-fields", "1 3 4 5", "1 3 0 5", "out of range"},
      {"medit/two-fields", "Corners", "HexahedraQ2", "not read"}};
  for (const auto& parts : cases) {
    const std::string message = mesh_refusal(replaced_once(corpus_text(parts[0]), parts[1], parts[2]));
    INFO(std::string(parts[2]), ": ", message);
    CHECK(has(message, parts[3]));
  }
}

TEST_CASE("mesh files whose compressed data would expand too far are refused before it does") {
  CHECK(has(mesh_refusal(with_compressed_points(1'000'000'000, {1, 24'000'000'000, 0, 8})),
            "expand past the limit"));
  CHECK(has(mesh_refusal(with_compressed_points(1, {std::uint64_t{1} << 61, 24, 0, 8})), "exceeds the file"));
  CHECK(has(mesh_refusal(with_compressed_points(1, {1, 24, 0, 9})), "exceeds the file"));
  CHECK(has(mesh_refusal(with_compressed_points(1, {1, 24, 0, 8})), "corrupt"));
}

TEST_CASE("mesh files of Gmsh with values in another basis are not taken for nodal values") {
  const std::string text = corpus_text("gmsh/written-text22.msh");
  const std::string jump = replaced_once(text.substr(text.find("$MeshFormat", 1)), "1 -1 -1 ", "1 0 0 ");
  CHECK(has(mesh_refusal(jump), "interpolation scheme"));
}

TEST_CASE("mesh files name only regular local files as their pieces") {
  const Scratch folder;
  const auto refusal_of = [&](const std::string& source) {
    const std::string text =
        replaced_once(file_text(sample_mesh("tri6_pieces.pvtu")), "tri6_pieces_0.vtu", source);
    return refusal([&] { read_mesh(folder.write("whole.pvtu", text), 1); });
  };
  REQUIRE(mkfifo(folder.path("pipe").c_str(), 0600) == 0);
  for (const char* source : {"absent.vtu", "https://example.invalid/a.vtu", "pipe", "."})
    CHECK(has(refusal_of(source), "regular local file"));
  CHECK(has(refusal_of("whole.pvtu"), "named twice"));
}

TEST_CASE("mesh files that lack their partner, or are of another format, get advice") {
  const Scratch folder;
  const std::string values = folder.write("a.sol", file_text(sample_mesh("freefem_p1.sol")));
  CHECK(has(refusal([&] { read_mesh(values, 1); }), "holds no mesh"));
  folder.write("a.mesh", file_text(sample_mesh("freefem_tet4.mesh")));
  CHECK(has(refusal([&] { read_mesh(values, 1); }), "554 places, but the mesh has 133"));
  CHECK(has(refusal([&] { read_mesh(folder.write("a.med", ""), 1); }), "medcoupling"));
  CHECK(!is_mesh_file(folder.write("a.csv", "x,y,u\n")));
}

TEST_CASE("mesh files that fuzzing has kept do no harm") {
  for (const char* reader : {"vtu", "vtk", "gmsh", "medit", "exodus", "frd", "xdmf", "hdf5"}) {
    int taken = 0;
    for (const std::string& file : corpus_files({reader}, "")) {
      INFO(file);
      CHECK_NOTHROW(taken += static_cast<int>(exercise_mesh_reader(file_text(file))));
    }
    CHECK(taken > 0);
  }
}

}  // namespace
}  // namespace superconv::testing
