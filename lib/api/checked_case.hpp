#pragma once

/// The one place where a Case, which is text, becomes the values that the mathematics takes.

#include "periodic/superconvergence.hpp"
#include "superconv/case.hpp"

namespace superconv {

class Packer;
void transfer(Packer& packer, CaseLabel& label);

namespace api {

bool has_mesh(const Case& choice);
PeriodicCell cell_of(const Case& choice);

bool has_degree(const Case& choice);
std::vector<int> degrees_of(const Case& choice, int highest);

/// Every combination of the lists is a case. Bad text, or any degree past a limit, throws InputError.
struct CheckedCase {
  explicit CheckedCase(const Case& choice);

  Discretisation space(int degree) const { return {cell, degree, cell_tensor(cell, coefficients)}; }

  /// For jobs that take only one. They throw InputError if there are several.
  int degree() const;
  Equation equation() const;
  Quantity quantity() const;

  PeriodicCell cell;
  std::vector<int> degrees;
  std::vector<Equation> equations;
  std::vector<Quantity> quantities;
  std::vector<int> elements;
  /// In physical coordinates.
  Tensor coefficients;
  Frame frame;
};

CaseLabel label_of(const Discretisation& space, Equation equation, const Quantity& quantity);

}  // namespace api
}  // namespace superconv
