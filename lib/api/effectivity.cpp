#include "superconv/effectivity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "api/proved_set.hpp"
#include "expansion/caveats.hpp"
#include "expansion/effectivity.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/notes.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

std::vector<Rational> parse_stretches(const std::string& list) {
  const std::vector<std::string> pieces = split(list, ',');
  if (pieces.size() > limits::stretches) {
    throw InputError(fmt::format("--stretch lists {} factors, past the limit of {}. List fewer.",
                                 pieces.size(), limits::stretches));
  }
  std::vector<Rational> stretches;
  for (const std::string& piece : pieces) {
    const std::optional<TypedNumber> number = parse_number(piece);
    if (!number || number->value <= 0)
      throw InputError(
          fmt::format("--stretch is {}. Give positive numbers, such as 1,4,16 or 1/2.", excerpt(list)));
    check_fraction_digits("--stretch", number->value, limits::stencil_digits);
    if (std::ranges::count(stretches, number->value) == 0) stretches.push_back(number->value);
  }
  return stretches;
}

class EffectivityJob {
 public:
  EffectivityJob(const Case& choice, const EffectivitySettings& settings)
      : chosen_(api::expansion_case(choice, "effectivity")),
        stretches_(parse_stretches(settings.stretch)),
        digits_(api::checked_digits(settings.digits)) {
    for (const int index : choose_each("method", settings.method, recovery_names()))
      methods_.push_back(static_cast<StencilMethod>(index));
  }

  Effectivities run() {
    Effectivities result{chosen_.titled("Asymptotic effectivity"), {}, chosen_.cell.notes};
    for (const int degree : chosen_.degrees)
      std::ranges::move(ranges_at(degree), std::back_inserter(result.ranges));
    result.notes.emplace_back(
        "The effectivity is the estimated error over the true one, in the energy norm on one cell, as h "
        "tends to 0. It depends on the solution, and lies between least and largest.");
    result.notes.push_back(assumptions_note("These bounds rest"));
    for (const Equation equation : chosen_.equations) add_note(result.notes, source_note(equation));
    add_notes(result.notes, warnings_);
    return result;
  }

 private:
  /// One wave serves all equations and methods, and one recovery all stretches.
  std::vector<Effectivity> ranges_at(int degree) {
    const PeriodicMesh mesh(chosen_.scheme(degree, Equation::poisson));
    std::vector<GradientRecovery> recoveries;
    for (const StencilMethod method : methods_) recoveries.emplace_back(mesh, method);
    std::vector<Effectivity> ranges(chosen_.equations.size() * methods_.size() * stretches_.size());
    Progress progress;
    for (std::size_t s = 0; s < stretches_.size(); ++s) {
      PeriodicCell cell = chosen_.cell;
      cell.scale_squared.x = cell.scale_squared.x * stretches_[s] * stretches_[s];
      const Tensor tensor = cell_tensor(cell, chosen_.material.tensor);
      PlaneWave wave(mesh, physics_of(Equation::poisson, cell).form(chosen_.material));
      std::size_t row = s;
      for (const Equation equation : chosen_.equations) {
        for (GradientRecovery& recovery : recoveries) {
          const std::string method = to_string(recovery.method());
          progress.show(fmt::format("degree {}, {}, stretch {}", degree, method, to_string(stretches_[s])));
          const EffectivityRange range = effectivity_range(wave, tensor, recovery, equation);
          ranges[row] = {{cell.name, to_string(equation), degree},
                         method,
                         to_string(stretches_[s]),
                         api::proved_digits(range.least, digits_),
                         api::proved_digits(range.largest, digits_)};
          add_note(warnings_, blindness_note(range));
          add_note(warnings_, slender_note(recovery.method(), cell));
          row += stretches_.size();
        }
      }
    }
    return ranges;
  }

  static std::string blindness_note(const EffectivityRange& range) {
    if (range.largest.compare(0) == 0)
      return "Where largest is exactly 0, the estimator sees no error at all.";
    if (range.least.compare(0) == 0)
      return "Where least is exactly 0, it misses the whole error of some solutions.";
    return "";
  }

  api::CheckedCase chosen_;
  std::vector<StencilMethod> methods_;
  std::vector<Rational> stretches_;
  int digits_;
  std::vector<std::string> warnings_;
};

}  // namespace

Effectivities find_effectivities(const Case& choice, const EffectivitySettings& settings) {
  return api::guarded([&] { return EffectivityJob(choice, settings).run(); });
}

}  // namespace superconv
