#include "study/stencil_error.hpp"

#include "fem/weak_form.hpp"

namespace superconv {
namespace {

/// An element of the cell, and its shift in periods.
using TileAddress = std::array<int, 3>;

/// The nodes of a stencil that one element of its patch supplies.
struct PatchPart {
  /// Its shift is from the element that holds the stencil's point.
  TileAddress address;
  /// Moved into the cell.
  std::vector<Point> nodes;
  std::vector<Rational> weights;
};

std::vector<PatchPart> parts_of(const PeriodicMesh& mesh, const ExactStencil& stencil,
                                const ElementCopy& home) {
  NodeWeights left = stencil.weights.value();
  std::vector<PatchPart> parts;
  for (const ElementCopy& copy : stencil.patch) {
    const Point shift = mesh.cell().lattice_coordinates().linear(copy.shift - home.shift);
    PatchPart part{
        {copy.element, cln::cl_I_to_int(cln::round1(shift.x)), cln::cl_I_to_int(cln::round1(shift.y))}};
    for (const Point& node : mesh.nodes_of(copy)) {
      if (const auto entry = left.extract(node)) {
        part.nodes.push_back(node - copy.shift);
        part.weights.push_back(entry.mapped());
      }
    }
    if (!part.nodes.empty()) parts.push_back(std::move(part));
  }
  return parts;
}

/// The weighted sum of each basis function of an element of that part.
template <class Real>
std::vector<Real> basis_sums(const FunctionSpace<Real>& space, int element, const PatchPart& part) {
  const TiledElements::Kind& kind = space.kind(element);
  const ValueTable<Real> table = tabulate<Real>(space.bases[kind.basis].functions, 1, partial({}),
                                                mapped(part.nodes, kind.map.inverse()));
  std::vector<Real> sums(table.front().size());
  for (int p = 0; p < table.size(); ++p) {
    const Real weight = rounded<Real>(part.weights[p]);
    for (int k = 0; k < sums.size(); ++k) accumulate(sums[k], weight, table[p][k]);
  }
  return sums;
}

}  // namespace

template <class Real>
void add_stencil_error(SampledError& result, const FunctionSpace<Real>& space,
                       const std::vector<Real>& solution, const Formula& exact, const PeriodicMesh& mesh,
                       const StencilTarget& target, const ExactStencil& stencil) {
  std::map<TileAddress, int> elements;
  for (int e = 0; e < space.element_count(); ++e)
    elements[{space.copies[e].original, space.copies[e].shift[0], space.copies[e].shift[1]}] = e;
  const ElementCopy home = mesh.patch(target.point).front();
  const std::vector<PatchPart> parts = parts_of(mesh, stencil, home);
  std::vector<std::vector<Real>> sums(parts.size());

  const Point& scale_squared = mesh.cell().scale_squared;
  const Real over_h = rounded<Real>(power(space.tiling.shrink(), -total(target.derivative)));
  const double to_physical =
      1 / std::sqrt(to_double(evaluate(Multivariate::monomial(target.derivative), scale_squared)));
  Evaluator<Real> derivative({applied(partial(target.derivative), {exact}, scale_squared)});
  double sizes = 0;
  std::vector<Real> local;
  const auto apply_at = [&](const std::array<int, 3>& shift) -> std::optional<Real> {
    Real sum = 0;
    for (int p = 0; p < parts.size(); ++p) {
      const auto [original, i, j] = parts[p].address;
      const auto found = elements.find({original, i + shift[0], j + shift[1]});
      if (found == elements.end()) return std::nullopt;
      if (sums[p].empty()) {
        sums[p] = basis_sums(space, found->second, parts[p]);
        for (const Real& term : sums[p]) sizes += std::abs(approximate(term));
      }
      space.numbering.gather(found->second, solution, local);
      for (int k = 0; k < local.size(); ++k) accumulate(sum, local[k], sums[p][k]);
    }
    return sum * over_h;
  };

  Points<Real> reference, placed;
  for (int e = 0; e < space.element_count(); ++e) {
    const Tiling::Copy& copy = space.copies[e];
    if (!copy.central || copy.original != home.element) continue;
    const std::optional<Real> computed = apply_at(copy.shift);
    if (!computed) continue;
    if (reference[0].empty())
      reference = rounded_points<Real>({space.kind(e).map.inverse()(target.point - home.shift)}, 2);
    space.map(e).apply(reference, placed);
    result.error.add(to_physical * approximate(*computed - derivative(placed)[0][0]));
  }
  result.roundings = std::max(result.roundings, 4 * to_physical * approximate(over_h) * sizes);
}

#define INSTANTIATE(Real)                                                                              \
  template void add_stencil_error(SampledError&, const FunctionSpace<Real>&, const std::vector<Real>&, \
                                  const Formula&, const PeriodicMesh&, const StencilTarget&,           \
                                  const ExactStencil&);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
