#include "command.hpp"

namespace superconv {

const std::vector<Command>& commands() {
  // clang-format off
  static const std::vector<Command> all{
      points_command(),
      best_command(),
      zeros_command(),
      basis_command(),
      contours_command(),
      expand_command(),
      stencil_command(),
      effectivity_command(),
      patterns_command(),
      families_command(),
      tables_command(),
      atlas_command(),
      verify_command(),
      study_command(),
      samples_command(),
      locate_command(),
      recover_command(),
      estimate_command(),
  };
  // clang-format on
  return all;
}

}  // namespace superconv
