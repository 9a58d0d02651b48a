#include "symbolic/field_formula.hpp"

#include <fmt/format.h>

#include <numbers>

#include "superconv/error.hpp"
#include "symbolic/batch.hpp"
#include "symbolic/evaluator_faults.hpp"

namespace superconv {

struct FieldFormula::Compiled {
  std::vector<std::string> names;
  Batch<double> batch;
  CarefulEvaluator careful;
};

FieldFormula::FieldFormula(const std::string& what, std::string_view text) {
  std::vector<std::string> names;
  std::vector<Formula> outputs;
  for (const Formula& u : parse_field(what, text, 3)) {
    names.push_back(u.name());
    outputs.insert(outputs.end(), {u, u.derivative(Axis::x), u.derivative(Axis::y), u.derivative(Axis::z)});
  }
  const Program program = compile(outputs);
  compiled_ = std::make_shared<Compiled>(
      Compiled{names, Batch<double>(program, to_double, std::numbers::pi), CarefulEvaluator(program)});
}

int FieldFormula::components() const { return static_cast<int>(compiled_->names.size()); }

void FieldFormula::evaluate(std::span<const std::array<double, 3>> points,
                            std::vector<std::array<double, 4>>& jets) const {
  const int outputs = 4 * components();
  jets.resize(points.size() * components());
  Batch<double> batch = compiled_->batch;
  for (std::size_t first = 0; first < points.size(); first += Batch<double>::size) {
    const int count = static_cast<int>(std::min<std::size_t>(Batch<double>::size, points.size() - first));
    batch.run(count, [&](int axis, int p) { return points[first + p][axis]; });
    for (int p = 0; p < count; ++p) {
      std::array<double, 4>* jet = &jets[(first + p) * components()];
      for (int k = 0; k < outputs; ++k) jet[k / 4][k % 4] = batch.value(k, p);
      if (!batch.doubtful(p)) continue;
      const std::vector<double> values = compiled_->careful(points[first + p]);
      for (int k = 0; k < outputs; ++k) {
        jet[k / 4][k % 4] = values[k];
        if (std::isfinite(values[k])) continue;
        throw InputError(fmt::format(
            "{}{} is not finite at {}. Give an expression that is smooth on the mesh.",
            k % 4 == 0 ? "" : "the gradient of ", compiled_->names[k / 4], place_text(points[first + p], 3)));
      }
    }
  }
}

}  // namespace superconv
