#include "report/point_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/zero_table.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

using Row = std::vector<Entry>;

constexpr int case_columns = 5;
enum {
  equation_column = 1,
  degree_column = 2,
  kind_column = case_columns,
  x_column,
  y_column,
  polynomial_column
};

ZeroFormat format_for(const PointRequest& request, int element) {
  const FrameMap frame(request.cell, element, request.frame);
  ZeroFormat format{request.digits, frame.scale_squared, request.boxes};
  if (request.barycentric && request.cell.family == Family::triangle) {
    format.triangle = mapped(request.cell.polygon(element), frame.map);
  }
  return format;
}

std::vector<Row> case_rows(const PointRequest& request, const Superconvergence& problem,
                           const Quantity& quantity, int element) {
  const AffineMap to_frame = FrameMap(request.cell, element, request.frame).map;
  const ZeroSet zeros =
      mapped(problem.local_zeros(quantity, element), to_frame.after(problem.functions().local_map(element)));
  std::vector<Row> rows =
      zero_rows(zeros, mapped(request.cell.polygon(element), to_frame), format_for(request, element));
  for (Row& row : rows) {
    row.insert(row.begin(), {request.cell.name, equation_names()[static_cast<int>(problem.equation())],
                             problem.space().degree, quantity_names()[quantity.kind], element_name(element)});
    row.emplace_back(quantity.kind == Quantity::along ? to_string(quantity.direction) : "");
  }
  return rows;
}

/// The entries of all rows in turn, each as its text and its LaTeX.
TaskResult degree_entries(const PointRequest& request, const Discretisation& space) {
  TaskResult entries;
  for (const Superconvergence& problem : Superconvergence::sharing_one_solve(space, request.equations)) {
    for (const Quantity& quantity : request.quantities) {
      for (const int element : request.elements) {
        for (const Row& row : case_rows(request, problem, quantity, element)) {
          for (const Entry& entry : row) entries.insert(entries.end(), {entry.text, entry.latex});
        }
      }
    }
  }
  return entries;
}

std::string title(const PointRequest& request) {
  std::string text = "Superconvergent points";
  const Tensor& a = request.coefficients;
  if (a != Tensor{})
    text += fmt::format(" for the coefficients {},{},{}", to_string(a.xx), to_string(a.xy), to_string(a.yy));
  if (request.frame != Frame::cell)
    text += fmt::format(" in the {} frame", frame_names()[static_cast<int>(request.frame)]);
  return text;
}

std::vector<std::string> notes(const PointRequest& request, const Table& table) {
  std::vector<std::string> result;
  for (const int degree : request.degrees) {
    for (const Quantity& quantity : request.quantities) {
      if (std::string text = caveat(degree, quantity); !text.empty()) result.push_back(std::move(text));
    }
  }
  const auto is_curve = [](const Row& row) { return row[kind_column].text == "curve"; };
  if (request.cell.stretched() && request.frame == Frame::cell && std::ranges::any_of(table.rows, is_curve)) {
    result.emplace_back(
        "Polynomials are in the cell's coordinates before its scale. Points and lines are stretched.");
  }
  return result;
}

std::string c_identifier(const Row& row) {
  std::string name;
  for (int k = 0; k < case_columns; ++k) name += (k == 0 ? "" : "_") + row[k].text;
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  std::ranges::replace_if(
      name, [&](char c) { return !is_letter(c) && (c < '0' || c > '9'); }, '_');
  return is_letter(name.front()) ? name : "cell_" + name;
}

}  // namespace

Table point_table(const PointRequest& request) {
  Table table{"points", {{"pattern"}, {"equation"}, {"degree", Column::number}, {"quantity"}, {"element"}}};
  std::ranges::copy(zero_columns(format_for(request, 0)), std::back_inserter(table.columns));
  table.columns.push_back({"direction"});

  // The costliest degrees start first, so that the processes finish together.
  std::vector<int> falling = request.degrees;
  std::ranges::sort(falling, std::greater());
  const Tensor tensor = cell_tensor(request.cell, request.coefficients);
  check_size({request.cell, falling.front(), tensor});
  const std::vector<TaskResult> results =
      run_tasks(static_cast<int>(falling.size()), request.jobs, "degrees", [&](int k) {
        return degree_entries(request, {request.cell, falling[k], tensor});
      });
  for (const Equation equation : request.equations) {
    for (const int degree : request.degrees) {
      const TaskResult& entries = results[std::ranges::find(falling, degree) - falling.begin()];
      for (auto entry = entries.begin(); entry != entries.end();) {
        Row row;
        for (; row.size() < table.columns.size(); entry += 2) row.emplace_back(entry[0], entry[1]);
        if (row[equation_column].text == equation_names()[static_cast<int>(equation)])
          table.rows.push_back(std::move(row));
      }
    }
  }
  table.title = title(request);
  table.notes = notes(request, table);
  return table;
}

Table for_reading(Table points) {
  std::vector<std::string> constant;
  std::vector<std::string> values;
  const auto last = static_cast<int>(points.columns.size()) - 1;
  for (const int k : {0, 1, 2, 3, last, 4}) {
    const std::string& first = points.rows.front()[k].text;
    if (std::ranges::any_of(points.rows, [&](const Row& row) { return row[k].text != first; })) continue;
    constant.push_back(points.columns[k].name);
    if (!first.empty()) values.push_back(k == degree_column ? "degree " + first : first);
  }
  if (!values.empty()) points.title += fmt::format(": {}", fmt::join(values, ", "));
  return without_columns(std::move(points), constant);
}

std::string c_arrays(const Table& points) {
  std::string out = "/* " + comment_escaped(points.title) + " */\n";
  for (const std::string& note : points.notes) out += "/* " + comment_escaped(note) + " */\n";
  for (auto row = points.rows.begin(); row != points.rows.end();) {
    const std::string name = c_identifier(*row);
    std::string entries;
    int count = 0;
    out += "\n";
    for (; row != points.rows.end() && c_identifier(*row) == name; ++row) {
      const std::string& kind = (*row)[kind_column].text;
      if (kind == "curve")
        out += fmt::format("/* Also the curve {} = 0. */\n", (*row)[polynomial_column].text);
      if (kind == "everywhere") out += "/* Every point is superconvergent. */\n";
      if (kind != "point") continue;
      entries += fmt::format("    {{{}, {}}},\n", (*row)[x_column].text, (*row)[y_column].text);
      ++count;
    }
    out += fmt::format("enum {{ {}_count = {} }};\n", name, count);
    if (count > 0) out += fmt::format("static const double {}[{}][2] = {{\n{}}};\n", name, count, entries);
  }
  return out;
}

}  // namespace superconv
