#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>

#include "case_flags.hpp"
#include "output.hpp"
#include "periodic/function_spaces.hpp"
#include "report/escape.hpp"
#include "report/source_code.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

enum class Space { phi, local, periodic, psi };

const std::vector<std::string> space_names{"phi", "local", "periodic", "psi"};
const std::vector<std::string> expansion_names{"monomials", "hierarchic"};
/// In the order of Notation, from sympy on.
const Formats languages{"sympy", "maple", "matlab", "c"};

struct Request {
  explicit Request(const Arguments& arguments)
      : cell(chosen_cell(arguments)),
        elements(parse_elements(cell, arguments.text("element"))),
        equation(chosen_equation(arguments)),
        space(static_cast<Space>(choose("space", arguments.text("space"), space_names))),
        hierarchic(choose("basis", arguments.text("in"), expansion_names) == 1) {
    if (arguments.has("of")) of = parse_polynomial("--of", arguments.text("of"));
    if (of && space != Space::phi) {
      throw InputError("--of gives one error function, and --space a whole basis. Remove one of them.");
    }
    const bool implied =
        of && !arguments.has("degree") && of->degree() >= 2 && of->degree() <= limits::degree + 1;
    for (const int degree : implied ? std::vector{of->degree() - 1} : chosen_degrees(arguments)) {
      // Every degree is checked before the first is computed.
      check_size(spaces.emplace_back(chosen_space(arguments, cell, degree)));
      if (hierarchic || space != Space::phi)
        check_hierarchic_size(cell, degree + (space == Space::psi ? 1 : 0));
    }
  }

  PeriodicCell cell;
  std::vector<int> elements;
  Equation equation;
  Space space;
  bool hierarchic;
  std::optional<Polynomial> of;
  std::vector<Discretisation> spaces;
};

std::vector<NamedFunction> functions(const Request& request, const Discretisation& space) {
  if (request.of) return {error_function_of(space, *request.of)};
  if (request.space == Space::phi)
    return named_error_functions(space, leading_terms(space, request.equation));
  if (request.space == Space::psi) return named_complement(space);
  return named_modes(space, request.space == Space::periodic ? Gluing::periodic : Gluing::none);
}

/// A mode is listed only where it lives.
bool is_listed(const Request& request, const Polynomial& piece) {
  return !piece.is_zero() || request.space == Space::phi || request.space == Space::psi;
}

std::string title(const Request& request) {
  static const std::vector<std::string> kinds{"", "Hierarchic basis", "Periodic basis",
                                              "Orthogonal complement Psi"};
  std::vector<int> degrees;
  for (const Discretisation& space : request.spaces) degrees.push_back(space.degree);
  const std::string kind =
      request.of ? "Error function of " + excerpt(to_string(*request.of))
      : request.space == Space::phi
          ? "Error functions (" + equation_names()[static_cast<int>(request.equation)] + ")"
          : kinds[static_cast<int>(request.space)];
  return fmt::format("{} on {}, degree {}", kind, request.cell.name, fmt::join(degrees, ","));
}

std::vector<std::string> notes(const Request& request) {
  std::vector<std::string> notes;
  if (request.cell.stretched())
    notes.emplace_back("x and y are the coordinates of the cell before its scale is applied.");
  for (const Discretisation& space : request.spaces) {
    if (request.of && *request.of != request.of->homogeneous_part(space.degree + 1)) {
      notes.push_back(
          fmt::format("At degree {}, only terms of degree {} count: the elements reproduce the others.",
                      space.degree, space.degree + 1));
    }
  }
  return notes;
}

void add_polynomials(Table& table, const Request& request, const Discretisation& space, bool latex) {
  for (const NamedFunction& function : functions(request, space)) {
    for (const int element : request.elements) {
      const Polynomial& piece = function.pieces[element];
      if (!is_listed(request, piece)) continue;
      table.rows.push_back({function.name, element_name(element),
                            Entry(to_string(piece), latex ? to_string(piece, Notation::latex) : ""),
                            space.degree});
    }
  }
}

