// Draws random damage.
#include "stream/damage.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace alternant::tool {

Unit other_symbol(Unit symbol, std::uint32_t values, Random& random) {
  return (symbol + static_cast<Unit>(1 + random.below(values - 1))) % values;
}

std::uint64_t bits_before_flip(double probability, Random& random) {
  constexpr double kNever = 0x1p62;
  // The gaps are geometric, so a low rate costs one draw a flip and not one a bit.
  const double gap = probability > 0 ? std::log(random.unit()) / std::log1p(-probability) : kNever;
  return static_cast<std::uint64_t>(std::min(gap, kNever));
}

void FrameDamage::erase(std::size_t word, std::size_t index) {
  form_.framing.set_symbol(frame_, word, index, 0);
  form_.framing.set_symbol(erased_, word, index, 0xffff);
}

std::uint64_t FrameDamage::damage_words(std::size_t errors, std::size_t erasures) {
  const Framing& framing = form_.framing;
  std::uint64_t total = 0;
  for (std::size_t word = 0; errors + erasures > 0 && word < framing.words(); ++word) {
    positions_.resize(framing.symbols(word));
    std::iota(positions_.begin(), positions_.end(), 0);
    for (std::size_t i = 0; i < std::min(errors + erasures, positions_.size()); ++i, ++total) {
      std::swap(positions_[i], positions_[i + random_.index(positions_.size() - i)]);
      const std::size_t at = positions_[i];
      if (i >= errors) {
        erase(word, at);
        continue;
      }
      const std::uint32_t stored = 1U << framing.symbol_bits(word, at);
      const std::uint32_t values = framing.is_layered() ? stored : std::min(form_.code().q(), stored);
      const Unit wrong = other_symbol(framing.symbol(frame_, word, at), values, random_);
      framing.set_symbol(frame_, word, at, static_cast<Element>(wrong));
    }
  }
  return total;
}

void FrameDamage::erase_symbols(double probability) {
  for (std::size_t word = 0; word < form_.words(); ++word) {
    for (std::uint64_t at = bits_before_flip(probability, random_); at < form_.framing.symbols(word);
         at += 1 + bits_before_flip(probability, random_)) {
      erase(word, static_cast<std::size_t>(at));
    }
  }
}

std::uint64_t FrameDamage::flip_bits(double probability) {
  const std::size_t width = form_.value_bits();
  const std::uint64_t end = form_.units(Content::words) * width;
  std::uint64_t flipped = 0;
  for (std::uint64_t bit = bits_before_flip(probability, random_); bit < end;
       bit += 1 + bits_before_flip(probability, random_)) {
    const auto unit = static_cast<std::size_t>(bit / width);
    if (is_erased(unit)) continue;
    form_.set(frame_, Content::words, unit, form_.get(frame_, Content::words, unit) ^ 1U << bit % width);
    ++flipped;
  }
  return flipped;
}

void FrameDamage::add_burst(std::size_t length) {
  const std::size_t units = form_.units(Content::words);
  length = std::min(length, units);
  const std::size_t start = random_.index(units - length + 1);
  for (std::size_t unit = start; unit < start + length; ++unit) {
    const Unit wrong = other_symbol(form_.get(frame_, Content::words, unit), form_.unit_values, random_);
    if (!is_erased(unit)) form_.set(frame_, Content::words, unit, wrong);
  }
}

}  // namespace alternant::tool
