// The decoders that a run compares, as users name them and as they run.
#pragma once

#include "simulate/link.hpp"

#include <alternant/soft_decoder.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool::simulation {

struct DecoderChoice {
  std::string label;  ///< The user's text, in lower case and without blanks.
  DecoderOptions hard{};
  std::optional<SoftOptions> soft{};

  /// Whether the closed form is this decoder's.
  bool is_hard() const { return !soft && !hard.joint; }
};

/// Reads NAME[:key=value,...]. Throws Error.
DecoderChoice parse_decoder(std::string_view text);
/// Throws Error if the decoder makes no sense for these frames on this channel.
void check_decoder(const DecoderChoice& choice, const StreamForm& form, const Channel& channel);

/// A frame that did not come through.
struct Loss {
  bool noticed = false;      ///< A failure, as against a miscorrection.
  bool unavoidable = false;  ///< A word came out likelier than the one sent.
  std::uint64_t wrong_bits = 0;
};

/// Each thread has its own.
class Receiver {
 public:
  Receiver(const StreamForm& form, const DecoderChoice& choice, Noise noise);

  /// Decodes the link's last frame. Empty if every word came out as it was sent.
  std::optional<Loss> receive(const Link& link);

 private:
  bool decode(const Link& link);
  void decode_by_symbol(SoftDecoder& decoder, const Link& link);

  const Framing& framing_;
  bool soft_;
  FrameDecoder decoder_;
  std::optional<SoftDecoder> by_symbol_;
  std::vector<std::uint8_t> word_;
  std::vector<Outcome> outcomes_;
  std::vector<std::uint8_t> frame_;
  std::vector<std::uint8_t> message_;
};

}  // namespace alternant::tool::simulation
