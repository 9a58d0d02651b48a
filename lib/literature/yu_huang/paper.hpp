#pragma once

/// H. Yu and Y. Huang, "Asymptotic expansion and superconvergence for triangular linear finite element on a
/// class of typical mesh". Its mesh has n = 2N cells a side.

#include <array>

#include "literature/papers.hpp"
#include "superconv/study.hpp"

namespace superconv {

Paper yu_huang_paper();

namespace yu_huang {

/// As the paper prints them, for h = 1 and for S₀ and S₁ in turn. In a formula, xᵃyᵇ stands for ∂ₓᵃ∂ᵧᵇu.
struct PrintedTerms {
  int centre = 4;
  int neighbour = -1;
  std::array<std::string, 2> mass{"4/3", "2/3"};
  /// Lemma 2.1, with x for b₀ and y for b₁.
  std::string lemma_g = "(2*y-x)/12";
  std::string lemma_w = "(x+y)/2";
  std::array<std::string, 2> residual_2{"-(x^2+y^2)/3", "(x^2+y^2)/3"};
  std::string g2 = "(x^2+y^2)/12";
  std::array<std::string, 2> residual_4{"(x^2+y^2)^2/30-x^2*y^2/6", "(x^2+y^2)^2/20-x^2*y^2/6"};
  std::string g4 = "(x^2+y^2)^2/180-x^2*y^2/72";
  std::string w4 = "(x^2+y^2)^2/24-x^2*y^2/6";
};

/// Section 2, against the mesh and the general expansion.
std::vector<Claim> check_terms(const PrintedTerms& printed);

/// The theorems, by the orders of a Union Jack study.
std::vector<Claim> check_theorems(const Study& study);

}  // namespace yu_huang
}  // namespace superconv
