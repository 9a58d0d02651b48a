#include "report/expansion_report.hpp"

#include "report/basis_report.hpp"
#include "report/case_columns.hpp"
#include "report/table.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

Table corrector_table(const Expansions& expansions, bool with_latex) {
  Table table{"expand",
              case_columns({{"x_order", Column::number},
                            {"y_order", Column::number},
                            {"element"},
                            {"polynomial", Column::formula}}),
              {},
              expansions.title,
              expansions.notes};
  for (const auto& [x_order, y_order, piece] : expansions.correctors) {
    table.rows.push_back(case_row({expansions.pattern, expansions.equation, piece.degree},
                                  {x_order, y_order, piece.element, piece_entry(piece, with_latex)}));
  }
  return table;
}

Table symbol_table(const Expansions& expansions) {
  Table table{"expand-symbol", case_columns({}), {}, expansions.title, expansions.notes};
  for (const char* name :
       {"x_order", "y_order", "modified", "dispersion", "modified_decimal", "dispersion_decimal"})
    table.columns.push_back({name, Column::number});
  for (const auto& [degree, x_order, y_order, modified, dispersion] : expansions.symbol) {
    table.rows.push_back(case_row(
        {expansions.pattern, expansions.equation, degree},
        {x_order, y_order, modified.fraction, dispersion.fraction, modified.decimal, dispersion.decimal}));
  }
  if (!expansions.symbol.front().modified.decimal.empty()) return table;
  return without_columns(std::move(table), {"modified_decimal", "dispersion_decimal"});
}

Table expansion_table(const Expansions& expansions, bool with_latex) {
  return expansions.symbol.empty() ? corrector_table(expansions, with_latex) : symbol_table(expansions);
}

std::string corrector_code(const Expansions& expansions, const std::string& format) {
  Basis basis{expansions.title + " on " + expansions.pattern, expansions.degrees, expansions.elements};
  if (basis.degrees.size() == 1) basis.title += ", degree " + std::to_string(basis.degrees[0]);
  for (const Corrector& corrector : expansions.correctors) basis.pieces.push_back(corrector.piece);
  basis.notes = expansions.notes;
  return write_basis(basis, format);
}

}  // namespace

Table to_table(const Expansions& expansions) { return expansion_table(expansions, false); }

Formats formats(const Expansions& expansions) {
  return expansions.symbol.empty() ? formats(Basis{}) : table_formats();
}

std::string write_expansions(const Expansions& expansions, const std::string& format) {
  const std::string name = chosen_format(format, formats(expansions));
  if (!find_name(name, table_formats())) return corrector_code(expansions, name);
  return write_case_table(
      expansion_table(expansions, name == "latex"), name,
      {{"polynomial"}, {"modified", "dispersion"}, {"modified_decimal", "dispersion_decimal"}});
}

}  // namespace superconv
