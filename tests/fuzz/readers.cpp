#include "fuzz/readers.hpp"

#include "fuzz/verdicts.hpp"
#include "read/cell_file.hpp"
#include "read/element_file.hpp"
#include "read/table/table_reader.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv::testing {
namespace {

bool exercise_request(std::string_view bytes, const TableRequest& request) {
  const auto table = unless_refused([&] { return parse_table(bytes, "the input", request); });
  if (!table) return false;
  require(!table->rows.empty(), "a table without rows was taken");
  for (const TableRow& row : table->rows) {
    require(row.numbers.size() == request.numbers.size() || row.labels.contains("kind"),
            "a row lacks its numbers");
  }
  return true;
}

/// As points in the plane and on a line, and as nodal values.
bool exercise_table(std::string_view bytes) {
  constexpr std::size_t most_rows = 1000;
  TableRequest points{{{"x"}, {"y"}}, {{"degree", "n"}, {"kind"}}, "kind", most_rows};
  points.subheading = [](const std::string& text, bool /*is_comment*/) {
    return text.size() == 5 && text.starts_with("n = ") ? Subheading{{{"degree", text.substr(4)}}, true}
                                                        : Subheading{};
  };
  bool taken = exercise_request(bytes, points);
  points.numbers.pop_back();
  taken = exercise_request(bytes, points) || taken;
  return exercise_request(bytes, {{{"x"}, {"y"}, {"u"}}, {}, "", most_rows, true}) || taken;
}

bool exercise_cell(std::string_view bytes) {
  const auto cell = unless_refused([&] { return parse_cell(bytes, "input.toml"); });
  if (!cell) return false;
  const auto again = unless_refused([&] { return parse_cell(cell_file_text(*cell), "again.toml"); });
  require(again && again->vertices == cell->vertices && again->elements == cell->elements &&
              again->periods == cell->periods && again->scale_squared == cell->scale_squared,
          "the cell changes when written and read");
  return true;
}

bool exercise_element(std::string_view bytes) {
  const auto written = [](std::string_view file) {
    const ElementFamily family = parse_element(file, "input.toml");
    return element_file_text(family, family.degrees.lowest);
  };
  const auto text = unless_refused([&] { return written(bytes); });
  if (text)
    require(unless_refused([&] { return written(*text); }) == text,
            "the element changes when written and read");
  return text.has_value();
}

bool exercise_expression(std::string_view bytes) {
  const auto p = unless_refused([&] { return parse_polynomial("the input", bytes); });
  if (!p) return false;
  // The expansion may be longer than an expression is allowed to be.
  const auto again = unless_refused([&] { return parse_polynomial("its expansion", to_string(*p)); });
  require(!again || *again == *p, "the polynomial changes when written and read");
  return true;
}

}  // namespace

bool exercise_reader(const std::string& reader, std::string_view bytes) {
  if (reader == "table") return exercise_table(bytes);
  if (reader == "cell") return exercise_cell(bytes);
  if (reader == "element") return exercise_element(bytes);
  require(reader == "expression", "there is no such reader");
  return exercise_expression(bytes);
}

}  // namespace superconv::testing
