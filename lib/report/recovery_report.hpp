#pragma once

/// What `recover` and `estimate` print for meshes.

#include "recovery/nodal_results.hpp"
#include "report/table.hpp"
#include "superconv/mesh_recovery.hpp"
#include "support/file.hpp"

namespace superconv {

/// A row for each node, region and component. `points` are the given ones, with three coordinates.
Table node_table(const recovery::NodalResults& results, std::span<const double> points);

/// The same as CSV, part by part, for millions of rows.
void write_node_rows(const recovery::NodalResults& results, std::span<const double> points, int threads,
                     const ByteSink& sink);

/// A few lines: the mesh, the estimate, and where the results are largest.
std::string summary_text(const FieldSummary& summary, const recovery::NodalResults& results);

}  // namespace superconv
