#include "element/shape_fields.hpp"

#include "support/progress.hpp"

namespace superconv {
namespace {

/// The integrals of products of derivatives of factors, each found once.
class FactorIntegrals {
 public:
  FactorIntegrals(const ShapeFields& tests, const ShapeFields& trials) : tests_(tests), trials_(trials) {}

  const RationalMatrix& operator()(int group, const Derivative& of_v, const Derivative& of_u) {
    const ProductFunctions& left = tests_.in(of_v.component);
    const ProductFunctions& right = trials_.in(of_u.component);
    const Factors a{&left, left.share(group, of_v.orders)};
    const Factors b{&right, right.share(group, of_u.orders)};
    const auto [entry, is_new] = known_.try_emplace({group, a, b});
    if (!is_new) return entry->second;
    checkpoint();
    const auto mirror = a != b ? known_.find({group, b, a}) : known_.end();
    return entry->second = mirror != known_.end()
                               ? mirror->second.transposed()
                               : product_integrals(derivatives_of(left.groups()[group].factors, a.second),
                                                   derivatives_of(right.groups()[group].factors, b.second),
                                                   left.groups()[group].simplices);
  }

 private:
  using Factors = std::pair<const ProductFunctions*, Powers>;

  const ShapeFields& tests_;
  const ShapeFields& trials_;
  std::map<std::tuple<int, Factors, Factors>, RationalMatrix> known_;
};

}  // namespace

ShapeFields::ShapeFields(const Simplices& simplices, const FieldList& fields) {
  for (const std::vector<Multivariate>& component : fields.components)
    components_.emplace_back(simplices, component);
}

Field ShapeFields::operator[](int k) const {
  Field field;
  for (const ProductFunctions& component : components_) field.push_back(component[k]);
  return field;
}

FieldList ShapeFields::expanded() const {
  FieldList fields;
  for (int k = 0; k < size(); ++k) fields.push_back((*this)[k]);
  return fields;
}

std::vector<RationalMatrix> energies(const std::vector<Form>& forms, const ShapeFields& tests,
                                     const ShapeFields& trials) {
  const std::size_t groups = tests.in(0).groups().size();
  FactorIntegrals integrals(tests, trials);
  std::vector<RationalMatrix> result;
  for (const Form& form : forms) {
    std::vector<Rational> scales;
    for (const auto& [pair, c] : form.terms) {
      Rational& scale = scales.emplace_back(c);
      for (int s = 0; s < groups; ++s)
        scale = scale / to_rational(integrals(s, pair.first, pair.second).denominator);
    }
    const CommonDenominator whole(scales);
    const int turns = tests.turns(form.components);
    IntegerMatrix sum(tests.size() * turns, trials.size() * turns);
    auto scale = whole.numerators.begin();
    for (const auto& term : form.terms) {
      const auto& [of_v, of_u] = term.first;
      const std::vector<ProductFunctions::Group>& rows = tests.in(of_v.component).groups();
      const std::vector<ProductFunctions::Group>& columns = trials.in(of_u.component).groups();
      const int row_turn = tests.turn_of(of_v.component);
      const int column_turn = trials.turn_of(of_u.component);
      std::vector<const IntegerMatrix*> factors;
      for (int s = 0; s < groups; ++s) factors.push_back(&integrals(s, of_v, of_u).numerators);
      Integer product;
      for (int i = 0; i < tests.size(); ++i) {
        checkpoint();
        for (int j = 0; j < trials.size(); ++j) {
          product = *scale;
          for (int s = 0; s < groups; ++s)
            product *= (*factors[s])(rows[s].choices[i], columns[s].choices[j]);
          sum(i * turns + row_turn, j * turns + column_turn) += product;
        }
      }
      ++scale;
    }
    result.push_back(in_lowest_terms({std::move(sum), whole.denominator}));
  }
  return result;
}

}  // namespace superconv
