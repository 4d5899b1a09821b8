// alternant simulate: measures the error rates of codes and decoders on a noisy channel.
#include "bits/sending.hpp"
#include "common/message.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "simulate/curves.hpp"
#include "simulate/results.hpp"
#include "support/threads.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace alternant::tool {
namespace simulation {
namespace {

constexpr std::uint64_t kMaxFrames = 1'000'000'000'000'000;
constexpr std::size_t kMaxThreads = 256;

const Channel& chosen_channel(const Arguments& arguments) {
  const Channel* chosen = nullptr;
  std::vector<std::string_view> options;
  for (const Channel& channel : kChannels) {
    options.push_back(channel.option);
    if (!arguments.has(channel.option)) continue;
    if (chosen != nullptr) fail("{} and {} are two channels; give one", chosen->option, channel.option);
    chosen = &channel;
  }
  if (chosen == nullptr) fail("simulate needs a channel; give one of {}", fmt::join(options, ", "));
  return *chosen;
}

/// A count such as 1000000, or 1e6.
std::uint64_t count_of(const Arguments& arguments, std::string_view name, std::uint64_t least) {
  const std::string& text = arguments.text(name);
  if (text.find_first_of("eE") == std::string::npos) return arguments.integer(name, least, kMaxFrames);
  const double count = arguments.real(name, static_cast<double>(least), kMaxFrames);
  const auto whole = static_cast<std::uint64_t>(count);
  if (static_cast<double>(whole) != count) fail("{} takes a whole number, not {}", name, quote_text(text));
  return whole;
}

/// The spec as UTF-8 on one line.
std::string label_of(std::string_view spec) {
  std::string label(spec);
  std::ranges::replace_if(
      label, [](unsigned char c) { return c < ' '; }, ' ');
  return escape_text(label);
}

std::optional<StreamChoice> chosen_stream(const Arguments& arguments, const NamedSpec& named) {
  if (!is_bit_stream(arguments, named, {"--search"})) {
    if (arguments.has("--length")) fail("--length is for a code whose frames vary; shorten this one with k");
    return std::nullopt;
  }
  const Framing framing = named.whole ? *named.whole : Framing(named.code, named.layout, Packing::bits);
  // After a frame of unknown length has failed, only a search finds the next.
  const std::vector<Alternative> kinds = framing.alternatives();
  const bool varies = kinds.size() > 1 || kinds[0].stream.length || !kinds[0].stream.tail.empty();
  const Transmitter transmitter(framing);
  return StreamChoice{
      framing,
      message_length(arguments, transmitter, std::min(framing.message_bytes(), transmitter.message_bytes())),
      varies || arguments.has("--search")};
}

CodeChoice checked_code(const Experiment& experiment, const std::string& spec, const Arguments& arguments) {
  const std::size_t depth = arguments.count("--interleave", 1, kMaxFrameUnits);
  try {
    const NamedSpec named = named_spec(spec, depth);
    CodeChoice code{label_of(spec), StreamForm(named, Format::hex), chosen_stream(arguments, named)};
    check_channel(code.form, experiment.channel, experiment.levels);
    for (const DecoderChoice& decoder : experiment.decoders) {
      check_decoder(decoder, code.form, experiment.channel);
      if (code.stream) check_stream(*code.stream, experiment.channel, decoder);
    }
    return code;
  } catch (const Error& error) {
    fail("with {}: {}", quote_text(spec), error.what());
  }
}

Experiment planned(const Arguments& arguments) {
  const Channel& channel = chosen_channel(arguments);
  Experiment experiment{.codes = {},
                        .decoders = {},
                        .channel = channel,
                        .levels = parse_sweep(channel, arguments.text(channel.option)),
                        .seed = arguments.integer("--seed"),
                        .max_errors = count_of(arguments, "--max-errors", 0),
                        .max_frames = count_of(arguments, "--max-frames", 1),
                        .threads = thread_count(arguments.count("--threads", 0, kMaxThreads))};
  for (const std::string& text : arguments.all("--decoder"))
    experiment.decoders.push_back(parse_decoder(text));
  if (experiment.decoders.empty()) experiment.decoders.push_back(parse_decoder(arguments.text("--decoder")));
  for (const std::string& spec : arguments.all("--code"))
    experiment.codes.push_back(checked_code(experiment, spec, arguments));
  return experiment;
}

Style chosen_style(const Arguments& arguments) {
  if (arguments.has("--csv") && arguments.has("--json")) fail("--csv and --json are two formats; give one");
  if (arguments.has("--csv")) return Style::csv;
  return arguments.has("--json") ? Style::json : Style::table;
}

Location destination(const std::string& path) {
  return path.empty() || path == "-" ? Location() : location_of(path);
}

int simulate(const Arguments& arguments) {
  const Experiment experiment = planned(arguments);
  Results results(experiment, chosen_style(arguments));
  std::vector<Series> references;
  for (const std::string& text : arguments.all("--reference"))
    references.push_back(parse_reference(experiment.channel, text));
  if (!references.empty() && !arguments.has("--plot"))
    fail("--reference is a setting of --plot; add that, or leave it out");
  // Both files are opened first, so that a long run cannot end in a refusal.
  const OutputOptions options{.force = arguments.has("--force")};
  std::optional<Output> plot;
  if (arguments.has("--plot")) {
    if (destination(arguments.text("--plot")) == destination(arguments.text("--output"))) {
      fail("--plot and the results would go to the same place; give each a file of its own");
    }
    plot.emplace(arguments.text("--plot"), options);
  }
  Output output(arguments.text("--output"), options);

  std::vector<Measurement> measurements;
  std::size_t point = 0;
  for (const CodeChoice& code : experiment.codes) {
    for (const double level : experiment.levels) {
      const std::string label =
          fmt::format("point {} of {}:", ++point, experiment.codes.size() * experiment.levels.size());
      for (const Measurement& measurement : measure(experiment, code, level, label)) {
        output.write(results.row(measurement));
        measurements.push_back(measurement);
      }
      output.flush();
    }
  }
  output.write(results.ending());
  output.commit();
  if (plot) {
    plot->write(render_svg(error_rate_chart(experiment, measurements, references)));
    plot->commit();
  }
  return kSuccess;
}

}  // namespace
}  // namespace simulation

