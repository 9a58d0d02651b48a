#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "read/mesh/gmsh_types.hpp"
#include "read/mesh/reading.hpp"
#include "report/mesh/column.hpp"
#include "report/mesh/writers.hpp"
#include "superconv/error.hpp"

namespace superconv::mesh_files {
namespace {

using mesh::DataArray;
using mesh::MeshData;

/// With the fewest digits that read back as the same number.
template <class Number>
void add_number(std::string& line, Number number) {
  std::array<char, 32> text{' '};
  line.append(text.data(), fmt::format_to(text.data() + 1, FMT_COMPILE("{}"), number));
}

/// Gmsh has no escapes, and reads lines of up to 255 bytes.
std::string gmsh_quoted(std::string name) {
  std::ranges::replace(name, '"', '\'');
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < ' '; }, ' ');
  std::size_t length = std::min<std::size_t>(name.size(), 240);
  while (length > 0 && (name[length] & 0xc0) == 0x80) --length;
  return '"' + name.substr(0, length) + '"';
}

bool is_tag(double value) { return std::abs(value) < INT32_MAX && value == std::floor(value); }

/// The cell array of that name, if it holds tags.
const DataArray* tag_array(const MeshData& mesh, const std::string& name) {
  const DataArray* array = find_array(mesh.cell_data, name);
  const bool fit = array != nullptr && array->components == 1 && array->labels.empty() &&
                   std::ranges::all_of(array->values, is_tag);
  return fit ? array : nullptr;
}

bool names_group(const DataArray& array) {
  return array.values.size() == 2 && array.labels.empty() && array.storage < mesh::Storage::float32 &&
         is_tag(array.values[0]) && array.values[1] >= 0 && array.values[1] <= 3;
}

/// A view of 1, 3 or 9 components, which are all that Gmsh shows.
struct ViewOfArray {
  std::string name;
  /// The component of the array for each of the view, or -1 for zero.
  std::vector<int> components;
};

std::vector<ViewOfArray> views_of(const DataArray& array) {
  const std::vector<std::string>& names = array.component_names;
  if (array.components == 1) return {{array.name, {0}}};
  if (array.components <= 3) return {{array.name, {0, 1, array.components == 3 ? 2 : -1}}};
  if (array.components == 9) return {{array.name, {0, 1, 2, 3, 4, 5, 6, 7, 8}}};
  // VTK takes six components for XX, YY, ZZ, XY, YZ and XZ.
  if (array.components == 6 && (names.empty() || same_ignoring_case(names[1] + names[4], "yyyz")))
    return {{array.name, {0, 3, 5, 3, 1, 4, 5, 4, 2}}};
  std::vector<ViewOfArray> views;
  const int width = array.components % 9 == 0 ? 9 : 1;
  for (int first = 0; first < array.components; first += width) {
    const bool named = width == 1 && !names.empty() && !names[first].empty();
    views.push_back(
        {fmt::format("{}_{}", array.name, named ? names[first] : std::to_string(first / width + 1)),
         std::vector<int>(width)});
    std::iota(views.back().components.begin(), views.back().components.end(), first);
  }
  return views;
}

class GmshWriter {
 public:
  GmshWriter(const MeshData& mesh, int threads, const ByteSink& sink)
      : mesh_(mesh),
        threads_(threads),
        sink_(sink),
        physical_(tag_array(mesh, gmsh_physical)),
        entities_(tag_array(mesh, gmsh_geometrical)) {
    if (physical_ == nullptr && !mesh.default_regions.empty())
      physical_ = tag_array(mesh, mesh.default_regions);
  }

