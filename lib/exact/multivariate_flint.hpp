#pragma once

/// FLINT's side of `Multivariate`, for the few files that call FLINT on it. Its header is slow to compile.

#include "exact/multivariate.hpp"
// After exact/flint.hpp.
#include <flint/fmpq_mpoly.h>

namespace superconv {

/// Q[x, y, z]. Its member `zctx` is Z[x, y, z].
const fmpq_mpoly_ctx_struct* space_ring();

struct Multivariate::Data {
  Data() { fmpq_mpoly_init(&value, space_ring()); }
  Data(const Data&) = delete;
  Data& operator=(const Data&) = delete;
  ~Data() { fmpq_mpoly_clear(&value, space_ring()); }

  fmpq_mpoly_struct value{};
};

inline const fmpq_mpoly_struct* raw(const Multivariate& p) { return &p.data().value; }

/// What operation(result, arguments..., ring) leaves in its result, as is FLINT's convention.
template <class Operation, class... Arguments>
Multivariate result_of(const Operation& operation, const Arguments&... arguments) {
  auto data = std::make_shared<Multivariate::Data>();
  operation(&data->value, arguments..., space_ring());
  return Multivariate(std::move(data));
}

}  // namespace superconv
