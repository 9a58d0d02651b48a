#pragma once

#include "mesh/solution.hpp"

namespace superconv::mesh {

/// Makes one node of the points that agree in position and values, to within their rounding, and numbers the
/// nodes along Morton's curve. Where the values differ the copies stay apart, so a crack stays open. `used`
/// are the points of the chosen cells. Sets `point_of_node`, `node_of_point` and `copies_kept_apart`.
void number_distinct_points(const GivenMesh& given, const std::vector<Index>& used, Solution& solution,
                            int threads);

}  // namespace superconv::mesh
