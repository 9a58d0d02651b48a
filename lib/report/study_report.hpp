#pragma once

/// A study as a table and as a figure.

#include "report/figure/drawing.hpp"
#include "report/table.hpp"
#include "superconv/study.hpp"

namespace superconv {

/// `measure,cells,error,order,expected_order`.
Table study_table(const Study& study);

/// `u = x*y, a11 = 1+x`, without the coefficients that are those of −Δ.
std::string problem_text(const Problem& problem);

/// Errors against h = 1/cells, without those at rounding level.
Drawing study_plot(const Study& study);

}  // namespace superconv
