#pragma once

#include "report/latex/column_layout.hpp"

namespace superconv {

/// In a table of points, a line beneath each row would bury the coordinates. So of the columns that found no
/// room, this takes the closed forms into a note, keeps the multiplicity only where it is not simple, and
/// leaves out the location, which the coordinates tell. Returns a comment for the author if it left something
/// out.
std::string move_to_footnotes(JournalTable& table, ColumnLayout& layout);

}  // namespace superconv
