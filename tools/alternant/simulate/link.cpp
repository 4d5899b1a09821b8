// Draws frames, and puts them through each channel.
#include "simulate/link.hpp"

#include "common/require.hpp"
#include "simulate/normal.hpp"
#include "stream/damage.hpp"
#include "stream/text.hpp"

#include <alternant/rates.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

namespace alternant::tool::simulation {

namespace {

void check_tones(const StreamForm& form) {
  constexpr std::uint64_t kMaxTones = 1 << 24;
  const Code& code = form.code();
  if ((!form.plain && code.q() > 2) || form.framing.is_layered())
    fail("--fsk sends whole symbols, but this code's layout is made of bits; use the plain code, or --ebn0");
  const std::uint64_t tones = std::uint64_t{form.words()} * code.n() * code.q();
  if (tones > kMaxTones)
    fail("--fsk would measure {} tones in each frame, beyond the limit of {}", tones, kMaxTones);
}

}  // namespace

std::size_t symbol_bits(const Code& code) { return std::countr_zero(code.q()); }

std::uint64_t message_bits(const StreamForm& form) {
  return symbol_bits(form.code()) == 0 ? form.units(Content::messages) : form.used_message_bits();
}

void check_channel(const StreamForm& form, const Channel& channel, std::span<const double> levels) {
  const bool by_bit = channel.noise == Noise::flips || channel.noise == Noise::gaussian;
  if (by_bit && symbol_bits(form.code()) == 0) {
    fail("{} needs symbols that are made of bits, but this code has {}; use --fsk, --erasure-rate or --burst",
         channel.option, form.code().q());
  }
  if (channel.noise == Noise::fsk) check_tones(form);
  const auto longest = static_cast<std::uint64_t>(std::max(0.0, std::ranges::max(levels)));
  const std::size_t units = form.units(Content::words);
  if (channel.noise == Noise::burst && longest > units) {
    fail("--burst {} is longer than a frame, which has {}; shorten it or raise --interleave", longest,
         plural(units, unit_noun(form)));
  }
}

Link::Link(const StreamForm& form, Noise noise)
    : form_(form),
      noise_(noise),
      encoder_(form.framing),
      message_(form.bytes(Content::messages)),
      sent_(form.bytes(Content::words)),
      erased_(noise == Noise::erasures ? sent_.size() : 0),
      deviation_at_0_db_(noise_deviation(form.framing, 0)),
      modem_(noise == Noise::fsk ? form.code().q() : 0) {
  if (noise == Noise::fsk) likelihoods_.resize(form.words() * form.code().n() * form.code().q());
  if (noise == Noise::fsk || noise == Noise::gaussian) llrs_.resize(8 * sent_.size());
  if (noise != Noise::gaussian) return;
  for (std::size_t bit = 0; bit < llrs_.size(); ++bit) {
    if ((form.framing.used_in_frame()[bit / 8] & form.framing.bit_in_byte(bit)) == 0) continue;
    if (used_runs_.empty() || used_runs_.back().start + used_runs_.back().bits != bit)
      used_runs_.push_back({bit, 0});
    ++used_runs_.back().bits;
    ++used_bits_;
  }
}

void Link::send(double level, Random& random) {
  level_ = level;
  draw_message(random);
  require(encoder_.encode(message_, sent_));
  received_ = sent_;
  std::ranges::fill(erased_, 0);
  FrameDamage damage(form_, received_.data(), erased_.empty() ? nullptr : erased_.data(), random);
  switch (noise_) {
    case Noise::flips: damage.flip_bits(level); break;
    case Noise::gaussian: add_gaussian_noise(level, random); break;
    case Noise::fsk: send_tones(level, random); break;
    case Noise::erasures: damage.erase_symbols(level); break;
    case Noise::burst: damage.add_burst(static_cast<std::size_t>(level));
  }
}

void Link::draw_message(Random& random) {
  if (symbol_bits(form_.code()) > 0) {
    random.fill(message_);
    require(encoder_.conform(message_));
    return;
  }
  for (std::size_t j = 0; j < form_.units(Content::messages); ++j)
    form_.set(message_.data(), Content::messages, j, static_cast<Unit>(random.below(form_.unit_values)));
}

void Link::add_gaussian_noise(double ebn0, Random& random) {
  const auto deviation = static_cast<float>(deviation_at_0_db_ * std::pow(10, -ebn0 / 20));
  // Only the bits that words have draw noise. It is spread from the last run back, so that none is
  // overwritten.
  float* llrs = llrs_.data();
  fill_normal({llrs, used_bits_}, random);
  std::size_t left = used_bits_;
  for (auto run = used_runs_.rbegin(); run != used_runs_.rend() && run->start + run->bits != left; ++run) {
    left -= run->bits;
    std::memmove(llrs + run->start, llrs + left, run->bits * sizeof(float));
  }

  // True log-likelihood ratios, so that a margin is the logarithm of odds.
  const float scale = 2 / (deviation * deviation);
  std::array<std::int32_t, 8> in_byte{};
  for (std::size_t bit = 0; bit < 8; ++bit) in_byte[bit] = form_.framing.bit_in_byte(bit);
  const std::uint8_t* used_in_frame = form_.framing.used_in_frame().data();
  for (std::size_t at = 0; at < sent_.size(); ++at, llrs += 8) {
    const std::int32_t sent = sent_[at];
    const std::int32_t used = used_in_frame[at];
    std::int32_t ones = 0;
    // It has masks in place of branches, and stays a loop, so that compilers vectorise it.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC unroll 2
#endif
    for (std::size_t bit = 0; bit < 8; ++bit) {
      const auto signal = static_cast<float>((sent & in_byte[bit]) != 0 ? -1 : 1);
      const float llr = scale * (signal + deviation * llrs[bit]);
      llrs[bit] =
          std::bit_cast<float>(std::bit_cast<std::int32_t>(llr) & ((used & in_byte[bit]) != 0 ? -1 : 0));
      ones |= in_byte[bit] & (llr < 0 ? -1 : 0);
    }
    received_[at] = static_cast<std::uint8_t>((ones & used) | (sent & ~used));
  }
}

void Link::send_tones(double ebn0, Random& random) {
  const Framing& framing = form_.framing;
  const std::size_t q = form_.code().q();
  const double energy = symbol_energy(framing, ebn0);
  for (std::size_t word = 0; word < framing.words(); ++word) {
    for (std::size_t i = 0; i < framing.symbols(word); ++i) {
      const std::span<float> tones(&likelihoods_[(word * form_.code().n() + i) * q], q);
      framing.set_symbol(received_.data(), word, i,
                         modem_.send(framing.symbol(sent_.data(), word, i), energy, random, tones));
      for (std::size_t bit = 0; bit < symbol_bits(form_.code()); ++bit)
        llrs_[framing.place(word, i, bit)] = bit_llr(tones, bit);
    }
  }
}

std::span<const float> Link::likelihoods(std::size_t word) const {
  const std::size_t each = likelihoods_.size() / form_.words();
  return std::span(likelihoods_).subspan(word * each, each);
}

bool Link::is_likelier(const std::uint8_t* frame, std::size_t word) const {
  const Framing& framing = form_.framing;
  double gain = 0;
  for (std::size_t i = 0; i < framing.symbols(word); ++i) {
    const Element answer = framing.symbol(frame, word, i);
    const Element sent = framing.symbol(sent_.data(), word, i);
    if (noise_ == Noise::fsk) {
      const float* tones = &likelihoods(word)[i * form_.code().q()];
      gain += double{tones[answer]} - tones[sent];
    } else if (noise_ == Noise::flips) {
      const unsigned received = framing.symbol(received_.data(), word, i);
      gain += std::popcount(received ^ sent) - std::popcount(received ^ answer);
    } else if (noise_ == Noise::gaussian) {
      for (std::size_t bit = 0; bit < framing.symbol_bits(word, i); ++bit)
        gain += ((sent >> bit & 1) - (answer >> bit & 1)) * double{llrs_[framing.place(word, i, bit)]};
    }
  }
  // Where most bits flip, nearer is less likely.
  return (noise_ == Noise::flips ? gain * (0.5 - level_) : gain) > 0;
}

std::uint64_t Link::wrong_bits(std::span<const std::uint8_t> message) const {
  std::uint64_t wrong = 0;
  if (symbol_bits(form_.code()) == 0) {
    for (std::size_t j = 0; j < form_.units(Content::messages); ++j)
      wrong +=
          form_.get(message.data(), Content::messages, j) != form_.get(message_.data(), Content::messages, j)
              ? 1
              : 0;
    return wrong;
  }
  const std::span<const std::uint8_t> used = form_.framing.used_in_message();
  for (std::size_t at = 0; at < message_.size(); ++at) {
    if (message[at] != message_[at])
      wrong += std::popcount(static_cast<std::uint8_t>((message[at] ^ message_[at]) & used[at]));
  }
  return wrong;
}

}  // namespace alternant::tool::simulation