void add_expansions(Table& table, const Request& request, const Discretisation& space) {
  std::vector<std::string> names;
  std::vector<std::vector<Expansion>> expansions;
  if (request.space == Space::phi) {
    const std::vector<LeadingTerm> terms =
        request.of                              ? std::vector<LeadingTerm>{{functions(request, space)[0].name,
                                                                            request.of->homogeneous_part(space.degree + 1)}}
        : request.equation == Equation::poisson ? legendre_terms(space.degree)
                                                : leading_terms(space, request.equation);
    for (const LeadingTerm& term : terms) names.push_back(term.name);
    expansions = error_function_expansions(space, terms);
  } else {
    const auto listed = functions(request, space);
    for (const NamedFunction& function : listed) names.push_back(function.name);
    expansions =
        hierarchic_expansions(space.cell, space.degree + (request.space == Space::psi ? 1 : 0), listed);
  }
  for (int k = 0; k < names.size(); ++k) {
    for (const int element : request.elements) {
      for (const auto& [mode, coefficient] : expansions[k][element]) {
        if (!is_listed(request, coefficient)) continue;
        table.rows.push_back({names[k], element_name(element), mode, to_string(coefficient), space.degree});
      }
    }
  }
}

Table table(const Request& request, bool latex) {
  Table table{"basis", {{"function"}, {"element"}}, {}, title(request), notes(request)};
  if (request.hierarchic) table.columns.push_back({"mode"});
  table.columns.push_back(request.hierarchic ? Column{"coefficient", Column::number}
                                             : Column{"polynomial", Column::formula});
  table.columns.push_back({"degree", Column::number});
  for (const Discretisation& space : request.spaces) {
    request.hierarchic ? add_expansions(table, request, space)
                       : add_polynomials(table, request, space, latex);
  }
  return request.spaces.size() > 1 ? table : without_columns(std::move(table), {"degree"});
}

std::string code(const Request& request, Notation notation) {
  if (request.hierarchic) {
    throw InputError(
        "--in hierarchic gives a table of coefficients. Use --format csv or json, or leave --in out.");
  }
  std::vector<std::string> comments = notes(request);
  comments.insert(comments.begin(), comment_escaped(title(request)));
  for (const int element : request.elements) {
    comments.push_back(element_name(element) + ": " + corner_list(request.cell, element));
  }
  std::vector<Definition> definitions;
  for (const Discretisation& space : request.spaces) {
    const std::string degree = request.spaces.size() > 1 ? fmt::format("_n{}", space.degree) : "";
    for (const NamedFunction& function : functions(request, space)) {
      for (const int element : request.elements) {
        definitions.push_back(
            {function.identifier + degree + "_" + element_name(element), function.pieces[element]});
      }
    }
  }
  return source_code(comments, definitions, notation);
}

ExitCode run_basis(const Arguments& arguments) {
  const Output output(arguments, table_formats(languages));
  const Request request(arguments);
  if (const auto language = find_name(output.format(), languages)) {
    output.write(code(request, static_cast<Notation>(static_cast<int>(Notation::sympy) + *language)));
  } else {
    output.write(table(request, output.format() == "latex"));
  }
  return success;
}

}  // namespace

Command basis_command() {
  return {
      "basis",
      "Print error functions and bases as exact piecewise polynomials.",
      {"superconv basis --pattern regular --degree 3 --of 'x^3*y'",
       "superconv basis --pattern chevron --degree 4 --format sympy",
       "superconv basis --pattern criss-cross --degree 2 --equation poisson --in hierarchic"},
      {},
      space_flags() +
          Flags{{"of", "POLYNOMIAL",
                 "Give the error function of this polynomial, whose degree less one is the default --degree"},
                {"space", "NAME",
                 "The error functions, the basis of V_n, that of its periodic subspace, or Psi_{n+1}", "phi",
                 space_names},
                {"in", "NAME", "The basis in which each function is written", "monomials", expansion_names},
                element_flag("all")} +
          output_flags(table_formats(languages)),
      run_basis};
}

}  // namespace superconv
