// Turns measurements into a chart's series.
#include "simulate/curves.hpp"

#include "common/arguments.hpp"
#include "common/message.hpp"
#include "common/text_decoder.hpp"
#include "support/strings.hpp"
#include "support/utf8.hpp"

#include <algorithm>
#include <cmath>

namespace alternant::tool::simulation {
namespace {

constexpr std::size_t kCurveSteps = 200;
constexpr std::size_t kLongestName = 40;

/// A spec can list a whole support, which no legend has room for.
std::string short_name(const CodeChoice& code) {
  return code.label.size() <= kLongestName ? code.label
                                           : fmt::format("{}...", utf8_prefix(code.label, kLongestName));
}

class Curves {
 public:
  Curves(const Experiment& experiment, std::span<const Measurement> measurements)
      : experiment_(experiment), measurements_(measurements), ends_(std::ranges::minmax(experiment.levels)) {
    const Channel& channel = experiment.channel;
    const bool probability = channel.noise == Noise::flips || channel.noise == Noise::erasures;
    const std::size_t depth = experiment.codes.front().form.words();
    chart_.title = channel.title;
    if (experiment.codes.size() == 1) chart_.title += ": " + short_name(experiment.codes.front());
    if (depth > 1) chart_.title += fmt::format(", {} words a frame", depth);
    chart_.x = {.label = std::string(channel.axis),
                .logarithmic = probability && ends_.min > 0 && ends_.max >= 10 * ends_.min,
                .whole = channel.noise == Noise::burst};
    chart_.y = {.label = "Frame error rate, with 95% intervals", .logarithmic = true};
    for (const Measurement& each : measurements) {
      const Rate rate = frame_rate(each.counts.frame_errors(), each.counts.frames);
      floor_ = std::min(floor_, std::pow(10, std::floor(std::log10(rate.low > 0 ? rate.low : rate.high))));
    }
  }

  Chart draw(std::span<const Series> references) {
    for (const CodeChoice& code : experiment_.codes) {
      const std::string prefix = experiment_.codes.size() > 1 ? short_name(code) + " " : "";
      const std::size_t t = code.form.code().t();
      bool has_closed_form = false;
      for (const DecoderChoice& decoder : experiment_.decoders) {
        add_measured(code, decoder, prefix);
        if (decoder.is_hard()) add_closed_form(code, decoder.hard.radius.value_or(t), prefix + decoder.label);
        has_closed_form |= decoder.is_hard();
        ++colour_;
      }
      if (has_closed_form) continue;
      add_closed_form(code, t, prefix + "hard");
      ++colour_;
    }
    for (const Series& reference : references) chart_.series.emplace_back(reference).colour = colour_++;
    return std::move(chart_);
  }

 private:
  void add_measured(const CodeChoice& code, const DecoderChoice& decoder, const std::string& prefix) {
    Series series{.label = prefix + decoder.label, .points = {}, .markers = true, .colour = colour_};
    // The closed form runs through a hard decoder's points, and a second line would hide it.
    const Noise noise = experiment_.channel.noise;
    if (decoder.is_hard() && noise != Noise::burst && code.expected_rate(0, noise, ends_.min))
      series.stroke = Stroke::none;
    for (const Measurement& each : measurements_) {
      if (each.code != &code || each.decoder != &decoder) continue;
      const Rate rate = frame_rate(each.counts.frame_errors(), each.counts.frames);
      series.points.push_back({each.level, rate.value, Interval{rate.low, rate.high}});
    }
    std::ranges::stable_sort(series.points, {}, &Point::x);
    chart_.series.push_back(std::move(series));
  }

  double level_at(double share) const {
    if (chart_.x.logarithmic) return std::min(ends_.max, ends_.min * std::pow(ends_.max / ends_.min, share));
    const double level = std::lerp(ends_.min, ends_.max, share);
    return chart_.x.whole ? std::round(level) : level;
  }

  void add_closed_form(const CodeChoice& code, std::size_t radius, const std::string& name) {
    const bool single = ends_.min == ends_.max;
    Series series{.label = name + ", closed form",
                  .points = {},
                  .stroke = Stroke::dashed,
                  .markers = single,
                  .colour = colour_};
    for (std::size_t i = 0; i <= (single ? 0 : kCurveSteps); ++i) {
      const double level = level_at(static_cast<double>(i) / kCurveSteps);
      const std::optional<double> rate = code.expected_rate(radius, experiment_.channel.noise, level);
      if (!rate) return;
      series.points.push_back({level, *rate >= floor_ ? *rate : 0});
    }
    chart_.series.push_back(std::move(series));
  }

  const Experiment& experiment_;
  std::span<const Measurement> measurements_;
  std::ranges::minmax_result<double> ends_;
  double floor_ = 1;  ///< A closed form stops here, or it would squeeze the measurements into a corner.
  std::size_t colour_ = 0;
  Chart chart_;
};

}  // namespace

Series parse_reference(const Channel& channel, std::string_view text) {
  const auto refuse = [text] {
    fail("--reference takes LABEL=LEVEL:RATE,..., as in ML=3:2e-3,3.5:2e-4, not {}", quote_text(text));
  };
  const std::size_t equals = text.rfind('=');
  if (equals == text.npos) refuse();
  Series series{
      .label = plain_argument(text.substr(0, equals)), .points = {}, .stroke = Stroke::none, .markers = true};
  for (const std::string_view point : split(text.substr(equals + 1), ',')) {
    const std::vector<std::string_view> numbers = split(point, ':');
    if (numbers.size() != 2) refuse();
    series.points.push_back(
        {Arguments::parse_real("a level of --reference", trim(numbers[0], " "), channel.least, channel.most),
         Arguments::parse_real("a rate of --reference", trim(numbers[1], " "), 0, 1)});
  }
  if (series.points.empty()) refuse();
  return series;
}

Chart error_rate_chart(const Experiment& experiment, std::span<const Measurement> measurements,
                       std::span<const Series> references) {
  return Curves(experiment, measurements).draw(references);
}

}  // namespace alternant::tool::simulation
