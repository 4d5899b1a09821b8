// Builds a placement, and finds single symbols in it.
#include "lib/frames/placement.hpp"

#include <bit>
#include <utility>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

bool is_run_of_bytes(const Range& range) {
  return range.count == 1 && (range.start.value_or(0) | range.word_step | range.bits) % 8 == 0;
}

// The stretches of bytes that are not all ones.
std::vector<std::pair<std::size_t, std::size_t>> gaps_in(const std::vector<std::uint8_t>& bytes) {
  constexpr std::size_t kWorthSkipping = 16;
  std::vector<std::pair<std::size_t, std::size_t>> gaps;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (bytes[at] == 0xff) continue;
    if (gaps.empty() || gaps.back().second + kWorthSkipping < at) gaps.emplace_back(at, at);
    gaps.back().second = at + 1;
  }
  return gaps;
}

}  // namespace

Placement::Placement(const Description& code, const WordForm& form, const Kernels& kernels,
                     const ResolvedLayout& resolved, bool strict)
    : code_(&code),
      form_(&form),
      kernels_(&kernels),
      frame_order_(resolved.order),
      word_order_(code.bit_order == BitOrder::lsb ? Order::lsb : Order::msb),
      low_bit_first_(resolved.symbols == BitOrder::lsb) {
  std::size_t longest = 0;
  for (const WordGroup& words : resolved.groups)
    longest = std::max(longest, static_cast<std::size_t>(total_bits(words.data.ranges) / words.data.width));
  const std::size_t head_bytes = code.is_binary() ? divide_up(longest, 8) : longest * form.symbol_bytes();
  word_bytes_ = std::max(head_bytes + form.parity_bytes(), form.min_word_bytes());
  origin_ = form.origin(word_bytes_);
  const WordGroup& last = resolved.groups.back();
  if (std::uint64_t{word_bytes_} * (last.first + last.count) > 16 * Framing::kMaxFrameBytes)
    throw Error("the frame's words, each at the length of the longest, pass the limit of 32 MiB");

  for (const WordGroup& words : resolved.groups) {
    Group& group = groups_.emplace_back();
    group.end = words.first + words.count;
    group.sections = {make_section(words.data, code.k, strict), make_section(words.ecc, code.n(), strict)};
    // A symbol is read as three bytes.
    for (const Section& section : group.sections)
      scratch_bytes_ = std::max(scratch_bytes_, section.bits() / 8 + 4);
    find_gaps(group);
  }
}

Placement::Section Placement::make_section(const Part& part, std::size_t end, bool strict) const {
  Section section;
  section.width = part.width;
  section.reversed = part.reversed;
  for (Range range : part.ranges) {
    if (!range.start) range.word_step = 0;
    // Pieces that touch are one piece.
    if (!range.start || range.step == range.bits) range.bits *= std::exchange(range.count, 1);
    section.has_zeros |= !range.start;
    section.ends.push_back((section.ends.empty() ? 0 : section.ends.back()) +
                           std::size_t{range.count} * range.bits);
    section.ranges.push_back(range);
  }
  section.symbols = section.ends.empty() ? 0 : section.ends.back() / part.width;
  section.first = end - section.symbols;
  const auto bits = static_cast<std::size_t>(std::bit_width(code_->alphabet.q() - 1));
  section.value_bits = strict ? part.width : std::min(part.width, bits);

  const bool fills_bytes = section.value_bits == part.width && part.width == 8 * form_->symbol_bytes();
  const bool is_native = part.width == 8 || (low_bit_first_ && std::endian::native == std::endian::little);
  if (code_->is_binary() && part.width == 1) {
    section.route = part.reversed ? Route::mirrored : Route::in_place;
  } else if (!code_->is_binary() && fills_bytes && is_native && !part.reversed) {
    section.route = Route::in_place;
  } else if (part.width == 8 && bits > 8 && !part.reversed && string_order(section) == frame_order_ &&
             std::ranges::all_of(section.ranges, is_run_of_bytes)) {
    section.route = Route::widened;
  }
  return section;
}

