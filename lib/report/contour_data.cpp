#include "report/contour_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace superconv {
namespace {

template <class Visit>
void for_each_path(const std::vector<ContourMap>& maps, const Visit& visit) {
  for (const ContourMap& map : maps) {
    for (const ContourMap::Curves& curves : map.curves) {
      for (const Polyline& path : curves.paths) visit(map, curves, path);
    }
  }
}

/// The shortest text that reads back as the same double.
std::string number(double value) { return fmt::format("{}", value + 0.0); }

std::string data_array(const std::string& attributes, const std::string& values) {
  return fmt::format("        <DataArray {} format=\"ascii\">\n{}        </DataArray>\n", attributes, values);
}

std::string integers(const std::string& name, const std::vector<int>& values) {
  return data_array(fmt::format(R"(type="Int32" Name="{}")", name),
                    fmt::format("{}\n", fmt::join(values, " ")));
}

}  // namespace

Table contour_table(const std::vector<ContourMap>& maps, const std::string& title) {
  Table table{"contours",
              {{"function"},
               {"element"},
               {"path", Column::number},
               {"x", Column::number},
               {"y", Column::number},
               {"degree", Column::number}},
              {},
              title};
  int count = 0;
  for_each_path(maps, [&](const ContourMap& map, const ContourMap::Curves& curves, const Polyline& path) {
    ++count;
    for (const Position vertex : path) {
      table.rows.push_back({map.functions[curves.function], element_name(curves.element), count,
                            number(vertex.x), number(vertex.y), map.degree});
    }
  });
  for (const ContourMap& map : maps)
    table.notes.insert(table.notes.end(), map.notes.begin(), map.notes.end());
  return table;
}

std::string contour_vtp(const std::vector<ContourMap>& maps) {
  std::string coordinates;
  std::vector<int> connectivity, offsets, functions, elements, degrees;
  int count = 0;
  for_each_path(maps, [&](const ContourMap& map, const ContourMap::Curves& curves, const Polyline& path) {
    // VTK wants two ends to a line, so a lone point is named twice.
    if (path.size() == 1) connectivity.push_back(count);
    for (const Position vertex : path) {
      coordinates += fmt::format("{} {} 0\n", number(vertex.x), number(vertex.y));
      connectivity.push_back(count++);
    }
    offsets.push_back(static_cast<int>(connectivity.size()));
    functions.push_back(curves.function + 1);
    elements.push_back(curves.element + 1);
    degrees.push_back(map.degree);
  });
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

}  // namespace superconv
