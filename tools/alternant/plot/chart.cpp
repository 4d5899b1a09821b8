// Draws a chart: the grid, the series over it, and the legend below.
#include "plot/chart.hpp"

#include "common/message.hpp"
#include "plot/scale.hpp"

#include <algorithm>
#include <array>

namespace alternant::tool {
namespace {

// The frame and the legend, in pixels.
constexpr double kWidth = 800;
constexpr double kLeft = 90;
constexpr double kRight = 760;
constexpr double kTop = 50;
constexpr double kBottom = 450;
constexpr double kLegendTop = kBottom + 70;
constexpr double kLegendRow = 22;

// Okabe and Ito's colours, which colour-blind readers can tell apart.
constexpr std::array<std::string_view, 7> kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                   "#e69f00", "#56b4e9", "#000000"};

std::string escaped(std::string_view label) {
  const std::string text = escape_text(label);
  std::string xml;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    const char c = rest[0];
    // XML has no way to write these two.
    if (rest.starts_with("\xef\xbf\xbe") || rest.starts_with("\xef\xbf\xbf")) {
      rest.remove_prefix(2);
    } else if (c == '&' || c == '<' || c == '>') {
      xml += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else {
      xml += c;
    }
  }
  return xml;
}

std::string at(double x, double y) { return fmt::format("{:.1f} {:.1f}", x, y); }

std::vector<double> coordinates(const Chart& chart, double Point::*coordinate) {
  std::vector<double> values;
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) {
      values.push_back(point.*coordinate);
      if (coordinate == &Point::y && point.error)
        values.insert(values.end(), {point.error->low, point.error->high});
    }
  }
  return values;
}

class Drawing {
 public:
  explicit Drawing(const Chart& chart)
      : chart_(chart),
        x_(chart.x, coordinates(chart, &Point::x)),
        y_(chart.y, coordinates(chart, &Point::y)) {}

  std::string draw() {
    draw_axes();
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
      const Series& series = chart_.series[i];
      const std::string_view colour = kColours[series.colour.value_or(i) % kColours.size()];
      draw_series(series, colour);
      if (!series.label.empty()) draw_key(series, colour);
    }
    const double height = key_y_ + kLegendRow;
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:g}" height="{1:g}" )"
                       R"(viewBox="0 0 {0:g} {1:g}" font-family="sans-serif" font-size="13">
<title>{2}</title>
<rect width="100%" height="100%" fill="white"/>
{3}</svg>
)",
                       kWidth, height, escaped(chart_.title), body_);
  }

 private:
  double x_of(double value) const { return kLeft + x_.place(value) * (kRight - kLeft); }
  double y_of(double value) const { return kBottom - y_.place(value) * (kBottom - kTop); }

  void add_element(const std::string& element) { body_ += element + '\n'; }
  void text(double x, double y, std::string_view anchor, std::string_view label, std::string_view more = {}) {
    if (label.empty()) return;
    add_element(fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", x, y, anchor, more,
                            escaped(label)));
  }
  void path(std::string_view moves, std::string_view colour, double width, bool dashed = false) {
    if (moves.empty()) return;
    add_element(fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{:g}"{}/>)", moves, colour,
                            width, dashed ? R"( stroke-dasharray="7 5")" : ""));
  }
  void marker(double x, double y, std::string_view colour) {
    add_element(fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>)", x, y, colour));
  }

  void draw_axes() {
    const auto grid = [](const std::string& label) { return label.empty() ? "#f0f0f0" : "#d8d8d8"; };
    for (const auto& [value, label] : x_.ticks()) {
      path(fmt::format("M{}V{:g}", at(x_of(value), kTop), kBottom), grid(label), 1);
      text(x_of(value), kBottom + 19, "middle", label);
    }
    for (const auto& [value, label] : y_.ticks()) {
      path(fmt::format("M{}H{:g}", at(kLeft, y_of(value)), kRight), grid(label), 1);
      text(kLeft - 8, y_of(value) + 4.5, "end", label);
    }
    path(fmt::format("M{}H{:g}V{:g}H{:g}Z", at(kLeft, kTop), kRight, kBottom, kLeft), "#606060", 1);
    text((kLeft + kRight) / 2, kTop - 20, "middle", chart_.title, R"( font-size="16")");
    text((kLeft + kRight) / 2, kBottom + 42, "middle", chart_.x.label);
    text(-(kTop + kBottom) / 2, 20, "middle", chart_.y.label, " transform=\"rotate(-90)\"");
  }

  void draw_series(const Series& series, std::string_view colour) {
    std::string line;
    std::string bars;
    bool joined = false;
    for (const Point& point : series.points) {
      const double x = x_of(point.x);
      const double y = y_of(point.y);
      if (point.error && x_.shows(point.x)) {
        bars += fmt::format("M{}V{:.1f}", at(x, y_of(point.error->low)), y_of(point.error->high));
        for (const double end : {point.error->low, point.error->high}) {
          if (y_.shows(end)) bars += fmt::format("M{}h8", at(x - 4, y_of(end)));
        }
      }
      const bool shown = x_.shows(point.x) && y_.shows(point.y);
      if (shown && joined && series.stroke == Stroke::steps) {
        line += fmt::format("H{:.1f}V{:.1f}", x, y);
      } else if (shown) {
        line += (joined ? 'L' : 'M') + at(x, y);
      }
      if (shown && series.markers) marker(x, y, colour);
      joined = shown;
    }
    path(bars, colour, 1.2);
    if (series.stroke != Stroke::none) path(line, colour, 1.8, series.stroke == Stroke::dashed);
  }

  // Keys run left to right and wrap. The font is the viewer's, so a label's width is a generous guess.
  void draw_key(const Series& series, std::string_view colour) {
    const double width = 60 + 7.5 * static_cast<double>(series.label.size());
    if (key_x_ > kLeft && key_x_ + width > kWidth) {
      key_x_ = kLeft;
      key_y_ += kLegendRow;
    }
    if (series.stroke != Stroke::none)
      path(fmt::format("M{}h31", at(key_x_, key_y_)), colour, 1.8, series.stroke == Stroke::dashed);
    if (series.markers) marker(key_x_ + 15.5, key_y_, colour);
    text(key_x_ + 39, key_y_ + 4.5, "start", series.label);
    key_x_ += width;
  }

  const Chart& chart_;
  Scale x_;
  Scale y_;
  std::string body_;
  double key_x_ = kLeft;
  double key_y_ = kLegendTop;
};

}  // namespace

std::string render_svg(const Chart& chart) { return Drawing(chart).draw(); }

}  // namespace alternant::tool
