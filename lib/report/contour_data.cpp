/// Contours as data files. docs/formats.md describes them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/table.hpp"
#include "superconv/contours.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// The shortest text that reads back as the same double.
std::string number(double value) { return fmt::format("{}", value + 0.0); }

std::string data_array(const std::string& attributes, const std::string& values) {
  return fmt::format("        <DataArray {} format=\"ascii\">\n{}        </DataArray>\n", attributes, values);
}

std::string integers(const std::string& name, const std::vector<int>& values) {
  return data_array(fmt::format(R"(type="Int32" Name="{}")", name),
                    fmt::format("{}\n", fmt::join(values, " ")));
}

/// VTK's XML PolyData, with a cell for each path.
std::string contour_vtp(const std::vector<Contour>& paths) {
  std::string coordinates;
  std::vector<int> connectivity, offsets, functions, elements, degrees;
  int count = 0;
  for (const Contour& path : paths) {
    // VTK wants two ends to a line, so a lone point is named twice.
    if (path.vertices.size() == 1) connectivity.push_back(count);
    for (const ContourVertex vertex : path.vertices) {
      coordinates += fmt::format("{} {} 0\n", number(vertex.x), number(vertex.y));
      connectivity.push_back(count++);
    }
    offsets.push_back(static_cast<int>(connectivity.size()));
    functions.push_back(path.function_number);
    elements.push_back(std::stoi(path.element.substr(1)));
    degrees.push_back(path.degree);
  }
  return fmt::format(
      R"(<?xml version="1.0"?>
<VTKFile type="PolyData" version="0.1" byte_order="LittleEndian">
  <PolyData>
    <Piece NumberOfPoints="{}" NumberOfVerts="0" NumberOfLines="{}" NumberOfStrips="0" NumberOfPolys="0">
      <CellData Scalars="function">
{}      </CellData>
      <Points>
{}      </Points>
      <Lines>
{}      </Lines>
    </Piece>
  </PolyData>
</VTKFile>
)",
      count, offsets.size(),
      integers("function", functions) + integers("element", elements) + integers("degree", degrees),
      data_array(R"(type="Float64" NumberOfComponents="3")", coordinates),
      integers("connectivity", connectivity) + integers("offsets", offsets));
}

}  // namespace

Table to_table(const Contours& contours) {
  Table table{"contours", {{"function"}, {"element"}}, {}, contours.title, contours.notes};
  for (const char* name : {"path", "x", "y", "degree"}) table.columns.push_back({name, Column::number});
  for (int count = 0; const Contour& path : contours.paths) {
    ++count;
    for (const ContourVertex vertex : path.vertices)
      table.rows.push_back(
          {path.function, path.element, count, number(vertex.x), number(vertex.y), path.degree});
  }
  return table;
}

Formats formats(const Contours& /*contours*/) {
  return {"table", "csv", "json", "vtp", "svg", "pdf", "png", "tikz", "latex"};
}

std::string render(const Contours& contours, const std::string& format) {
  const std::string name = chosen_format(format, formats(contours));
  if (name == "vtp") return contour_vtp(contours.paths);
  if (name == "latex") return render(contours.figure, "tikz");
  return find_name(name, drawing_formats()) ? render(contours.figure, name)
                                            : render(to_table(contours), name);
}

}  // namespace superconv
