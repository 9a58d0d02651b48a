#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <limits>

#include "case_flags.hpp"
#include "output.hpp"
#include "read/cell_file.hpp"
#include "recovery_flags.hpp"
#include "report/study_report.hpp"
#include "study/natural.hpp"
#include "study/series.hpp"
#include "study/studies.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

enum Kind { natural, recovery, union_jack, wilson };

const std::vector<std::string>& study_names() {
  static const std::vector<std::string> names{"natural", "recovery", "union-jack", "wilson"};
  return names;
}

Flag mesh_flag() {
  return {"mesh", "NAME", "The spacing of the tensor mesh", "uniform", fem::spacing_names()};
}

Flags natural_flags() { return space_flags("2") + quantity_flags() + Flags{element_flag()}; }

Flags shared_flags() {
  return Flags{
             {"solution", "EXPRESSION", "The exact solution, which gives the source and the boundary values"},
             {"a11", "EXPRESSION",
              "Entry of the tensor A in -div(A grad u) + a1 u_x + a2 u_y + a0 u; 1 unless given"},
             {"a12", "EXPRESSION", "Off-diagonal entry of A; 0 unless given"},
             {"a22", "EXPRESSION", "Entry of A; 1 unless given"},
             {"a1", "EXPRESSION", "Factor of u_x; 0 unless given"},
             {"a2", "EXPRESSION", "Factor of u_y; 0 unless given"},
             {"a0", "EXPRESSION", "Factor of u; 0 unless given"},
             {"cells", "LIST", "Cells to a side of each mesh, as in 8,16,32"},
             {"precision", "NAME",
              "double, quad or a number of digits; double up to degree 4, and then quad"},
             {"plot", "FILE", "Draw the errors against h, as .svg, .pdf, .png or .tex"}} +
         output_flags(table_formats());
}

void check_flags(const Arguments& arguments, Kind kind) {
  const std::vector<Flags> own{
      natural_flags(), {{"degree"}, samples_flag(), formula_flag(), mesh_flag()}, {}, {mesh_flag()}};
  const auto takes = [](const Flags& flags, const std::string& name) {
    return std::ranges::find(flags, name, &Flag::name) != flags.end();
  };
  for (const auto& [name, value] : arguments.given) {
    if (trimmed(value).empty())
      throw InputError(fmt::format("--{} is empty. Give a value, or leave it out.", name));
    if (takes(own[kind] + shared_flags(), name)) continue;
    std::vector<std::string> owners;
    for (int k = 0; k < own.size(); ++k) {
      if (takes(own[k], name)) owners.push_back(study_names()[k]);
    }
    throw InputError(fmt::format("--{} belongs to 'study {}', not to 'study {}'. Leave it out.", name,
                                 fmt::join(owners, "' and 'study "), study_names()[kind]));
  }
  if (arguments.has("coefficients") &&
      (arguments.has("a11") || arguments.has("a12") || arguments.has("a22"))) {
    note("--a11, --a12 and --a22 take the place of those entries of --coefficients.");
  }
  const auto file = [&](const char* flag) {
    return std::filesystem::absolute(arguments.text(flag)).lexically_normal();
  };
  if (arguments.has("plot") && arguments.has("output") && file("plot") == file("output")) {
    throw InputError("--plot and --output name the same file. Give two names.");
  }
}

