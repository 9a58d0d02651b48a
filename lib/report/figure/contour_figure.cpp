#include "report/figure/contour_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "support/names.hpp"
#include "support/notes.hpp"
#include "zeros/contour_graph.hpp"

namespace superconv {
namespace {

constexpr double text_size = 8;
constexpr double line_height = 13;
constexpr double left_gap = 38;
constexpr double right_gap = 12;
constexpr double top_margin = 20;
constexpr double bottom_margin = 28;
/// Between the mesh and its axes.
constexpr double gap = 6;

struct Extent {
  explicit Extent(const std::vector<Polyline>& mesh) : low(mesh[0][0]), high(low) {
    for (const Polyline& outline : mesh) {
      for (const Position p : outline) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
      }
    }
  }

  double size() const { return std::max(high.x - low.x, high.y - low.y); }

  Position low;
  Position high;
};

/// Multiples of 1, 2 or 5 times a power of ten, at least `spacing` apart.
std::vector<double> ticks(double low, double high, double spacing) {
  const double decade = std::pow(10.0, std::floor(std::log10(spacing)));
  const double step = decade * (spacing <= 2 * decade ? 2 : spacing <= 5 * decade ? 5 : 10);
  std::vector<double> values;
  for (double k = std::ceil(low / step - 1e-9); k * step <= high + 1e-9 * step; ++k)
    values.push_back(k * step + 0.0);
  return values;
}

std::string tick_text(double value) {
  return (value < 0 ? "−" : "") + fmt::format("{:.10g}", std::abs(value));
}

/// Keeps the ticks short: those of a tiny, huge or distant cell show (coordinate − origin) / unit.
struct Ruler {
  Ruler(double low, double size) {
    const double decade = std::pow(10.0, std::floor(std::log10(size) + 1e-9));
    if (std::abs(low) > 1000 * decade) origin = std::round(low / decade) * decade;
    if (decade < 0.005 || decade > 5000) unit = decade;
  }

  double shown(double coordinate) const { return (coordinate - origin) / unit; }
  double coordinate(double shown) const { return origin + shown * unit; }
  std::string title(std::string name) const {
    if (origin != 0) name = fmt::format("{} {} {:.13g}", name, origin > 0 ? "−" : "+", std::abs(origin));
    if (unit == 1) return name;
    return fmt::format("{} / {:g}", origin != 0 ? "(" + name + ")" : name, unit);
  }

  double origin = 0;
  double unit = 1;
};

Pen weighted_pen(int function, double weight) {
  Pen pen = series_pen(function);
  pen.width *= weight;
  for (double& dash : pen.dashes) dash *= weight;
  return pen;
}

/// From nearly white below the first level to a slate blue above the last, so that it also reads in grey.
Colour shade_colour(int level, int levels) {
  const auto channel = [&](int light, int dark) {
    return static_cast<Colour>(light + (dark - light) * level / levels);
  };
  return channel(255, 160) << 16 | channel(252, 178) << 8 | channel(235, 204);
}

/// A curve along an edge belongs to both elements there. Drawn twice, its dashes would fill each other's
/// gaps.
class EdgeCurves {
 public:
  /// Points of the page within `near` count as one.
  explicit EdgeCurves(double near) : near_(near) {}

  /// The parts of the path that were not drawn before.
  std::vector<Polyline> fresh_parts(const Polyline& path, const Polyline& outline) {
    std::vector<Polyline> parts{{path.front()}};
    for (int k = 1; k < path.size(); ++k) {
      if (repeats(path[k - 1], path[k], outline)) parts.emplace_back();
      parts.back().push_back(path[k]);
    }
    std::erase_if(parts, [](const Polyline& part) { return part.size() < 2; });
    return parts;
  }

 private:
  bool repeats(Position a, Position b, const Polyline& outline) {
    const auto on = [&](Position p, Position from, Position to) {
      return distance_to_segment(p, from, to) < near_;
    };
    const auto holds_both = [&](Position from, Position to) { return on(a, from, to) && on(b, from, to); };
    if (std::ranges::adjacent_find(outline, holds_both) == outline.end()) return false;
    const auto drawn = [&](Position p) {
      return std::ranges::any_of(segments_, [&](const auto& ends) { return on(p, ends.first, ends.second); });
    };
    if (drawn(a) && drawn(b) && drawn({(a.x + b.x) / 2, (a.y + b.y) / 2})) return true;
    segments_.emplace_back(a, b);
    return false;
  }

  double near_;
  std::vector<std::pair<Position, Position>> segments_;
};

class ContourPanel {
 public:
  ContourPanel(Drawing& drawing, const Extent& extent, double scale, Position corner)
      : drawing_(drawing), extent_(extent), scale_(scale), corner_(corner) {}

