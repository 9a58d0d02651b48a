#pragma once

/// The command ends with its own message and exit code, wherever memory runs out.

namespace superconv {

inline constexpr const char* out_of_memory_message = "out of memory. Try a smaller case, or --jobs 1.";

/// GMP, MPFR and FLINT abort when an allocation fails, and no exception can pass through them. This gives
/// them and CLN allocators that end the process instead. Files are written whole from memory, so none is left
/// half done.
void exit_when_memory_runs_out();

}  // namespace superconv
