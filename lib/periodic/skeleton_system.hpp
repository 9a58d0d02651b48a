#pragma once

/// The equations that join the pieces of a cell. Element e has coefficients yₑ, and shares border unknowns w:
///   Aₑ yₑ − Pₑ w = bₑ            its traces are the shared ones, and its interior equations hold;
///   Σ Pₑᵀ ωₑ Fₑ yₑ + w₀ = b      the fluxes balance, and w₀ fixes the constant of each component.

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

  /// The rows of each element in turn, and then those of the skeleton.
  int size() const { return first_row(static_cast<int>(elements.size())) + unknowns; }
  int first_row(int element) const { return element * element_size; }
  /// Adds Pᵀ ω `local` to the skeleton's rows of `sum`.
  void scatter(const Element& element, const IntegerMatrix& local, IntegerMatrix& sum) const;
  /// The system must outlive it, and stay in its place.
  LiftingSolver factorised() const;

  std::vector<Block> blocks;
  std::vector<Element> elements;
  int unknowns = 0;
  /// The size of each A.
  int element_size = 0;
  /// The first unknowns are w₀, one for each component.
  int components = 1;
};

}  // namespace superconv
