#pragma once

#include <string>
#include <vector>

namespace superconv {

enum class Verdict {
  confirmed,
  erratum,  ///< computation contradicts the paper in a way that is documented
  caveat,   ///< holds only under a condition that the paper leaves out
  failed,   ///< an undocumented disagreement, or a documented one that no longer shows
};

inline const std::vector<std::string>& verdict_names() {
  static const std::vector<std::string> names{"confirmed", "erratum", "caveat", "failed"};
  return names;
}

/// One statement of a paper, and what computation says of it.
struct Claim {
  std::string claim;
  Verdict verdict = Verdict::failed;
  std::string detail;
};

/// `expected` if the computation came out as that verdict says, and `failed` if not.
inline Verdict verdict_if(bool shown, Verdict expected = Verdict::confirmed) {
  return shown ? expected : Verdict::failed;
}

}  // namespace superconv
