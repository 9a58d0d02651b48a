#pragma once

/// A subcommand as data. The parser, the help, the man page and the completion are all made from it.

#include <map>
#include <string>
#include <vector>

namespace superconv {

enum ExitCode { success = 0, disagreement = 1, bad_input = 2, unfinished = 3 };

struct Flag {
  /// Without the dashes.
  std::string name;
  /// Such as `FILE`. Empty for a switch.
  std::string value;
  std::string help;
  /// The default, if there is one.
  std::string fallback;
  /// For the help and the completion. The command itself checks the value.
  std::vector<std::string> choices;
};

using Flags = std::vector<Flag>;

inline Flags operator+(Flags a, const Flags& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

struct Arguments {
  /// Whether the user gave the flag.
  bool has(const std::string& flag) const { return given.contains(flag); }
  /// What the user gave, or else the default.
  const std::string& text(const std::string& flag) const {
    return has(flag) ? given.at(flag) : defaults.at(flag);
  }

  std::map<std::string, std::string> given;
  std::map<std::string, std::string> defaults;
  std::vector<std::string> operands;
};

/// The arguments that are not flags.
struct Operands {
  /// Such as `POLYNOMIAL`.
  std::string name;
  int least = 0;
  int most = 0;
  std::vector<std::string> choices;
};

struct Command {
  std::string name;
  std::string summary;
  /// Whole command lines.
  std::vector<std::string> examples;
  Operands operands;
  Flags flags;
  ExitCode (*run)(const Arguments&) = nullptr;
};

Command points_command();
Command best_command();
Command zeros_command();
Command basis_command();
Command contours_command();
Command expand_command();
Command stencil_command();
Command effectivity_command();
Command patterns_command();
Command families_command();
Command tables_command();
Command atlas_command();
Command verify_command();
Command study_command();
Command samples_command();
Command locate_command();
Command recover_command();
Command estimate_command();

const std::vector<Command>& commands();

}  // namespace superconv
