#include "tests/frames/drawn_layout.hpp"

#include <algorithm>
#include <bit>

namespace alternant::test {
namespace {

const Bch* as_bch(const Code& code) { return std::get_if<Bch>(&code.parameters()); }

// Hands out the bits of one word's block, in pieces with gaps between them.
class Block {
 public:
  explicit Block(Random& random) : random_(random), grain_(random.below(2) == 0 ? 8 : 1) {}

  std::int64_t end() const { return (end_ + grain_ - 1) / grain_ * grain_; }

  Ranges allocate(std::uint32_t bits) {
    Ranges ranges;
    while (bits > 0) {
      const std::uint32_t length =
          random_.below(2) == 0 ? bits : std::min(bits, grain_ * random_.between(1, 12));
      const std::uint32_t count = random_.below(3) == 0 ? random_.between(1, bits / length) : 1;
      const std::int64_t step = length + grain_ * random_.below(3);
      const std::int64_t start = end() + grain_ * random_.below(3);
      const bool backwards = count > 1 && random_.below(3) == 0;
      ranges.push_back({length, start + (backwards ? step * (count - 1) : 0), 0, count,
                        count == 1  ? 0
                        : backwards ? -step
                                    : step});
      end_ = start + step * count;
      bits -= length * count;
    }
    std::ranges::shuffle(ranges, random_.engine());
    return ranges;
  }

  Ranges allocate_data(std::size_t k, std::uint32_t width) {
    const std::uint32_t symbols = random_.below(2) == 0 ? random_.between(k, k) : random_.between(1, k);
    const std::uint32_t zeros = random_.below(3) == 0 ? random_.below(symbols) : 0;
    const std::uint32_t before = zeros == 0 ? symbols : random_.below(symbols - zeros + 1);
    Ranges ranges = allocate(before * width);
    if (zeros > 0) ranges.push_back({zeros * width});
    for (const Range& range : allocate((symbols - zeros - before) * width)) ranges.push_back(range);
    return ranges;
  }

