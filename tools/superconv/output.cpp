#include "output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "superconv/error.hpp"
#include "support/file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

Formats followed_by(Formats formats, const Formats& more) {
  formats.insert(formats.end(), more.begin(), more.end());
  return formats;
}

/// An extension that is no format's gives the default, unless that is a picture.
std::string format_of(const std::string& path, const Formats& formats) {
  static const std::vector<std::pair<std::string, std::string>> extensions{
      {".txt", "table"}, {".csv", "csv"},     {".json", "json"}, {".tex", "latex"}, {".tex", "tikz"},
      {".tikz", "tikz"}, {".md", "markdown"}, {".svg", "svg"},   {".pdf", "pdf"},   {".png", "png"},
      {".vtp", "vtp"},   {".toml", "toml"},   {".py", "sympy"},  {".mpl", "maple"}, {".m", "matlab"},
      {".c", "c"},       {".h", "c"},         {".vtu", "vtu"},   {".vtk", "vtk"},   {".msh", "msh"}};
  const std::string extension = folded(std::filesystem::path(path).extension().string());
  bool known = false;
  for (const auto& [ending, format] : extensions) {
    if (ending == extension && find_name(format, formats)) return format;
    known = known || ending == extension;
  }
  if (known || (!extension.empty() && find_name(formats.front(), drawing_formats()))) {
    throw InputError(
        fmt::format("cannot write '{}' in the format of its extension. The formats here are: {}.", path,
                    fmt::join(formats, ", ")));
  }
  return formats.front();
}

}  // namespace

Formats table_formats(const Formats& more) {
  return followed_by({"table", "csv", "json", "latex", "markdown"}, more);
}

Formats drawing_formats(const Formats& more) { return followed_by({"svg", "pdf", "png", "tikz"}, more); }

Flags output_flags(const Formats& formats) {
  return {{"output", "PATH", "Write to this file, whose extension gives the format"},
          {"format", "NAME", "The format", formats.front(), formats}};
}

Output::Output(const Arguments& arguments, const Formats& formats) : path_(arguments.text("output")) {
  if (arguments.has("output") && path_.empty()) throw InputError("--output is empty. Give a file name.");
  if (path_ == "-") path_.clear();
  format_ = arguments.has("format") ? formats[choose("format", arguments.text("format"), formats)]
                                    : format_of(path_, formats);
  if (!path_.empty()) check_writable(path_);
  if (path_.empty() && (format_ == "png" || format_ == "pdf") && isatty(STDOUT_FILENO) != 0) {
    throw InputError(fmt::format("{0} is not for a terminal. Add --output figure.{0}.", format_));
  }
  for (const std::string& input :
       followed_by(arguments.operands, {arguments.has("table") ? arguments.text("table") : "",
                                        arguments.has("cell") ? arguments.text("cell") : ""})) {
    if (std::error_code absent; std::filesystem::equivalent(input, path_, absent)) {
      throw InputError(fmt::format("--output would overwrite the input '{}'. Choose another name.", input));
    }
  }
}

Output::Output(const std::string& path, const Formats& formats)
    : path_(path), format_(format_of(path, formats)) {
  check_writable(path_);
}

bool Output::wants_drawing() const { return find_name(format_, drawing_formats()).has_value(); }

void Output::write(const std::string& bytes) const {
  path_.empty() ? write_standard_output(bytes) : write_file(path_, bytes);
}

void Output::write_in_parts(const std::function<void(const ByteSink&)>& produce) const {
  path_.empty() ? produce(write_standard_output) : write_file_in_parts(path_, produce);
}

void Output::write(const Table& table) const {
  write(write_table(table, static_cast<TableFormat>(find_name(format_, table_formats()).value())));
  std::ranges::for_each(table.notes, note);
}

void Output::write(const Drawing& drawing) const {
  write(write_drawing(drawing, static_cast<DrawingFormat>(find_name(format_, drawing_formats()).value())));
}

void note(const std::string& text) { std::fprintf(stderr, "%s\n", text.c_str()); }

Flag jobs_flag() { return {"jobs", "N", "Processes to use at once; all cores unless given"}; }

int jobs(const Arguments& arguments) {
  return arguments.has("jobs") ? parse_count("--jobs", arguments.text("jobs"), 1, 1024) : available_cores();
}

Flag digits_flag() { return {"digits", "N", "Decimals to print, correctly rounded", "16"}; }

int digits(const Arguments& arguments) {
  return parse_count("--digits", arguments.text("digits"), 0, limits::digits);
}

}  // namespace superconv
