// alternant corrupt: damages a stream or a file, the same way for the same seed.
#include "bits/spoiling.hpp"
#include "common/message.hpp"
#include "common/progress.hpp"
#include "stream/damage.hpp"
#include "stream/reader.hpp"
#include "stream/runner.hpp"
#include "stream/text.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

namespace alternant::tool {
namespace {

constexpr std::uint64_t kMaxBytes = std::uint64_t{1} << 56;
constexpr std::uint64_t kMaxGapBits = std::uint64_t{1} << 20;

/// Each frame draws from a stream of its own, so neither threads nor pipes change the result.
class BatchCorrupter : public BatchProcessor {
 public:
  BatchCorrupter(const Source& source, const Damage& damage, DamageCounts& total)
      : reader_(source), damage_(damage), total_(total) {}

  std::string_view process(Batch& batch) override {
    output_ = as_text(batch.partial_frame);
    counts_ = {};
    reader_.read(batch, [&](const Frames& frames) {
      reader_.check_units(batch, frames);
      corrupt(frames, batch.first_frame + frames.first);
    });
    return output_;
  }

  void written() override {
    total_.symbols += counts_.symbols;
    total_.bits += counts_.bits;
    total_.bursts += counts_.bursts;
  }

 private:
  void corrupt(const Frames& frames, std::uint64_t first) {
    erased_.assign(frames.erased.begin(), frames.erased.end());
    if (damage_.erasures > 0) erased_.resize(frames.bytes.size());
    for (std::size_t i = 0; i < frames.count; ++i) {
      const std::size_t start = i * frames.form.bytes(Content::words);
      Random random(damage_.seed, first + i);
      FrameDamage damage(frames.form, &frames.bytes[start], erased_.empty() ? nullptr : &erased_[start],
                         random);
      counts_.symbols += damage.damage_words(damage_.errors, damage_.erasures);
      counts_.bits += damage.flip_bits(damage_.bit_error_rate);
      if (damage_.burst == 0) continue;
      damage.add_burst(static_cast<std::size_t>(damage_.burst));
      ++counts_.bursts;
    }
    append_frames(frames.form, Content::words, frames.bytes, erased_, output_);
  }

