// Moves whole words between a frame and the decoder's form. The single symbols of placement.cpp are the plain
// twin of this.
#include <algorithm>

#include "lib/field/integers.hpp"
#include "lib/frames/placement.hpp"

namespace alternant::detail {
namespace {

// The three bytes that hold a symbol of a string, as one integer in the string's own order.
class Window {
 public:
  Window(const std::uint8_t* string, std::size_t bit, std::size_t width, bool low_first)
      : bytes_(string + bit / 8),
        low_(low_first ? 0 : 2),
        shift_(low_first ? bit % 8 : 24 - width - bit % 8) {}

  unsigned read(unsigned mask) const { return whole() >> shift_ & mask; }

 private:
  unsigned whole() const { return bytes_[low_] | bytes_[1] << 8 | bytes_[2 - low_] << 16; }

  const std::uint8_t* bytes_;
  std::size_t low_;
  std::size_t shift_;
};

// Writes a string from its start. A byte is stored once, when it is whole: merging each symbol into memory
// would wait for the one before.
class StringWriter {
 public:
  StringWriter(std::uint8_t* string, bool low_first) : next_(string), low_first_(low_first) {}

  void append(unsigned value, std::size_t width) {
    waiting_ = low_first_ ? waiting_ | value << count_ : waiting_ << width | value;
    for (count_ += width; count_ >= 8; count_ -= 8) {
      *next_++ = static_cast<std::uint8_t>(low_first_ ? waiting_ : waiting_ >> (count_ - 8));
      if (low_first_) waiting_ >>= 8;
    }
  }
  void finish() {
    if (count_ > 0) append(0, 8 - count_);
  }

