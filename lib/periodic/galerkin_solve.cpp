#include <algorithm>

#include "element/cell_space.hpp"
#include "element/conformity.hpp"
#include "periodic/cell_solve.hpp"
#include "periodic/skeleton_system.hpp"
#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

using Matrices = std::vector<RationalMatrix>;

/// Multiplies each matrix up to the denominator that it returns.
Integer share_denominator(Matrices& matrices) {
  Integer common = 1;
  for (const RationalMatrix& matrix : matrices) common = lcm(common, matrix.denominator);
  for (RationalMatrix& matrix : matrices)
    matrix.numerators *= common / std::exchange(matrix.denominator, common);
  return common;
}

/// The elements that have one basis and, up to a factor, one form on the reference element share a block.
struct Blocks {
  Blocks(const CellSpace& space, const Form& form) {
    for (const CellSpace::Element& element : space.elements) {
      Form own = form.pulled_back(element.map);
      weights.push_back(cln::abs(own.terms.begin()->second));
      for (auto& term : own.terms) term.second = term.second / weights.back();
      int block = 0;
      while (block < forms.size() && (bases[block] != element.basis || forms[block].terms != own.terms))
        ++block;
      of_element.push_back(block);
      if (block < forms.size()) continue;
      forms.push_back(std::move(own));
      bases.push_back(element.basis);
    }
  }

  /// For each block, the energies of its basis against `trials(basis)`.
  template <class Trials>
  Matrices energies_with(const CellSpace& space, const Trials& trials) const {
    Matrices result;
    for (auto first = bases.begin(); first != bases.end();) {
      const auto last = std::upper_bound(first, bases.end(), *first);
      const std::vector<Form> own(forms.begin() + (first - bases.begin()),
                                  forms.begin() + (last - bases.begin()));
      std::ranges::move(energies(own, space.bases[*first].functions, trials(*first)),
                        std::back_inserter(result));
      first = last;
    }
    return result;
  }

  std::vector<Form> forms;
  std::vector<int> bases;
  std::vector<int> of_element;
  std::vector<Rational> weights;
};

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

SkeletonSystem linked_system(const Discretisation& scheme, const CellSpace& space, const Blocks& blocks) {
  const int width = scheme.form.components;
  SkeletonSystem system{.element_size = space.bases.front().functions.size() * width, .components = width};
  const CommonDenominator weights(blocks.weights);
  for (int e = 0; e < space.elements.size(); ++e) {
    SkeletonSystem::Element element{blocks.of_element[e], weights.numerators[e]};
    for (const int unknown : space.elements[e].unknowns) {
      for (int c = 0; c < width; ++c) element.links.push_back({unknown * width + c, 1});
      system.unknowns = std::max(system.unknowns, (unknown + 1) * width);
    }
    system.elements.push_back(std::move(element));
  }
  return system;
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

/// For each element, its part of a(seed, v) less the consistency error of the term at v, over the block's
/// weight.
Matrices element_loads(const Discretisation& scheme, const CellSpace& space, const Blocks& blocks,
                       const SeededTerms& seeded, const std::vector<Field>& terms) {
  const Matrices of_seeds = blocks.energies_with(
      space, [&](int basis) -> auto& { return seeded.seeds[basis].functions; });
  Matrices loads;
  for (int e = 0; e < space.elements.size(); ++e)
    loads.push_back(of_seeds[blocks.of_element[e]] * seeded.coefficients[e]);
  if (scheme.is_conforming()) return loads;
  std::vector<Multivariate> scalars;
  for (const Field& term : terms) scalars.push_back(term[0]);
  const Matrices parts = consistency_parts(space, scheme.cell, scheme.form, scalars);
  for (int e = 0; e < loads.size(); ++e) {
    Matrices both{std::move(loads[e]), parts[e]};
    both[1].numerators *= denominator_of(blocks.weights[e]);
    both[1].denominator *= numerator_of(blocks.weights[e]);
    share_denominator(both);
    both[0].numerators.add(-1, both[1].numerators);
    loads[e] = std::move(both[0]);
  }
  return loads;
}

/// The periodic z, element by element, for which the seed less z is ψ.
RationalMatrix projection(const Discretisation& scheme, const CellSpace& space, const SeededTerms& seeded,
                          const std::vector<Field>& terms) {
  const Blocks blocks(space, scheme.form);
  SkeletonSystem system = linked_system(scheme, space, blocks);
  const int shared = static_cast<int>(system.elements.front().links.size());
  const int inner = system.element_size - shared;

  Matrices loads = element_loads(scheme, space, blocks, seeded, terms);
  const Integer load_denominator = share_denominator(loads);
  IntegerMatrix right(system.size(), static_cast<int>(terms.size()));
  for (int e = 0; e < loads.size(); ++e) {
    const IntegerMatrix load = std::exchange(loads[e], {}).numerators;
    system.scatter(system.elements[e], load, right);
    right.set_rows(system.first_row(e) + shared, load.rows(shared, inner));
  }
  if (right.is_zero()) return {std::move(right)};

  Matrices stiffness = blocks.energies_with(
      space, [&](int basis) -> auto& { return space.bases[basis].functions; });
  const Integer stiffness_denominator = share_denominator(stiffness);
  for (RationalMatrix& matrix : stiffness) {
    SkeletonSystem::Block block{IntegerMatrix(system.element_size, system.element_size),
                                matrix.numerators.rows(0, shared)};
    for (int k = 0; k < shared; ++k) block.constraints(k, k) = 1;
    block.constraints.set_rows(shared, std::exchange(matrix, {}).numerators.rows(shared, inner));
    system.blocks.push_back(std::move(block));
  }
  const RationalMatrix scaled =
      in_lowest_terms({std::move(right *= stiffness_denominator), load_denominator});
  RationalMatrix z = system.solve(scaled.numerators);
  // The unknowns that fix the constants take up whatever load does not balance.
  if (!z.numerators.rows(system.size() - system.unknowns, system.components).is_zero()) {
    throw InputError(
        "this element has no periodic error on this cell: its jumps cause a smooth error that is larger than "
        "the local one. So no point is better than another.");
  }
  z.denominator *= scaled.denominator;
  return z;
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
