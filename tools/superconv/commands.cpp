#include "command.hpp"

namespace superconv {

const std::vector<Command>& commands() {
  static const std::vector<Command> all{
      points_command(), zeros_command(), patterns_command(), tables_command(), verify_command(),
      patterns_command(),
      basis_command(),
      tables_command(),
      verify_command(),
  };
  return all;
}

}  // namespace superconv
