#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace superconv {

/// Adds a note for the reader, unless it is empty or there already.
inline void add_note(std::vector<std::string>& notes, const std::string& note) {
  if (!note.empty() && std::ranges::count(notes, note) == 0) notes.push_back(note);
}

inline void add_notes(std::vector<std::string>& notes, const std::vector<std::string>& more) {
  for (const std::string& note : more) add_note(notes, note);
}

}  // namespace superconv
