#pragma once

/// The equations that join the pieces of a cell. Element e has coefficients yₑ, and shares border unknowns w:
///   Aₑ yₑ − Pₑ w = bₑ                  its traces are the shared ones, and its interior equations hold;
///   Σ Pₑᵀ ωₑ Fₑ yₑ + C w + w₀ = b      the fluxes balance.
/// C holds any terms on the sides between elements, and w₀ fixes each free constant.

#include <vector>

#include "exact/lifting.hpp"

namespace superconv {

struct SkeletonSystem {
  /// Shared by the elements of one shape.
  struct Block {
    /// A: square, with the border's rows first.
    IntegerMatrix constraints;
    /// F: a row for each border unknown.
    IntegerMatrix fluxes;
  };

  /// A row of P.
  struct Link {
    int unknown;
    int sign;
  };

  struct Element {
    int block = 0;
    Integer weight;
    std::vector<Link> links;
  };

  /// A part of C, between the border unknowns of two elements.
  struct Coupling {
    int element = 0;
    int neighbour = 0;
    IntegerMatrix matrix;
  };

  /// The rows of each element in turn, and then those of the skeleton.
  int size() const { return first_row(static_cast<int>(elements.size())) + unknowns; }
  int first_row(int element) const { return element * element_size; }
  /// Adds Pᵀ ω `local` to the skeleton's rows of `sum`.
  void scatter(const Element& element, const IntegerMatrix& local, IntegerMatrix& sum) const;
  /// The system must outlive it, and stay in its place.
  LiftingSolver factorised() const;
  /// The dimension of its kernel, if each A is regular. Zero is proved. Any other value is the least of those
  /// modulo several large primes, each of which is at least the true one.
  int nullity() const;

  std::vector<Block> blocks;
  std::vector<Element> elements;
  int unknowns = 0;
  /// The size of each A.
  int element_size = 0;
  /// The unknowns that are in w₀.
  std::vector<int> pinned{0};
  std::vector<Coupling> couplings;
};

}  // namespace superconv