  std::vector<std::string> write() {
    // Unlike 4.1, this version lets the elements keep their order.
    sink_("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
    write_names();
    section("Nodes", "", mesh_.point_count(), [&](std::size_t point, std::string& line) {
      for (int axis = 0; axis < 3; ++axis) add_number(line, mesh_.points.values[3 * point + axis]);
    });
    write_elements();
    for (const DataArray& array : mesh_.point_data) write_views("NodeData", array);
    for (const DataArray& array : mesh_.cell_data) {
      if (&array != entities_ && (&array != physical_ || array.name != gmsh_physical))
        write_views("ElementData", array);
    }
    return notes_;
  }

 private:
  /// `fill` adds to a line what follows its tag.
  void section(std::string_view name, const std::string& heading, std::size_t count,
               const std::function<void(std::size_t, std::string&)>& fill) const {
    constexpr std::size_t part_lines = 1 << 12;
    sink_(fmt::format("${}\n{}{}\n", name, heading, count));
    write_parts((count + part_lines - 1) / part_lines, threads_, sink_, [&](std::size_t part) {
      std::string text;
      for (std::size_t k = part * part_lines; k < std::min(count, (part + 1) * part_lines); ++k) {
        text += fmt::format_int(k + 1).c_str();
        fill(k, text);
        text += '\n';
      }
      return text;
    });
    sink_(fmt::format("$End{}\n", name));
  }

  void leave_out(const DataArray& array) {
    notes_.push_back(fmt::format("A .msh file cannot hold the array '{}', which is left out.", array.name));
  }

  void write_names() {
    std::string lines;
    for (const DataArray& array : mesh_.field_data) {
      if (physical_ != nullptr && names_group(array)) {
        lines += fmt::format("{} {} {}\n", array.values[1], array.values[0], gmsh_quoted(array.name));
      } else {
        leave_out(array);
      }
    }
    if (!lines.empty())
      sink_(fmt::format("$PhysicalNames\n{}\n{}$EndPhysicalNames\n", std::ranges::count(lines, '\n'), lines));
  }

  void write_elements() const {
    const auto key_of = [&](std::size_t cell) {
      return std::pair<int, int>(mesh_.types[cell], mesh_.offsets[cell + 1] - mesh_.offsets[cell]);
    };
    const auto tag_of = [](const DataArray* tags, std::size_t cell) {
      return tags == nullptr ? 0 : static_cast<int>(tags->values[cell]);
    };
    std::map<std::pair<int, int>, GmshType> types;
    // Gmsh keeps physical groups by entity, so that each needs its own.
    std::map<int, int> entity_of_group;
    for (std::size_t cell = 0; cell < mesh_.types.size(); ++cell) {
      entity_of_group.try_emplace(tag_of(physical_, cell), entity_of_group.size() + 1);
      const auto key = key_of(cell);
      if (types.contains(key)) continue;
      const std::optional<GmshType> type = gmsh_type_of_vtk(key.first, key.second);
      if (!type)
        throw InputError(fmt::format("Gmsh has no element for VTK's cell type {} with {} nodes. Write .vtu.",
                                     key.first, key.second));
      types[key] = *type;
    }
    // From here on, `order` gives the place in VTK's order of each node in Gmsh's.
    for (auto& [key, type] : types) {
      const std::vector<int> order = type.order;
      for (int k = 0; k < order.size(); ++k) type.order[order[k]] = k;
    }
    section("Elements", "", mesh_.types.size(), [&](std::size_t cell, std::string& line) {
      const GmshType& type = types.at(key_of(cell));
      const int group = tag_of(physical_, cell);
      for (const int number : {type.number, 2, group,
                               entities_ == nullptr ? entity_of_group.at(group) : tag_of(entities_, cell)})
        add_number(line, number);
      for (const int place : type.order)
        add_number(line, mesh_.connectivity[mesh_.offsets[cell] + place] + 1);
    });
  }

  void write_views(std::string_view kind, const DataArray& array) {
    if (!array.labels.empty()) return leave_out(array);
    if (!array.wide_integers.empty())
      notes_.push_back(fmt::format("A .msh file rounds the integers of '{}' to doubles.", array.name));
    const std::vector<ViewOfArray> views = views_of(array);
    if (views.size() > 1)
      notes_.push_back(fmt::format("Gmsh shows 1, 3 or 9 components, so '{}' is written as {} views.",
                                   array.name, views.size()));
    for (const ViewOfArray& view : views) {
      const std::string heading =
          fmt::format("1\n{}\n1\n0\n3\n0\n{}\n", gmsh_quoted(view.name), view.components.size());
      section(kind, heading, array.values.size() / array.components,
              [&](std::size_t item, std::string& line) {
                for (const int component : view.components)
                  add_number(line, component < 0 ? 0 : array.values[item * array.components + component]);
              });
    }
  }

  const MeshData& mesh_;
  int threads_;
  const ByteSink& sink_;
  const DataArray *physical_, *entities_;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> write_gmsh(const MeshData& mesh, int threads, const ByteSink& sink) {
  return GmshWriter(mesh, threads, sink).write();
}

}  // namespace superconv::mesh_files
