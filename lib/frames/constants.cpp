#include "lib/frames/constants.hpp"

#include <bit>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// A constant's bits in turn: its bytes over and over, or the output of its linear feedback shift register.
class Pattern {
 public:
  Pattern(const Constant& constant, Order order) : constant_(constant), order_(order), state_(constant.seed) {
    const auto degree = static_cast<unsigned>(std::bit_width(constant.poly >> 1));
    top_ = degree == 0 ? 0 : std::uint32_t{1} << (degree - 1);
    // The oldest bit is on top, so the taps are the polynomial backwards.
    for (unsigned i = 0; i < degree; ++i) taps_ |= (constant.poly >> i & 1) != 0 ? top_ >> i : 0;
    if (!constant.low_first) return;
    state_ = 0;
    for (unsigned i = 0; i < degree; ++i) state_ = state_ << 1 | (constant.seed >> i & 1);
  }

  bool next() {
    if (constant_.clears) return false;
    if (constant_.poly == 0) {
      if (at_ == 8 * constant_.bytes.size()) at_ = 0;
      return Bits(constant_.bytes.data(), order_).get(at_++);
    }
    if (!constant_.low_first) return shift();
    for (unsigned i = 0; at_ % 8 == 0 && i < 8; ++i) byte_ = (shift() ? 0x80 : 0) | byte_ >> 1;
    return (byte_ & bit_in_byte(at_++, order_)) != 0;
  }

 private:
  bool shift() {
    const bool bit = (state_ & top_) != 0;
    state_ = state_ << 1 | (std::popcount(state_ & taps_) & 1);
    return bit;
  }

  const Constant& constant_;
  Order order_;
  std::size_t at_ = 0;
  unsigned byte_ = 0;
  std::uint32_t state_;
  std::uint32_t top_ = 0;
  std::uint32_t taps_ = 0;
};

void check_pattern(const Constant& constant, const std::string& what) {
  if (constant.clears) return;
  if (!constant.later_seeds.empty())
    throw Error(what + " has a seed for each frame of a block, which only xor and scramble take, with block");
  if (constant.bytes.empty() == (constant.poly == 0)) throw Error(what + " needs either bytes or a prbs");
  if (constant.poly == 0) return;
  const auto degree = static_cast<unsigned>(std::bit_width(constant.poly >> 1));
  if (constant.seed == 0 || constant.seed >> degree != 0) {
    throw Error(what + ": the start of a prbs of degree " + std::to_string(degree) +
                " is that many bits, and not all zeros");
  }
}

bool is_over_words(const Constant& constant) {
  return constant.over != Constant::Over::frame && constant.over != Constant::Over::range;
}

// The pages that the bytes of a key are for, or else 0.
std::size_t pages_of_key(const Constant& constant, std::size_t page_bytes) {
  const bool is_key = constant.over == Constant::Over::frame && constant.bytes.size() > page_bytes;
  if (is_key && constant.bytes.size() % page_bytes != 0) {
    throw Error("xor has " + length_text(8 * constant.bytes.size()) +
                ", which is no whole number of pages of " + std::to_string(page_bytes));
  }
  return is_key ? constant.bytes.size() / page_bytes : 0;
}

Constant with_seed_of(const Constant& constant, std::size_t number) {
  Constant own = constant;
  const std::size_t turn = number % (constant.later_seeds.size() + 1);
  if (turn > 0) own.seed = constant.later_seeds[turn - 1];
  own.later_seeds.clear();
  return own;
}

// Calls back with each bit that a constant covers, and its value there.
template <std::invocable<const Constant&, std::size_t, bool> Visit>
void for_each_covered_bit(const std::vector<Constant>& constants, const char* key, const Layout& layout,
                          const ResolvedLayout& resolved, Visit visit) {
  std::uint64_t work = 0;
  for (std::size_t item = 0; item < constants.size(); ++item) {
    const Constant& constant = constants[item];
    const std::string what = key + (constants.size() == 1 ? "" : ", item " + std::to_string(item + 1));
    check_pattern(constant, what);
    const auto cover = [&](const Ranges& ranges, std::size_t word) {
      const std::uint64_t bits = total_bits(ranges);
      if (8 * constant.bytes.size() >= bits + 8 && !resolved.is_shortened) {
        throw Error(what + " has " + length_text(8 * constant.bytes.size()) + ", but its place only " +
                    length_text(bits));
      }
      if ((work += bits) > 16 * std::uint64_t{resolved.frame_bits})
        throw Error(std::string(key) + " covers the frame more than 16 times");
      Pattern pattern(constant, resolved.order);
      for_each_bit(ranges, word, [&](std::size_t bit) { visit(constant, bit, pattern.next()); });
    };

    if (constant.over == Constant::Over::frame) {
      const std::size_t marker = 8 * layout.marker.size();
      cover({{static_cast<std::uint32_t>(resolved.frame_bits - marker), static_cast<std::int64_t>(marker)}},
            0);
    } else if (constant.over == Constant::Over::range) {
      if (!constant.range.start || total_bits({constant.range}) == 0) throw Error(what + " has no place");
      for (std::size_t word = 0; word < (constant.range.word_step == 0 ? 1 : layout.words); ++word) {
        require_inside(constant.range, word, resolved.frame_bits, what);
        cover({constant.range}, word);
      }
    } else {
      for (const WordGroup& group : resolved.groups) {
        Ranges ranges = constant.over == Constant::Over::ecc ? Ranges{} : group.data.ranges;
        for (const Ranges* ecc : {&group.ecc.ranges, &group.padding}) {
          if (constant.over != Constant::Over::data) ranges.insert(ranges.end(), ecc->begin(), ecc->end());
        }
        std::erase_if(ranges, [](const Range& range) { return !range.start; });
        for (std::size_t word = group.first; word < group.first + group.count; ++word) cover(ranges, word);
      }
    }
  }
}

}  // namespace

