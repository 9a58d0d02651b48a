#include "fem/tiled_solution.hpp"

#include <algorithm>
#include <map>
#include <memory>

#include "fem/refinement.hpp"
#include "fem/solver.hpp"
#include "fem/tiled_space.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// Symmetric element matrices, one for each kind of element.
template <class Real>
struct BlockSystem {
  /// Returns about how much the solution magnifies the rounding of the matrices.
  double solve(const std::vector<Real>& load, std::vector<Real>& solution) const {
    const auto in_double = [&](int element) {
      std::vector<double> matrix;
      for (const Real& entry : matrices[kinds[element]]) matrix.push_back(approximate(entry));
      return matrix;
    };
    const Factorisation factorisation(numbering, dissection_order(numbering, places), kinds, in_double, true);
    const double gain = largest(factorisation.solve(absolute_sums()));
    // Bernstein polynomials of a high degree are nearly dependent, so their coefficients are noisier than
    // the function.
    const double noise = std::min(1e10 + 100 * gain, 1e-3 / epsilon<Real>());
    solution = refined<Real>(
        numbering, factorisation, [this](const std::vector<Real>& u) { return apply(u); }, load,
        std::move(solution), noise);
    return gain;
  }

  std::vector<Real> apply(const std::vector<Real>& u) const {
    std::vector<Real> result(u.size());
    std::vector<Real> local;
    std::vector<Real> image;
    for (int e = 0; e < kinds.size(); ++e) {
      if (e % 256 == 0) checkpoint();
      numbering.gather(e, u, local);
      image.assign(local.size(), 0);
      const Real* entry = matrices[kinds[e]].data();
      for (const Real& value : local) {
        for (Real& sum : image) accumulate(sum, *entry++, value);
      }
      numbering.scatter(e, image, result);
    }
    return result;
  }

  std::vector<double> absolute_sums() const {
    const int size = numbering.local_size();
    std::vector<std::vector<double>> of_kinds(matrices.size(), std::vector<double>(size));
    for (int kind = 0; kind < matrices.size(); ++kind) {
      for (int k = 0; k < size * size; ++k)
        of_kinds[kind][k / size] += std::abs(approximate(matrices[kind][k]));
    }
    std::vector<double> sums(numbering.size());
    for (int e = 0; e < kinds.size(); ++e) numbering.scatter(e, of_kinds[kinds[e]], sums);
    return sums;
  }

  const Numbering& numbering;
  const std::vector<int>& kinds;
  std::vector<std::vector<Real>> matrices;
  /// The cell of each element.
  Points<double> places;
};

void add_place(Points<double>& places, const Tiling::Copy& copy) {
  for (int k = 0; k < 3; ++k) places[k].push_back(copy.shift[k]);
}

/// local[k · components + c] += Σ weights[p] · values[c][p] · table[p][k]
template <class Real>
void add_moments(const std::vector<Real>& weights, const std::vector<std::vector<Real>>& values,
                 const ValueTable<Real>& table, std::vector<Real>& local) {
  const int components = static_cast<int>(values.size());
  const int functions = static_cast<int>(local.size()) / components;
  for (int c = 0; c < components; ++c) {
    for (int p = 0; p < weights.size(); ++p) {
      const Real factor = weights[p] * values[c][p];
      for (int k = 0; k < functions; ++k) accumulate(local[k * components + c], factor, table[p][k]);
    }
  }
}

/// It works in cell coordinates times the tiling's shrink, in which the form is as given.
template <class Real>
class FormSolver {
 public:
  FormSolver(const Discretisation& scheme, const Tiling& tiling, const TiledSpace& tiled,
             const FieldProblem& problem)
      : form_(scheme.form),
        dimension_(scheme.cell.dimension()),
        gauss_(gauss_rule<Real>(scheme.degree + (dimension_ == 3 ? 2 : 3))),
        tiling_(tiling),
        tiled_(tiled),
        problem_(problem) {}

  double solve(std::vector<Real>& solution) const {
    solution = boundary_values();
    BlockSystem<Real> system{tiled_.numbering, tiled_.kind_of};
    for (const TiledSpace::Kind& kind : tiled_.kinds) {
      const ProductFunctions& basis = tiled_.bases[kind.basis];
      const RationalMatrix exact = energies({form_.pulled_back(shrunk(kind.map))}, basis, basis).front();
      const int size = tiled_.numbering.local_size();
      std::vector<Real>& matrix = system.matrices.emplace_back();
      for (int k = 0; k < size * size; ++k) matrix.push_back(rounded<Real>(exact(k / size, k % size)));
    }
    for (const Tiling::Copy& copy : tiled_.copies) add_place(system.places, copy);
    return system.solve(load(), solution);
  }

