// Reads a decoder's settings, and runs it on frames.
#include "simulate/receiver.hpp"

#include "common/arguments.hpp"
#include "common/require.hpp"
#include "common/text_decoder.hpp"
#include "stream/soft_options.hpp"
#include "support/integers.hpp"
#include "support/settings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

namespace alternant::tool::simulation {
namespace {

struct Kind {
  std::string_view name;
  std::string_view keys;
  std::optional<SoftOptions> soft{};
};

std::vector<Kind> all_kinds() {
  std::vector<Kind> kinds{{"hard", "radius"}, {"joint", "radius joint-radius"}};
  for (const SoftKind& soft : kSoftKinds)
    kinds.insert(kinds.end() - 1, {soft.name, soft.settings, SoftOptions{.method = soft.method}});
  return kinds;
}

std::string normalised(std::string_view text) {
  const std::string decoded = plain_argument(text);
  if (has_split_digits(decoded)) fail("a space splits a number in the decoder {}", quote_text(text));
  std::string plain = squeeze(decoded);
  std::ranges::replace(plain, '_', '-');
  return plain;
}

Kind find_kind(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Kind& kind : all_kinds()) {
    if (kind.name == name) return kind;
    names.push_back(kind.name);
  }
  fail("there is no decoder {}; each --decoder names one of {}", quote_text(name), fmt::join(names, ", "));
}

void check_key(const Kind& kind, std::string_view key) {
  const std::vector<std::string_view> keys = split(kind.keys, ' ');
  if (std::ranges::count(keys, key) == 0)
    fail("the decoder {} has no setting {}; it takes {}", kind.name, quote_text(key), fmt::join(keys, ", "));
}

void refuse_bare_key(const Kind& kind, std::string_view rest) {
  if (rest.empty()) return;
  const std::string_view key = split_once(trim(rest, ","), ',').first;
  check_key(kind, key);
  fail("{0} needs a value, as in {1}:{0}=2", key, kind.name);
}

void apply_setting(DecoderChoice& choice, std::string_view key, std::string_view value) {
  if (!choice.soft) {
    (key == "radius" ? choice.hard.radius : choice.hard.joint_radius) =
        Arguments::parse_count(key, value, 0, 65536);
  } else {
    set_soft_option(*choice.soft, key, value);
  }
}

bool takes_symbols(const DecoderChoice& choice, const StreamForm& form, Noise noise) {
  if (noise != Noise::fsk || !choice.soft || form.code().q() == 2) return false;
  // A code past the limit of trials has only the methods for bits.
  return choice.soft->method == SoftMethod::trials ||
         (choice.soft->method == SoftMethod::automatic && form.code().r() <= 255);
}

}  // namespace

DecoderChoice parse_decoder(std::string_view text) {
  DecoderChoice choice{.label = normalised(text)};
  const NamedSettings written = split_settings(choice.label);
  // A key that lacks its equals sign runs on from the name, or from the value before it.
  const auto [name, after_name] = split_once(written.name, ':');
  const Kind kind = find_kind(name);
  choice.hard.joint = kind.name == "joint";
  choice.soft = kind.soft;
  refuse_bare_key(kind, after_name);

  std::vector<std::string_view> given;
  for (const Setting& setting : written.settings) {
    check_key(kind, setting.key);
    if (std::ranges::count(given, setting.key) > 0)
      fail("{} is given twice in {}; repeat --decoder to compare settings", setting.key,
           quote_text(choice.label));
    given.push_back(setting.key);
    const auto [value, after_value] = split_once(setting.value, ',');
    apply_setting(choice, setting.key, value);
    refuse_bare_key(kind, after_value);
  }
  return choice;
}

