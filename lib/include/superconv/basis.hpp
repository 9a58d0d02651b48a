#pragma once

/// Error functions and bases as exact piecewise polynomials (`superconv basis`).

#include <optional>

#include "superconv/case.hpp"
#include "superconv/output.hpp"

namespace superconv {

struct BasisSettings {
  /// A polynomial, or `UX;UY`, for its error function alone. In a case of degree 0 it gives the degree: its
  /// own, less one.
  std::optional<std::string> of{};
  /// `phi`, the error functions; `local`, the basis of V_n; `periodic`, that of its periodic subspace; or
  /// `psi`.
  std::string space = "phi";
  /// `monomials` or `hierarchic`.
  std::string in = "monomials";
};

/// One coefficient of a function in the hierarchic basis of an element.
struct ModeCoefficient {
  std::string function;
  std::string element;
  std::string mode;
  /// Exact.
  std::string coefficient;
  int degree = 1;
};

struct Basis {
  std::string title;
  std::vector<int> degrees;
  /// Each such as `T1: (-1, -1) (1, -1) (1, 1)`.
  std::vector<std::string> elements;
  /// Whether `coefficients` holds the functions, and not `pieces`.
  bool hierarchic = false;
  /// Whether the functions are modes, which tables list only where they live.
  bool modes = false;
  /// Both by degree, function and element.
  std::vector<ErrorPolynomial> pieces;
  std::vector<ModeCoefficient> coefficients;
  std::vector<std::string> notes;
  int dimension = 2;
};

SUPERCONV_API Basis find_basis(const Case& choice, const BasisSettings& settings = {});

SUPERCONV_API Table to_table(const Basis& basis);
/// Those of a table; and for monomials `sympy`, `maple`, `matlab` and `c`.
SUPERCONV_API std::vector<std::string> formats(const Basis& basis);
SUPERCONV_API std::string render(const Basis& basis, const std::string& format);

}  // namespace superconv
