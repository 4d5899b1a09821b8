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

bool continues(const Range& before, const Range& range) {
  return before.count == 1 && range.count == 1 && before.word_step == range.word_step && before.start &&
         *before.start + before.bits == range.start;
}

std::vector<std::uint32_t> count_integers(const Ranges& ranges) {
  std::vector<std::uint32_t> counts(ranges.size() + 1);
  for (std::size_t i = ranges.size(); i-- > 0;) {
    const Range& range = ranges[i];
    if (range.bits != 8 || range.step != -8 || (range.count != 2 && range.count != 4)) continue;
    Range next = range;
    next.start = range.start.value_or(0) + std::int64_t{8} * range.count;
    counts[i] = 1 + (counts[i + 1] > 0 && ranges[i + 1] == next ? counts[i + 1] : 0);
  }
  return std::ranges::max(counts) > 0 ? counts : std::vector<std::uint32_t>();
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
                     const ResolvedLayout& resolved, SpareBits spare)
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
    group.sections = {make_section(words.data, code.k, spare), make_section(words.ecc, code.n(), spare)};
    // A symbol is read as three bytes.
    for (const Section& section : group.sections)
      scratch_bytes_ = std::max(scratch_bytes_, section.bits() / 8 + 4);
    find_gaps(group);
    group.is_bit_matrix =
        code.is_binary() && std::ranges::all_of(group.sections, [](const Section& section) {
          return section.width == 1 && section.step != 0 && section.ranges[0].word_step == 1;
        });
  }
}

Placement::Section Placement::make_section(const Part& part, std::size_t end, SpareBits spare) const {
  Section section;
  section.width = part.width;
  section.reversed = part.reversed;
  for (Range range : part.ranges) {
    if (!range.start) range.word_step = 0;
    // Pieces that touch are one piece.
    if (!range.start || range.step == range.bits) range.bits *= std::exchange(range.count, 1);
    section.has_zeros |= !range.start;
    const std::size_t end_in_string =
        (section.ends.empty() ? 0 : section.ends.back()) + std::size_t{range.count} * range.bits;
    if (!section.ranges.empty() && continues(section.ranges.back(), range)) {
      section.ranges.back().bits += range.bits;
      section.ends.back() = end_in_string;
    } else {
      section.ranges.push_back(range);
      section.ends.push_back(end_in_string);
    }
  }
  section.symbols = section.ends.empty() ? 0 : section.ends.back() / part.width;
  section.first = end - section.symbols;
  section.integers = count_integers(section.ranges);
  const auto bits = static_cast<std::size_t>(std::bit_width(code_->alphabet.q() - 1));
  section.value_bits = spare == SpareBits::read ? part.width : std::min(part.width, bits);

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
  section.is_plain_bytes = section.route == Route::in_place && string_order(section) == frame_order_ &&
                           word_bit(section.first) % 8 == 0 &&
                           std::ranges::all_of(section.ranges, is_run_of_bytes);
  find_step(section);
  return section;
}

void Placement::find_step(Section& section) const {
  if (section.ranges.size() != 1 || section.has_zeros || code_->field.p() != 2) return;
  const Range& range = section.ranges[0];
  const auto width = static_cast<std::int64_t>(section.width);
  const std::int64_t step = range.count == 1 ? width : range.bits == section.width ? range.step : 0;
  const std::int64_t start = piece_start(range, 0, 0);
  const bool are_bytes = width == 8 && (start | range.word_step | step) % 8 == 0 &&
                         frame_order_ == (low_bit_first_ ? Order::lsb : Order::msb);
  if (width != 1 && !are_bytes) return;
  section.step = section.reversed ? -step : step;
  section.start = start - section.step * static_cast<std::int64_t>(
                                             section.first + (section.reversed ? section.symbols - 1 : 0));
}

void Placement::find_gaps(Group& group) const {
  group.empty.assign(word_bytes_, code_->complemented ? 0xff : 0);
  std::vector<std::uint8_t> written(word_bytes_);
  for (const Section& section : group.sections) {
    for (std::size_t position = section.first; position < section.first + section.symbols; ++position) {
      if (!section.ranges[range_at(section, string_bit(section, position))].start) continue;
      group.positions.push_back(static_cast<std::uint32_t>(position));
      if (code_->is_binary()) {
        Bits(written.data(), word_order_).set(word_bit(position), true);
      } else {
        code_->alphabet.write(written.data(), position - origin_, 0xffff);
      }
    }
  }
  group.unwritten = gaps_in(written);
}

