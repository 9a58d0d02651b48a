#include "periodic/galerkin_system.hpp"

#include <algorithm>

namespace superconv {

namespace {

/// A shared unknown in which the constant of one component has a part.
int unknown_of_constant(const CellSpace& space, int component, int turns) {
  const CellSpace::Element& element = space.elements.front();
  const CellSpace::Basis& basis = space.bases[element.basis];
  const std::vector<Rational>& constant = basis.constants[component % basis.functions.width()];
  const auto k =
      std::ranges::find_if(constant, [](const Rational& c) { return !is_zero(c); }) - constant.begin();
  return element.unknowns.at(k) * turns + basis.functions.turn_of(component);
}

}  // namespace

GalerkinSystem::GalerkinSystem(const CellSpace& space, const PeriodicCell& cell, const Form& form)
    : space_(space),
      sides_(side_blocks(
          space, cell, form, [&](int basis) -> auto& { return space.bases[basis].functions; })) {
  const int turns = space.bases.front().functions.turns(form.components);
  system_.element_size = space.bases.front().functions.size() * turns;
  system_.pinned = form.free_constants();
  for (int& pin : system_.pinned) pin = unknown_of_constant(space, pin, turns);
  for (const CellSpace::Element& element : space.elements) {
    Form own = form.pulled_back(element.map);
    weights_.push_back(cln::abs(own.terms.begin()->second));
    for (auto& term : own.terms) term.second = term.second / weights_.back();
    int block = 0;
    while (block < forms_.size() && (bases_[block] != element.basis || forms_[block].terms != own.terms))
      ++block;
    if (block == forms_.size()) {
      forms_.push_back(std::move(own));
      bases_.push_back(element.basis);
    }
    SkeletonSystem::Element& linked = system_.elements.emplace_back(SkeletonSystem::Element{block});
    for (const int unknown : element.unknowns) {
      for (int c = 0; c < turns; ++c) linked.links.push_back({unknown * turns + c, 1});
      system_.unknowns = std::max(system_.unknowns, (unknown + 1) * turns);
    }
  }
  const CommonDenominator whole(weights_);
  for (int e = 0; e < weights_.size(); ++e) system_.elements[e].weight = whole.numerators[e];
  for (SideBlock& side : sides_) side.energies.numerators *= whole.denominator;
}

std::vector<RationalMatrix> GalerkinSystem::block_energies(
    const std::function<const ShapeFields&(int basis)>& trials) const {
  std::vector<RationalMatrix> result;
  for (auto first = bases_.begin(); first != bases_.end();) {
    const auto last = std::upper_bound(first, bases_.end(), *first);
    const std::vector<Form> own(forms_.begin() + (first - bases_.begin()),
                                forms_.begin() + (last - bases_.begin()));
    std::ranges::move(energies(own, space_.bases[*first].functions, trials(*first)),
                      std::back_inserter(result));
    first = last;
  }
  return result;
}

void GalerkinSystem::assemble() {
  if (!system_.blocks.empty()) return;
  const int shared = static_cast<int>(system_.elements.front().links.size());
  const int size = system_.element_size;
  std::vector<RationalMatrix> stiffness =
      block_energies([this](int basis) -> auto& { return space_.bases[basis].functions; });
  for (SideBlock& side : sides_) stiffness.push_back(std::move(side.energies));
  denominator_ = share_denominator(stiffness);
  for (std::size_t k = forms_.size(); const SideBlock& side : std::exchange(sides_, {}))
    system_.couplings.push_back({side.element, side.neighbour, std::move(stiffness[k++].numerators)});
  stiffness.resize(forms_.size());
  for (RationalMatrix& matrix : stiffness) {
    SkeletonSystem::Block block{IntegerMatrix(size, size), matrix.numerators.rows(0, shared)};
    for (int k = 0; k < shared; ++k) block.constraints(k, k) = 1;
    block.constraints.set_rows(shared, std::exchange(matrix, {}).numerators.rows(shared, size - shared));
    system_.blocks.push_back(std::move(block));
  }
}

void GalerkinSystem::factorise() {
  assemble();
  if (!solver_) solver_ = system_.factorised();
}

int GalerkinSystem::spurious_modes() {
  assemble();
  return system_.nullity();
}

std::optional<RationalMatrix> GalerkinSystem::solve(std::vector<RationalMatrix> loads,
                                                    std::vector<RationalMatrix> jumps) {
  const int shared = static_cast<int>(system_.elements.front().links.size());
  const int skeleton = system_.size() - system_.unknowns;
  RationalMatrix right{IntegerMatrix(system_.size(), loads.front().columns()), share_denominator(loads)};
  for (int e = 0; e < loads.size(); ++e) {
    const IntegerMatrix load = std::exchange(loads[e], {}).numerators;
    system_.scatter(system_.elements[e], load, right.numerators);
    right.numerators.set_rows(system_.first_row(e) + shared, load.rows(shared, load.rows() - shared));
  }
  if (right.is_zero() && jumps.empty()) return RationalMatrix{std::move(right.numerators)};

  factorise();
  right.numerators *= denominator_;
  if (!jumps.empty()) {
    RationalMatrix traces{IntegerMatrix(right.rows(), right.columns()), share_denominator(jumps)};
    for (int e = 0; e < jumps.size(); ++e)
      traces.numerators.set_rows(system_.first_row(e), jumps[e].numerators);
    right += traces;
  }
  right = in_lowest_terms(std::move(right));
  RationalMatrix z = solver_->solve(right.numerators);
  // The unknowns that fix the constants take up whatever load does not balance.
  if (!z.rows(skeleton, system_.unknowns).picked_rows(system_.pinned).is_zero()) return std::nullopt;
  z.denominator *= right.denominator;
  return z;
}

RationalMatrix GalerkinSystem::shared_forces(int element, const RationalMatrix& coefficients) {
  factorise();
  return weight(element) * RationalMatrix{system_.blocks[block_of(element)].fluxes * coefficients.numerators,
                                          denominator_ * coefficients.denominator};
}

RationalMatrix GalerkinSystem::forces(int element, const RationalMatrix& coefficients) {
  factorise();
  const SkeletonSystem::Block& block = system_.blocks[block_of(element)];
  IntegerMatrix stiffness = block.constraints;
  stiffness.set_rows(0, block.fluxes);
  return weight(element) * (RationalMatrix{std::move(stiffness), denominator_} * coefficients);
}

}  // namespace superconv
