#include "fem/tiled_space.hpp"

#include <algorithm>
#include <map>

#include "periodic/local_space.hpp"
#include "periodic/spline_space.hpp"

namespace superconv {

TiledSpace::TiledSpace(const Discretisation& scheme, const Tiling& tiling)
    : simplices(simplices_of(scheme.cell)), facets(facets_of(simplices)) {
  tiling.for_each([&](const Tiling::Copy& copy) { copies.push_back(copy); });
  const std::vector<int> numbers =
      scheme.cell.family == Family::spline ? add_open_splines(scheme) : add_elements(scheme, tiling);
  find_boundary(tiling);

  const int components = scheme.form.components;
  std::vector<int> unknowns;
  unknowns.reserve(numbers.size() * components);
  for (const int number : numbers) {
    for (int c = 0; c < components; ++c) unknowns.push_back(number * components + c);
  }
  std::vector<bool> fixed;
  for (const bool is_fixed : fixed_functions(numbers, scheme.form.order()))
    fixed.insert(fixed.end(), components, is_fixed);
  const int shared = static_cast<int>(unknowns.size() / copies.size());
  numbering =
      Numbering(shared, bases.front().size() * components - shared, std::move(unknowns), std::move(fixed));
}

std::vector<Multivariate> TiledSpace::functions(int basis, int times) const {
  std::vector<Multivariate> result(bases[basis].size());
  for (int k = 0; k < result.size(); ++k) result[k] = bases[basis][k].derivative(Powers{times, 0, 0});
  return result;
}

std::vector<int> TiledSpace::add_elements(const Discretisation& scheme, const Tiling& tiling) {
  const LocalSpace local(scheme);
  bases.push_back(local.bases.front().functions);
  std::vector<std::vector<Point>> nodes;
  for (const LocalSpace::Element& element : local.elements) {
    kinds.push_back({element.map});
    nodes.emplace_back();
    for (int k = 0; k < element.unknowns.size(); ++k) {
      const Powers& index = bases.front().indices()[k];
      nodes.back().push_back(element.map(ratio(1, scheme.degree) * Point{index[0], index[1], index[2]}));
    }
  }
  for (const Tiling::Copy& copy : copies) kind_of.push_back(copy.original);
  return tiling.numbered(nodes);
}

std::vector<int> TiledSpace::add_open_splines(const Discretisation& scheme) {
  const PeriodicCell& cell = scheme.cell;
  const int degree = scheme.degree;
  const int multiplicity = degree - scheme.continuity;
  const int spans = static_cast<int>(copies.size());
  const auto knot = [&](int k) -> Rational {
    const int span = k < 0 ? 0 : std::min(k / multiplicity, spans);
    return cell.corners(span % cell.element_count())[0].x + cell.periods[0].x * (span / cell.element_count());
  };
  std::map<std::array<int, 3>, int> known;
  std::vector<int> numbers;
  for (const Tiling::Copy& copy : copies) {
    const int span = copy.shift[0] * cell.element_count() + copy.original;
    for (int k = 0; k <= degree; ++k) numbers.push_back(span * multiplicity + k);
    // Only the spans near an end feel it.
    const auto [entry, is_new] = known.try_emplace(
        {copy.original, std::min(span, degree), std::min(spans - span, degree)}, known.size());
    kind_of.push_back(entry->second);
    if (!is_new) continue;
    kinds.push_back({corner_map(cell.corners(copy.original), 1), entry->second});
    const Rational start = knot(span * multiplicity);
    std::vector<Rational> knots;
    for (int k = -degree; k < degree; ++k)
      knots.push_back((knot((span + 1) * multiplicity + k) - start) / kinds.back().map.first.x);
    bases.push_back(b_splines(degree, knots));
  }
  return numbers;
}

void TiledSpace::find_boundary(const Tiling& tiling) {
  std::vector<std::vector<Point>> centres(tiling.cell().element_count());
  for (int e = 0; e < copies.size(); ++e) {
    std::vector<Point>& own = centres[copies[e].original];
    if (!own.empty()) continue;
    for (const Facet& facet : facets)
      own.push_back(kinds[kind_of[e]].map(facet.map(centroid(facet.simplices))));
  }
  const std::vector<int> numbers = tiling.numbered(centres);
  std::vector<char> neighbours(numbers.size());
  for (const int number : numbers) ++neighbours[number];
  const int count = static_cast<int>(facets.size());
  for (int k = 0; k < numbers.size(); ++k) {
    if (neighbours[numbers[k]] == 1) boundary.push_back({k / count, k % count});
  }
}

std::vector<bool> TiledSpace::fixed_functions(const std::vector<int>& numbers, int form_order) const {
  const std::size_t shared = numbers.size() / copies.size();
  std::vector<bool> fixed(std::ranges::max(numbers) + 1);
  std::map<std::pair<int, int>, std::vector<int>> with_trace;
  for (const auto& [element, facet] : boundary) {
    const int basis = kinds[kind_of[element]].basis;
    const auto [entry, is_new] = with_trace.try_emplace({basis, facet});
    for (int times = 0; is_new && times < form_order; ++times) {
      const std::vector<Multivariate> derivatives = functions(basis, times);
      for (int k = 0; k < shared; ++k) {
        if (!compose(derivatives[k], facets[facet].map).is_zero()) entry->second.push_back(k);
      }
    }
    for (const int k : entry->second) fixed[numbers[element * shared + k]] = true;
  }
  return fixed;
}

}  // namespace superconv