void check_decoder(const DecoderChoice& choice, const StreamForm& form, const Channel& channel) {
  const Code& code = form.code();
  const auto refuse = [&](const std::string& cause) { fail("the decoder {} {}", choice.label, cause); };
  if (choice.soft && channel.noise != Noise::gaussian && channel.noise != Noise::fsk) {
    refuse(fmt::format("needs a confidence for each bit, which {} does not give; use --ebn0 or --fsk",
                       channel.option));
  }
  if (choice.soft && choice.soft->method != SoftMethod::trials &&
      !takes_symbols(choice, form, channel.noise) && symbol_bits(code) == 0)
    refuse("needs symbols that are made of bits; use trials");
  // The method may refuse the code.
  if (choice.soft && !form.framing.is_layered()) std::ignore = SoftDecoder(code, *choice.soft);
  if (choice.soft && form.framing.is_layered()) std::ignore = FrameDecoder(form.framing, {}, *choice.soft);
  if (choice.hard.joint && channel.noise == Noise::erasures) {
    refuse("finds errors, and --erasure-rate makes none; use hard");
  }
  if (choice.hard.joint && form.words() == 1) refuse("needs interleaved words; give --interleave 2 or more");
  if (choice.hard.radius > code.t()) refuse(fmt::format("has a radius beyond the code's t = {}", code.t()));
  if (choice.hard.joint_radius > code.r())
    refuse(fmt::format("has a joint radius beyond the code's r = {}", code.r()));
}

Receiver::Receiver(const StreamForm& form, const DecoderChoice& choice, Noise noise)
    : framing_(form.framing),
      soft_(choice.soft && !takes_symbols(choice, form, noise)),
      decoder_(choice.soft && soft_ ? FrameDecoder(form.framing, choice.hard, *choice.soft)
                                    : FrameDecoder(form.framing, choice.hard)),
      word_(form.code().word_bytes()),
      outcomes_(form.words()),
      frame_(form.bytes(Content::words)),
      message_(form.bytes(Content::messages)) {
  if (choice.soft && !soft_) by_symbol_.emplace(form.code(), *choice.soft);
}

// The frame holds the likeliest symbols already.
void Receiver::decode_by_symbol(SoftDecoder& decoder, const Link& link) {
  for (std::size_t word = 0; word < outcomes_.size(); ++word) {
    const Result result = decoder.decode_likelihoods(link.likelihoods(word), word_);
    outcomes_[word].status = result.status;
    for (std::size_t e = 0; e < result.positions.size(); ++e) {
      const Element received = framing_.symbol(frame_.data(), word, result.positions[e]);
      framing_.set_symbol(frame_.data(), word, result.positions[e],
                          framing_.code().field().subtract(received, result.values[e]));
    }
  }
}

/// Returns whether the decoder claims success.
bool Receiver::decode(const Link& link) {
  std::ranges::copy(link.received(), frame_.begin());
  if (!by_symbol_) {
    return succeeded((soft_ ? decoder_.decode_soft(link.llrs(), frame_, outcomes_)
                            : decoder_.decode(frame_, outcomes_, link.erased()))
                         .status);
  }
  decode_by_symbol(*by_symbol_, link);
  return std::ranges::all_of(outcomes_, succeeded, &Outcome::status);
}

std::optional<Loss> Receiver::receive(const Link& link) {
  const bool claimed = decode(link);
  if (claimed && std::ranges::equal(frame_, link.sent())) return std::nullopt;
  // Noise outside the words does no harm.
  // A frame that seems to be another alternative may have no message of this length.
  if (decoder_.extract_messages(frame_, message_) == Status::bad_size) std::ranges::fill(message_, 0);
  const std::uint64_t wrong = link.wrong_bits(message_);
  if (claimed && wrong == 0) return std::nullopt;
  Loss loss{.noticed = !claimed, .wrong_bits = wrong};
  for (std::size_t word = 0; word < outcomes_.size(); ++word)
    loss.unavoidable |= ok(outcomes_[word].status) && link.is_likelier(frame_.data(), word);
  return loss;
}

}  // namespace alternant::tool::simulation