  void draw(const ContourMap& map, const std::string& title, const std::string& upright, double weight) {
    for (const ContourMap::Shade& shade : map.shades) {
      Area& area = drawing_.areas.emplace_back(Area{{}, shade_colour(shade.level, map.shades.front().level)});
      for (const Polyline& ring : shade.rings) area.rings.push_back(place(ring));
    }
    for (const Polyline& outline : map.mesh) drawing_.strokes.push_back({place(outline), {grey, 0.4}});
    const double rounding = 1e-15 * std::hypot(extent_.low.x, extent_.low.y);
    std::vector<EdgeCurves> on_edges(map.functions.size(),
                                     EdgeCurves((1e-9 * extent_.size() + rounding) * scale_));
    for (const ContourMap::Curves& curves : map.curves) {
      const Polyline outline = place(map.mesh[map.mesh.size() == 1 ? 0 : curves.element]);
      const Pen pen = weighted_pen(curves.function, weight);
      for (const Polyline& path : curves.paths) {
        for (Polyline& part : on_edges[curves.function].fresh_parts(place(path), outline))
          drawing_.strokes.push_back({std::move(part), pen});
        if (path.size() == 1) drawing_.marks.push_back({place(path[0]), pen.width, pen.colour, pen.colour});
      }
    }
    for (const Position point : map.points)
      drawing_.marks.push_back({place(point), 2 * weight, black, white});
    draw_axes(upright);
    const Position top = place(Position{(extent_.low.x + extent_.high.x) / 2, extent_.high.y});
    drawing_.labels.push_back({{top.x, top.y + 10}, title, Label::centre, text_size + 1});
  }

 private:
  Position place(Position p) const {
    return {corner_.x + (p.x - extent_.low.x) * scale_, corner_.y + (p.y - extent_.low.y) * scale_};
  }

  Polyline place(Polyline path) const {
    for (Position& vertex : path) vertex = place(vertex);
    return path;
  }

  void draw_axes(const std::string& upright) {
    const Position end = place(extent_.high);
    const Position axes{corner_.x - gap, corner_.y - gap};
    drawing_.strokes.push_back({{{corner_.x, axes.y}, {end.x, axes.y}}});
    drawing_.strokes.push_back({{{axes.x, corner_.y}, {axes.x, end.y}}});
    const Ruler across(extent_.low.x, extent_.size());
    const Ruler up(extent_.low.y, extent_.size());
    const double spacing = 30 / scale_ / across.unit;
    for (const double x : ticks(across.shown(extent_.low.x), across.shown(extent_.high.x), spacing)) {
      const double at = place(Position{across.coordinate(x), 0}).x;
      drawing_.strokes.push_back({{{at, axes.y}, {at, axes.y - 2.5}}});
      drawing_.labels.push_back({{at, axes.y - 8}, tick_text(x), Label::centre, text_size - 1});
    }
    for (const double y : ticks(up.shown(extent_.low.y), up.shown(extent_.high.y), spacing)) {
      const double at = place(Position{0, up.coordinate(y)}).y;
      drawing_.strokes.push_back({{{axes.x, at}, {axes.x - 2.5, at}}});
      drawing_.labels.push_back({{axes.x - 4, at}, tick_text(y), Label::right, text_size - 1});
    }
    drawing_.labels.push_back(
        {{(corner_.x + end.x) / 2, axes.y - 17}, across.title("x"), Label::centre, text_size});
    const std::string title = up.title(upright);
    drawing_.labels.push_back(
        {{axes.x - 27, (corner_.y + end.y) / 2}, title, Label::centre, text_size, "", title != "y"});
  }

  Drawing& drawing_;
  const Extent& extent_;
  double scale_;
  Position corner_;
};

std::string symbol_of(const std::string& part) {
  static const std::map<std::string, std::string> symbols{
      {"value", "ψ"},     {"dx", "∂ψ/∂x"},     {"dy", "∂ψ/∂y"},     {"along", "∂ψ/∂s"},
      {"dxx", "∂²ψ/∂x²"}, {"dxxx", "∂³ψ/∂x³"}, {"dxxxx", "∂⁴ψ/∂x⁴"}};
  return symbols.contains(part) ? symbols.at(part) : part + " of ψ";
}

/// `x³y` for `x^3*y`.
std::string with_raised_powers(std::string_view monomial) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text;
  for (bool in_power = false; const char c : monomial) {
    in_power = c == '^' || (in_power && is_digit(c));
    if (c != '^' && c != '*') in_power ? text += raised.at(c - '0') : text += c;
  }
  return text;
}

/// The curves of one part of a quantity that has several.
ContourMap map_of_part(ContourMap map, int part, int parts) {
  std::erase_if(map.curves,
                [&](const ContourMap::Curves& curves) { return curves.function % parts != part; });
  for (ContourMap::Curves& curves : map.curves) curves.function /= parts;
  return map;
}

/// Entries in rows, each with its pen; the last is the mark of a point.
class Legend {
 public:
  Legend(const std::vector<ContourMap>& maps, const Quantity& quantity, double width) {
    maps[0].shades.empty() ? explain_zero_curves(maps, quantity, width) : explain_levels(maps, width);
    if (!quantity.direction.empty()) remarks_.push_back("s runs along " + quantity.direction_text() + ".");
    for (const ContourMap& map : maps) add_notes(remarks_, map.remarks);
    remarks_ = remark_lines(remarks_, text_size - 1, width - indent);
  }