 private:
  std::uint8_t* next_;
  bool low_first_;
  unsigned waiting_ = 0;
  std::size_t count_ = 0;
};

}  // namespace

// A string that is read backwards has its bytes reversed, and is counted from the other end of each.
Order Placement::string_order(const Section& section) const {
  if (section.route == Route::mirrored) return word_order_ == Order::lsb ? Order::msb : Order::lsb;
  if (section.route == Route::in_place && code_->is_binary()) return word_order_;
  return low_bit_first_ ? Order::lsb : Order::msb;
}

template <bool kToFrame>
void Placement::move_ranges(const Section& section, std::size_t word, Bits frame, Bits string,
                            std::size_t at) const {
  const bool has_integers = !section.integers.empty() && frame.order == string.order;
  for (std::size_t i = 0; i < section.ranges.size(); ++i) {
    const Range& range = section.ranges[i];
    auto start = static_cast<std::size_t>(piece_start(range, word, 0));
    if (!range.start) {
      at += range.bits;
    } else if (has_integers && section.integers[i] > 0 && (start | at) % 8 == 0) {
      std::uint8_t* const low_first = frame.bytes + start / 8 + 1 - range.count;
      std::uint8_t* const high_first = string.bytes + at / 8;
      kernels_->runs.reverse_integers(kToFrame ? high_first : low_first, kToFrame ? low_first : high_first,
                                      range.count, section.integers[i]);
      at += std::size_t{8} * range.count * section.integers[i];
      i += section.integers[i] - 1;
    } else if (range.bits == 8 && (start | at | static_cast<std::size_t>(range.step)) % 8 == 0) {
      const Bits spaced(frame.bytes + start / 8, frame.order);
      const Bits close(string.bytes + at / 8, string.order);
      const auto step = static_cast<std::ptrdiff_t>(range.step / 8);
      kToFrame ? copy_spaced_bytes(close, 1, spaced, step, range.count)
               : copy_spaced_bytes(spaced, step, close, 1, range.count);
      at += 8 * std::size_t{range.count};
    } else if (const auto step = static_cast<std::size_t>(range.step); range.bits == 1) {
      for (std::size_t piece = 0; piece < range.count; ++piece, ++at, start += step)
        kToFrame ? frame.set(start, string.get(at)) : string.set(at, frame.get(start));
    } else {
      for (std::size_t piece = 0; piece < range.count; ++piece, at += range.bits, start += step)
        kToFrame ? copy_bits(string, at, frame, start, range.bits, kernels_)
                 : copy_bits(frame, start, string, at, range.bits, kernels_);
    }
  }
}

template <bool kToFrame>
void Placement::move_widened(const Section& section, std::size_t word, std::uint8_t* frame,
                             std::uint8_t* symbols) const {
  symbols += word_bit(section.first) / 8;
  for (const Range& range : section.ranges) {
    std::uint8_t* bytes = frame + piece_start(range, word, 0) / 8;
    const std::size_t count = range.start ? range.bits / 8 : 0;
    kToFrame ? kernels_->narrow(symbols, count, bytes) : kernels_->widen(bytes, count, symbols);
    symbols += range.bits / 4;
  }
}

void Placement::cut_symbols(const Section& section, const std::uint8_t* string, std::uint8_t* to) const {
  const unsigned mask = (1U << section.value_bits) - 1;
  const std::size_t count = section.symbols;
  const std::size_t first = section.first - origin_;
  const auto cut = [&, low_first = low_bit_first_, width = section.width](auto store) {
    if (width == 8 && !section.reversed) {
      for (std::size_t i = 0; i < count; ++i) store(first + i, string[i] & mask);
    } else if (width == 8) {
      for (std::size_t i = 0; i < count; ++i) store(first + i, string[count - 1 - i] & mask);
    } else {
      for (std::size_t i = 0; i < count; ++i)
        store(first + (section.reversed ? count - 1 - i : i),
              Window(string, i * width, width, low_first).read(mask));
    }
  };
  if (code_->is_binary()) {
    cut([word = Bits(to, word_order_)](std::size_t i, unsigned value) { word.set(i, value != 0); });
  } else if (form_->symbol_bytes() == 1) {
    cut([to](std::size_t i, unsigned value) { to[i] = static_cast<std::uint8_t>(value); });
  } else {
    cut([to](std::size_t i, unsigned value) {
      const auto symbol = static_cast<Element>(value);
      std::memcpy(to + 2 * i, &symbol, 2);
    });
  }
}

void Placement::join_symbols(const Section& section, const std::uint8_t* from, std::uint8_t* string) const {
  const unsigned mask = (1U << section.value_bits) - 1;
  const std::size_t count = section.symbols;
  const std::size_t first = section.first - origin_;
  const auto join = [&, low_first = low_bit_first_, width = section.width](auto load) {
    if (mask == 0xff && width == 8 && !section.reversed) {
      for (std::size_t i = 0; i < count; ++i) string[i] = static_cast<std::uint8_t>(load(first + i));
      return;
    }
    const unsigned kept = ((1U << width) - 1) & ~mask;
    StringWriter writer(string, low_first);
    for (std::size_t i = 0; i < count; ++i) {
      const unsigned value = load(first + (section.reversed ? count - 1 - i : i)) & mask;
      writer.append(kept == 0 ? value : value | Window(string, i * width, width, low_first).read(kept),
                    width);
    }
    writer.finish();
  };
  if (code_->is_binary()) {
    join([word = Bits(from, word_order_)](std::size_t i) { return word.get(i) ? 1U : 0U; });
  } else if (form_->symbol_bytes() == 1) {
    join([from](std::size_t i) { return from[i]; });
  } else {
    join([from](std::size_t i) {
      Element symbol = 0;
      std::memcpy(&symbol, from + 2 * i, 2);
      return symbol;
    });
  }
}

void Placement::gather(const std::uint8_t* frame, std::size_t word, std::uint8_t* to, std::uint8_t* scratch,
                       Content content, Parts parts) const {
  const Group& group = group_of(word);
  const bool flags = content == Content::flags;
  for (const auto& [start, end] : group.unwritten) {
    if (parts == Parts::only_data && start >= word_bytes_ - form_->parity_bytes()) break;
    flags ? std::memset(to + start, 0, end - start)
          : std::memcpy(to + start, &group.empty[start], end - start);
  }
  for (const Section& section : sections_of(group, parts)) {
    if (section.is_plain_bytes) {
      std::uint8_t* next = to + word_bit(section.first) / 8;
      for (const Range& range : section.ranges) {
        if (range.start)
          std::memcpy(next, frame + static_cast<std::size_t>(piece_start(range, word, 0)) / 8,
                      range.bits / 8);
        next += range.bits / 8;
      }
      continue;
    }
    if (section.step != 0 && section.value_bits == 8 && form_->symbol_bytes() == 1) {
      pick_bytes(frame + section.place(word, section.first) / 8, section.step / 8,
                 to + word_bit(section.first) / 8, section.symbols, *kernels_);
      continue;
    }
    const Bits source(frame, frame_order_);
    if (section.route == Route::in_place) {
      move_ranges<false>(section, word, source, {to, string_order(section)}, word_bit(section.first));
      continue;
    }
    if (section.route == Route::widened) {
      move_widened<false>(section, word, source.bytes, to);
      continue;
    }
    const std::size_t bytes = divide_up(section.bits(), 8);
    if (section.has_zeros) std::memset(scratch, code_->complemented && !flags ? 0xff : 0, bytes);
    move_ranges<false>(section, word, source, {scratch, string_order(section)}, 0);
    if (section.route == Route::mirrored) {
      std::reverse(scratch, scratch + bytes);
      copy_bits({scratch, word_order_}, 8 * bytes - section.bits(), {to, word_order_},
                word_bit(section.first), section.bits());
    } else {
      cut_symbols(section, scratch, to);
    }
  }
}

void Placement::scatter(const std::uint8_t* from, std::size_t word, std::uint8_t* frame,
                        std::uint8_t* scratch, Parts parts) const {
  for (const Section& section : sections_of(group_of(word), parts)) {
    const Bits target(frame, frame_order_);
    if (section.route == Route::in_place) {
      move_ranges<true>(section, word, target, {from, string_order(section)}, word_bit(section.first));
      continue;
    }
    if (section.route == Route::widened) {
      move_widened<true>(section, word, frame, const_cast<std::uint8_t*>(from));
      continue;
    }
    const Bits string(scratch, string_order(section));
    if (section.route == Route::mirrored) {
      const std::size_t bytes = divide_up(section.bits(), 8);
      copy_bits({from, word_order_}, word_bit(section.first), {scratch, word_order_},
                8 * bytes - section.bits(), section.bits());
      std::reverse(scratch, scratch + bytes);
    } else {
      // The bits that a unit has beyond its symbol stay as they are.
      if (section.value_bits < section.width) move_ranges<false>(section, word, target, string, 0);
      join_symbols(section, from, scratch);
    }
    move_ranges<true>(section, word, target, string, 0);
  }
}

template <bool kToFrame>
void Placement::move_many(std::uint8_t* frame, std::size_t first, std::size_t count, std::uint8_t* words,
                          std::uint8_t* scratch, Parts parts) const {
  constexpr std::size_t kWorthTransposing = 4;
  for (const std::size_t end = first + count; first < end; first += count, words += count * word_bytes_) {
    const Group& group = group_of(first);
    count = std::min(end, group.end) - first;
    const bool transposes = group.is_bit_matrix && count >= kWorthTransposing;
    for (std::size_t i = 0; i < count; ++i) {
      std::uint8_t* word = words + i * word_bytes_;
      if (!transposes) {
        kToFrame ? scatter(word, first + i, frame, scratch, parts)
                 : gather(frame, first + i, word, scratch, Content::symbols, parts);
      } else if (!kToFrame) {
        std::memcpy(word, group.empty.data(), word_bytes_);
      }
    }
    for (const Section& section : transposes ? sections_of(group, parts) : std::span<const Section>()) {
      const std::int64_t start = section.start + section.step * static_cast<std::int64_t>(section.first);
      const BitMatrix by_position{
          {frame, frame_order_}, start + static_cast<std::int64_t>(first), section.step};
      const BitMatrix by_word{{words, word_order_},
                              static_cast<std::int64_t>(word_bit(section.first)),
                              static_cast<std::int64_t>(8 * word_bytes_)};
      kToFrame ? transpose_bits(by_word, count, by_position, section.symbols)
               : transpose_bits(by_position, section.symbols, by_word, count);
    }
  }
}

void Placement::gather_many(const std::uint8_t* frame, std::size_t first, std::size_t count, std::uint8_t* to,
                            std::uint8_t* scratch, Parts parts) const {
  move_many<false>(const_cast<std::uint8_t*>(frame), first, count, to, scratch, parts);
}

void Placement::scatter_many(const std::uint8_t* from, std::size_t first, std::size_t count,
                             std::uint8_t* frame, std::uint8_t* scratch, Parts parts) const {
  move_many<true>(frame, first, count, const_cast<std::uint8_t*>(from), scratch, parts);
}

}  // namespace alternant::detail