  FrameReader reader_;
  Damage damage_;
  std::vector<std::uint8_t> erased_;
  std::string output_;
  DamageCounts counts_;
  DamageCounts& total_;
};

DamageCounts corrupt_words(const Arguments& arguments, Damage damage, BitChannel& channel) {
  if (arguments.has("--every")) fail("with --code there is one burst in every frame; leave out --every");
  const NamedSpec named = named_spec(arguments);
  if (is_bit_stream(arguments, named, {"--bits", "--gap", "--slip", "--invert", "--turn"}))
    return spoil(arguments, BitForm(arguments, named), damage, channel);
  const StreamForm form(named, format_named(arguments.text("--format")));
  const std::size_t n = form.framing.is_layered() ? form.framing.symbols(0) : form.code().n();
  if (arguments.has("--errors")) damage.errors = arguments.count("--errors", 0, n);
  if (arguments.has("--erasures")) {
    if (form.format == Format::raw || !form.units_are_symbols()) {
      const bool binary = form.code().q() == 2;
      if (!binary && !form.units_are_symbols())
        fail("--erasures writes ? for one symbol, but this layout's symbols are not bytes; use --errors");
      fail("--erasures needs a format that can write ? for one symbol; use --format dec{}",
           binary ? "" : " or hex");
    }
    damage.erasures = arguments.count("--erasures", 0, n - damage.errors);
  }
  if (arguments.has("--burst")) damage.burst = arguments.integer("--burst", 0, form.units(Content::words));
  if (damage.bit_error_rate > 0 && !std::has_single_bit(form.code().q())) {
    fail("--ber needs symbols that are made of bits, but this code has {}; use --errors", form.code().q());
  }

  StreamRunner runner(arguments, form, Content::words, form.format == Format::raw);
  DamageCounts counts;
  runner.run("corrupting", [&] { return std::make_unique<BatchCorrupter>(runner.source(), damage, counts); });
  return counts;
}

/// The bytes that hold one burst.
std::uint64_t burst_period(const Arguments& arguments, const Input& input, std::uint64_t burst) {
  if (burst == 0) return kMaxBytes;
  if (arguments.has("--every")) return arguments.integer("--every", burst, kMaxBytes);
  if (!input.size()) fail("--burst cannot know the length of a pipe; add --every, or name a file");
  if (burst > *input.size()) {
    fail("--burst {} is longer than {}, which has {}", burst, input.name(), plural(*input.size(), "byte"));
  }
  return *input.size();
}

DamageCounts corrupt_bytes(const Arguments& arguments, Damage damage, BitChannel* channel) {
  for (const std::string_view name : {"--errors", "--erasures", "--format", "--interleave", "--threads"}) {
    if (arguments.has(name)) fail("{} works on words; name their code with --code", name);
  }
  if (arguments.has("--burst")) damage.burst = arguments.integer("--burst", 0, kMaxBytes);
  Input input(arguments.text("IN"));
  const std::uint64_t period = burst_period(arguments, input, damage.burst);
  Output output(arguments.text("--output"),
                {.input = &input, .force = arguments.has("--force"), .binary = true});
  Progress progress("corrupting", input.size());

  // Two streams, so that how the input is cut into reads makes no difference.
  Random flips(damage.seed, 0);
  Random bursts(damage.seed, 1);
  std::uint64_t next_bit = bits_before_flip(damage.bit_error_rate, flips);
  std::uint64_t burst_start = damage.burst > 0 ? bursts.below(period - damage.burst + 1) : kMaxBytes;
  std::uint64_t next_byte = burst_start;
  DamageCounts counts;
  std::vector<std::uint8_t> buffer(std::size_t{1} << 17);
  while (const std::size_t count = input.read_some(buffer)) {
    const std::uint64_t end = input.position();
    const auto byte_at = [&](std::uint64_t offset) -> std::uint8_t& {
      return buffer[count - static_cast<std::size_t>(end - offset)];
    };
    while (next_byte < end) {
      counts.bursts += next_byte == burst_start ? 1 : 0;
      byte_at(next_byte) ^= static_cast<std::uint8_t>(other_symbol(0, 256, bursts));
      if (++next_byte < burst_start + damage.burst) continue;
      next_byte = burst_start = counts.bursts * period + bursts.below(period - damage.burst + 1);
    }
    for (; next_bit / 8 < end; next_bit += 1 + bits_before_flip(damage.bit_error_rate, flips)) {
      byte_at(next_bit / 8) ^= static_cast<std::uint8_t>(1U << next_bit % 8);
      ++counts.bits;
    }
    if (channel != nullptr) {
      if (end == count) channel->add_gap();
      channel->pass(buffer.data(), 0, 8 * count);
      output.write(channel->bytes());
      channel->bytes().clear();
    } else {
      output.write(std::span(buffer).first(count));
    }
    if (!input.ready()) output.flush();
    progress.update(end);
  }
  if (channel != nullptr) {
    channel->finish();
    output.write(channel->bytes());
  }
  output.commit();
  return counts;
}

BitDamage bit_damage(const Arguments& arguments) {
  const auto rate = [&](std::string_view name) {
    return arguments.has(name) ? arguments.real(name, 0, 1) : 0;
  };
  return {.gap = arguments.has("--gap") ? arguments.integer("--gap", 0, kMaxGapBits) : 0,
          .slip_rate = rate("--slip"),
          .inversion_rate = rate("--turn"),
          .starts_inverted = arguments.has("--invert")};
}

int corrupt(const Arguments& arguments) {
  const BitDamage moves = bit_damage(arguments);
  const bool by_symbol = arguments.has("--errors") || arguments.has("--erasures");
  if (!by_symbol && !arguments.has("--ber") && !arguments.has("--burst") && !moves.is_any()) {
    fail(
        "corrupt needs some damage to do; give --errors, --erasures, --ber, --burst, --gap, --slip, --invert "
        "or --turn");
  }
  if (arguments.has("--every") && !arguments.has("--burst")) fail("--every spaces bursts; give --burst too");
  Damage damage{.seed = arguments.integer("--seed")};
  if (arguments.has("--ber")) damage.bit_error_rate = arguments.real("--ber", 0, 1);
  BitChannel channel(moves, damage.seed);
  const DamageCounts counts = arguments.has("--code")
                                  ? corrupt_words(arguments, damage, channel)
                                  : corrupt_bytes(arguments, damage, moves.is_any() ? &channel : nullptr);

  std::vector<std::string> done;
  if (by_symbol) done.push_back("damaged " + plural(counts.symbols, "symbol"));
  if (arguments.has("--ber")) done.push_back("flipped " + plural(counts.bits, "bit"));
  if (arguments.has("--burst")) done.push_back("added " + plural(counts.bursts, "burst"));
  if (moves.gap > 0) done.push_back("added " + plural(channel.gaps, "gap"));
  if (moves.slip_rate > 0) done.push_back("slipped " + plural(channel.slips, "bit"));
  if (moves.starts_inverted) done.emplace_back("inverted the stream");
  if (moves.inversion_rate > 0) done.push_back("turned its polarity " + plural(channel.inversions, "time"));
  if (!arguments.has("--quiet")) report("{}", fmt::join(done, ", "));
  return kSuccess;
}

}  // namespace

Command corrupt_command() {
  Option code = code_option();
  code.required = false;
  std::vector<Option> options = stream_options(code);
  options.insert(
      options.end(),
      {{.name = "--errors", .value = "E", .help = "Change exactly E symbols of every word"},
       {.name = "--erasures",
        .value = "F",
        .help = "Erase exactly F other symbols of every word, by writing ? for them"},
       {.name = "--ber", .value = "P", .help = "Flip every bit with probability P"},
       {.name = "--burst",
        .value = "L",
        .help = "Change L bytes or symbols in a row: once a frame with --code, and otherwise once"},
       {.name = "--every", .value = "BYTES", .help = "Without --code, put one burst in every BYTES bytes"},
       {.name = "--gap",
        .value = "BITS",
        .help = "Put 1 to BITS bits of noise before each frame; without --code, or with delays, before the "
                "first"},
       {.name = "--slip", .value = "P", .help = "Drop or double every bit with probability P"},
       {.name = "--invert", .help = "Invert every bit"},
       {.name = "--turn", .value = "P", .help = "At every bit, with probability P, invert all that follows"},
       {.name = "--bits",
        .help = "The frames are as encode --bits packed writes them",
        .choices = {"packed"}},
       {.name = "--seed",
        .value = "S",
        .help = "The same seed gives the same damage",
        .default_value = "1"}});
  return {.name = "corrupt",
          .summary = "Damage a stream, to try a code out",
          .description =
              "With --code the input is a stream that encode wrote, and a damaged symbol is still one "
              "that the code allows. Without, it is any bytes. Kinds of damage may be combined.",
          .options = std::move(options),
          .examples = {{"Put 16 errors in every word",
                        "alternant corrupt -c ccsds-255-223 --errors 16 photo.rs -o noisy.rs"},
                       {"Flip one bit in a thousand, and add a scratch",
                        "alternant corrupt --ber 1e-3 --burst 500 --seed 7 photo.jpg -o scratched.jpg"}},
          .run = corrupt};
}

}  // namespace alternant::tool
