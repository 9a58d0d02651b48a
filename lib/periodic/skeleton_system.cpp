#include "periodic/skeleton_system.hpp"

#include <algorithm>

namespace superconv {
namespace {

using Element = SkeletonSystem::Element;

/// Adds factor × P w to the first rows of `local`.
void gather(const Element& element, const IntegerMatrix& w, int factor, IntegerMatrix& local) {
  for (int row = 0; row < element.links.size(); ++row) {
    const auto [unknown, sign] = element.links[row];
    for (int k = 0; k < w.columns(); ++k) add_product(local(row, k), w(unknown, k), factor * sign);
  }
}

IntegerMatrix left_side(const SkeletonSystem& system, const IntegerMatrix& x) {
  IntegerMatrix result(x.rows(), x.columns());
  const int skeleton = system.size() - system.unknowns;
  const IntegerMatrix w = x.rows(skeleton, system.unknowns);
  for (int e = 0; e < system.elements.size(); ++e) {
    const Element& element = system.elements[e];
    const SkeletonSystem::Block& block = system.blocks[element.block];
    const IntegerMatrix y = x.rows(system.first_row(e), block.constraints.rows());
    IntegerMatrix local = block.constraints * y;
    gather(element, w, -1, local);
    result.set_rows(system.first_row(e), local);
    system.scatter(element, block.fluxes * y, result);
  }
  for (int c = 0; c < system.components; ++c) {
    for (int k = 0; k < x.columns(); ++k) result(skeleton + c, k) += w(c, k);
  }
  return result;
}

/// Bounds log₂ of the sum of the absolute entries in any row of `left_side`.
long row_sum_bits(const SkeletonSystem& system) {
  std::vector<long> constraint_bits;
  std::vector<long> flux_bits;
  for (const SkeletonSystem::Block& block : system.blocks) {
    constraint_bits.push_back(max_bits(block.constraints));
    flux_bits.push_back(max_bits(block.fluxes));
  }
  long entry_bits = 1;
  long links = 1;
  for (const Element& element : system.elements) {
    entry_bits = std::max(
        {entry_bits, constraint_bits[element.block], flux_bits[element.block] + element.weight.bits()});
    links += std::ssize(element.links);
  }
  return entry_bits + Integer(links * (system.element_size + 1)).bits();
}

/// Solves modulo a prime through the Schur complement Σ Pᵀ ω F A⁻¹ P.
std::optional<LinearMap> modular_solver(const SkeletonSystem& system, Prime prime) {
  std::vector<IntegerMatrix> inverses;
  std::vector<IntegerMatrix> responses;
  for (const SkeletonSystem::Block& block : system.blocks) {
    auto inverse = inverse_modulo(block.constraints, prime);
    if (!inverse) return std::nullopt;
    responses.push_back(product_modulo(inverse->transposed(), block.fluxes.transposed(), prime).transposed());
    inverses.push_back(std::move(*inverse));
  }
  IntegerMatrix schur(system.unknowns, system.unknowns);
  for (int c = 0; c < system.components; ++c) schur(c, c) = 1;
  for (const Element& element : system.elements) {
    const Integer weight = residue(element.weight, prime);
    for (int i = 0; i < element.links.size(); ++i) {
      for (int j = 0; j < element.links.size(); ++j) {
        add_product(schur(element.links[i].unknown, element.links[j].unknown), responses[element.block](i, j),
                    weight * (element.links[i].sign * element.links[j].sign));
      }
    }
  }
  auto schur_inverse = inverse_modulo(schur, prime);
  if (!schur_inverse) return std::nullopt;

  return [&system, prime, inverses = std::move(inverses), responses = std::move(responses),
          schur_inverse = std::move(*schur_inverse)](const IntegerMatrix& b) {
    const int skeleton = system.size() - system.unknowns;
    const auto own_rows = [&](int e) { return b.rows(system.first_row(e), inverses.front().rows()); };
    IntegerMatrix x(b.rows(), b.columns());
    for (int e = 0; e < system.elements.size(); ++e) {
      system.scatter(system.elements[e],
                     product_modulo(responses[system.elements[e].block], own_rows(e), prime), x);
    }
    const IntegerMatrix w = product_modulo(
        schur_inverse, b.rows(skeleton, system.unknowns).add(-1, x.rows(skeleton, system.unknowns)), prime);
    x.set_rows(skeleton, w);
    for (int e = 0; e < system.elements.size(); ++e) {
      IntegerMatrix local = own_rows(e);
      gather(system.elements[e], w, 1, local);
      x.set_rows(system.first_row(e), product_modulo(inverses[system.elements[e].block], local, prime));
    }
    return x;
  };
}

}  // namespace

void SkeletonSystem::scatter(const Element& element, const IntegerMatrix& local, IntegerMatrix& sum) const {
  for (int row = 0; row < element.links.size(); ++row) {
    const int target = size() - unknowns + element.links[row].unknown;
    const Integer factor = element.weight * element.links[row].sign;
    for (int k = 0; k < local.columns(); ++k) add_product(sum(target, k), local(row, k), factor);
  }
}

LiftingSolver SkeletonSystem::factorised() const {
  return {[this](const IntegerMatrix& x) { return left_side(*this, x); }, size(), row_sum_bits(*this),
          [this](Prime prime) { return modular_solver(*this, prime); }};
}

}  // namespace superconv