void Placement::clear_empty_messages() {
  for (Group& group : groups_) {
    if (group.sections[0].symbols == 0) group.empty[word_bytes_ - form_->parity_bytes() - 1] = 0;
  }
}

// Where the bits that are read of a symbol start in its section's string.
inline std::size_t Placement::string_bit(const Section& section, std::size_t position) const {
  const std::size_t i = position - section.first;
  return (section.reversed ? section.symbols - 1 - i : i) * section.width +
         (low_bit_first_ ? 0 : section.width - section.value_bits);
}

inline std::size_t Placement::range_at(const Section& section, std::size_t string_bit) {
  // Errors fall at random, so a search that branches would be mispredicted.
  std::size_t at = 0;
  for (std::size_t left = section.ends.size(); left > 1; left -= left / 2)
    at += section.ends[at + left / 2 - 1] <= string_bit ? left / 2 : 0;
  return at;
}

inline Placement::Stretch Placement::locate(const Section& section, std::size_t word,
                                            std::size_t string_bit) {
  const std::size_t at = range_at(section, string_bit);
  const Range& range = section.ranges[at];
  const auto offset =
      static_cast<std::uint32_t>(string_bit + std::size_t{range.count} * range.bits - section.ends[at]);
  const std::uint32_t piece = range.count == 1 ? 0 : offset / range.bits;
  const std::uint32_t within = offset - piece * range.bits;
  return {static_cast<std::size_t>(piece_start(range, word, piece)) + within, range.bits - within};
}

// Visits each stored bit of a symbol, with its significance and its number in the frame.
template <std::invocable<std::size_t, std::size_t> Visit>
void Placement::for_each_bit_of(std::size_t word, std::size_t position, Visit visit) const {
  const Section& section = section_at(group_of(word), position);
  const std::size_t bits = section.value_bits;
  const std::size_t start = string_bit(section, position);
  for (std::size_t done = 0; done < bits;) {
    const Stretch stretch = locate(section, word, start + done);
    for (std::size_t b = 0; b < stretch.bits && done < bits; ++b, ++done)
      visit(low_bit_first_ ? done : bits - 1 - done, stretch.start + b);
  }
}

std::size_t Placement::symbol_bits(std::size_t word, std::size_t index) const {
  return std::min<std::size_t>(section_at(group_of(word), positions(word)[index]).width,
                               std::bit_width(code_->alphabet.q() - 1));
}

std::size_t Placement::place(std::size_t word, std::size_t index, std::size_t bit) const {
  std::size_t found = 0;
  for_each_bit_of(word, positions(word)[index], [&](std::size_t significance, std::size_t at) {
    if (significance == bit) found = at;
  });
  return found;
}

Element Placement::read(const std::uint8_t* frame, std::size_t word, std::size_t position) const {
  const Bits bits(frame, frame_order_);
  unsigned value = 0;
  for_each_bit_of(word, position, [&](std::size_t significance, std::size_t at) {
    value |= (bits.get(at) ? 1U : 0U) << significance;
  });
  return static_cast<Element>(value);
}

Element Placement::symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const {
  return read(frame, word, positions(word)[index]);
}

void Placement::read_symbols(const std::uint8_t* frame, std::size_t word, Element* symbols) const {
  const Group& group = group_of(word);
  if (group.sections[0].step == 0 || group.sections[1].step == 0) {
    for (const std::uint32_t position : group.positions) *symbols++ = read(frame, word, position);
    return;
  }
  for (const Section& section : group.sections) {
    const auto step = static_cast<std::size_t>(section.step);
    const unsigned mask = (1U << section.value_bits) - 1;
    const unsigned within = section.width == 1 ? static_cast<unsigned>(frame_order_) : 0;
    for (std::size_t i = 0, count = section.symbols, at = section.place(word, section.first); i < count;
         ++i, at += step)
      *symbols++ = static_cast<Element>(frame[at / 8] >> (at % 8 ^ within) & mask);
  }
}

