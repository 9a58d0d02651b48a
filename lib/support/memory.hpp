#pragma once

/// Running out of memory inside libraries that cannot report it.

namespace superconv {

/// Makes OpenBLAS map its work space now, since it would retry a refused mapping for ever. Call it before
/// CHOLMOD or UMFPACK. Throws std::bad_alloc if there is no room, and does nothing with another BLAS.
void reserve_blas_memory();

/// Whether a work space of OpenBLAS could be mapped now.
bool blas_memory_fits();

}  // namespace superconv
