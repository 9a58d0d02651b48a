#include <fmt/format.h>

#include <cmath>
#include <map>

#include "report/array_code.hpp"
#include "report/case_columns.hpp"
#include "superconv/stencils.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

Entry order_entry(const PointStencil& stencil) {
  return stencil.order ? Entry(*stencil.order) : Entry("none");
}

/// The columns that name a stencil, and then these numbers.
Table stencil_table(const char* name, const Stencils& stencils, std::initializer_list<const char*> numbers) {
  Table table{
      name,
      case_columns({{"quantity"}, {"method"}, {"element"}, {"x", Column::number}, {"y", Column::number}}),
      {},
      stencils.title,
      stencils.notes};
  for (const char* number : numbers) table.columns.push_back({number, Column::number});
  return table;
}

void add_stencil_row(Table& table, const PointStencil& stencil, const std::vector<Entry>& numbers) {
  table.rows.push_back(case_row(
      stencil.label, {stencil.label.quantity, stencil.method, stencil.element, stencil.x, stencil.y}));
  table.rows.back().insert(table.rows.back().end(), numbers.begin(), numbers.end());
}

Table order_table(const Stencils& stencils) {
  Table table = stencil_table("stencil", stencils,
                              {"order", "constant", "next_order", "halved_order", "norm", "rings", "nodes"});
  table.columns.push_back({"halving_gains"});
  for (const PointStencil& stencil : stencils.stencils) {
    const char* gains = stencil.halved_order > stencil.order ? "yes" : "no";
    add_stencil_row(table, stencil,
                    {order_entry(stencil), stencil.constant, number_or_blank(stencil.next_order),
                     number_or_blank(stencil.halved_order), stencil.norm, number_or_blank(stencil.rings),
                     number_or_blank(stencil.nodes), stencil.halved_order ? gains : ""});
  }
  return table;
}

/// A stencil without weights keeps one row, which says its order.
Table weight_table(const Stencils& stencils) {
  Table table =
      stencil_table("stencil-weights", stencils, {"node_x", "node_y", "weight", "decimal", "order", "rings"});
  for (const PointStencil& stencil : stencils.stencils) {
    for (const StencilWeight& weight :
         stencil.weights.empty() ? std::vector<StencilWeight>(1) : stencil.weights) {
      add_stencil_row(table, stencil,
                      {weight.node_x, weight.node_y, weight.fraction, weight.decimal, order_entry(stencil),
                       number_or_blank(stencil.rings)});
    }
  }
  return table;
}

std::string double_text(double value) {
  if (!std::isfinite(value))
    throw InputError("this stencil is beyond the range of double. Scale the cell, or use --weights.");
  return fmt::to_string(value);
}

/// The points of one case and method are numbered from 1. A design that does not exist gets no array, so that
/// code which names it fails.
std::string weights_code(const Stencils& stencils, const std::string& format) {
  std::vector<NamedArray> arrays;
  std::vector<std::string> notes = stencils.notes;
  std::map<std::string, int> counts;
  for (const PointStencil& stencil : stencils.stencils) {
    const CaseLabel& label = stencil.label;
    std::string name =
        fmt::format("{}_{}_{}_{}_{}", label.pattern, label.equation, label.degree, label.quantity,
                    stencil.element.empty() ? stencil.method : stencil.element);
    name += fmt::format("_{}", ++counts[name]);
    const std::string place = fmt::format("({}, {})", stencil.x, stencil.y);
    if (!stencil.order) {
      notes.push_back(fmt::format("There is no such stencil as {}, at {}.", name, place));
      continue;
    }
    arrays.push_back({name, {fmt::format("At {}: order {}.", place, *stencil.order)}, 3});
    for (const StencilWeight& weight : stencil.weights)
      arrays.back().rows.push_back(
          {double_text(weight.offset_x), double_text(weight.offset_y), double_text(weight.value)});
  }
  return arrays_code(
      stencils.title + ". A row is the x and y from the point to a node, and the node's weight.", notes,
      arrays, format);
}

}  // namespace

Table to_table(const Stencils& stencils) {
  return stencils.lists_weights ? weight_table(stencils) : order_table(stencils);
}

Formats formats(const Stencils& /*stencils*/) { return table_formats(drawing_formats(array_formats())); }

std::string render(const Stencils& stencils, const std::string& format) {
  const std::string name = chosen_format(format, formats(stencils));
  if (find_name(name, array_formats())) return weights_code(stencils, name);
  if (find_name(name, drawing_formats())) return render(stencils.figure, name);
  return write_case_table(to_table(stencils), name, {{"weight"}, {"norm"}, {"constant"}, {"decimal"}});
}

}  // namespace superconv
