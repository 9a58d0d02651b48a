#include "superconv/output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "api/entry.hpp"
#include "report/figure/drawing.hpp"
#include "report/table.hpp"
#include "support/file.hpp"
#include "support/names.hpp"

namespace superconv {

Formats formats(const Table& /*table*/) { return table_formats(); }

std::string render(const Table& table, const std::string& format) {
  if (std::ranges::any_of(table.rows, [&](const auto& row) { return row.size() != table.columns.size(); }))
    throw InputError(fmt::format("each row of this table must have {} entries.", table.columns.size()));
  return write_table(table, static_cast<TableFormat>(choose("format", format, table_formats())));
}

Formats formats(const Figure& /*figure*/) { return drawing_formats(); }

std::string render(const Figure& figure, const std::string& format) {
  const auto chosen = static_cast<DrawingFormat>(choose("format", format, drawing_formats()));
  // Cairo's fonts hold locks that a forked process would inherit, and can crash when memory runs out.
  return api::guarded([&] { return write_drawing(to_drawing(figure), chosen); });
}

std::string format_of(const std::string& path, const Formats& formats) {
  static const std::vector<std::pair<std::string, std::string>> extensions{
      {".txt", "table"}, {".csv", "csv"},     {".json", "json"}, {".tex", "latex"}, {".tex", "tikz"},
      {".tikz", "tikz"}, {".md", "markdown"}, {".svg", "svg"},   {".pdf", "pdf"},   {".png", "png"},
      {".vtp", "vtp"},   {".toml", "toml"},   {".py", "sympy"},  {".py", "numpy"},  {".mpl", "maple"},
      {".m", "matlab"},  {".c", "c"},         {".h", "c"},       {".vtu", "vtu"},   {".vtk", "vtk"},
      {".msh", "msh"}};
  const std::string extension = folded(std::filesystem::path(path).extension().string());
  bool known = false;
  for (const auto& [ending, format] : extensions) {
    if (ending == extension && find_name(format, formats)) return format;
    known = known || ending == extension;
  }
  if (known || formats.empty() || (!extension.empty() && find_name(formats.front(), drawing_formats()))) {
    throw InputError(
        fmt::format("cannot write '{}' in the format of its extension. The formats here are: {}.", path,
                    fmt::join(formats, ", ")));
  }
  return formats.front();
}

void save_bytes(const std::string& bytes, const std::string& path) {
  check_writable(path);
  write_file(path, bytes);
}

}  // namespace superconv
