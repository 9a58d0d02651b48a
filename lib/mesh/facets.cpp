#include "mesh/facets.hpp"

#include <algorithm>
#include <numeric>

namespace superconv::mesh {

/// Every facet of a reference cell is where one of these linear forms is greatest.
std::vector<Facet> facets_of(const CellType& type) {
  static const std::vector<LatticePoint> forms{{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {1, 0, 0}, {0, 1, 0},
                                               {0, 0, 1},  {1, 1, 0},  {1, 0, 1},  {0, 1, 1}, {1, 1, 1}};
  const int axes = dimension(type.shape);
  std::vector<Facet> facets;
  for (const LatticePoint& form : forms) {
    if (axes == 2 && form[2] != 0) continue;
    std::vector<int> levels;
    for (const LatticePoint& node : type.nodes)
      levels.push_back(std::inner_product(form.begin(), form.end(), node.begin(), 0));
    const int greatest = std::ranges::max(levels);
    Facet facet{.outward = form};
    for (int k = 0; k < levels.size(); ++k) {
      if (levels[k] != greatest) continue;
      facet.nodes.push_back(k);
      if (k < vertex_count(type.shape)) ++facet.vertices;
    }
    if (facet.vertices >= axes) facets.push_back(std::move(facet));
  }
  return facets;
}

std::vector<unsigned> facet_masks(const CellType& type) {
  std::vector<unsigned> masks;
  for (const Facet& facet : facets_of(type)) {
    unsigned& mask = masks.emplace_back();
    for (int k = 0; k < facet.vertices; ++k) mask |= 1U << facet.nodes[k];
  }
  return masks;
}

}  // namespace superconv::mesh
