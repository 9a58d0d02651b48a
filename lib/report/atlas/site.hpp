#pragma once

/// The files of the atlas. Its script only shows what these hold. docs/atlas.md describes them.

#include "report/atlas/scene.hpp"
#include "superconv/points.hpp"
#include "superconv/verify.hpp"
#include "support/generated_files.hpp"

namespace superconv::atlas {

/// In the first lines of each of its files.
constexpr std::string_view mark = "Written by superconv atlas";

/// A set in one frame, to some digits.
struct Listing {
  std::string frame;
  int digits = 0;
  PointSets sets;
  /// Of each point, in the scene.
  std::vector<SpacePosition> marks;
};

struct CasePage {
  /// Such as `regular/laplace/3/dx/T1`.
  std::string address;
  /// The flags that choose it, each as a name and a value.
  std::vector<std::pair<std::string, std::string>> flags;
  std::vector<Listing> listings;
  /// Where there is no point: those of the best set.
  std::vector<Listing> best;
  Scene scene;
};

GeneratedFile case_file(const CasePage& page);

/// The cases that share one solve.
struct Solve {
  Equation equation;
  int degree = 1;
  std::optional<int> continuity;
  std::vector<std::string> quantities;
};

/// A mesh with one family of elements.
struct CataloguedPattern {
  /// In addresses: `regular`, or with a family `regular_morley`. A user's cell or element is `own`, whatever
  /// its name.
  std::string id;
  PeriodicCell cell;
  bool is_own_cell = false;
  ElementFamily family;
  /// The text of `--penalty` and `--wind`, where the family takes them.
  std::string penalty;
  std::string wind;
  std::vector<Solve> solves;
};

/// The front page last.
std::vector<GeneratedFile> shared_files(const std::vector<CataloguedPattern>& patterns);

/// `citations` has the authors and title of each paper by its name.
GeneratedFile papers_page(const PaperCheck& check,
                          const std::vector<std::pair<std::string, std::string>>& citations);

}  // namespace superconv::atlas