 private:
  /// The trace of the modes, or of one of their derivatives, on one facet of one kind of element.
  struct Trace {
    Tiling::Placed<Real> points;
    std::vector<Real> weights;
    ValueTable<Real> table;
    Evaluator<Real> exact;
  };

  /// Its linear part alone counts.
  AffineMap shrunk(AffineMap map) const {
    const std::array columns{&map.first, &map.second, &map.third};
    for (int k = 0; k < dimension_; ++k) *columns[k] = tiling_.shrink() * *columns[k];
    return map;
  }

  std::vector<Real> load() const {
    std::vector<Real> result(tiled_.numbering.size());
    if (std::ranges::all_of(problem_.source, &Formula::is_zero)) return result;
    const ProductRule<Real> rule(tiled_.simplices, gauss_);
    std::vector<ValueTable<Real>> tables;
    for (int b = 0; b < tiled_.bases.size(); ++b)
      tables.push_back(tabulate<Real>(tiled_.functions(b), tiled_.simplices, rule.points));
    std::vector<Tiling::Placed<Real>> points;
    std::vector<std::vector<Real>> weights;
    for (const TiledSpace::Kind& kind : tiled_.kinds) {
      points.emplace_back(tiling_, mapped(rule.points, kind.map));
      const Real volume = rounded<Real>(abs(shrunk(kind.map).determinant()));
      for (Real& weight : weights.emplace_back(rule.weights)) weight *= volume;
    }
    Evaluator<Real> source(problem_.source);
    std::vector<Real> local;
    for (int e = 0; e < tiled_.copies.size(); ++e) {
      if (e % 64 == 0) checkpoint();
      const int kind = tiled_.kind_of[e];
      local.assign(tiled_.numbering.local_size(), 0);
      add_moments(weights[kind], source(points[kind](tiled_.copies[e])), tables[tiled_.kinds[kind].basis],
                  local);
      tiled_.numbering.scatter(e, local, result);
    }
    return result;
  }

  /// A form of order 2 lives on a line, where the slope is given as well.
  Trace trace(const TiledSpace::Kind& kind, const Facet& facet, int times) const {
    const ProductRule<Real> rule(facet.simplices, gauss_);
    const std::vector<Point> points = mapped(rule.points, facet.map);
    const AffineMap map = shrunk(kind.map);
    const Point first = map.linear(facet.map.first);
    const Point span = dimension_ == 3 ? vector_product(first, map.linear(facet.map.second)) : first;
    const Real measure = dimension_ == 1 ? Real(1) : sqrt(rounded<Real>(dot(span, span)));
    std::vector<Formula> exact(form_.components);
    for (int c = 0; c < form_.components; ++c) {
      exact[c] = applied({{{c, {times, 0, 0}}, times == 0 ? Rational(1) : map.first.x}}, problem_.solution,
                         tiling_.cell().scale_squared);
    }
    Trace result{{tiling_, mapped(points, kind.map)},
                 rule.weights,
                 tabulate<Real>(tiled_.functions(kind.basis, times), tiled_.simplices, points),
                 Evaluator<Real>(exact)};
    for (Real& weight : result.weights) weight *= measure;
    return result;
  }

  std::vector<Real> mass_matrix(const std::vector<Trace>& traces) const {
    const int width = form_.components;
    const int size = tiled_.numbering.local_shared();
    std::vector<Real> matrix;
    for (int j = 0; j < size; ++j) {
      std::vector<Real> column(size);
      for (const Trace& trace : traces) {
        std::vector<std::vector<Real>> mode(width, std::vector<Real>(trace.weights.size()));
        for (int p = 0; p < trace.weights.size(); ++p) mode[j % width][p] = trace.table[p][j / width];
        add_moments(trace.weights, mode, trace.table, column);
      }
      matrix.insert(matrix.end(), column.begin(), column.end());
    }
    return matrix;
  }