void Placement::find_gaps(Group& group) const {
  group.blank.assign(word_bytes_, code_->complemented ? 0xff : 0);
  group.stored.assign(word_bytes_, 0);
  const auto bits = static_cast<std::size_t>(std::bit_width(code_->alphabet.q() - 1));
  for (const Section& section : group.sections) {
    const std::size_t listed = group.positions.size();
    // No decoder sets the bits above a symbol's own, and fits() has a quicker test for widened bytes.
    const bool is_narrow = section.value_bits < bits && section.route != Route::widened;
    const auto stored = static_cast<Element>(is_narrow ? (1U << section.value_bits) - 1 : 0xffff);
    for (std::size_t i = 0, range = 0; i < section.symbols; ++i) {
      while (section.ends[range] <= i * section.width) ++range;
      if (!section.ranges[range].start) continue;
      const std::size_t position = section.first + (section.reversed ? section.symbols - 1 - i : i);
      group.positions.push_back(static_cast<std::uint32_t>(position));
      if (code_->is_binary()) {
        Bits(group.stored.data(), word_order_).set(word_bit(position), true);
      } else {
        code_->alphabet.write(group.stored.data(), position - origin_, stored);
      }
    }
    if (section.reversed)
      std::reverse(group.positions.begin() + static_cast<std::ptrdiff_t>(listed), group.positions.end());
  }

  group.unstored = gaps_in(group.stored);
  std::vector<std::uint8_t> written = group.stored;
  for (std::size_t i = 0; !code_->is_binary() && i < group.positions.size(); ++i)
    code_->alphabet.write(written.data(), group.positions[i] - origin_, 0xffff);
  group.unwritten = gaps_in(written);
}

void Placement::clear_empty_messages() {
  for (Group& group : groups_) {
    if (group.sections[0].symbols == 0) group.blank[word_bytes_ - form_->parity_bytes() - 1] = 0;
  }
}

Placement::Stretch Placement::locate(const Section& section, std::size_t word, std::size_t string_bit) {
  const std::size_t at = std::ranges::upper_bound(section.ends, string_bit) - section.ends.begin();
  const Range& range = section.ranges[at];
  const auto offset = static_cast<std::uint32_t>(string_bit - (at == 0 ? 0 : section.ends[at - 1]));
  const std::uint32_t piece = range.count == 1 ? 0 : offset / range.bits;
  const std::uint32_t within = offset - piece * range.bits;
  return {static_cast<std::size_t>(piece_start(range, word, piece)) + within, range.bits - within};
}

// Visits each stored bit of a symbol, with its significance and its number in the frame.
template <std::invocable<std::size_t, std::size_t> Visit>
void Placement::for_each_bit_of(std::size_t word, std::size_t index, Visit visit) const {
  const Group& group = group_of(word);
  const Section& section = section_of(group, index);
  const std::size_t i = group.positions[index] - section.first;
  const std::size_t bits = section.value_bits;
  const std::size_t start = (section.reversed ? section.symbols - 1 - i : i) * section.width +
                            (low_bit_first_ ? 0 : section.width - bits);
  for (std::size_t done = 0; done < bits;) {
    const Stretch stretch = locate(section, word, start + done);
    for (std::size_t b = 0; b < stretch.bits && done < bits; ++b, ++done)
      visit(low_bit_first_ ? done : bits - 1 - done, stretch.start + b);
  }
}

std::size_t Placement::symbol_bits(std::size_t word, std::size_t index) const {
  return std::min<std::size_t>(section_of(group_of(word), index).width,
                               std::bit_width(code_->alphabet.q() - 1));
}

std::size_t Placement::place(std::size_t word, std::size_t index, std::size_t bit) const {
  std::size_t found = 0;
  for_each_bit_of(word, index, [&](std::size_t significance, std::size_t at) {
    if (significance == bit) found = at;
  });
  return found;
}

Element Placement::symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const {
  const Bits bits(frame, frame_order_);
  unsigned value = 0;
  for_each_bit_of(word, index, [&](std::size_t significance, std::size_t at) {
    value |= (bits.get(at) ? 1U : 0U) << significance;
  });
  return static_cast<Element>(value);
}

void Placement::set_symbol(std::uint8_t* frame, std::size_t word, std::size_t index, Element value) const {
  const Bits bits(frame, frame_order_);
  for_each_bit_of(word, index, [&](std::size_t significance, std::size_t at) {
    bits.set(at, (value >> significance & 1) != 0);
  });
}

}  // namespace alternant::detail
