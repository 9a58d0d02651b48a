#include "expansion/sampled_wave.hpp"

namespace superconv {

SampledWave::SampledWave(PlaneWave& wave, const std::vector<Point>& nodes, const Point& centre)
    : wave_(&wave), rows_(nodes.size()) {
  struct Members {
    std::vector<int> in_list;
    std::vector<int> in_element;
  };
  std::map<ElementCopy, Members> by_element;
  for (int k = 0; k < nodes.size(); ++k) {
    const auto [copy, index] = wave.mesh().home_of(nodes[k]).value();
    by_element[copy].in_list.push_back(k);
    by_element[copy].in_element.push_back(index);
  }
  for (int row = 0; const auto& [copy, members] : by_element) {
    parts_.push_back({copy, wave.mesh().basis_at_nodes().picked_rows(members.in_element)});
    for (const int k : members.in_list) rows_[k] = row++;
  }
  set_phases(centre);
}

SampledWave::SampledWave(PlaneWave& wave, const NodeWeights& weights, const Point& centre) : wave_(&wave) {
  const RationalMatrix& basis_at_nodes = wave.mesh().basis_at_nodes();
  // The element at the centre is always listed, so that a formula without weights has a part too.
  std::map<ElementCopy, std::vector<Rational>> by_element{
      {wave.mesh().patch(centre).front(), std::vector<Rational>(basis_at_nodes.rows())}};
  for (const auto& [node, weight] : weights) {
    const auto [copy, index] = wave.mesh().home_of(node).value();
    by_element.try_emplace(copy, basis_at_nodes.rows()).first->second[index] = weight;
  }
  for (const auto& [copy, own] : by_element)
    parts_.push_back({copy, RationalMatrix::from_rows({own}) * basis_at_nodes});
  set_phases(centre);
}

void SampledWave::set_phases(const Point& centre) {
  std::vector<Point> offsets;
  for (const Part& part : parts_)
    offsets.insert(offsets.end(), part.functionals.rows(), wave_->mesh().map_of(part.copy).origin - centre);
  phases_ = linear_forms(offsets);
}

RationalMatrix SampledWave::term(int degree) {
  for (auto m = static_cast<int>(local_terms_.size()); m <= degree; ++m) {
    std::vector<RationalMatrix> blocks;
    for (const Part& part : parts_)
      blocks.push_back(part.functionals * wave_->coefficients(part.copy.element, m));
    local_terms_.push_back(in_lowest_terms(stacked(std::move(blocks))));
  }
  const RationalMatrix shifted = shifted_term(local_terms_, phases_, degree);
  if (!rows_.empty()) return shifted.picked_rows(rows_);
  return RationalMatrix::from_rows({std::vector<Rational>(shifted.rows(), 1)}) * shifted;
}

}  // namespace superconv