  double height() const { return (rows_ + static_cast<double>(remarks_.size())) * line_height + 6; }

  void draw(Drawing& drawing, double weight) const {
    const auto baseline = [&](double row) { return height() - (row + 0.5) * line_height - 2; };
    for (int k = 0; k < entries_.size(); ++k) {
      const Position at{entries_[k].at.x, baseline(entries_[k].at.y)};
      if (k + 1 < entries_.size()) {
        drawing.strokes.push_back({{at, {at.x + sample, at.y}}, weighted_pen(k, weight)});
      } else {
        drawing.marks.push_back({{at.x + sample - 4, at.y}, 2 * weight, black, white});
      }
      drawing.labels.push_back({{at.x + sample + 4, at.y}, entries_[k].text, Label::left, text_size});
    }
    for (int k = 0; k < remarks_.size(); ++k) {
      drawing.labels.push_back({{indent, baseline(rows_ + k)}, remarks_[k], Label::left, text_size - 1});
    }
  }

 private:
  static constexpr double sample = 22;
  static constexpr double indent = 10;

  void explain_levels(const std::vector<ContourMap>& maps, double width) {
    const auto count = [](const ContourMap& map) { return map.functions.size(); };
    for (const std::string& name : std::ranges::max_element(maps, {}, count)->functions) add(name, width);
    add("best point", width);
    remarks_.emplace_back("The lighter the shade, the lower the ratio.");
  }

  void explain_zero_curves(const std::vector<ContourMap>& maps, const Quantity& quantity, double width) {
    const ContourMap& fullest = *std::ranges::max_element(maps, {}, &ContourMap::degree);
    const bool numbered = maps.size() > 1 && !fullest.functions.front().starts_with("Re");
    const auto parts = static_cast<int>(quantity.parts.size());
    const std::string symbol = symbol_of(quantity.parts[0].name);
    for (int k = 0; k < fullest.functions.size(); k += parts) {
      const std::string& name = fullest.functions[k];
      const std::string term =
          numbered ? fmt::format("j = {}", k / parts) : with_raised_powers(name.substr(0, name.find(' ')));
      add(fullest.graph ? symbol + " over its largest size"
          : parts > 1   ? term
                        : fmt::format("{} = 0, {}", symbol, term),
          width);
    }
    add("superconvergent point", width);
    if (parts > 1)
      remarks_.emplace_back("A panel shows where its component is zero, for the ψ of each leading term.");
    if (numbered && !fullest.graph) {
      remarks_.emplace_back(fullest.functions.front().starts_with("x")
                                ? "The leading term is x^(n+1−j) y^j."
                                : "j counts the leading terms, as basis lists them.");
    }
  }

  void add(const std::string& text, double width) {
    const double needed = sample + 4 + text_width(text, text_size);
    if (next_ > indent && next_ + needed > width) {
      next_ = indent;
      ++rows_;
    }
    entries_.push_back({{next_, rows_ - 1}, text});
    next_ += needed + 10;
  }

  /// `at.y` is the row.
  std::vector<Label> entries_;
  std::vector<std::string> remarks_;
  double next_ = indent;
  double rows_ = 1;
};

}  // namespace

Drawing contour_figure(const std::vector<ContourMap>& maps, const Quantity& quantity,
                       const std::string& title) {
  // The zero curves of several components would hide each other.
  const int parts = maps[0].shades.empty() ? static_cast<int>(quantity.parts.size()) : 1;
  const int count = static_cast<int>(maps.size()) * parts;
  const int columns = parts > 1 && count > 3 ? parts : count <= 2 ? count : count <= 4 ? 2 : 3;
  const int rows = (count + columns - 1) / columns;
  const Extent extent(maps.front().mesh);
  const double side = columns == 1 ? 300 : columns == 2 ? 190 : 140;
  const double weight = columns == 1 ? 1 : 0.8;
  const double scale = side / extent.size();
  const Position step{side + left_gap + right_gap,
                      (extent.high.y - extent.low.y) * scale + top_margin + bottom_margin};

  const Legend legend(maps, quantity, columns * step.x);
  Drawing drawing{columns * step.x, rows * step.y + legend.height(), title};
  for (int k = 0; k < count; ++k) {
    const int row = k / columns;
    const Position corner{k % columns * step.x + left_gap,
                          drawing.height - (row + 1) * step.y + bottom_margin};
    const ContourMap& map = maps[k / parts];
    const std::string& part = quantity.parts[k % parts].name;
    ContourPanel(drawing, extent, scale, corner)
        .draw(map.graph ? fitted(map) : map_of_part(map, k % parts, parts),
              fmt::format("n = {}{}", map.degree, parts > 1 ? ", " + part : ""),
              map.graph ? symbol_of(part) + ", scaled" : "y", weight);
  }
  legend.draw(drawing, weight);
  return drawing;
}

}  // namespace superconv
