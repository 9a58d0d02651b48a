#include "api/entry.hpp"

#include "exact/flint.hpp"
#include "read/case_text.hpp"
#include "read/cell_file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv::api {
namespace {

PeriodicCell cell_of(const Case& choice) {
  if (!choice.pattern.empty() + !choice.cell_file.empty() + !choice.cell_text.empty() != 1) {
    throw InputError("a case needs one mesh. Set exactly one of pattern, cell_file and cell_text.");
  }
  if (!choice.pattern.empty()) return builtin_pattern(choice.pattern);
  return choice.cell_file.empty() ? parse_cell(choice.cell_text, "cell_text") : read_cell(choice.cell_file);
}

/// FLINT, Arb and MPFR keep caches for each thread, which would be lost when it ends.
struct ThreadCaches {
  ~ThreadCaches() { flint_cleanup(); }
};

}  // namespace

std::unique_lock<std::recursive_mutex> take_turn() {
  static std::recursive_mutex mutex;
  thread_local const ThreadCaches caches;
  return std::unique_lock(mutex);
}

CheckedCase::CheckedCase(const Case& choice)
    : coefficients(parse_coefficients(choice.coefficients)),
      space{cell_of(choice), parse_count("the degree", std::to_string(choice.degree), 1, limits::degree)},
      equation(parse_equation(choice.equation)),
      quantity(parse_quantity(choice.quantity, choice.direction)),
      elements(parse_elements(space.cell, choice.element)),
      frame(parse_frame(choice.frame)) {
  space.tensor = cell_tensor(space.cell, coefficients);
  check_size(space);
}

}  // namespace superconv::api
