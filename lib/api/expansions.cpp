#include "superconv/expansions.hpp"

#include <fmt/format.h>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "expansion/caveats.hpp"
#include "report/basis_report.hpp"
#include "report/expansion_report.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/notes.hpp"

namespace superconv {
namespace {

constexpr const char* corrector_legend =
    "The solution is a smooth v less, for each row, the polynomial at (x/h, y/h) × that derivative of v × h "
    "to the derivative's order. Each corrector is periodic, with mean zero.";
constexpr const char* symbol_legend =
    "The smooth part v of the solution solves Lv + ... = Lu, where L is the operator in the cell's x and y. "
    "Each row adds modified × that derivative of v × h to its order less 2. For the eigenvalue problem, take "
    "dispersion.";

void add_correctors(Expansions& result, const Discretisation& scheme, const std::vector<int>& elements,
                    int terms) {
  const PeriodicMesh mesh(scheme);
  PlaneWave wave(mesh, scheme.form);
  for (int order = scheme.degree + 1; order <= scheme.degree + terms; ++order) {
    std::vector<std::vector<Multivariate>> by_element;
    for (const int element : elements) by_element.push_back(wave.correctors(element, order));
    for (int y_order = 0; y_order <= order; ++y_order) {
      const int x_order = order - y_order;
      for (int k = 0; k < elements.size(); ++k) {
        result.correctors.push_back(
            {x_order, y_order,
             listed_piece(derivative_name({x_order, y_order}), fmt::format("psi_{}_{}", x_order, y_order),
                          scheme.degree, elements[k], by_element[k][y_order])});
      }
    }
  }
}

void add_symbol(Expansions& result, const Discretisation& scheme, const ExpansionSettings& settings) {
  const PeriodicMesh mesh(scheme);
  const int highest = 2 * (scheme.degree + settings.terms);
  const WaveTerms modified = PlaneWave(mesh, scheme.form).symbol_by_rayleigh(highest);
  const WaveTerms dispersion =
      PlaneWave(mesh, scheme.form, WaveProblem::eigenvalue).symbol_by_rayleigh(highest);
  const auto listed = [&](const Rational& c) {
    return ExactNumber{to_string(c), to_double(c), settings.digits ? to_decimal(c, *settings.digits) : ""};
  };
  for (int order = 2 * scheme.degree + 2; order <= highest; order += 2) {
    for (int j = 0; j <= order; ++j) {
      result.symbol.push_back(
          {scheme.degree, order - j, j, listed(modified[order](0, j)), listed(dispersion[order](0, j))});
    }
  }
}

}  // namespace

Expansions find_expansions(const Case& choice, const ExpansionSettings& settings) {
  return api::guarded([&] {
    const bool shows_symbol = choose("part to show", settings.show, expansion_part_names()) == 1;
    parse_count("--terms", std::to_string(settings.terms), 1, limits::expansion_terms);
    if (settings.digits) api::checked_digits(*settings.digits);
    const api::CheckedCase chosen = api::expansion_case(choice, "expand");
    Expansions result{chosen.titled(shows_symbol ? "Modified equation" : "Correctors"), chosen.cell.name,
                      to_string(chosen.equation()), chosen.degrees,
                      listed_elements(chosen.cell, chosen.elements)};
    for (const int degree : chosen.degrees) {
      const Discretisation& scheme = chosen.scheme(degree);
      shows_symbol ? add_symbol(result, scheme, settings)
                   : add_correctors(result, scheme, chosen.elements, settings.terms);
    }
    result.notes = chosen.cell.notes;
    add_note(result.notes, scale_note(chosen.cell));
    result.notes.emplace_back(shows_symbol ? symbol_legend : corrector_legend);
    result.notes.push_back(assumptions_note("The expansion rests"));
    return result;
  });
}

std::string render(const Expansions& expansions, const std::string& format) {
  return api::guarded([&] { return write_expansions(expansions, format); });
}

}  // namespace superconv
