#pragma once

/// A figure as plain strokes, marks and labels, and its four written forms.
/// Lengths are in points (1/72 inch), from the lower left corner, with y upwards.

#include <string>
#include <vector>

#include "superconv/output.hpp"
#include "support/position.hpp"

namespace superconv {

/// 0xRRGGBB
using Colour = unsigned;

constexpr Colour black = 0x000000;
constexpr Colour grey = 0x8C8C8C;
constexpr Colour white = 0xFFFFFF;

struct Pen {
  Colour colour = black;
  double width = 0.5;
  /// Lengths on and off. Empty for a solid line.
  std::vector<double> dashes;
};

/// The pen of the k-th series. Colours are Okabe and Ito's, which survive colour blindness, and each pen has
/// its own dashes, which survive greyscale. The first is solid and the second dashed.
Pen series_pen(int index);

struct Stroke {
  std::vector<Position> path;
  Pen pen;
};

/// Closed rings, filled by the even-odd rule.
struct Area {
  std::vector<std::vector<Position>> rings;
  Colour colour = grey;
};

/// A disc with an outline.
struct Mark {
  Position at;
  double radius = 2;
  Colour fill = black;
  Colour outline = black;
};

struct Label {
  enum Anchor { left, centre, right };

  /// The text is centred on this height.
  Position at;
  std::string text;
  Anchor anchor = centre;
  double size = 8;
  /// Set small and raised after the text.
  std::string superscript;
  /// Turned to read upwards.
  bool vertical = false;
  Colour colour = black;
};

/// Areas are drawn first, then strokes, then marks, then labels.
struct Drawing {
  double width = 0;
  double height = 0;
  /// For the file's metadata.
  std::string title;
  std::vector<Stroke> strokes;
  std::vector<Mark> marks;
  std::vector<Label> labels;
  std::vector<Area> areas;
};

/// An estimate of a label's width that is the same on every machine, for layout.
double text_width(const std::string& text, double size);

/// The remarks, broken into lines of labels of this size that fit the width.
std::vector<std::string> remark_lines(const std::vector<std::string>& remarks, double size, double width);

enum class DrawingFormat { svg, pdf, png, tikz };

/// The bytes of the file. TikZ is one `tikzpicture`, for \input.
std::string write_drawing(const Drawing& drawing, DrawingFormat format);

/// To and from the installed type. A field that the types above gain must be listed in drawing.cpp.
Figure to_figure(Drawing drawing);
Drawing to_drawing(const Figure& figure);

}  // namespace superconv
