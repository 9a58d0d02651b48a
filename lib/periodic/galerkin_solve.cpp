#include <algorithm>

#include "element/cell_space.hpp"
#include "element/conformity.hpp"
#include "periodic/cell_solve.hpp"
#include "periodic/galerkin_system.hpp"
#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

using Matrices = std::vector<RationalMatrix>;

/// A column for each term, with its coefficient of each seed in each component.
RationalMatrix seed_coefficients(const std::vector<Powers>& seeds, const AffineMap& map,
                                 const std::vector<Field>& terms) {
  const int width = static_cast<int>(terms.front().size());
  std::vector<std::vector<Rational>> rows(seeds.size() * width, std::vector<Rational>(terms.size()));
  for (int k = 0; k < terms.size(); ++k) {
    for (int c = 0; c < width; ++c) {
      for (const auto& [powers, value] :
           compose(terms[k][c], {{}, map.first, map.second, map.third}).terms()) {
        const auto seed = std::ranges::find(seeds, powers) - seeds.begin();
        if (seed < seeds.size()) rows[seed * width + c][k] = value;
      }
    }
  }
  return RationalMatrix::from_rows(rows);
}

/// The seeds of each basis, and their coefficients in each element over one denominator.
struct SeededTerms {
  SeededTerms(const Discretisation& scheme, const CellSpace& space, const std::vector<Field>& terms) {
    for (const CellSpace::Basis& basis : space.bases) seeds.push_back(basis.seeds(scheme.leading_degree));
    for (const CellSpace::Element& element : space.elements)
      coefficients.push_back(seed_coefficients(seeds[element.basis].leading, element.map, terms));
    denominator = share_denominator(coefficients);
  }

  std::vector<CellSpace::Seeds> seeds;
  Matrices coefficients;
  Integer denominator;
};

/// For each element, its part of a(seed, v) less the consistency error of the term at v, over its weight.
Matrices element_loads(const Discretisation& scheme, const CellSpace& space, const GalerkinSystem& system,
                       const SeededTerms& seeded, const std::vector<Field>& terms) {
  const Matrices of_seeds =
      system.block_energies([&](int basis) -> auto& { return seeded.seeds[basis].functions; });
  Matrices loads;
  for (int e = 0; e < space.elements.size(); ++e)
    loads.push_back(of_seeds[system.block_of(e)] * seeded.coefficients[e]);
  if (scheme.is_conforming()) return loads;
  std::vector<Multivariate> scalars;
  for (const Field& term : terms) scalars.push_back(term[0]);
  const Matrices parts = consistency_parts(space, scheme.cell, scheme.form, scalars);
  for (int e = 0; e < loads.size(); ++e) loads[e] += -1 / system.weight(e) * parts[e];
  return loads;
}

/// The periodic z, element by element, for which the seed less z is ψ.
RationalMatrix projection(const Discretisation& scheme, const CellSpace& space, const SeededTerms& seeded,
                          const std::vector<Field>& terms) {
  GalerkinSystem system(space, scheme.form);
  std::optional<RationalMatrix> z = system.solve(element_loads(scheme, space, system, seeded, terms));
  if (!z) {
    throw InputError(
        "this element has no periodic error on this cell: its jumps cause a smooth error that is larger than "
        "the local one. So no point is better than another.");
  }
  return std::move(*z);
}

/// Writes combinations of the functions of one basis in monomials.
class Expander {
 public:
  /// Adds to `places` the monomials that it lacks.
  Expander(const ProductFunctions& functions, std::map<Powers, int>& places) {
    for (int k = 0; k < functions.size(); ++k) {
      const Multivariate function = functions[k];
      contents_.push_back(function.content());
      auto& own = terms_.emplace_back();
      for (auto& [powers, c] : function.whole_terms())
        own.emplace_back(places.emplace(powers, places.size()).first->second, std::move(c));
    }
  }

  const std::vector<Rational>& contents() const { return contents_; }

  /// Adds `scale` times each column of coefficients, from a row on. The scale must clear the contents.
  void add(const IntegerMatrix& columns, int first_row, const Integer& scale,
           CellSolution::Element& sum) const {
    const int width = static_cast<int>(sum.coefficients.size()) / columns.columns();
    for (int f = 0; f < terms_.size(); ++f) {
      checkpoint();
      const Integer factor = scale / denominator_of(contents_[f]) * numerator_of(contents_[f]);
      for (int piece = 0; piece < sum.coefficients.size(); ++piece) {
        const Integer multiple = factor * columns(first_row + f * width + piece % width, piece / width);
        if (is_zero(multiple)) continue;
        for (const auto& [place, c] : terms_[f]) add_product(sum.coefficients[piece][place], multiple, c);
      }
    }
  }

 private:
  std::vector<Rational> contents_;
  std::vector<std::vector<std::pair<int, Integer>>> terms_;
};

}  // namespace

CellSolution galerkin_solve(const Discretisation& scheme, const std::vector<Field>& terms) {
  const CellSpace space = cell_space(scheme.element, scheme.cell);
  const SeededTerms seeded(scheme, space, terms);
  const RationalMatrix z = projection(scheme, space, seeded, terms);
  const bool corrected = !z.numerators.is_zero();

  std::map<Powers, int> places{{{}, 0}};
  std::vector<Expander> of_seeds;
  std::vector<Expander> of_functions;
  Integer contents = 1;
  const auto expand = [&](std::vector<Expander>& list, const ProductFunctions& functions) {
    contents = lcm(contents, CommonDenominator(list.emplace_back(functions, places).contents()).denominator);
  };
  for (int basis = 0; basis < space.bases.size(); ++basis) {
    expand(of_seeds, seeded.seeds[basis].functions);
    if (corrected) expand(of_functions, space.bases[basis].functions);
  }

  const int width = scheme.form.components;
  CellSolution solution{
      std::vector<Powers>(places.size()), {}, contents * lcm(seeded.denominator, z.denominator)};
  for (const auto& [powers, place] : places) solution.monomials[place] = powers;
  for (int e = 0; e < space.elements.size(); ++e) {
    checkpoint();
    const int basis = space.elements[e].basis;
    CellSolution::Element element{space.elements[e].map,
                                  std::vector(terms.size() * width, std::vector<Integer>(places.size()))};
    of_seeds[basis].add(seeded.coefficients[e].numerators, 0, solution.denominator / seeded.denominator,
                        element);
    if (corrected) {
      of_functions[basis].add(z.numerators, e * space.bases[basis].functions.size() * width,
                              -solution.denominator / z.denominator, element);
    }
    solution.elements.push_back(std::move(element));
  }
  return solution;
}

}  // namespace superconv
