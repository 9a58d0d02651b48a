#include "study/sampled_error.hpp"

#include "fem/weak_form.hpp"

namespace superconv {
namespace {

/// A functional of the cell at the sample points of one kind of element.
template <class Real>
struct KindSamples {
  KindSamples(const FunctionSpace<Real>& space, const TiledElements::Kind& kind,
              const std::vector<FieldComponent>& components, const Functional& functional,
              const std::vector<Point>& points) {
    const std::vector<Point> exact = mapped(points, kind.map.inverse());
    reference = rounded_points<Real>(exact, space.dimension());
    table = tabulate<Real>(space.bases[kind.basis].functions, space.components,
                           pulled_back(functional, kind.map), exact);
    std::vector<Real> scales;
    for (const FieldComponent& component : components)
      scales.push_back(sqrt(rounded<Real>(component.scale_squared)));
    for (std::vector<Real>& row : table) {
      double sum = 0;
      for (int k = 0; k < row.size(); ++k) sum += std::abs(approximate(row[k] /= scales[k % scales.size()]));
      terms = std::max(terms, sum);
    }
  }

  Points<Real> reference;
  ValueTable<Real> table;
  /// The largest sum of the sizes of the modes at a point.
  double terms = 0;
};

}  // namespace

template <class Real>
SampledError sampled_error(const FunctionSpace<Real>& space, const std::vector<Real>& solution,
                           const std::vector<FieldComponent>& components, const std::vector<Formula>& exact,
                           const Quantity& quantity, const PointsByElement& points) {
  // A quantity acts on the unknowns of the algebra.
  std::vector<Formula> unknowns = exact;
  for (int c = 0; c < unknowns.size(); ++c)
    unknowns[c] = exact[c] / square_root_formula(components[c].scale_squared);
  SampledError result;
  std::vector<Real> local;
  Points<Real> placed;
  for (const Quantity::Part& part : quantity.parts) {
    // A direction can have any length, which must not overflow.
    Rational size = 0;
    for (const auto& term : part.functional) size = size + abs(term.second);
    const Functional unit = added({}, 1 / size, part.functional);
    const Functional shrunk = added({}, power(space.tiling.shrink(), -quantity.order()), unit);
    const double weight = std::sqrt(to_double(part.weight * size * size));
    Evaluator<Real> evaluator({applied(unit, unknowns, space.tiling.cell().scale_squared)});
    std::map<int, KindSamples<Real>> kinds;
    for (int e = 0; e < space.element_count(); ++e) {
      const Tiling::Copy& copy = space.copies[e];
      if (!copy.central || !points.contains(copy.original)) continue;
      const KindSamples<Real>& own = kinds
                                         .try_emplace(space.kind_of[e], space, space.kind(e), components,
                                                      shrunk, points.at(copy.original))
                                         .first->second;
      result.roundings = std::max(result.roundings, 4 * weight * own.terms);
      space.numbering.gather(e, solution, local);
      space.map(e).apply(own.reference, placed);
      const std::vector<Real>& values = evaluator(placed)[0];
      for (int p = 0; p < own.table.size(); ++p) {
        Real computed = 0;
        for (int k = 0; k < local.size(); ++k) accumulate(computed, local[k], own.table[p][k]);
        result.error.add(weight * approximate(computed - values[p]));
      }
    }
  }
  return result;
}

#define INSTANTIATE(Real)                                                                              \
  template SampledError sampled_error(const FunctionSpace<Real>&, const std::vector<Real>&,            \
                                      const std::vector<FieldComponent>&, const std::vector<Formula>&, \
                                      const Quantity&, const PointsByElement&);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
