#pragma once

/// The paper's statements on which points are superconvergent, as data, and their exact test.

#include <functional>

#include "literature/claim.hpp"
#include "periodic/superconvergence.hpp"

namespace superconv::lin_zhang {

/// The Gauss points of the segment between two vertices, which are numbered from 1. One such point is the
/// midpoint, or the vertex if both ends are the same.
struct Site {
  int start = 1;
  int end = 1;
  int points = 1;
};

struct Statement {
  /// Several statements may make up one proposition.
  std::string name;
  std::string pattern;
  Quantity quantity;
  int element = 0;
  /// By degree.
  std::function<std::vector<Site>(int)> sites;
  /// Whether it also says that there are no other points.
  bool complete = true;
  Equation equation = Equation::poisson;
  int last_degree = 8;
};

/// Propositions 3.1-3.8.
std::vector<Statement> propositions();

/// Theorem 3.4, and the points of degree 1 that the text gives for the chevron and Union Jack patterns.
std::vector<Statement> further_statements();

/// How the computed set differs from the statement, or nothing. Exact.
std::string exception_to(const Statement& statement, const Superconvergence& solved);

/// One claim for each name.
std::vector<Claim> check_statements(const std::vector<Statement>& statements);

}  // namespace superconv::lin_zhang
