#include "fem/evaluator.hpp"

#include "superconv/error.hpp"
#include "symbolic/evaluator_faults.hpp"

namespace superconv::fem {
namespace {

constexpr int batch = 64;

template <class Real>
Real function_value(Program::Operation function, const Real& a) {
  switch (function) {
    // clang-format off
    case Program::reciprocal: return 1 / a;
    case Program::sqrt: return sqrt(a);
    case Program::exp: return exp(a);
    case Program::log: return log(a);
    case Program::sin: return sin(a);
    case Program::cos: return cos(a);
    case Program::tan: return tan(a);
    case Program::asin: return asin(a);
    case Program::acos: return acos(a);
    case Program::atan: return atan(a);
    case Program::sinh: return sinh(a);
    case Program::cosh: return cosh(a);
    case Program::tanh: return tanh(a);
    default: return abs(a);
      // clang-format on
  }
}

}  // namespace

template <class Real>
Evaluator<Real>::Evaluator(const std::vector<Formula>& formulas)
    : program_(compile(formulas)), values_(formulas.size()) {
  for (const Formula& formula : formulas) names_.push_back(formula.name());
  for (const Program::Step& step : program_.steps) {
    registers_.emplace_back(batch, step.operation == Program::pi ? pi<Real>() : rounded<Real>(step.constant));
    if (!step.varies && step.left >= 0) run(static_cast<int>(registers_.size()) - 1, batch);
  }
}

template <class Real>
void Evaluator<Real>::run(int index, int count) {
  const Program::Step& step = program_.steps[index];
  Real* result = registers_[index].data();
  const Real* a = registers_[step.left].data();
  const Real* b = step.right < 0 ? a : registers_[step.right].data();
  switch (step.operation) {
    case Program::add:
      for (int p = 0; p < count; ++p) result[p] = a[p] + b[p];
      break;
    case Program::subtract:
      for (int p = 0; p < count; ++p) result[p] = a[p] - b[p];
      break;
    case Program::multiply:
    case Program::square:
      for (int p = 0; p < count; ++p) result[p] = a[p] * b[p];
      break;
    case Program::power:
      for (int p = 0; p < count; ++p) result[p] = pow(a[p], b[p]);
      break;
    default:
      // Points come in rows, along which a function of y repeats.
      for (int p = 0; p < count; ++p) {
        result[p] = p > 0 && a[p] == a[p - 1] ? result[p - 1] : function_value(step.operation, a[p]);
      }
  }
}

template <class Real>
const std::vector<std::vector<Real>>& Evaluator<Real>::operator()(const Points<Real>& points) {
  for (std::vector<Real>& values : values_) values.resize(points.size());
  for (int first = 0; first < points.size(); first += batch) {
    const int count = std::min(batch, points.size() - first);
    for (int k = 0; k < program_.steps.size(); ++k) {
      const Program::Step& step = program_.steps[k];
      if (step.operation <= Program::y) {
        const std::vector<Real>& coordinate = step.operation == Program::x ? points.x : points.y;
        std::copy_n(coordinate.begin() + first, count, registers_[k].begin());
      } else if (step.varies) {
        run(k, count);
      }
    }
    for (int k = 0; k < values_.size(); ++k) {
      for (int p = first; p < first + count; ++p) {
        values_[k][p] = registers_[program_.outputs[k]][p - first];
        if (std::isfinite(approximate(values_[k][p]))) continue;
        throw InputError(names_[k] + " or a derivative of it is not finite at " +
                         place_text({approximate(points.x[p]), approximate(points.y[p])}) +
                         ". Give an expression that is smooth on the unit square.");
      }
    }
  }
  return values_;
}

template <class Real>
std::vector<Jet<Real>> JetEvaluator<Real>::operator()(const Points<Real>& points) {
  const auto& values = evaluator_(points);
  std::vector<Jet<Real>> jets(points.size());
  for (int p = 0; p < points.size(); ++p) jets[p] = {values[0][p], values[1][p], values[2][p]};
  return jets;
}

template class Evaluator<double>;
template class Evaluator<Wide>;
template class JetEvaluator<double>;
template class JetEvaluator<Wide>;

}  // namespace superconv::fem
