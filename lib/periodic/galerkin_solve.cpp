#include <algorithm>

#include "periodic/cell_solve.hpp"
#include "periodic/local_space.hpp"
#include "periodic/skeleton_system.hpp"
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
  Blocks(const LocalSpace& local, const Form& form) {
    for (const LocalSpace::Element& element : local.elements) {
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

  /// For each block, the energies of the basis against the given part of itself.
  Matrices energies_with(const LocalSpace& local, ProductFunctions LocalSpace::Basis::*trials) const {
    Matrices result;
    for (auto first = bases.begin(); first != bases.end();) {
      const auto last = std::upper_bound(first, bases.end(), *first);
      const std::vector<Form> own(forms.begin() + (first - bases.begin()),
                                  forms.begin() + (last - bases.begin()));
      std::ranges::move(energies(own, local.bases[*first].functions, local.bases[*first].*trials),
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
RationalMatrix seed_coefficients(const ProductFunctions& seeds, const AffineMap& map,
                                 const std::vector<Field>& terms) {
  const int width = static_cast<int>(terms.front().size());
  std::vector<std::vector<Rational>> rows(static_cast<std::size_t>(seeds.size()) * width,
                                          std::vector<Rational>(terms.size()));
  for (int k = 0; k < terms.size(); ++k) {
    for (int c = 0; c < width; ++c) {
      for (const auto& [powers, value] :
           compose(terms[k][c], {{}, map.first, map.second, map.third}).terms()) {
        const auto seed = std::ranges::find(seeds.indices(), powers) - seeds.indices().begin();
        if (seed < seeds.size()) rows[seed * width + c][k] = value;
      }
    }
  }
  return RationalMatrix::from_rows(rows);
}

SkeletonSystem linked_system(const Discretisation& scheme, const LocalSpace& local, const Blocks& blocks) {
  const int width = scheme.form.components;
  SkeletonSystem system{.element_size = local.bases.front().functions.size() * width, .components = width};
  const CommonDenominator weights(blocks.weights);
  for (int e = 0; e < local.elements.size(); ++e) {
    SkeletonSystem::Element element{blocks.of_element[e], weights.numerators[e]};
    for (const int unknown : local.elements[e].unknowns) {
      for (int c = 0; c < width; ++c) element.links.push_back({unknown * width + c, 1});
      system.unknowns = std::max(system.unknowns, (unknown + 1) * width);
    }
    system.elements.push_back(std::move(element));
  }
  return system;
}

/// The coefficients z with a(z, v) = a(seed, v) for all periodic v, element by element.
RationalMatrix projection(const Discretisation& scheme, const LocalSpace& local, const Matrices& seeds) {
  const Blocks blocks(local, scheme.form);
  SkeletonSystem system = linked_system(scheme, local, blocks);
  const int shared = static_cast<int>(system.elements.front().links.size());
  const int inner = system.element_size - shared;

  Matrices loads = blocks.energies_with(local, &LocalSpace::Basis::seeds);
  const Integer load_denominator = share_denominator(loads) * seeds.front().denominator;
  IntegerMatrix right(system.size(), seeds.front().numerators.columns());
  for (int e = 0; e < seeds.size(); ++e) {
    const IntegerMatrix load = loads[blocks.of_element[e]].numerators * seeds[e].numerators;
    system.scatter(system.elements[e], load, right);
    right.set_rows(system.first_row(e) + shared, load.rows(shared, inner));
  }
  if (right.is_zero()) return {std::move(right)};

  Matrices stiffness = blocks.energies_with(local, &LocalSpace::Basis::functions);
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
  const LocalSpace local(scheme);
  Matrices seeds;
  for (const LocalSpace::Element& element : local.elements) {
    seeds.push_back(seed_coefficients(local.bases[element.basis].seeds, element.map, terms));
  }
  const Integer seed_denominator = share_denominator(seeds);
  const RationalMatrix z = projection(scheme, local, seeds);
  const bool corrected = !z.numerators.is_zero();

  std::map<Powers, int> places{{{}, 0}};
  std::vector<Expander> of_seeds;
  std::vector<Expander> of_functions;
  Integer contents = 1;
  const auto expand = [&](std::vector<Expander>& list, const ProductFunctions& functions) {
    contents = lcm(contents, CommonDenominator(list.emplace_back(functions, places).contents()).denominator);
  };
  for (const LocalSpace::Basis& basis : local.bases) {
    expand(of_seeds, basis.seeds);
    if (corrected) expand(of_functions, basis.functions);
  }

  const int width = scheme.form.components;
  CellSolution solution{
      std::vector<Powers>(places.size()), {}, contents * lcm(seed_denominator, z.denominator)};
  for (const auto& [powers, place] : places) solution.monomials[place] = powers;
  for (int e = 0; e < local.elements.size(); ++e) {
    checkpoint();
    const int basis = local.elements[e].basis;
    CellSolution::Element element{local.elements[e].map,
                                  std::vector(terms.size() * width, std::vector<Integer>(places.size()))};
    of_seeds[basis].add(seeds[e].numerators, 0, solution.denominator / seed_denominator, element);
    if (corrected) {
      of_functions[basis].add(z.numerators, e * local.bases[basis].functions.size() * width,
                              -solution.denominator / z.denominator, element);
    }
    solution.elements.push_back(std::move(element));
  }
  return solution;
}

}  // namespace superconv
