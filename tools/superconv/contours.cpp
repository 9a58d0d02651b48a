#include <fmt/format.h>

#include <algorithm>

#include "case_flags.hpp"
#include "output.hpp"
#include "report/contour_data.hpp"
#include "report/figure/contour_figure.hpp"
#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// `latex` is another name for TikZ here.
Formats contours_formats() { return {"table", "csv", "json", "vtp", "svg", "pdf", "png", "tikz", "latex"}; }

std::optional<double> chosen_tolerance(const Arguments& arguments) {
  if (!arguments.has("tolerance")) return std::nullopt;
  const Rational tolerance = parse_numbers("--tolerance", arguments.text("tolerance"), 1, "1e-4").front();
  if (tolerance <= 0) throw InputError("--tolerance must be positive, as in --tolerance 1e-4.");
  return to_double(cln::min(tolerance, power(10, 300)));
}

ExitCode run_contours(const Arguments& arguments) {
  const Output output(arguments, contours_formats());
  const PeriodicCell cell = chosen_cell(arguments);
  const std::vector<int> degrees = chosen_degrees(arguments);
  const std::vector<int> elements = parse_elements(cell, arguments.text("element"));
  const Equation equation = chosen_equation(arguments);
  const Quantity quantity = chosen_quantity(arguments);
  const Frame frame = chosen_frame(arguments);
  const std::optional<double> tolerance = chosen_tolerance(arguments);
  check_size(chosen_space(arguments, cell, std::ranges::max(degrees)));

  std::vector<ContourMap> maps;
  for (Progress progress; const int degree : degrees) {
    progress.show(fmt::format("{} of {} degrees", maps.size(), degrees.size()));
    maps.push_back(
        contour_map({chosen_space(arguments, cell, degree), equation}, quantity, elements, frame, tolerance));
  }
  const std::string title = fmt::format("Zero contours: {}, {}, {}", cell.name,
                                        equation_names()[static_cast<int>(equation)], quantity.name());
  if (output.wants_drawing()) {
    output.write(contour_figure(maps, quantity, title));
  } else if (output.format() == "latex") {
    output.write(write_drawing(contour_figure(maps, quantity, title), DrawingFormat::tikz));
  } else if (output.format() == "vtp") {
    output.write(contour_vtp(maps));
  } else {
    output.write(contour_table(maps, title));
    return success;
  }
  for (const ContourMap& map : maps) std::ranges::for_each(map.notes, note);
  return success;
}

}  // namespace

Command contours_command() {
  return {"contours",
          "Trace the zero curves of the error functions, as a figure or as data.",
          {"superconv contours --pattern criss-cross --degree 8 --quantity value --element all --output "
           "figure.svg",
           "superconv contours --pattern regular --degree 3 --tolerance 1e-6 --output curves.csv"},
          {},
          space_flags() + quantity_flags() +
              Flags{element_flag(),
                    frame_flag(),
                    {"tolerance", "DISTANCE",
                     "The most that a polyline may stray; 1/4000 of the cell unless given"}} +
              output_flags(contours_formats()),
          run_contours};
}

}  // namespace superconv
