#include "bits/spoiling.hpp"

#include "bits/bit_input.hpp"
#include "bits/bit_output.hpp"
#include "common/require.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

/// Holds the stream from the last frame on, since delays spread a frame's damage over later ones.
class Spoiler {
 public:
  Spoiler(const BitForm& form, const Damage& damage, BitChannel& channel)
      : form_(form), alternatives_(form.framing.alternatives()), damage_(damage), channel_(channel) {}

  void hold(std::span<const std::uint8_t> bytes) {
    const auto passed = static_cast<std::ptrdiff_t>((passed_ - first_) / 8);
    held_.erase(held_.begin(), held_.begin() + passed);
    first_ += 8 * static_cast<std::uint64_t>(passed);
    held_.insert(held_.end(), bytes.begin(), bytes.end());
  }

  void spoil(const ReceivedFrame& frame) {
    Random random(damage_.seed, frames_);
    if (damage_.errors > 0) damage_words(frame, random);
    for (std::uint64_t bit = bits_before_flip(damage_.bit_error_rate, random); bit < frame.bits;
         bit += 1 + bits_before_flip(damage_.bit_error_rate, random), ++counts.bits)
      flip(frame.offset + bit);
    if (const std::size_t length = std::min<std::size_t>(damage_.burst, frame.bits / 8); length > 0) {
      const std::uint64_t start = frame.offset + 8 * random.index(frame.bits / 8 - length + 1);
      for (std::size_t i = 0; i < length; ++i) add_byte(start + 8 * i, other_symbol(0, 256, random));
      ++counts.bursts;
    }
    // A gap between frames that reach into each other would spoil them all.
    if (frames_++ == 0 || !form_.ties_frames) channel_.add_gap();
    pass_to(frame.offset + frame.bits);
  }

  void end_stream() {
    pass_to(first_ + 8 * held_.size());
    channel_.finish();
    held_.clear();
    first_ = passed_ = 0;
  }

  DamageCounts counts;

 private:
  void flip(std::uint64_t bit) { held_[static_cast<std::size_t>((bit - first_) / 8)] ^= 0x80 >> bit % 8; }
  void add_byte(std::uint64_t start, Unit byte) {
    for (unsigned bit = 0; bit < 8; ++bit) {
      if ((byte << bit & 0x80) != 0) flip(start + bit);
    }
  }
  void pass_to(std::uint64_t end) {
    channel_.pass(held_.data(), static_cast<std::size_t>(passed_ - first_),
                  static_cast<std::size_t>(end - passed_));
    passed_ = end;
  }

  void damage_words(const ReceivedFrame& frame, Random& random) {
    Framing body = form_.framing.body(frame.alternative);
    if (frame.body.size() < body.frame_bytes()) body = body.shortened(body.frame_bytes() - frame.body.size());
    const StreamForm words(body, Format::raw);
    const std::vector<std::uint32_t>& delay = alternatives_[frame.alternative].stream.delay;
    for (std::size_t i = 0; i < frame.body.size() / body.frame_bytes(); ++i) {
      errors_.assign(body.frame_bytes(), 0);
      counts.symbols += FrameDamage(words, errors_.data(), nullptr, random).damage_words(damage_.errors, 0);
      for (std::size_t bit = 0; bit < body.frame_bits(); ++bit) {
        if (errors_[bit / 8] == 0 || (errors_[bit / 8] & body.bit_in_byte(bit)) == 0) continue;
        flip(frame.offset + frame.lead_bits +
             (i + (delay.empty() ? 0 : delay[bit / 8 % delay.size()])) * body.frame_bits() + bit);
      }
    }
  }

  const BitForm& form_;
  std::vector<Alternative> alternatives_;
  Damage damage_;
  BitChannel& channel_;
  std::vector<std::uint8_t> held_;
  std::vector<std::uint8_t> errors_;
  std::uint64_t first_ = 0;  ///< The bit that held_ starts with.
  std::uint64_t passed_ = 0;
  std::uint64_t frames_ = 0;
};

}  // namespace

DamageCounts spoil(const Arguments& arguments, const BitForm& form, Damage damage, BitChannel& channel) {
  if (arguments.has("--erasures")) fail("--erasures is for lines that hold aligned frames; use --errors");
  if (arguments.has("--errors")) damage.errors = arguments.count("--errors", 0, form.framing.code().n());
  if (arguments.has("--burst")) damage.burst = arguments.integer("--burst", 0, Framing::kMaxFrameBytes);
  Receiver receiver(form.framing, {.search = false});
  Input input(arguments.text("IN"));
  Output output(arguments.text("--output"),
                {.input = &input, .force = arguments.has("--force"), .binary = form.bits != Bits::text});
  BitInput pieces(form, input, nullptr);
  BitOutput bits(form, output);
  Spoiler spoiler(form, damage, channel);
  const Receiver::Handler handler = [&](const ReceivedFrame& frame) {
    if (!ok(frame.status)) {
      fail(
          "{}: no frame of this code starts at {}; corrupt takes a stream as encode writes it, with --bits "
          "packed if its bytes are sent low bit first. Without --code it damages any bits",
          input.name(), pieces.place(frame.offset));
    }
    spoiler.spoil(frame);
  };
  for (bool has_more = true; has_more;) {
    has_more = pieces.read();
    if (has_more) {
      spoiler.hold(pieces.bytes());
      pieces.push_to(receiver, handler);
    }
    const bool ends_stream = !has_more || form.has_frame_in_each_line();
    if (ends_stream) {
      require(receiver.finish(handler));
      spoiler.end_stream();
    }
    bits.write(channel.bytes());
    channel.bytes().clear();
    if (ends_stream) bits.end_stream();
    if (has_more && !pieces.ready()) output.flush();
  }
  output.commit();
  return spoiler.counts;
}

}  // namespace alternant::tool