 private:
  Random& random_;
  std::uint32_t grain_;
  std::int64_t end_ = 0;
};

}  // namespace

Layout random_layout(const Code& code, Random& random) {
  const auto bits = static_cast<std::uint32_t>(std::countr_zero(code.q()));
  const auto width = [&](std::uint32_t least) {
    const std::uint32_t usual[] = {bits, bits, bits <= 8 ? 8U : 16U, random.between(least, 16)};
    return usual[random.below(bits == 1 && code.n() > 100 ? 2 : 4)];
  };
  const bool low_first = as_bch(code) != nullptr && as_bch(code)->bits == BitOrder::lsb;
  // Flash has bytes for data, even in a code of wider symbols.
  const bool bytes = bits > 8 && random.below(2) == 0;
  Layout layout{.words = random.between(1, 4),
                .data_width = bytes ? 8 : width(1),
                .ecc_width = width(bits),
                .bits = low_first ? FrameBits::msb : static_cast<FrameBits>(random.below(3)),
                .symbols = static_cast<BitOrder>(random.below(2)),
                .reverse_data = random.below(3) == 0,
                .reverse_ecc = random.below(3) == 0};
  Block block(random);
  layout.ecc = block.allocate(static_cast<std::uint32_t>(code.n() - code.k()) * layout.ecc_width);
  layout.data = block.allocate_data(code.k(), layout.data_width);
  if (random.below(2) == 0)
    layout.data_of[random.below(layout.words)] = block.allocate_data(code.k(), layout.data_width);

  const auto spread = [&](Ranges& ranges) {
    for (Range& range : ranges) range.word_step = range.start && layout.words > 1 ? block.end() : 0;
  };
  spread(layout.ecc);
  spread(layout.data);
  for (auto& [word, ranges] : layout.data_of) spread(ranges);
  layout.frame_bits = static_cast<std::uint32_t>(layout.words * block.end()) + 8 + random.below(12);
  for (std::size_t masks = random.below(3); masks > 0; --masks) {
    const std::uint32_t length = random.between(8, layout.frame_bits);
    const Symbols pattern = random.symbols(random.between(1, length / 8), 256);
    layout.masks.push_back({Constant::Over::range,
                            {length, random.below(layout.frame_bits - length + 1)},
                            Bytes(pattern.begin(), pattern.end())});
  }
  if (random.below(2) == 0) layout.fills.push_back({.bytes = {0xa7}});
  if (random.below(3) == 0) {
    layout.integer_bytes = 2U << random.below(2);
    layout.frame_bits = (layout.frame_bits + 31) / 32 * 32;
  }
  return layout;
}

LayoutModel::LayoutModel(const Code& code, const Layout& layout)
    : code_(code), layout_(layout), bits_(layout.words, std::vector<std::vector<std::size_t>>(code.n())) {
  if (as_bch(code) != nullptr && as_bch(code)->bits == BitOrder::lsb) layout_.bits = FrameBits::lsb;
  for (std::uint32_t w = 0; w < layout.words; ++w) {
    place(layout.data_of.contains(w) ? layout.data_of.at(w) : layout.data, w, true);
    place(layout.ecc, w, false);
  }
  std::ranges::sort(data_bits_);
}

void LayoutModel::place(const Ranges& ranges, std::size_t word, bool is_data) {
  const auto raw = [size = std::int64_t{layout_.integer_bytes}](std::int64_t bit) {
    const std::int64_t byte = bit / 8;
    return 8 * (byte / size * size + size - 1 - byte % size) + bit % 8;
  };
  std::vector<std::int64_t> string;
  for (const Range& range : ranges) {
    for (std::int64_t j = 0; j < range.count; ++j) {
      for (std::int64_t b = 0; b < range.bits; ++b) {
        string.push_back(range.start ? raw(*range.start + static_cast<std::int64_t>(word) * range.word_step +
                                           j * range.step + b)
                                     : -1);
        if (is_data && range.start) data_bits_.push_back(static_cast<std::size_t>(string.back()));
      }
    }
  }
  const std::size_t width = is_data ? layout_.data_width : layout_.ecc_width;
  const std::size_t count = string.size() / width;
  const std::size_t end = is_data ? code_.k() : code_.n();
  for (std::size_t s = 0; s < count; ++s) {
    const std::size_t position =
        (is_data ? layout_.reverse_data : layout_.reverse_ecc) ? end - 1 - s : end - count + s;
    for (std::size_t b = 0; b < width && 1U << b < code_.q() && string[s * width] >= 0; ++b)
      bits_[word][position].push_back(static_cast<std::size_t>(
          string[s * width + (layout_.symbols == BitOrder::lsb ? b : width - 1 - b)]));
  }
}

bool LayoutModel::bit(const Bytes& bytes, std::size_t number) const {
  Bytes one(1);
  flip(one, number % 8);
  return (bytes.at(number / 8) & one[0]) != 0;
}

void LayoutModel::flip(Bytes& bytes, std::size_t number) const {
  constexpr std::uint8_t kOrders[3][8] = {
      {128, 64, 32, 16, 8, 4, 2, 1}, {1, 2, 4, 8, 16, 32, 64, 128}, {8, 4, 2, 1, 128, 64, 32, 16}};
  bytes.at(number / 8) ^= kOrders[static_cast<int>(layout_.bits)][number % 8];
}

Positions LayoutModel::stored(std::size_t word) const {
  Positions positions;
  for (std::uint32_t j = 0; j < code_.n(); ++j) {
    if (!bits(word, j).empty()) positions.push_back(j);
  }
  return positions;
}

Bytes LayoutModel::unmasked(Bytes frame) const {
  for (const Constant& mask : layout_.masks) {
    for (std::size_t b = 0; b < mask.range.bits; ++b) {
      if (bit(mask.bytes, b % (8 * mask.bytes.size())))
        flip(frame, static_cast<std::size_t>(mask.range.start.value_or(0)) + b);
    }
  }
  return frame;
}

Symbols LayoutModel::word(const Bytes& frame, std::size_t word) const {
  Symbols symbols(code_.n(), as_bch(code_) != nullptr && as_bch(code_)->nand_mask ? 1 : 0);
  for (const std::uint32_t j : stored(word)) {
    symbols[j] = 0;
    for (std::size_t b = 0; b < bits(word, j).size(); ++b)
      symbols[j] |= static_cast<Element>(bit(frame, bits(word, j)[b]) ? 1U << b : 0);
  }
  return symbols;
}

Bytes LayoutModel::message(const Bytes& frame) const {
  Bytes message((data_bits_.size() + 7) / 8);
  std::size_t at = 8 * message.size() - data_bits_.size();
  for (const std::size_t number : data_bits_) {
    if (bit(frame, number)) flip(message, at);
    ++at;
  }
  return message;
}

}  // namespace alternant::test
