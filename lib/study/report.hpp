#pragma once

/// A study as a table and as a figure.

#include "io/drawing.hpp"
#include "io/table.hpp"
#include "superconv/study.hpp"

namespace superconv::fem {

/// `measure,cells,error,order,expected_order`.
Table study_table(const Study& study);

/// Errors against h = 1/cells.
Drawing study_plot(const Study& study);

}  // namespace superconv::fem