std::vector<std::uint8_t> frame_mask(const Layout& layout, const ResolvedLayout& resolved) {
  std::vector<std::uint8_t> mask(layout.masks.empty() ? 0 : divide_up(resolved.frame_bits, 8));
  for_each_covered_bit(
      layout.masks, "xor", layout, resolved,
      [frame = Bits(mask.data(), resolved.order)](const Constant& constant, std::size_t bit, bool value) {
        frame.set(bit, !constant.clears && value != frame.get(bit));
      });
  return mask;
}

bool varies_by_page(const Layout& layout, std::size_t page_bytes) {
  return std::ranges::any_of(layout.masks, [&](const Constant& constant) {
    return !constant.later_seeds.empty() || pages_of_key(constant, page_bytes) != 0;
  });
}

std::vector<std::uint8_t> page_masks(const Layout& layout, const ResolvedLayout& resolved,
                                     std::size_t block) {
  const std::size_t bytes = divide_up(resolved.frame_bits, 8);
  std::vector<std::uint8_t> masks;
  Layout own = layout;
  for (std::size_t page = 0; page < block; ++page) {
    for (std::size_t item = 0; item < own.masks.size(); ++item) {
      const Constant& constant = layout.masks[item];
      const std::size_t pages = pages_of_key(constant, bytes);
      if (pages > block)
        throw Error("xor has a key for " + std::to_string(pages) +
                    " pages, but block=" + std::to_string(block));
      const std::uint8_t* key = pages == 0 ? nullptr : &constant.bytes[page % pages * bytes];
      own.masks[item] = key == nullptr ? with_seed_of(constant, page) : Constant{.bytes = {key, key + bytes}};
    }
    const std::vector<std::uint8_t> mask = frame_mask(own, resolved);
    masks.insert(masks.end(), mask.begin(), mask.end());
  }
  return masks;
}

LaidConstants lay_constants(const std::vector<Constant>& constants, const char* key, std::size_t bytes,
                            Order order) {
  for (const Constant& constant : constants) {
    if (is_over_words(constant) || constant.range.word_step != 0)
      throw Error(std::string(key) + " knows no words: give each place as LENGTH@START, without i");
  }
  LaidConstants laid{std::vector<std::uint8_t>(bytes), std::vector<std::uint8_t>(bytes)};
  for_each_covered_bit(constants, key, {}, {.frame_bits = 8 * bytes, .order = order},
                       [&](const Constant&, std::size_t bit, bool value) {
                         Bits(laid.covered.data(), order).set(bit, true);
                         Bits(laid.values.data(), order).set(bit, value);
                       });
  return laid;
}

std::vector<std::uint8_t> block_scrambler(const StreamLayout& rules, std::size_t message_bytes, Order order) {
  std::vector<Constant> constants;
  for (const Constant& constant : rules.scramble) {
    if (constant.later_seeds.empty() || rules.block == 1 || is_over_words(constant)) {
      constants.push_back(constant);
      continue;
    }
    const auto bits = static_cast<std::uint32_t>(8 * message_bytes);
    Range place = constant.over == Constant::Over::range ? constant.range : Range{bits, 0};
    require_inside(place, 0, bits, "scramble, in the message,");
    for (std::size_t number = 0; number < rules.block; ++number) {
      Constant& own = constants.emplace_back(with_seed_of(constant, number));
      own.over = Constant::Over::range;
      own.range = place;
      place.start = place.start.value_or(0) + bits;
    }
  }
  return lay_constants(constants, "scramble", rules.block * message_bytes, order).values;
}

std::vector<std::uint8_t> frame_fill(const Layout& layout, const ResolvedLayout& resolved, bool padding) {
  std::vector<std::uint8_t> fill = layout.marker;
  fill.resize(divide_up(resolved.frame_bits, 8));
  const Bits frame(fill.data(), resolved.order);
  for (const Constant& constant : layout.fills) {
    if (is_over_words(constant))
      throw Error("fill is for the bytes outside the words; to change the data or the ecc, use xor");
  }
  for_each_covered_bit(layout.fills, "fill", layout, resolved,
                       [&](const Constant&, std::size_t bit, bool value) { frame.set(bit, value); });
  for (const WordGroup& group : resolved.groups) {
    for (std::size_t word = group.first; word < group.first + group.count; ++word) {
      if (!layout.fills.empty())
        for_each_bit(group.ecc.ranges, word, [&](std::size_t bit) { frame.set(bit, false); });
      for_each_bit(group.padding, word, [&](std::size_t bit) { frame.set(bit, padding); });
    }
  }
  return fill;
}

}  // namespace alternant::detail
