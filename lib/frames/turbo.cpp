#include "lib/frames/turbo.hpp"

#include <bit>
#include <limits>
#include <string>

#include "lib/compiler.hpp"
#include "lib/contract.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {
namespace {

const TurboKernels& kernels_for(const Code& code) {
  return Access::tables(code).units.choice().part<BatchKernels>().turbo;
}

std::size_t symbol_bits_of(const Code& rows, const Code& columns) {
  if (rows.q() != columns.q() || !std::has_single_bit(rows.q())) {
    throw Error("turbo needs two codes with the same symbols, made of bits, but these have q=" +
                std::to_string(rows.q()) + " and q=" + std::to_string(columns.q()));
  }
  return std::countr_zero(rows.q());
}

// A frame that takes so many passes gets a second opinion. Large frames are slow to settle anyway. Codes of
// more than one error get none, since their codewords lie far apart.
std::size_t doubtful_passes(const Code& rows, const Code& columns) {
  if (rows.t() > 1 || columns.t() > 1) return std::numeric_limits<std::size_t>::max();
  return std::max<std::size_t>((rows.n() + columns.n()) / 8, 4);
}

}  // namespace

TurboDecoder::Direction::Direction(const Code& own, const Code& crossing, const TurboKernels& kernels,
                                   std::size_t effort)
    : code(own),
      chase(Access::tables(own), kernels, effort),
      count(crossing.n()),
      pitch(padded(count)),
      channel(padded(own.n()) * std::countr_zero(own.q()) * pitch),
      beliefs(channel),
      decisions(channel) {}

TurboDecoder::TurboDecoder(const Code& rows, const Code& columns, const SoftOptions& options)
    : kernels_(&kernels_for(rows)),
      symbol_bits_(symbol_bits_of(rows, columns)),
      doubtful_passes_(doubtful_passes(rows, columns)),
      most_passes_(std::max<std::size_t>(3 * options.effort, 2)),
      rows_(rows, columns, *kernels_, options.effort),
      columns_(columns, rows, *kernels_, options.effort),
      frame_(padded(rows_.count) * padded(rows_.chase.bits())),
      true_channel_(rows_.channel),
      first_answer_(rows_.channel) {}

void TurboDecoder::transpose(const std::int8_t* from, std::size_t from_pitch, std::size_t lines,
                             std::int8_t* to, std::size_t to_pitch, std::size_t length) const {
  if (kernels_->transpose != nullptr) {
    return kernels_->transpose(reinterpret_cast<const std::uint8_t*>(from), from_pitch, lines,
                               reinterpret_cast<std::uint8_t*>(to), to_pitch, length);
  }
  for (std::size_t line = 0; line < lines; ++line) {
    for (std::size_t i = 0; i < length; ++i) to[i * to_pitch + line] = from[line * from_pitch + i];
  }
}

// Symbols change places, so each of their bits is a matrix of its own.
void TurboDecoder::turn(Matrix matrix, const Direction& from, Direction& to) const {
  for (std::size_t bit = 0; bit < symbol_bits_; ++bit) {
    transpose(&(from.*matrix)[bit * from.pitch], symbol_bits_ * from.pitch, to.count,
              &(to.*matrix)[bit * to.pitch], symbol_bits_ * to.pitch, from.count);
  }
}

// Takes the channel from the rows, and leaves the last decisions in both directions. Returns how many passes
// made them a codeword.
std::optional<std::size_t> TurboDecoder::iterate(Direction* now, Direction* next) {
  turn(&Direction::channel, rows_, columns_);
  std::copy_n(now->channel.begin(), now->used(), now->beliefs.begin());
  for (std::size_t pass = 0; pass < most_passes_; ++pass, std::swap(now, next)) {
    now->chase.refine(now->words(), pass);
    turn(&Direction::decisions, *now, *next);
    if (next->chase.are_codewords(next->words()) && now->chase.are_codewords(now->words())) return pass + 1;
    turn(&Direction::beliefs, *now, *next);
  }
  return std::nullopt;
}

// Where codewords lie close together, the passes can settle on a neighbour of the likeliest, and they are
// then slow to settle. So this pushes the channel a little away from the first answer, starts again from the
// columns, and keeps the answer that the true channel prefers.
void TurboDecoder::seek_second_opinion() {
  true_channel_.swap(rows_.channel);
  first_answer_.swap(rows_.decisions);
  const std::int8_t* channel = true_channel_.data();
  const std::int8_t* first = first_answer_.data();
  std::transform(channel, channel + rows_.used(), first, rows_.channel.data(), [](int soft, int decision) {
    return static_cast<std::int8_t>(decision < 0 ? soft + 1 : soft - 1);
  });
  const bool is_codeword = iterate(&columns_, &rows_).has_value();
  const std::int8_t* second = rows_.decisions.data();
  std::int64_t gain = 0;
  for (std::size_t line = 0; line < rows_.used(); line += rows_.pitch) {
    for (std::size_t i = line; i < line + rows_.count; ++i)
      gain += channel[i] * ((first[i] < 0 ? 1 : 0) - (second[i] < 0 ? 1 : 0));
  }
  if (!is_codeword || gain <= 0) first_answer_.swap(rows_.decisions);
}

void TurboDecoder::pack(std::span<std::uint8_t> bits) {
  const std::size_t length = rows_.chase.bits();
  const std::size_t count = rows_.count * length;
  transpose(rows_.decisions.data(), rows_.pitch, length, frame_.data(), padded(length), rows_.count);
  for (std::size_t row = 1; row < rows_.count; ++row)
    std::memmove(&frame_[row * length], &frame_[row * padded(length)], length);
  std::fill_n(frame_.data() + count, -count % 8, 0);
  for (std::size_t i = 0; i < divide_up(count, 8); ++i) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, &frame_[8 * i], 8);
    if (std::endian::native == std::endian::big) eight = reverse_bytes(eight);
    // The product moves the low bit of byte j to bit 63 − j.
    bits[i] = static_cast<std::uint8_t>((eight >> 7 & 0x0101'0101'0101'0101) * 0x8040'2010'0804'0201 >> 56);
  }
}

bool TurboDecoder::decode(std::span<const float> llrs, std::span<std::uint8_t> bits) {
  const std::size_t length = rows_.chase.bits();
  ALTERNANT_EXPECT(llrs.size() >= rows_.count * length && 8 * bits.size() >= rows_.count * length);
  kernels_->quantise(llrs.data(), rows_.count, length, frame_.data(), padded(length));
  transpose(frame_.data(), padded(length), rows_.count, rows_.channel.data(), rows_.pitch, length);
  const std::optional<std::size_t> passes = iterate(&rows_, &columns_);
  if (passes >= doubtful_passes_) seek_second_opinion();
  pack(bits);
  return passes.has_value();
}

}  // namespace alternant::detail
