// Charts: their axes, their gaps, and labels that stay text.
#include "plot/chart.hpp"

#include "plot/scale.hpp"
#include "sandbox.hpp"

#include <cmath>

namespace alternant::tool {
namespace {

std::string labels(const Axis& axis, const std::vector<double>& values) {
  std::string text;
  const Scale scale(axis, values);
  for (const Scale::Tick& tick : scale.ticks()) text += tick.label.empty() ? "" : tick.label + " ";
  return text;
}

TEST(Chart, AxesEndOnRoundNumbers) {
  EXPECT_EQ(labels({}, {0.1, 0.37}), "0.10 0.15 0.20 0.25 0.30 0.35 0.40 ");
  EXPECT_EQ(labels({}, {-3, NAN, 11}), "-4 -2 0 2 4 6 8 10 12 ");
  EXPECT_EQ(labels({.whole = true}, {0, 2}), "0 1 2 ");
  EXPECT_EQ(labels({.whole = true}, {}), "0 1 ");
  EXPECT_EQ(labels({.logarithmic = true}, {0, 0.003, 1}), "10⁻³ 10⁻² 10⁻¹ 1 ");
  EXPECT_DOUBLE_EQ(Scale({.logarithmic = true}, std::vector{1e-4, 1.0}).place(1e-3), 0.25);
}

TEST(Chart, WhatAnAxisCannotShowLeavesAGapAndABarToTheEdge) {
  const Series series{.points = {{0, 1}, {1, 0, Interval{0, 0.1}}, {2, 0.01}}};
  const std::string svg = render_svg({.y = {.logarithmic = true}, .series = {series}});
  EXPECT_TRUE(contains(svg, R"(d="M90.0 50.0M760.0 450.0")"));
  EXPECT_TRUE(contains(svg, R"(d="M425.0 450.0V250.0M421.0 250.0h8")"));
}

TEST(Chart, LabelsStayText) {
  const std::string label = "<b>&\x01\xff";
  const std::string svg = render_svg({label, {label}, {label}, {{.label = label}}});
  EXPECT_TRUE(contains(svg, ">&lt;b&gt;&amp;\\x01\\xff</text>"));
  EXPECT_EQ(svg.find("<b>"), svg.npos);
}

}  // namespace
}  // namespace alternant::tool