void Placement::set_symbol(std::uint8_t* frame, std::size_t word, std::size_t index, Element value) const {
  const Bits bits(frame, frame_order_);
  for_each_bit_of(word, positions(word)[index], [&](std::size_t significance, std::size_t at) {
    bits.set(at, (value >> significance & 1) != 0);
  });
}

std::optional<Placement::Run> Placement::in_place(std::size_t word, Part::Kind part) const {
  const Section& section = group_of(word).sections[static_cast<std::size_t>(part)];
  if (section.route != Route::in_place || section.ranges.size() != 1 || section.has_zeros ||
      section.ranges[0].count != 1 || string_order(section) != frame_order_)
    return std::nullopt;
  const auto start = static_cast<std::size_t>(piece_start(section.ranges[0], word, 0));
  // Data is padded in front. The rest of the parity's last byte is ignored.
  if (start % 8 != 0 || (part == Part::Kind::data && section.bits() % 8 != 0)) return std::nullopt;
  return Run{start / 8, divide_up(section.bits(), 8)};
}

std::span<const std::uint8_t> Placement::leading_bytes(const std::uint8_t* frame, std::size_t word) const {
  const Section& data = group_of(word).sections[0];
  if (data.symbols == 0 || !data.ranges[0].start || data.value_bits < data.width) return {frame, 0};
  const auto start = static_cast<std::size_t>(piece_start(data.ranges[0], word, 0));
  const std::size_t first = divide_up(start, 8);
  const std::size_t end = (start + data.ranges[0].bits) / 8;
  return end > first ? std::span(frame + first, end - first) : std::span(frame, 0);
}

void Placement::subtract_one(std::uint8_t* frame, std::size_t word, std::size_t position,
                             Element error) const {
  if (code_->field.p() != 2) {
    const Element received = read(frame, word, position);
    error = received ^ code_->field.subtract(received, error);
  }
  for_each_bit_of(word, position, [=, order = frame_order_](std::size_t significance, std::size_t at) {
    frame[at / 8] ^= static_cast<std::uint8_t>(bit_in_byte(at, order) * (error >> significance & 1));
  });
}

bool Placement::subtract(std::uint8_t* frame, std::size_t word, std::ptrdiff_t origin,
                         const Result& errors) const {
  const Group& group = group_of(word);
  const std::span<const std::uint32_t> positions = errors.positions;
  const Element* values = errors.values.data();
  // Errors fall at random, so their section is an index and no branch.
  const auto section_of = [sections = group.sections.data(),
                           k = code_->k](std::size_t position) -> const Section& {
    return sections[static_cast<std::size_t>(position >= k)];
  };
  for (std::size_t e = 0; e < positions.size(); ++e) {
    const std::size_t position = positions[e] + origin;
    const Section& section = section_of(position);
    if (position < section.first || values[e] >> section.value_bits != 0) return false;
    if (section.has_zeros && !section.ranges[range_at(section, string_bit(section, position))].start)
      return false;
  }

  const Bits bits(frame, frame_order_);
  for (std::size_t e = 0; e < positions.size(); ++e) {
    const std::size_t position = positions[e] + origin;
    const Section& section = section_of(position);
    if (section.step == 0) {
      section.width == 1 ? bits.flip(locate(section, word, string_bit(section, position)).start)
                         : subtract_one(frame, word, position, values[e]);
      continue;
    }
    const std::size_t at = section.place(word, position);
    frame[at / 8] ^= section.width == 1 ? bit_in_byte(at, bits.order) : static_cast<std::uint8_t>(values[e]);
  }
  return true;
}

void Placement::to_indices(std::size_t word, std::ptrdiff_t origin,
                           std::span<std::uint32_t> positions) const {
  const std::vector<std::uint32_t>& stored = group_of(word).positions;
  for (std::uint32_t& entry : positions) {
    const auto position = static_cast<std::uint32_t>(entry + origin);
    // Up to the first gap, it is a matter of counting.
    entry = position - stored.front();
    if (entry >= stored.size() || stored[entry] != position)
      entry = static_cast<std::uint32_t>(std::ranges::lower_bound(stored, position) - stored.begin());
  }
}

}  // namespace alternant::detail
