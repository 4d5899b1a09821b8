#include "lib/frames/constants.hpp"

#include <bit>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// The first bytes of a linear feedback shift register's output. Its oldest bit is the state's lowest.
std::vector<std::uint8_t> register_output(const Constant& constant, Order order, std::size_t bytes) {
  const auto degree = static_cast<unsigned>(std::bit_width(constant.poly >> 1));
  std::uint32_t state = 0;
  for (unsigned i = 0; i < degree; ++i)
    state |= (constant.seed >> (constant.low_first ? i : degree - 1 - i) & 1) << i;
  std::vector<std::uint8_t> output(bytes);
  const Bits bits(output.data(), constant.low_first ? Order::lsb : order);
  for (std::size_t bit = 0; bit < 8 * std::min<std::size_t>(bytes, degree); ++bit) {
    bits.set(bit, (state & 1) != 0);
    state = state >> 1 | static_cast<std::uint32_t>(count_ones(state & constant.poly) & 1) << (degree - 1);
  }
  // Squaring a polynomial spreads its terms out, so bits that are 8 apart, and thus bytes, obey it too.
  for (std::size_t at = degree; at < bytes; ++at) {
    for (std::uint32_t taps = constant.poly ^ 1U << degree; taps != 0; taps &= taps - 1)
      output[at] ^= output[at - degree + std::countr_zero(taps)];
  }
  return output;
}

std::vector<std::uint8_t> pattern_of(const Constant& constant, Order order, std::size_t bytes) {
  if (constant.poly != 0 && !constant.clears) return register_output(constant, order, bytes);
  std::vector<std::uint8_t> pattern(bytes);
  for (std::size_t at = 0; !constant.clears && at < bytes; at += constant.bytes.size())
    std::copy_n(constant.bytes.begin(), std::min(constant.bytes.size(), bytes - at), &pattern[at]);
  return pattern;
}

// Some bits of a byte of the frame, and what a constant has there.
struct Covered {
  std::size_t at;
  std::uint8_t bits;
  std::uint8_t values;

  void write(std::vector<std::uint8_t>& frame) const {
    frame[at] = static_cast<std::uint8_t>((frame[at] & ~bits) | values);
  }
};

template <std::invocable<const Covered&> Visit>
void lay_pattern(Bits pattern, const Ranges& ranges, std::size_t word, Visit visit) {
  std::size_t next = 0;
  for (const Range& range : ranges) {
    for (std::size_t piece = 0; piece < range.count; ++piece) {
      auto bit = static_cast<std::size_t>(piece_start(range, word, piece));
      const std::size_t end = bit + range.bits;
      const std::size_t bytes = (bit | next) % 8 == 0 ? range.bits / 8 : 0;
      for (std::size_t i = 0; i < bytes; ++i) visit({bit / 8 + i, 0xff, pattern.bytes[next / 8 + i]});
      for (bit += 8 * bytes, next += 8 * bytes; bit < end; ++bit) {
        const std::uint8_t own = bit_in_byte(bit, pattern.order);
        visit({bit / 8, own, pattern.get(next++) ? own : std::uint8_t{0}});
      }
    }
  }
}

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

template <std::invocable<const Constant&, const Covered&> Visit>
void for_each_covered(const std::vector<Constant>& constants, const char* key, const Layout& layout,
                      const ResolvedLayout& resolved, Visit visit) {
  std::uint64_t work = 0;
  for (std::size_t item = 0; item < constants.size(); ++item) {
    const Constant& constant = constants[item];
    const std::string what = key + (constants.size() == 1 ? "" : ", item " + std::to_string(item + 1));
    check_pattern(constant, what);
    std::vector<std::uint8_t> pattern;
    const auto cover = [&](const Ranges& ranges, std::size_t word) {
      const std::uint64_t bits = total_bits(ranges);
      if (8 * constant.bytes.size() >= bits + 8 && !resolved.is_shortened) {
        throw Error(what + " has " + length_text(8 * constant.bytes.size()) + ", but its place only " +
                    length_text(bits));
      }
      if ((work += bits) > 16 * std::uint64_t{resolved.frame_bits})
        throw Error(std::string(key) + " covers the frame more than 16 times");
      if (8 * pattern.size() < bits)
        pattern = pattern_of(constant, resolved.order, static_cast<std::size_t>(divide_up(bits, 8)));
      lay_pattern({pattern.data(), resolved.order}, ranges, word,
                  [&](const Covered& some) { visit(constant, some); });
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
  for_each_covered(layout.masks, "xor", layout, resolved, [&](const Constant& constant, const Covered& some) {
    constant.clears ? some.write(mask) : void(mask[some.at] ^= some.values);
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
  for_each_covered(constants, key, {}, {.frame_bits = 8 * bytes, .order = order},
                   [&](const Constant&, const Covered& some) {
                     laid.covered[some.at] |= some.bits;
                     some.write(laid.values);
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
  for_each_covered(layout.fills, "fill", layout, resolved,
                   [&](const Constant&, const Covered& some) { some.write(fill); });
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
