#include "postprocess/samples.hpp"

#include <fmt/format.h>

#include "output.hpp"
#include "recovery_flags.hpp"
#include "support/limits.hpp"
#include "zeros/coordinate.hpp"

namespace superconv {
namespace {

/// Correctly rounded. A weight that stays on a rounding boundary through thousands of further bits is taken
/// to be that boundary: only rational weights do so.
std::vector<std::string> weight_digits(const fem::Samples& samples, int digits) {
  constexpr long most_extra_bits = 16384;
  for (long extra = 256;; extra *= 4) {
    std::vector<std::string> texts;
    for (const Ball& weight : samples.vertex_weights(10L * digits / 3 + extra)) {
      const std::string low = to_decimal(weight.lower(), digits);
      if (low == to_decimal(weight.upper(), digits)) {
        texts.push_back(low);
      } else if (extra == most_extra_bits) {
        const Rational unit = power(10, -digits - 1);
        texts.push_back(to_decimal(cln::round1(weight.centre() / unit) * unit, digits));
      }
    }
    if (texts.size() == samples.points.size()) return texts;
  }
}

ExitCode run_samples(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  const int decimals = digits(arguments);
  Table table{"samples",
              {{"degree", Column::number},
               {"index", Column::number},
               {"point", Column::number},
               {"offset", Column::number},
               {"weight", Column::number},
               {"polynomial", Column::formula}}};
  for (const int degree : parse_counts("--degree", arguments.text("degree"), 1, limits::degree)) {
    const fem::Samples samples(degree, arguments.text("samples"));
    const std::vector<std::string> weights = weight_digits(samples, decimals);
    const Entry polynomial(to_string(samples.polynomial), to_string(samples.polynomial, Notation::latex));
    for (int k = 0; k < degree; ++k) {
      // Along this line, x is the point and y its distance from the vertex.
      const ExactPoint point({0, ratio(1, 2)}, {1, ratio(1, 2)}, samples.points[k]);
      const bool repeat = k > 0 && output.format() != "csv" && output.format() != "json";
      table.rows.push_back({degree, k + 1, Coordinate{point, Axis::x}.decimal(decimals),
                            Coordinate{point, Axis::y}.decimal(decimals), weights[k],
                            repeat ? Entry() : polynomial});
    }
  }
  table.notes.emplace_back(
      "Between two cells of width h, the recovered derivative at a vertex x0 is the sum of "
      "weight * (u'(x0 - offset*h) + u'(x0 + offset*h)).");
  output.write(table);
  return success;
}

}  // namespace

Command samples_command() {
  return {"samples",
          "Print the sample points of gradient recovery, their polynomial and their weights.",
          {"superconv samples --degree 5 --samples ultra --digits 30"},
          {},
          Flags{{"degree", "N", "The k of Q_k: 3, 1..8 or 1,3,5", "3"}, samples_flag(), digits_flag()} +
              output_flags(table_formats()),
          run_samples};
}

}  // namespace superconv
