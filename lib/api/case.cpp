#include "superconv/case.hpp"

#include "api/entry.hpp"
#include "periodic/contour_map.hpp"
#include "periodic/function_spaces.hpp"
#include "read/cell_file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

using api::CheckedCase;
using api::guarded;

ProvedNumber proved(const Coordinate& coordinate, int digits) {
  const std::optional<Surd> form = coordinate.closed_form();
  return {coordinate.decimal(digits), coordinate.nearest_double(), form ? to_string(*form) : ""};
}

SuperconvergentSet set_of(const CheckedCase& chosen, const Superconvergence& problem, int element,
                          int digits) {
  const FrameMap frame(chosen.space.cell, element, chosen.frame);
  ZeroSet zeros = mapped(problem.zeros(chosen.quantity, element), frame.map);
  sort_as_printed(zeros.points, frame.scale_squared.x, digits);
  SuperconvergentSet set{element_name(element), zeros.everywhere};
  for (const IntegerPolynomial& curve : zeros.curves) set.curves.push_back(to_string(to_rational(curve)));
  for (const IsolatedZero& zero : zeros.points) {
    set.points.push_back({proved(frame.coordinate(zero.point, Axis::x), digits),
                          proved(frame.coordinate(zero.point, Axis::y), digits),
                          location_names()[static_cast<int>(zero.location)], zero.multiple});
  }
  if (std::string note = caveat(chosen.space.degree, chosen.quantity); !note.empty())
    set.notes.push_back(std::move(note));
  return set;
}

std::vector<ErrorPolynomial> pieces_of(const std::vector<NamedFunction>& functions,
                                       const std::vector<int>& elements) {
  std::vector<ErrorPolynomial> pieces;
  for (const NamedFunction& function : functions) {
    for (const int element : elements) {
      pieces.push_back({function.name, element_name(element), to_string(function.pieces[element])});
      function.pieces[element].for_each_term([&](int i, int j, const Rational& coefficient) {
        pieces.back().terms.push_back({i, j, to_string(coefficient), to_double(coefficient)});
      });
    }
  }
  return pieces;
}

}  // namespace

std::vector<std::string> builtin_patterns() { return guarded(pattern_names); }

std::vector<SuperconvergentSet> superconvergent_sets(const Case& choice, int digits) {
  return guarded([&] {
    parse_count("the number of digits", std::to_string(digits), 1, limits::digits);
    const CheckedCase chosen(choice);
    const Superconvergence problem(chosen.space, chosen.equation);
    std::vector<SuperconvergentSet> sets;
    for (const int element : chosen.elements) sets.push_back(set_of(chosen, problem, element, digits));
    return sets;
  });
}

std::vector<ErrorPolynomial> error_polynomials(const Case& choice) {
  return guarded([&] {
    const CheckedCase chosen(choice);
    return pieces_of(named_error_functions(chosen.space, leading_terms(chosen.space, chosen.equation)),
                     chosen.elements);
  });
}

std::vector<ErrorPolynomial> error_polynomials_of(const Case& choice, const std::string& solution) {
  return guarded([&] {
    const CheckedCase chosen(choice);
    return pieces_of({error_function_of(chosen.space, parse_polynomial("the solution", solution))},
                     chosen.elements);
  });
}

std::vector<Contour> zero_contours(const Case& choice, double tolerance) {
  return guarded([&] {
    const CheckedCase chosen(choice);
    const ContourMap map =
        contour_map({chosen.space, chosen.equation}, chosen.quantity, chosen.elements, chosen.frame,
                    tolerance == 0 ? std::nullopt : std::optional(tolerance));
    std::vector<Contour> contours;
    for (const ContourMap::Curves& curves : map.curves) {
      for (const Polyline& path : curves.paths) {
        contours.push_back({map.functions[curves.function], element_name(curves.element)});
        for (const Position vertex : path) contours.back().vertices.push_back({vertex.x, vertex.y});
      }
    }
    return contours;
  });
}

}  // namespace superconv
