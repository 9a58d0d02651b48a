#include "symbolic/expression.hpp"

#include <fmt/format.h>

#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "symbolic/syntax.hpp"

namespace superconv {
namespace {

using GiNaC::ex;
using GiNaC::numeric;

/// Digits that the powers of the current expression may still create. GiNaC's reader table takes plain
/// function pointers, so this cannot be passed along.
double digits_left = 0;

double digits_in(const ex& expression) {
  if (GiNaC::is_a<numeric>(expression)) {
    double bits = 0;
    const auto& number = GiNaC::ex_to<numeric>(expression);
    for (const numeric& part : {number.real(), number.imag()}) {
      bits += std::max(part.numer().int_length() - 1, 0) + part.denom().int_length() - 1;
    }
    return 0.302 * bits;
  }
  double digits = 0;
  for (const ex& operand : expression) digits += digits_in(operand);
  return digits;
}

/// GiNaC merges (a^m)^n, so the exponents of a result need checking as well as those typed.
void check_exponents(const ex& expression) {
  if (GiNaC::is_a<GiNaC::mul>(expression)) {
    for (const ex& factor : expression) check_exponents(factor);
  } else if (GiNaC::is_a<GiNaC::power>(expression) && GiNaC::is_a<numeric>(expression.op(1)) &&
             GiNaC::abs(GiNaC::ex_to<numeric>(expression.op(1))) > limits::exponent) {
    throw InputError(
        fmt::format("an exponent is past the limit of {}. Use a smaller one.", limits::exponent));
  }
}

// GiNaC takes a reader at an odd address for a function number.
[[gnu::aligned(16)]] ex guarded_power(const GiNaC::exvector& arguments) {
  const ex& base = arguments[0];
  const ex& exponent = arguments[1];
  if (GiNaC::is_a<numeric>(exponent)) {
    check_exponents(GiNaC::pow(symbol_x(), exponent));
    const double digits = digits_in(base) * GiNaC::abs(GiNaC::ex_to<numeric>(exponent)).to_double();
    digits_left -= digits;
    if (digits > limits::number_digits || digits_left < 0) {
      throw InputError(
          fmt::format("its powers pass the limit of {} digits. Use smaller ones.", limits::number_digits));
    }
  }
  ex result = GiNaC::pow(base, exponent);
  check_exponents(result);
  return result;
}

}  // namespace

const GiNaC::realsymbol& symbol_x() {
  static const GiNaC::realsymbol x("x");
  return x;
}

const GiNaC::realsymbol& symbol_y() {
  static const GiNaC::realsymbol y("y");
  return y;
}

ex parse_expression(std::string_view what, std::string_view text) {
  static const std::vector<std::string> functions{"sqrt", "exp",  "log",  "abs",  "sin",  "cos", "tan",
                                                  "asin", "acos", "atan", "sinh", "cosh", "tanh"};
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("cannot read {} {}: {}", what, excerpt(text), cause));
  };
  try {
    GiNaC::prototype_table readers = GiNaC::get_default_reader();
    readers.erase({"pow", 2});
    readers.emplace(GiNaC::prototype("pow", 2), guarded_power);
    GiNaC::parser parser({{"x", symbol_x()}, {"y", symbol_y()}, {"pi", GiNaC::Pi}}, true, readers);
    digits_left = 5.0 * limits::number_digits;
    return parser(normalised_expression(text, functions));
  } catch (const InputError& error) {
    throw refusal(error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {  // the syntax is checked, so this is a pole
    throw refusal("it divides by zero or has no value, as in 1/0, 0^0 or log(0). Remove that term.");
  }
}

}  // namespace superconv