StudySettings chosen_settings(const Arguments& arguments) {
  StudySettings settings{{arguments.text("solution"), arguments.text("a11"), arguments.text("a12"),
                          arguments.text("a22"), arguments.text("a1"), arguments.text("a2"),
                          arguments.text("a0")}};
  if (arguments.has("cells")) settings.cells = parse_counts("--cells", arguments.text("cells"), 1, 100'000);
  if (arguments.has("precision")) settings.digits = fem::parse_precision(arguments.text("precision"));
  return settings;
}

Study run_study(Arguments arguments, Kind kind, int degree) {
  Progress progress;
  StudySettings settings = chosen_settings(arguments);
  settings.on_mesh = [&](int cells) { progress.show(fmt::format("solving on {} cells a side", cells)); };
  const auto spacing = static_cast<MeshSpacing>(choose("mesh", arguments.text("mesh"), fem::spacing_names()));
  if (kind == recovery) return fem::study_recovery(chosen_method(arguments, degree), settings, spacing);
  if (kind == union_jack) return fem::study_union_jack(builtin_pattern("union-jack"), settings);
  if (kind == wilson) return fem::study_wilson(settings, spacing);
  if (!arguments.has("cell")) arguments.given.try_emplace("pattern", "regular");
  const PeriodicCell cell = chosen_cell(arguments);
  return fem::study_natural({cell, degree, chosen_equation(arguments), chosen_quantity(arguments),
                             parse_elements(cell, arguments.text("element")), chosen_coefficients(arguments)},
                            settings);
}

/// Several degrees share one table, with a column for the degree, and one figure.
std::pair<Table, Study> run_degrees(const Arguments& arguments, Kind kind, const std::vector<int>& degrees) {
  Study all{fmt::format("The {} study, degrees {}", study_names()[kind], fmt::join(degrees, ", "))};
  Table table = fem::study_table(all);
  table.columns.push_back({"degree", Column::number});
  for (const int degree : degrees) {
    const Study study = run_study(arguments, kind, degree);
    for (const std::vector<Entry>& row : fem::study_table(study).rows)
      table.rows.emplace_back(row).emplace_back(degree);
    for (const StudyRow& row : study.rows)
      all.rows.emplace_back(row).measure += fmt::format(", degree {}", degree);
    all.problem = study.problem;
    for (const std::string& text : study.notes)
      table.notes.push_back(fmt::format("Degree {}: {}", degree, text));
  }
  return {table, all};
}

ExitCode run_study(const Arguments& arguments) {
  const auto kind = static_cast<Kind>(choose("study", arguments.operands.front(), study_names()));
  check_flags(arguments, kind);
  const Output output(arguments, table_formats());
  std::optional<Output> plot;
  if (arguments.has("plot")) plot.emplace(arguments.text("plot"), drawing_formats());
  std::vector<int> degrees = parse_counts("--degree", arguments.text("degree"), 1, limits::study_degree);
  if (!arguments.has("degree") && kind == recovery) {  // the degree that the samples are for
    const std::string& samples = arguments.text("samples");
    if (folded(samples) == "ultra") degrees = {3};
    if (parse_number(split(samples, ',').front())) degrees = {static_cast<int>(split(samples, ',').size())};
  }
  Table table;
  Study study;
  if (degrees.size() == 1) {
    study = run_study(arguments, kind, degrees.front());
    table = fem::study_table(study);
  } else {
    std::tie(table, study) = run_degrees(arguments, kind, degrees);
  }
  if (!arguments.has("solution")) {
    table.notes.insert(table.notes.begin(), fmt::format("Solved for {}.", fem::problem_text(study.problem)));
  }
  if (plot) plot->write(fem::study_plot(study));
  output.write(table);
  return success;
}

}  // namespace

Command study_command() {
  return {"study",
          "Solve on a sequence of meshes, and print errors and orders of convergence.",
          {"superconv study natural --pattern chevron --degree 3 --quantity dx",
           "superconv study recovery --degree 5 --samples ultra --precision quad --cells 4,8,16",
           "superconv study union-jack --cells 16,32,64 --plot orders.svg",
           "superconv study wilson --a11 '1+x+x*y^2' --a22 '2+sin(x+2*y)' --cells 16,32,64"},
          {"STUDY", 1, 1, study_names()},
          natural_flags() + Flags{samples_flag(), formula_flag(), mesh_flag()} + shared_flags(),
          run_study};
}

}  // namespace superconv
