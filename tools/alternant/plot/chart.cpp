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
  const std::string text = decode_text(label);
  std::string xml;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    const char c = rest[0];
    // XML has no way to write these two, or control characters.
    if (rest.starts_with("\xef\xbf\xbe") || rest.starts_with("\xef\xbf\xbf")) {
      rest.remove_prefix(2);
    } else if (c == '&' || c == '<' || c == '>') {
      xml += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else {
      xml += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return xml;
}

std::string at(double x, double y) { return concat(fixed(x, 1), ' ', fixed(y, 1)); }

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
    return concat(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", kWidth, R"(" height=")", height,
                  R"(" viewBox="0 0 )", kWidth, ' ', height, R"(" font-family="sans-serif" font-size="13">)",
                  "\n<title>", escaped(chart_.title), "</title>\n",
                  R"(<rect width="100%" height="100%" fill="white"/>)", '\n', body_, "</svg>\n");
  }

 private:
  double x_of(double value) const { return kLeft + x_.place(value) * (kRight - kLeft); }
  double y_of(double value) const { return kBottom - y_.place(value) * (kBottom - kTop); }

  void text(double x, double y, std::string_view anchor, std::string_view label, std::string_view more = {}) {
    if (label.empty()) return;
    body_ += concat(R"(<text x=")", fixed(x, 1), R"(" y=")", fixed(y, 1), R"(" text-anchor=")", anchor, '"',
                    more, '>', escaped(label), "</text>\n");
  }
  void path(std::string_view moves, std::string_view colour, double width, bool dashed = false) {
    if (moves.empty()) return;
    body_ += concat(R"(<path d=")", moves, R"(" fill="none" stroke=")", colour, R"(" stroke-width=")", width,
                    dashed ? R"(" stroke-dasharray="7 5)" : "", "\"/>\n");
  }
  void marker(double x, double y, std::string_view colour) {
    body_ += concat(R"(<circle cx=")", fixed(x, 1), R"(" cy=")", fixed(y, 1), R"(" r="3.5" fill=")", colour,
                    "\"/>\n");
  }

  void draw_axes() {
    const auto grid = [](const std::string& label) { return label.empty() ? "#f0f0f0" : "#d8d8d8"; };
    for (const auto& [value, label] : x_.ticks()) {
      path(concat('M', at(x_of(value), kTop), 'V', kBottom), grid(label), 1);
      text(x_of(value), kBottom + 19, "middle", label);
    }
    for (const auto& [value, label] : y_.ticks()) {
      path(concat('M', at(kLeft, y_of(value)), 'H', kRight), grid(label), 1);
      text(kLeft - 8, y_of(value) + 4.5, "end", label);
    }
    path(concat('M', at(kLeft, kTop), 'H', kRight, 'V', kBottom, 'H', kLeft, 'Z'), "#606060", 1);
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
        bars += concat('M', at(x, y_of(point.error->low)), 'V', fixed(y_of(point.error->high), 1));
        for (const double end : {point.error->low, point.error->high}) {
          if (y_.shows(end)) bars += concat('M', at(x - 4, y_of(end)), "h8");
        }
      }
      const bool shown = x_.shows(point.x) && y_.shows(point.y);
      if (shown && joined && series.stroke == Stroke::steps) {
        line += concat('H', fixed(x, 1), 'V', fixed(y, 1));
      } else if (shown) {
        line += concat(joined ? 'L' : 'M', at(x, y));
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
      path(concat('M', at(key_x_, key_y_), "h31"), colour, 1.8, series.stroke == Stroke::dashed);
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
