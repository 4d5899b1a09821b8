// Writes measurements in each style.
#include "simulate/results.hpp"

#include "common/json.hpp"
#include "common/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <variant>

namespace alternant::tool::simulation {
namespace {

std::optional<double> expected_rate(const Experiment& experiment, const Measurement& row) {
  if (!row.decoder->is_hard()) return std::nullopt;
  return row.code->expected_rate(row.decoder->hard.radius.value_or(row.code->form.code().t()),
                                 experiment.channel.noise, row.level);
}

/// A column of CSV, or a member in JSON.
struct Datum {
  std::string name;
  std::variant<std::monostate, std::string_view, std::uint64_t, double> value;
};

std::vector<Datum> data_of(const Experiment& experiment, const Measurement& row) {
  const StreamForm& form = row.code->form;
  const Counts& counts = row.counts;
  std::vector<Datum> data{{"code", row.code->label},
                          {"n", std::uint64_t{form.code().n()}},
                          {"k", std::uint64_t{form.code().k()}},
                          {"interleave", std::uint64_t{form.words()}},
                          {"decoder", row.decoder->label},
                          {"channel", experiment.channel.name},
                          {"level", row.level},
                          {"seed", experiment.seed},
                          {"frames", counts.frames}};
  const auto add = [&](const std::string& event, std::uint64_t count, const Rate& rate) {
    data.push_back({event + "s", count});
    data.push_back({event + "_rate", rate.value});
    data.push_back({event + "_low", rate.low});
    data.push_back({event + "_high", rate.high});
  };
  add("frame_error", counts.frame_errors(), frame_rate(counts.frame_errors(), counts.frames));
  add("failure", counts.failures, frame_rate(counts.failures, counts.frames));
  add("miscorrection", counts.miscorrections, frame_rate(counts.miscorrections, counts.frames));
  add("bit_error", counts.wrong_bits, bit_error_rate(counts, row.code->counted_bits()));
  data.push_back({"closed_form", {}});
  if (const auto expected = expected_rate(experiment, row)) data.back().value = *expected;
  add("ml_error", counts.ml_errors, frame_rate(counts.ml_errors, counts.frames));
  return data;
}

std::string json_row(const std::vector<Datum>& data) {
  std::string text;
  Json json(text);
  json.begin_object();
  for (const auto& [name, value] : data) {
    json.key(name);
    if (const auto* words = std::get_if<std::string_view>(&value)) json.value(*words);
    if (const auto* count = std::get_if<std::uint64_t>(&value)) json.value(*count);
    if (const auto* number = std::get_if<double>(&value)) json.value(*number);
    if (std::holds_alternative<std::monostate>(value)) json.literal("null");
  }
  json.end_object();
  return text;
}

std::string csv_text(std::string_view text) {
  // A spreadsheet would run a cell that starts like a formula, as @FILE does, even in quotes.
  const std::size_t start = text.find_first_not_of(' ');
  std::string cell = start < text.size() && text.find_first_of("=+-@") == start ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_row(const std::vector<Datum>& data, bool first) {
  std::string header;
  std::string row;
  for (const auto& [name, value] : data) {
    if (const auto* words = std::get_if<std::string_view>(&value)) row += csv_text(*words);
    if (const auto* count = std::get_if<std::uint64_t>(&value)) row += fmt::to_string(*count);
    if (const auto* number = std::get_if<double>(&value)) Json(row).value(*number);
    const char separator = &name == &data.back().name ? '\n' : ',';
    header += name + separator;
    row += separator;
  }
  return first ? header + row : row;
}

/// "1.25e-3"
std::string scientific(double rate) {
  if (rate == 0 || rate == 1) return fmt::format("{:g}", rate);
  const std::string text = fmt::format("{:.2e}", rate);
  const std::size_t mark = text.find('e');
  const int exponent = std::stoi(text.substr(mark + 1));
  return text.substr(0, mark) + (exponent == 0 ? "" : fmt::format("e{}", exponent));
}

std::string with_interval(const Rate& rate) {
  return fmt::format("{} [{}, {}]", scientific(rate.value), scientific(rate.low), scientific(rate.high));
}

using Cells = std::array<std::string, 10>;

// The widths come from the plan and not from the rows, which are printed as they come.
std::string table_line(const Experiment& experiment, const Cells& cells) {
  std::size_t level = experiment.channel.heading.size();
  for (const double each : experiment.levels) level = std::max(level, fmt::format("{:g}", each).size());
  std::size_t decoder = 7;
  for (const DecoderChoice& choice : experiment.decoders) decoder = std::max(decoder, choice.label.size());
  const std::size_t count = std::max<std::size_t>(6, fmt::to_string(experiment.max_frames).size());
  const std::array<std::size_t, 9> widths{level, decoder, count, count, 12, 26, 11, 26, 26};
  // The last column says how much a better soft decoder could gain.
  const bool any_soft =
      std::ranges::any_of(experiment.decoders, [](const auto& choice) { return choice.soft.has_value(); });
  const std::size_t last = widths.size() - (any_soft ? 0 : 1);
  std::string line;
  for (std::size_t i = 0; i < last; ++i) line += fmt::format("{:<{}} ", cells[i], widths[i] + 1);
  return line + cells[last] + "\n";
}

std::string table_heading(const Experiment& experiment, const CodeChoice& choice) {
  const Code& code = choice.form.code();
  const Framing& framing = choice.form.framing;
  const std::size_t depth = choice.form.words();
  const std::string sizes = framing.is_layered()
                                ? fmt::format("{} bits for {}", framing.frame_bits(), framing.message_bits())
                                : fmt::format("n = {}, k = {}, t = {}", code.n(), code.k(), code.t());
  return fmt::format("{} ({}){}; brackets hold 95% intervals\n", choice.label, sizes,
                     depth > 1 ? fmt::format(", {} words a frame", depth) : "") +
         table_line(experiment,
                    {std::string(experiment.channel.heading), "decoder", "frames", "failed", "miscorrected",
                     "frame error rate", "closed form", "miscorrection rate",
                     symbol_bits(code) > 0 ? "bit error rate" : "symbol error rate", "ML errors"});
}

std::string table_row(const Experiment& experiment, const Measurement& row) {
  const Counts& counts = row.counts;
  const std::optional<double> expected = expected_rate(experiment, row);
  return table_line(
      experiment,
      {fmt::format("{:g}", row.level), row.decoder->label, fmt::to_string(counts.frames),
       fmt::to_string(counts.failures), fmt::to_string(counts.miscorrections),
       with_interval(frame_rate(counts.frame_errors(), counts.frames)),
       expected ? scientific(*expected) : "-",
       with_interval(frame_rate(counts.miscorrections, counts.frames)),
       with_interval(bit_error_rate(counts, row.code->counted_bits())), fmt::to_string(counts.ml_errors)});
}

}  // namespace

std::string Results::row(const Measurement& measurement) {
  const CodeChoice* previous = std::exchange(last_code_, measurement.code);
  const bool first = previous == nullptr;
  if (style_ == Style::json) return (first ? "[\n" : ",\n") + json_row(data_of(experiment_, measurement));
  if (style_ == Style::csv) return csv_row(data_of(experiment_, measurement), first);
  const std::string heading =
      previous == last_code_ ? "" : (first ? "" : "\n") + table_heading(experiment_, *last_code_);
  return heading + table_row(experiment_, measurement);
}

}  // namespace alternant::tool::simulation
