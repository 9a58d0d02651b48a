#include "element/field_list.hpp"

#include <algorithm>

#include "exact/coefficient_table.hpp"

namespace superconv {

FieldList::FieldList(const std::vector<Field>& fields) : FieldList() {
  for (const Field& field : fields) push_back(field);
}

Field FieldList::operator[](int k) const {
  Field field;
  for (const std::vector<Multivariate>& component : components) field.push_back(component[k]);
  return field;
}

void FieldList::push_back(const Field& field) {
  if (field.size() > components.size()) components.resize(field.size(), std::vector<Multivariate>(size()));
  for (int c = 0; c < width(); ++c) components[c].push_back(c < field.size() ? field[c] : Multivariate());
}

FieldList combinations(FieldList fields, const RationalMatrix& weights) {
  for (std::vector<Multivariate>& component : fields.components) component = combinations(component, weights);
  return fields;
}

std::vector<Multivariate> applied_to_each(const Functional& functional, const FieldList& fields) {
  std::vector<Multivariate> sums(fields.size());
  for (const auto& [derivative, c] : functional) {
    for (int k = 0; derivative.component < fields.width() && k < fields.size(); ++k) {
      const Multivariate& p = fields.components[derivative.component][k];
      if (!p.is_zero()) sums[k] = sums[k] + p.derivative(derivative.orders) * c;
    }
  }
  return sums;
}

Field FieldMonomial::field(int width) const {
  Field result(width);
  result[component] = Multivariate::monomial(powers);
  return result;
}

std::vector<FieldMonomial> field_monomials(const std::vector<int>& degrees, int dimension) {
  std::multimap<int, FieldMonomial> by_rank;
  for (int c = 0; c < degrees.size(); ++c) {
    if (degrees[c] < 0) continue;
    for (int rank = 0; const Powers& powers : monomials_of_degree(degrees[c], dimension))
      by_rank.emplace(rank++, FieldMonomial{powers, c});
  }
  std::vector<FieldMonomial> all;
  for (const auto& entry : by_rank) all.push_back(entry.second);
  return all;
}

}  // namespace superconv
