#include "read/mesh/mesh_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>

#include "read/encoding.hpp"
#include "read/mesh/data_sets.hpp"
#include "read/mesh/formats.hpp"
#include "read/mesh/scanner.hpp"
#include "superconv/error.hpp"
#include "support/file.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

namespace fs = std::filesystem;
using namespace mesh_files;
using mesh::MeshData;

enum class FileKind { unknown, vtk_xml, vtk_legacy, gmsh, medit };

constexpr std::string_view read_extensions =
    " .vtu .pvtu .vtp .pvtp .vts .pvts .vtr .pvtr .vti .pvti .pvd .vtk .msh .msh2 .msh4 .mesh .sol ";

constexpr std::string_view paraview_advice = "Open it in ParaView, apply Merge Blocks and save as .vtu";
constexpr std::string_view hdf5_advice =
    "It is HDF5. Open it, or the .xdmf file beside it, in ParaView, apply Merge Blocks and save as .vtu";

/// Extensions, and the way to a file that can be read.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> foreign_formats{{
    {" .h5 .hdf5 .hdf .h5m .he5 ", hdf5_advice},
    {" .bp .bp4 .bp5 ",
     "It is a folder of ADIOS2. In DOLFINx, write the solution with VTKFile in place of VTXWriter"},
    {" .xdmf .xmf .e .exo .ex2 .nc .cgns .vtkhdf .vtm .vtmb .case .foam .plt ", paraview_advice},
    {" .med .rmed .unv .inp .bdf .nas .ply .stl .obj .off ",
     "Convert it to .vtu or .msh, with meshio or Gmsh"},
    {" .meshb .solb ", "Save it as text, in a .mesh and a .sol"},
    {" .pos .geo ", "Save the view from Gmsh as .msh"},
    {" .vol .gf ", "Write the solution with NGSolve's VTKOutput or MFEM's ParaViewDataCollection"},
    {" .frd .odb .rst .op2 ", "Export the results as .vtu"},
}};

bool has_extension(const fs::path& path, std::string_view extensions) {
  const std::string extension = (path.has_filename() ? path : path.parent_path()).extension().string();
  for (Scanner in(extensions); !in.next_word().empty();) {
    if (same_ignoring_case(in.word(), extension)) return true;
  }
  return false;
}

std::optional<std::string_view> conversion_advice(const fs::path& path) {
  if (has_extension(path, ".gz .bz2 .xz .zst") && has_extension(path.stem(), read_extensions))
    return "Decompress it first";
  for (const auto& [extensions, advice] : foreign_formats) {
    if (has_extension(path, extensions)) return advice;
  }
  return {};
}

/// By the extension, or else by the first bytes.
std::optional<std::string_view> advice_for_file(const fs::path& path) {
  if (const auto advice = conversion_advice(path)) return advice;
  const std::string start = file_start(path, 4);
  if (start == "\x89HDF") return hdf5_advice;
  if (start.starts_with("\x1f\x8b")) return "Decompress it first";
  return start.starts_with("CDF") && start.back() < '\t' ? std::optional(paraview_advice) : std::nullopt;
}

/// Without a byte-order mark. UTF-16, and text whose lines end in CR alone, is decoded into `copy`.
std::string_view plain_bytes(std::string_view bytes, std::string& copy) {
  const auto has = [&](char c) { return bytes.find(c) != std::string_view::npos; };
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff") ||
      (!has('\n') && has('\r') && !has('\0')))
    return copy = decoded_text(bytes);
  return bytes.substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0);
}

FileKind kind_of(std::string_view bytes) {
  Scanner in(bytes);
  if (in.next_word().starts_with('<')) return FileKind::vtk_xml;
  if (Scanner title = in; (title.accept("#") && title.accept("vtk") && title.accept("DataFile")))
    return FileKind::vtk_legacy;
  in.comments = true;
  if (in.accept("$MeshFormat") || in.accept("$Comments") || in.accept("$NOD")) return FileKind::gmsh;
  return in.accept("MeshVersionFormatted") ? FileKind::medit : FileKind::unknown;
}

[[noreturn]] void refuse_unknown_content(std::string_view bytes) {
  if (trimmed(bytes).empty()) damaged("it is empty");
  if (bytes.starts_with("MFEM"))
    throw InputError(
        "it is a mesh of MFEM. Write the solution with ParaViewDataCollection, and read the .pvtu.");
  throw InputError(
      "it does not start as a VTK, Gmsh or Medit file does. Save it in one of these formats; from FreeFEM, "
      "with savevtk or as .mesh with .sol.");
}

void make_names_distinct(MeshData& mesh, std::vector<mesh::DataArray>& arrays) {
  std::set<std::string> taken;
  std::map<std::string, int> copies;
  for (mesh::DataArray& array : arrays) {
    const std::string name = array.name = array.name.empty() ? "unnamed" : array.name;
    while (!taken.insert(array.name).second) array.name = fmt::format("{}_{}", name, ++copies[name] + 1);
    if (array.name != name)
      note(mesh, fmt::format("Another array named '{}' is called '{}'.", name, array.name));
  }
}

/// Reads a file and those that it names, under one allowance of memory.
class MeshLoader {
 public:
  explicit MeshLoader(int threads) : threads_(threads) {}

  MeshData load(const fs::path& path, int depth = 0) {
    const LoadedFile file = open(path);
    try {
      return parse(file.bytes(), path, depth);
    } catch (const InputError& error) {
      throw InputError(fmt::format("cannot read '{}': {}", clean_name(path.string()), error.what()));
    }
  }

