#include "read/mesh/file_kinds.hpp"

#include <algorithm>
#include <array>

#include "read/mesh/scanner.hpp"
#include "superconv/error.hpp"

namespace superconv::mesh_files {
namespace {

namespace fs = std::filesystem;

/// Extensions, and the advice. docs/mesh-files.md says how each was tried.
constexpr std::array<std::pair<std::string_view, std::string_view>, 16> foreign_formats{{
    {".bp .bp4 .bp5",
     "It is a folder of ADIOS2. In DOLFINx, write the solution with VTKFile in place of VTXWriter"},
    {".med .rmed", "In Python, run medcoupling.ReadField('FILE').writeVTK('solution.vtu', False)"},
    {".cgns .case", "In Python, run pyvista.read('FILE').combine().save('solution.vtu')"},
    {".series", "Name one of the files that it lists, or list them in a .pvd"},
    {".foam", "OpenFOAM's values are on cells, and recovery needs a finite element solution on nodes"},
    {".plt",
     "If it is text, run meshio convert -i tecplot FILE solution.vtu. If not, open it in ParaView, tick its "
     "arrays, and save as .vtu"},
    {".ply .h5m", "Run meshio convert FILE solution.vtu"},
    {".inp", "It is a solver's input, with no solution. From CalculiX, give the .frd file"},
    {".bdf .nas .stl .obj .off .geo", "It holds no solution. Give the file of the solver's results"},
    {".meshb .solb", "Have the solver save it as text, in a .mesh and a .sol"},
    {".pos", "Open it in Gmsh, and export the view as .msh"},
    {".vol",
     "It holds no solution. In NGSolve, write that with VTKOutput, and give the solution's degree as its "
     "order"},
    {".gf",
     "In MFEM, write the solution with ParaViewDataCollection, after SetHighOrderOutput(true) and "
     "SetLevelsOfDetail(degree)"},
    {".rst", "In Python, run ansys.mapdl.reader.read_binary('FILE').save_as_vtk('solution.vtu')"},
    {".op2 .unv",
     "In Python, read it with pyNastran (.op2) or pyuff (.unv), and give the arrays to superconv.recover"},
    {".odb",
     "Only Abaqus opens it. Export its nodes, elements and displacements, and give the arrays to "
     "superconv.recover"},
}};

}  // namespace

FileKind kind_of(std::string_view bytes) {
  if (bytes.starts_with("\x89HDF")) return FileKind::hdf5;
  if (bytes.size() > 3 && bytes.starts_with("CDF") && static_cast<unsigned char>(bytes[3]) < '\t')
    return FileKind::netcdf;
  Scanner in(bytes);
  if (in.next_word().starts_with('<')) return FileKind::xml;
  if (bytes.starts_with("    1C") || bytes.starts_with("    1U") || bytes.starts_with("    2C"))
    return FileKind::frd;
  if (Scanner title = in; (title.accept("#") && title.accept("vtk") && title.accept("DataFile")))
    return FileKind::vtk_legacy;
  if (in.next_word() == "1C") return FileKind::frd;
  in.comments = true;
  if (in.accept("$MeshFormat") || in.accept("$Comments") || in.accept("$NOD")) return FileKind::gmsh;
  return in.accept("MeshVersionFormatted") ? FileKind::medit : FileKind::unknown;
}

bool has_extension(const fs::path& path, std::string_view extensions) {
  const std::string extension = (path.has_filename() ? path : path.parent_path()).extension().string();
  for (Scanner in(extensions); !in.next_word().empty();) {
    if (same_ignoring_case(in.word(), extension)) return true;
  }
  return false;
}

bool has_read_extension(const fs::path& path) {
  return has_extension(path,
                       ".vtu .pvtu .vtp .pvtp .vts .pvts .vtr .pvtr .vti .pvti .pvd .vtm .vtmb .vtpc .vtpd "
                       ".vtk .vtkhdf .hdf .h5 .hdf5 "
                       ".msh .msh2 .msh4 .mesh .sol .e .exo .ex2 .nc .frd .xdmf .xmf");
}

std::optional<std::string_view> conversion_advice(const fs::path& path) {
  if (has_extension(path, ".gz .bz2 .xz .zst") && has_read_extension(path.stem()))
    return "Decompress it first";
  for (const auto& [extensions, advice] : foreign_formats) {
    if (has_extension(path, extensions)) return advice;
  }
  return {};
}

void refuse_unknown_content(std::string_view bytes) {
  if (trimmed(bytes).empty()) damaged("it is empty");
  if (bytes.starts_with("\x1f\x8b")) throw InputError("it is compressed. Decompress it first.");
  if (bytes.starts_with("MFEM"))
    throw InputError(
        "it is a mesh of MFEM. Write the solution with ParaViewDataCollection, and read the .pvtu.");
  throw InputError(
      "it does not start as a file of VTK, XDMF, Exodus, CalculiX, Gmsh or Medit does. Save it in one of "
      "these formats; "
      "from FreeFEM, with savevtk or as .mesh with .sol.");
}

}  // namespace superconv::mesh_files
