#include "recovery/monomials.hpp"

#include <algorithm>
#include <cmath>

namespace superconv::recovery {

std::vector<ScaledMonomial> monomials(int dimension, int degree) {
  std::vector<std::array<int, 3>> powers{{0, 0, 0}};
  std::vector<ScaledMonomial> all(1);
  for (int total = 1; total <= degree; ++total) {
    for (int z = 0; z <= (dimension == 3 ? total : 0); ++z) {
      for (int y = 0; y + z <= total; ++y) {
        powers.push_back({total - y - z, y, z});
        ScaledMonomial monomial{total};
        for (int axis = 0; axis < 3; ++axis) {
          std::array<int, 3> less = powers.back();
          const double power = less[axis]--;
          if (power == 0) continue;
          monomial.parent = monomial.lower[axis] =
              static_cast<int>(std::ranges::find(powers, less) - powers.begin());
          monomial.axis = axis;
          monomial.factor = std::sqrt(total / power);
          monomial.slope[axis] = power * monomial.factor;
        }
        all.push_back(monomial);
      }
    }
  }
  return all;
}

}  // namespace superconv::recovery
