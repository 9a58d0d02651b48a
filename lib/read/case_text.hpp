#pragma once

/// The parts of a case from text, as the command and the installed API take them. Bad text throws InputError.

#include "periodic/superconvergence.hpp"
#include "superconv/error.hpp"

namespace superconv {

/// Comma-separated names. Repeats are dropped.
std::vector<Equation> parse_equations(std::string_view names);

/// Likewise. `direction` is `A,B` if one of them is `along`, and empty otherwise.
std::vector<Quantity> parse_quantities(std::string_view names, std::string_view direction);

/// For those who take one value of a list.
template <class Value>
Value only_one(const std::vector<Value>& values, const std::string& what) {
  if (values.size() > 1) throw InputError("this takes one " + what + " at a time. Run it once for each.");
  return values.front();
}

Equation parse_equation(std::string_view name);
Quantity parse_quantity(std::string_view name, std::string_view direction);

/// `A11,A12,A22`
Tensor parse_coefficients(std::string_view text);

Frame parse_frame(std::string_view name);

/// The values of `basis --space` and `basis --in`.
const std::vector<std::string>& basis_space_names();
const std::vector<std::string>& expansion_names();

enum class StudyKind { natural, recovery, union_jack, wilson };
const std::vector<std::string>& study_names();

}  // namespace superconv
