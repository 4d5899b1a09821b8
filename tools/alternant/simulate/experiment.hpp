// What a run is to measure, and the measuring of one code at one level.
#pragma once

#include "simulate/rates.hpp"
#include "simulate/stream_link.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace alternant::tool::simulation {

struct CodeChoice {
  std::string label;  ///< The user's text.
  StreamForm form;    ///< Of a stream, its first body.
  std::optional<StreamChoice> stream{};

  std::uint64_t counted_bits() const { return stream ? 8 * stream->message_bytes : message_bits(form); }
  /// Theory says nothing of markers and headers, nor of a search.
  std::optional<double> expected_rate(std::size_t radius, Noise noise, double level) const {
    return stream ? std::nullopt : closed_form(form, radius, noise, level);
  }
};

struct Experiment {
  std::vector<CodeChoice> codes;
  std::vector<DecoderChoice> decoders;
  Channel channel;
  std::vector<double> levels;
  std::uint64_t seed = 0;
  std::uint64_t max_errors = 0;
  std::uint64_t max_frames = 0;
  std::size_t threads = 1;
};

struct Measurement {
  const CodeChoice* code;
  const DecoderChoice* decoder;
  double level;
  Counts counts;
};

/// One for each decoder. All see the same frames, and each stops at the very frame that reaches a limit.
/// Frame i depends on the seed and on i alone, so the threads make no difference.
std::vector<Measurement> measure(const Experiment& experiment, const CodeChoice& code, double level,
                                 const std::string& progress_label);

}  // namespace alternant::tool::simulation
