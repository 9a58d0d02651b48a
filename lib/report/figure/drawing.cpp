#include "report/figure/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/escape.hpp"
#include "report/figure/cairo_drawing.hpp"
#include "support/packing.hpp"

namespace superconv {
namespace {

std::string tikz_colour(Colour colour) {
  return fmt::format("{{rgb,255:red,{};green,{};blue,{}}}", colour >> 16, (colour >> 8) & 255, colour & 255);
}

std::string tikz_position(const Position& at) { return fmt::format("({:.2f},{:.2f})", at.x, at.y); }

std::string tikz_stroke(const Stroke& stroke) {
  std::string out =
      fmt::format("\\draw[color={},line width={:.2f}bp", tikz_colour(stroke.pen.colour), stroke.pen.width);
  for (int k = 0; k < stroke.pen.dashes.size(); ++k) {
    out += fmt::format("{} {} {:.2f}bp", k == 0 ? ",dash pattern=" : "", k % 2 == 0 ? "on" : "off",
                       stroke.pen.dashes[k]);
  }
  out += "] ";
  for (int k = 0; k < stroke.path.size(); ++k) {
    out += (k == 0 ? "" : k % 6 == 0 ? "\n  --" : "--") + tikz_position(stroke.path[k]);
  }
  return out + ";\n";
}

std::string tikz_label(const Label& label) {
  constexpr std::array anchors{"mid west", "mid", "mid east"};
  const std::string raised =
      label.superscript.empty() ? "" : "\\textsuperscript{" + latex_escaped(label.superscript) + "}";
  return fmt::format(
      "\\node[anchor={},inner sep=0,rotate={},text={},font=\\fontsize{{{:.0f}}}{{{:.0f}}}\\selectfont] at {} "
      "{{{}{}}};\n",
      anchors.at(label.anchor), label.vertical ? 90 : 0, tikz_colour(label.colour), label.size, label.size,
      tikz_position(label.at), latex_escaped(label.text), raised);
}

std::string tikz(const Drawing& drawing) {
  std::string out = fmt::format(
      "% {}\n% Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1bp,y=1bp,line join=round]\n"
      "\\useasboundingbox (0,0) rectangle {};\n",
      comment_escaped(drawing.title), tikz_position({drawing.width, drawing.height}));
  for (const Stroke& stroke : drawing.strokes) {
    if (stroke.path.size() > 1) out += tikz_stroke(stroke);
  }
  for (const Mark& mark : drawing.marks) {
    out +=
        fmt::format("\\filldraw[fill={},draw={},line width=0.5bp] {} circle[radius={:.2f}];\n",
                    tikz_colour(mark.fill), tikz_colour(mark.outline), tikz_position(mark.at), mark.radius);
  }
  for (const Label& label : drawing.labels) out += tikz_label(label);
  return out + "\\end{tikzpicture}\n";
}

}  // namespace

Pen series_pen(int index) {
  constexpr std::array<Colour, 6> colours{0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};
  static const std::vector<std::vector<double>> dashes{
      {}, {3, 1.5}, {0.8, 1.2}, {5, 1.2, 0.8, 1.2}, {7, 2}, {1.8, 2.4}, {4, 1, 0.8, 1, 0.8, 1}};
  return {colours.at(index % colours.size()), 0.8, dashes[index % dashes.size()]};
}

double text_width(const std::string& text, double size) {
  return 0.58 * size * static_cast<double>(letter_count(text));
}

std::string write_drawing(const Drawing& drawing, DrawingFormat format) {
  return format == DrawingFormat::tikz ? tikz(drawing) : render_with_cairo(drawing, format);
}

void transfer(Packer& packer, Pen& pen) { packer(pen.colour, pen.width, pen.dashes); }

void transfer(Packer& packer, Stroke& stroke) { packer(stroke.path, stroke.pen); }

void transfer(Packer& packer, Label& label) {
  packer(label.at, label.text, label.anchor, label.size, label.superscript, label.vertical, label.colour);
}

void transfer(Packer& packer, Drawing& drawing) {
  packer(drawing.width, drawing.height, drawing.title, drawing.strokes, drawing.marks, drawing.labels);
}

Figure to_figure(Drawing drawing) { return {Packer::pack(std::move(drawing))}; }

Drawing to_drawing(const Figure& figure) { return Packer::unpack<Drawing>(figure.drawing); }

}  // namespace superconv