  /// A second system, whose elements are the boundary's facets and whose unknowns are the fixed ones.
  std::vector<Real> boundary_values() const {
    const Numbering& whole = tiled_.numbering;
    std::vector<int> unknowns;
    for (const auto& [element, facet] : tiled_.boundary) {
      for (int k = 0; k < whole.local_shared(); ++k) unknowns.push_back(whole.unknown(element, k));
    }
    std::vector<bool> absent(whole.shared_count());
    for (int k = 0; k < absent.size(); ++k) absent[k] = !whole.fixed(k);
    const Numbering numbering(whole.local_shared(), 0, std::move(unknowns), std::move(absent));

    std::vector<int> kinds;
    BlockSystem<Real> system{numbering, kinds};
    std::map<std::pair<int, int>, int> known;
    std::vector<std::vector<Trace>> traces;
    std::vector<Real> moments(numbering.size());
    for (const auto& [element, facet] : tiled_.boundary) {
      checkpoint();
      const auto [entry, is_new] = known.try_emplace({tiled_.kind_of[element], facet}, known.size());
      if (is_new) {
        traces.emplace_back();
        for (int times = 0; times < form_.order(); ++times)
          traces.back().push_back(trace(tiled_.kinds[tiled_.kind_of[element]], tiled_.facets[facet], times));
        system.matrices.push_back(mass_matrix(traces.back()));
      }
      const Tiling::Copy& copy = tiled_.copies[element];
      std::vector<Real> local(numbering.local_size());
      for (Trace& own : traces[entry->second])
        add_moments(own.weights, own.exact(own.points(copy)), own.table, local);
      numbering.scatter(static_cast<int>(kinds.size()), local, moments);
      kinds.push_back(entry->second);
      add_place(system.places, copy);
    }
    std::vector<Real> values(numbering.size());
    system.solve(moments, values);
    values.resize(whole.size());
    return values;
  }

  const Form& form_;
  int dimension_;
  LineRule<Real> gauss_;
  const Tiling& tiling_;
  const TiledSpace& tiled_;
  const FieldProblem& problem_;
};

}  // namespace

template <class Real>
TiledSolution<Real> solve_on_tiling(const Discretisation& scheme, const Tiling& tiling,
                                    const FieldProblem& problem) {
  const auto tiled = std::make_shared<const TiledSpace>(scheme, tiling);
  std::vector<Real> coefficients;
  const double rounding = FormSolver<Real>(scheme, tiling, *tiled, problem).solve(coefficients);
  const auto table = [tiled, components = scheme.form.components](int kind, const Functional& functional,
                                                                  const std::vector<Point>& points) {
    const AffineMap& map = tiled->kinds[kind].map;
    const Functional local = pulled_back(functional, map);
    std::vector<Multivariate> images;
    for (const Multivariate& function : tiled->functions(tiled->kinds[kind].basis)) {
      for (int c = 0; c < components; ++c) {
        Field mode(components);
        mode[c] = function;
        images.push_back(applied(local, mode));
      }
    }
    return tabulate<Real>(images, tiled->simplices, mapped(points, map.inverse()));
  };
  return {tiled->numbering, std::move(coefficients), tiled->kind_of, table, rounding};
}

template <class Real>
TiledSolution<Real> solve_on_tiling(const Discretisation& scheme, const Tiling& tiling,
                                    const ModelProblem& problem, Conditioning& conditioning) {
  Space<Real> plane(tiling.plane_mesh<Real>(), {scheme.cell.family, scheme.degree});
  TiledSolution<Real> solution;
  {
    Solver<Real> solver(plane, problem.op);
    solver.assess(conditioning);
    solution.coefficients = solver.solve(problem);
  }
  solution.numbering = std::move(plane.numbering);
  tiling.for_each([&](const Tiling::Copy& copy) { solution.kinds.push_back(copy.original); });
  solution.tabulate = [cell = scheme.cell, element = plane.element](int kind, const Functional& functional,
                                                                    const std::vector<Point>& points) {
    const AffineMap map = reference_map(cell.corners(kind));
    Functional local = pulled_back(functional, map);
    const Jet<Real> factors{rounded<Real>(local[{}]), rounded<Real>(local[{0, {1, 0, 0}}]),
                            rounded<Real>(local[{0, {0, 1, 0}}])};
    Points<Real> reference;
    for (const Point& point : mapped(points, map.inverse()))
      reference.add(rounded<Real>(point.x), rounded<Real>(point.y));
    ValueTable<Real> table;
    for (const std::vector<Jet<Real>>& modes : tabulate(element, reference)) {
      table.emplace_back();
      for (const Jet<Real>& mode : modes)
        table.back().push_back(factors.value * mode.value + factors.dx * mode.dx + factors.dy * mode.dy);
    }
    return table;
  };
  return solution;
}

#define INSTANTIATE(Real)                                                                                  \
  template TiledSolution<Real> solve_on_tiling(const Discretisation&, const Tiling&, const FieldProblem&); \
  template TiledSolution<Real> solve_on_tiling(const Discretisation&, const Tiling&, const ModelProblem&,  \
                                               Conditioning&);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