Command simulate_command() {
  Option code = code_option();
  code.repeated = true;
  std::vector<Option> options{
      code,
      {.name = "--decoder",
       .letter = 'd',
       .value = "DECODER",
       .help = "The decoder to measure: hard[:radius=E], joint[:radius=E,joint-radius=J], or one of the soft "
               "methods "
               "auto, chase, gmd, osd, trials and turbo[:effort=N,accept-noise=P,threshold=T,min-margin=M]",
       .default_value = "hard",
       .repeated = true}};
  for (const simulation::Channel& channel : simulation::kChannels) {
    options.push_back({.name = channel.option, .value = "SWEEP", .help = channel.help});
  }
  options.insert(options.end(),
                 {{.name = "--interleave",
                   .value = "I",
                   .help = "Spread bursts of errors over I words, by mixing them in one frame",
                   .default_value = "1"},
                  {.name = "--search",
                   .help = "Send the frames as one stream, and find them as decode --search does. Frames "
                           "that vary in length always are"},
                  length_option(),
                  {.name = "--max-errors",
                   .value = "N",
                   .help = "Go on to the next level after N lost frames; 0 is no limit",
                   .default_value = "100"},
                  {.name = "--max-frames",
                   .value = "N",
                   .help = "Go on to the next level after N frames",
                   .default_value = "1e6"},
                  {.name = "--seed",
                   .value = "S",
                   .help = "The same seed gives the same results, on any number of threads",
                   .default_value = "1"},
                  threads_option("0"),
                  {.name = "--csv", .help = "Print CSV"},
                  json_option(),
                  {.name = "--plot",
                   .value = "FILE.svg",
                   .help = "Draw the frame error rates, beside those that theory gives for hard decoding",
                   .completion = Completion::file},
                  {.name = "--reference",
                   .value = "LABEL=POINTS",
                   .help = "Also draw these points, such as published ones: LEVEL:RATE,LEVEL:RATE",
                   .repeated = true},
                  output_option(),
                  force_option()});
  return {
      .name = "simulate",
      .summary = "Measure the error rates of codes and decoders on a noisy channel",
      .description =
          "Sends random frames through one channel, at each level of noise in a sweep. Repeat --code "
          "and --decoder to compare several: every decoder runs on every code, and sees the same "
          "noise as the others. hard decodes as decode does by default. chase, gmd, osd and trials "
          "are the methods of decode --soft, and need --ebn0 or --fsk. joint is decode --joint, and "
          "needs --interleave. A decoder's settings are decode's options of the same names.\n"
          "A SWEEP is a number, a list such as 4,4.5,6, a range FROM:TO:STEP, or FROM:TO:xFACTOR to "
          "multiply at each step.\n"
          "A lost frame is a failure if the decoder says so, and a miscorrection if it claims "
          "success. It is an ML error if a word came out likelier than the one sent, so that even a "
          "maximum-likelihood decoder would have lost it. The bit error rate is that of the messages. "
          "Intervals are at 95% confidence.",
      .options = std::move(options),
      .examples = {{"Choose between two codes",
                    "alternant simulate -c dvb-204-188 -c ccsds-255-223 --ber 0.002:0.008:0.002"},
                   {"Draw what soft decisions gain",
                    "alternant simulate -c bch:n=63,k=45 -d hard -d osd --ebn0 3:5:0.5 --plot gain.svg"},
                   {"Decode JT65 from the energy in each tone",
                    "alternant simulate -c jt65-63-12 -d hard -d trials --fsk 5 --max-frames 500"},
                   {"Find the longest burst that a frame survives",
                    "alternant simulate -c ccsds-255-223 --interleave 5 -d hard -d joint --burst 70:140:10 "
                    "--max-frames 1e4"}},
      .run = simulation::simulate};
}

}  // namespace alternant::tool
