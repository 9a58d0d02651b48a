#include "study/sampled_error.hpp"

#include "fem/weak_form.hpp"

namespace superconv {
namespace {

/// A functional of the cell at the sample points of one kind of element.
template <class Real>
struct KindSamples {
  KindSamples(const FunctionSpace<Real>& space, const TiledElements::Kind& kind, const Functional& functional,
              const std::vector<Point>& points) {
    const std::vector<Point> exact = mapped(points, kind.map.inverse());
    reference = rounded_points<Real>(exact, space.dimension());
    table = tabulate<Real>(space.bases[kind.basis].functions, space.components,
                           pulled_back(functional, kind.map), exact);
    for (const std::vector<Real>& row : table) {
      double sum = 0;
      for (const Real& entry : row) sum += std::abs(approximate(entry));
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
                           const std::vector<Formula>& exact, const Quantity& quantity,
                           const PointsByElement& points) {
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
    Evaluator<Real> evaluator({applied(unit, exact, space.tiling.cell().scale_squared)});
    std::map<int, KindSamples<Real>> kinds;
    for (int e = 0; e < space.element_count(); ++e) {
      const Tiling::Copy& copy = space.copies[e];
      if (!copy.central || !points.contains(copy.original)) continue;
      const KindSamples<Real>& own =
          kinds.try_emplace(space.kind_of[e], space, space.kind(e), shrunk, points.at(copy.original))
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

#define INSTANTIATE(Real)                                                                   \
  template SampledError sampled_error(const FunctionSpace<Real>&, const std::vector<Real>&, \
                                      const std::vector<Formula>&, const Quantity&, const PointsByElement&);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