  /// `path` is empty for bytes that come from no file.
  MeshData parse(std::string_view bytes, const fs::path& path, int depth = 0) {
    allowance_.add_file(bytes.size());
    std::string copy;
    bytes = plain_bytes(bytes, copy);
    const FileKind kind = kind_of(bytes);
    if (kind == FileKind::unknown) refuse_unknown_content(bytes);
    MeshData mesh = kind == FileKind::vtk_xml
                        ? with_pieces(parse_vtk_xml(bytes, threads_, allowance_), path, depth)
                    : kind == FileKind::vtk_legacy ? parse_vtk_legacy(bytes, allowance_)
                    : kind == FileKind::gmsh       ? parse_gmsh(bytes, allowance_)
                                                   : with_solution(bytes, path);
    make_names_distinct(mesh, mesh.point_data);
    make_names_distinct(mesh, mesh.cell_data);
    if (depth == 0) mesh.files = files_;
    return mesh;
  }

  /// The .sol file that the user named, if any.
  fs::path solution;
  /// The field that the user named, if any.
  std::string field;

 private:
  LoadedFile open(const fs::path& path) {
    std::error_code error;
    if (!seen_.insert(fs::weakly_canonical(path, error)).second && !error)
      throw InputError(
          fmt::format("the piece {} is named twice. Name each once.", shown(path.filename().string())));
    files_.push_back(path.string());
    return {path.string(),
            fs::is_regular_file(path, error) ? limits::mesh_file_bytes : limits::mesh_stream_bytes, threads_};
  }

  static fs::path piece_path(const fs::path& parent, std::string source) {
    std::error_code ignored;
    const fs::path folder = parent.has_parent_path() ? parent.parent_path() : ".";
    if (!fs::exists(folder / source, ignored)) std::ranges::replace(source, '\\', '/');
    if (parent.empty() || source.find("://") != std::string::npos ||
        !fs::is_regular_file(folder / source, ignored)) {
      throw InputError(
          fmt::format("the piece {} is missing, or is not a regular local file. Copy all the pieces with the "
                      "file that names them.",
                      shown(source)));
    }
    return folder / source;
  }

  MeshData with_pieces(XmlContent content, const fs::path& path, int depth) {
    if (content.pieces.empty()) return std::move(content.mesh);
    // A .pvd names a .pvtu, which names a .vtu.
    if (depth == 2) throw InputError("its pieces name further pieces. Name the .vtu files directly.");
    std::vector<MeshData> pieces;
    for (const std::vector<std::string>& sources : content.pieces) {
      std::vector<MeshData> sets;
      for (const std::string& source : sources) sets.push_back(load(piece_path(path, source), depth + 1));
      pieces.push_back(one_of_data_sets(std::move(sets), field));
    }
    MeshData mesh = joined(std::move(pieces));
    for (const std::string& text : content.mesh.notes) note(mesh, text);
    for (mesh::DataArray& array : content.mesh.field_data) {
      if (find_array(mesh.field_data, array.name) == nullptr) mesh.field_data.push_back(std::move(array));
    }
    return mesh;
  }

  MeshData with_solution(std::string_view bytes, const fs::path& path) {
    std::error_code ignored;
    for (const fs::path& beside : {fs::path(path).replace_extension(".sol"), fs::path(path) += ".sol"}) {
      if (solution.empty() && !path.empty() && fs::is_regular_file(beside, ignored)) solution = beside;
    }
    if (solution.empty()) return parse_medit(bytes, "", allowance_);
    const LoadedFile file = open(solution);
    allowance_.add_file(file.bytes().size());
    std::string copy;
    const std::string_view text = plain_bytes(file.bytes(), copy);
    if (kind_of(text) != FileKind::medit) damaged("its .sol does not start with 'MeshVersionFormatted'");
    return parse_medit(bytes, text, allowance_);
  }

  int threads_;
  Allowance allowance_;
  std::vector<std::string> files_;
  std::set<fs::path> seen_;
};

fs::path mesh_beside(const fs::path& solution) {
  const fs::path stem = fs::path(solution).replace_extension();
  fs::path mesh = has_extension(stem, ".mesh") ? stem : fs::path(stem) += ".mesh";
  if (std::error_code ignored; fs::exists(solution, ignored) && !fs::exists(mesh, ignored))
    throw InputError(
        fmt::format("'{}' holds no mesh. Put its mesh beside it as '{}'.", solution.string(), mesh.string()));
  return mesh;
}

}  // namespace

bool is_mesh_extension(const std::string& extension) {
  const fs::path path = "mesh" + extension;
  return has_extension(path, read_extensions) || conversion_advice(path);
}

bool is_mesh_file(const std::string& path) {
  if (has_extension(path, read_extensions) || advice_for_file(path)) return true;
  const std::string start = file_start(path, 4096);
  const FileKind kind = kind_of(std::string_view(start).substr(start.starts_with("\xef\xbb\xbf") ? 3 : 0));
  return kind == FileKind::vtk_xml ? start.find("<VTKFile") != std::string::npos : kind != FileKind::unknown;
}

MeshData read_mesh(const std::string& path, int threads, const std::string& field) {
  if (const auto advice = advice_for_file(path))
    throw InputError(fmt::format("'{}' is in a format that is not read. {}.", path, *advice));
  MeshLoader loader(threads);
  loader.field = field;
  if (!has_extension(path, ".sol")) return loader.load(path);
  loader.solution = path;
  return loader.load(mesh_beside(path));
}

MeshData parse_mesh(std::string_view bytes, int threads) { return MeshLoader(threads).parse(bytes, ""); }

}  // namespace superconv
