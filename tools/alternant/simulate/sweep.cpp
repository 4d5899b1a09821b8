// Reads a sweep.
#include "simulate/sweep.hpp"

#include "common/arguments.hpp"
#include "common/message.hpp"
#include "common/real.hpp"
#include "common/text_decoder.hpp"
#include "support/ascii.hpp"
#include "support/strings.hpp"

#include <algorithm>
#include <cmath>

namespace alternant::tool::simulation {
namespace {

constexpr std::size_t kMaxLevels = 1000;

double parse_level(const Channel& channel, std::string_view text) {
  if (channel.noise != Noise::burst)
    return Arguments::parse_real(channel.option, text, channel.least, channel.most);
  return static_cast<double>(
      Arguments::parse_integer(channel.option, text, 0, static_cast<std::uint64_t>(channel.most)));
}

/// So that three steps of 0.1 make the very level that 0.3 does.
double without_rounding_error(double level) {
  read_real(fmt::format("{:.12g}", level), level);
  return level;
}

void add_level(const Channel& channel, double level, std::vector<double>& levels) {
  if (levels.size() == kMaxLevels)
    fail("{} has more than {} levels; take longer steps", channel.option, kMaxLevels);
  if (channel.noise == Noise::burst && level != std::floor(level)) {
    fail("{} steps to {:g}, but a burst has a whole number of symbols", channel.option, level);
  }
  levels.push_back(level);
}

void add_range(const Channel& channel, std::string_view range, std::vector<double>& levels) {
  const std::vector<std::string_view> parts = split(range, ':');
  if (parts.size() != 3 || std::ranges::count(range, ':') != 2) {
    fail("{} takes a range as FROM:TO:STEP or FROM:TO:xFACTOR, not {}", channel.option, quote_text(range));
  }
  const double from = parse_level(channel, parts[0]);
  const double to = parse_level(channel, parts[1]);
  const bool geometric = parts[2].starts_with('x');
  const double step = Arguments::parse_real(fmt::format("the step of {}", channel.option),
                                            parts[2].substr(geometric ? 1 : 0), 0, 1e9);
  const auto refuse = [&](std::string_view cause) {
    fail("{} {} {}", channel.option, quote_text(range), cause);
  };
  if (from > to) refuse("runs backwards; a range is FROM:TO:STEP, with the lower end first");
  if (geometric && (from <= 0 || step <= 1)) refuse("never ends; start above 0, with a factor above 1");
  if (step == 0) refuse("never ends; take a step above 0");

  constexpr double kSlack = 1e-9;  // Of a step.
  const double steps = geometric ? (std::log(to) - std::log(from)) / std::log(step) : (to - from) / step;
  for (std::size_t i = 0; static_cast<double>(i) <= steps + kSlack; ++i) {
    const auto taken = static_cast<double>(i);
    double level = geometric ? from * std::pow(step, taken) : from + step * taken;
    if (from < 0 && std::abs(level) < kSlack * step) level = 0;
    add_level(channel, std::min(to, without_rounding_error(level)), levels);
  }
}

}  // namespace

std::vector<double> parse_sweep(const Channel& channel, std::string_view text) {
  std::string plain = plain_argument(text);
  std::ranges::replace_if(plain, is_space, ',');
  std::vector<double> levels;
  for (const std::string_view item : split(plain, ',')) {
    if (item.find(':') != std::string_view::npos) {
      add_range(channel, item, levels);
    } else {
      add_level(channel, parse_level(channel, item), levels);
    }
  }
  if (levels.empty()) fail("{} has no level; give a number, a list or FROM:TO:STEP", channel.option);
  return levels;
}

}  // namespace alternant::tool::simulation
