#include "report/figure/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/escape.hpp"
#include "report/figure/cairo_drawing.hpp"
#include "support/names.hpp"
#include "support/packing.hpp"
#include "zeros/contour_graph.hpp"

namespace superconv {
namespace {

std::string tikz_colour(Colour colour) {
  return fmt::format("{{rgb,255:red,{};green,{};blue,{}}}", colour >> 16, (colour >> 8) & 255, colour & 255);
}

std::string tikz_position(const Position& at) { return fmt::format("({:.2f},{:.2f})", at.x, at.y); }

std::string tikz_path(const std::vector<Position>& path) {
  std::string out;
  for (int k = 0; k < path.size(); ++k)
    out += (k == 0 ? "" : k % 6 == 0 ? "\n  --" : "--") + tikz_position(path[k]);
  return out;
}

std::string tikz_stroke(const Stroke& stroke) {
  std::string out =
      fmt::format("\\draw[color={},line width={:.2f}bp", tikz_colour(stroke.pen.colour), stroke.pen.width);
  for (int k = 0; k < stroke.pen.dashes.size(); ++k) {
    out += fmt::format("{} {} {:.2f}bp", k == 0 ? ",dash pattern=" : "", k % 2 == 0 ? "on" : "off",
                       stroke.pen.dashes[k]);
  }
  return out + "] " + tikz_path(stroke.path) + ";\n";
}

std::string tikz_area(const Area& area) {
  std::string out = fmt::format("\\fill[even odd rule,color={}]", tikz_colour(area.colour));
  for (const std::vector<Position>& ring : area.rings) out += " " + tikz_path(ring) + "--cycle";
  return out + ";\n";
}

std::string tikz_label(const Label& label, double scale) {
  constexpr std::array anchors{"mid west", "mid", "mid east"};
  // Computer Modern comes in whole sizes from 5 pt.
  const double size = std::clamp(std::floor(label.size), 5.0, 10.0);
  scale *= std::min(label.size / size, 1.0);
  const std::string raised =
      label.superscript.empty() ? "" : "\\textsuperscript{" + latex_escaped(label.superscript) + "}";
  return fmt::format(
      "\\node[anchor={},inner sep=0,{}rotate={},text={},font=\\fontsize{{{:.0f}}}{{{:.0f}}}\\selectfont] at "
      "{} {{{}{}}};\n",
      anchors.at(label.anchor), scale == 1 ? "" : fmt::format("scale={:.3f},", scale),
      label.vertical ? 90 : 0, tikz_colour(label.colour), size, size, tikz_position(label.at),
      latex_escaped(label.text), raised);
}

std::size_t vertex_count(const std::vector<Stroke>& strokes) {
  std::size_t count = 0;
  for (const Stroke& stroke : strokes) count += stroke.path.size();
  return count;
}

/// TeX holds a whole picture in its fixed memory, so a large one drops the vertices that no eye can see.
std::vector<Stroke> fit_for_tex(const Drawing& drawing) {
  constexpr std::size_t few_vertices = 20'000;
  constexpr std::size_t most_vertices = 150'000;
  constexpr double unseen = 0.02;
  std::vector<Stroke> strokes;
  const bool few = vertex_count(drawing.strokes) <= few_vertices;
  for (const Stroke& stroke : drawing.strokes) {
    if (few || stroke.path.size() <= 2) {
      strokes.push_back(stroke);
      continue;
    }
    ContourGraph graph;
    for (int k = 1; k < stroke.path.size(); ++k) graph.connect(stroke.path[k - 1], stroke.path[k]);
    for (Polyline& path : std::move(graph).polylines(unseen))
      strokes.push_back({std::move(path), stroke.pen});
  }
  // A stroke, mark or label costs TeX about as much as several vertices.
  std::size_t load =
      vertex_count(strokes) + 10 * (strokes.size() + drawing.marks.size() + drawing.labels.size());
  for (const Area& area : drawing.areas) {
    for (const std::vector<Position>& ring : area.rings) load += ring.size();
  }
  constexpr double longest_side = 16'000;
  if (load > most_vertices || std::max(drawing.width, drawing.height) > longest_side) {
    throw InputError("this figure is too large for TeX's memory. Write it as PDF, for \\includegraphics.");
  }
  return strokes;
}

/// A figure that is larger than the text of `article`, with room for a caption, is drawn smaller.
std::string tikz(const Drawing& drawing) {
  constexpr double page_width = 343, page_height = 490;
  // Labels were laid out for DejaVu Sans, and Computer Modern is this much narrower.
  constexpr double narrower = 1.12;
  const double scale =
      std::floor(1000 * std::min({1.0, page_width / drawing.width, page_height / drawing.height})) / 1000;
  std::string out = fmt::format(
      "% {0}\n% Needs \\usepackage{{tikz}}.\n\\noindent\\begin{{tikzpicture}}[x={1}bp,y={1}bp,line "
      "join=round]\n"
      "\\useasboundingbox (0,0) rectangle {2};\n",
      comment_escaped(drawing.title), scale, tikz_position({drawing.width, drawing.height}));
  for (const Area& area : drawing.areas) out += tikz_area(area);
  for (const Stroke& stroke : fit_for_tex(drawing)) {
    if (stroke.path.size() > 1) out += tikz_stroke(stroke);
  }
  for (const Mark& mark : drawing.marks) {
    out +=
        fmt::format("\\filldraw[fill={},draw={},line width=0.5bp] {} circle[radius={:.2f}];\n",
                    tikz_colour(mark.fill), tikz_colour(mark.outline), tikz_position(mark.at), mark.radius);
  }
  for (const Label& label : drawing.labels) out += tikz_label(label, std::min(narrower * scale, 1.0));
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

std::vector<std::string> remark_lines(const std::vector<std::string>& remarks, double size, double width) {
  std::vector<std::string> lines;
  for (const std::string& remark : remarks) {
    lines.emplace_back();
    for (const std::string& word : split(remark, ' ')) {
      if (!lines.back().empty() && text_width(lines.back() + " " + word, size) > width) lines.emplace_back();
      lines.back() += (lines.back().empty() ? "" : " ") + word;
    }
  }
  return lines;
}

std::string write_drawing(const Drawing& drawing, DrawingFormat format) {
  return format == DrawingFormat::tikz ? tikz(drawing) : render_with_cairo(drawing, format);
}

void transfer(Packer& packer, Pen& pen) { packer(pen.colour, pen.width, pen.dashes); }

void transfer(Packer& packer, Stroke& stroke) { packer(stroke.path, stroke.pen); }

void transfer(Packer& packer, Area& area) { packer(area.rings, area.colour); }

void transfer(Packer& packer, Label& label) {
  packer(label.at, label.text, label.anchor, label.size, label.superscript, label.vertical, label.colour);
}

void transfer(Packer& packer, Drawing& drawing) {
  packer(drawing.width, drawing.height, drawing.title, drawing.strokes, drawing.marks, drawing.labels,
         drawing.areas);
}

Figure to_figure(Drawing drawing) { return {Packer::pack(std::move(drawing))}; }

Drawing to_drawing(const Figure& figure) { return Packer::unpack<Drawing>(figure.drawing); }

}  // namespace superconv
