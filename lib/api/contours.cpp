#include "superconv/contours.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "periodic/contour_map.hpp"
#include "report/figure/contour_figure.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

void add_paths(Contours& contours, const ContourMap& map) {
  for (const ContourMap::Curves& curves : map.curves) {
    for (const Polyline& path : curves.paths) {
      Contour contour{
          map.functions[curves.function], element_name(curves.element), {}, map.degree, curves.function + 1};
      for (const Position vertex : path) contour.vertices.push_back({vertex.x, vertex.y});
      contours.paths.push_back(std::move(contour));
    }
  }
}

}  // namespace

Contours find_contours(const Case& choice, const ContourSettings& settings) {
  return api::guarded([&] {
    const api::CheckedCase chosen(choice);
    const Equation equation = chosen.equation();
    const Quantity quantity = chosen.quantity();
    const auto tolerance = settings.tolerance == 0 ? std::nullopt : std::optional(settings.tolerance);
    Contours contours{
        .title =
            fmt::format("{}: {}, {}, {}{}", chosen.cell.dimension() == 1 ? "Error function" : "Zero contours",
                        chosen.cell.name, to_string(equation), quantity.name(),
                        details_text(chosen.space(chosen.degrees[0]), chosen.continuity.has_value())),
        .notes = chosen.cell.notes};
    std::vector<ContourMap> maps;
    for (Progress progress; const int degree : chosen.degrees) {
      progress.show(fmt::format("{} of {} degrees", maps.size(), chosen.degrees.size()));
      maps.push_back(
          contour_map({chosen.space(degree), equation}, quantity, chosen.elements, chosen.frame, tolerance));
      add_paths(contours, maps.back());
      std::ranges::copy(maps.back().notes, std::back_inserter(contours.notes));
    }
    contours.figure = to_figure(contour_figure(maps, quantity, contours.title));
    return contours;
  });
}

std::vector<Contour> zero_contours(const Case& choice, double tolerance) {
  return find_contours(choice, {tolerance}).paths;
}

}  // namespace superconv
