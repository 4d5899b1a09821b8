// Turbo decoding of a product code. The rows and the columns take turns, and each passes on to the other what
// its code adds to the channel's LLRs, until the decisions are codewords both ways.
#pragma once

#include <alternant/code.hpp>

#include "lib/soft/chase_pyndiah.hpp"

namespace alternant::detail {

// Only the constructor allocates or throws.
class TurboDecoder {
 public:
  // Throws Error unless the codes have one alphabet, whose symbols are made of bits. Of the options it takes
  // only the effort.
  TurboDecoder(const Code& rows, const Code& columns, const SoftOptions& options);

  // There is an LLR for each bit, positive for 0: columns.n() rows of rows.n() symbols, each with its top bit
  // first. Writes the decisions in the same order, the top bit of a byte first. Returns whether every bit was
  // decided, and every row and column is a codeword.
  bool decode(std::span<const float> llrs, std::span<std::uint8_t> bits);

 private:
  // The rows or the columns, side by side: a line has the same bit of them all.
  struct Direction {
    Direction(const Code& own, const Code& crossing, const TurboKernels& kernels, std::size_t effort);
    SoftWords words() { return {count, pitch, channel.data(), beliefs.data(), decisions.data()}; }
    std::size_t used() const { return chase.bits() * pitch; }  // Of each matrix.

    Code code;  // It owns the tables.
    ChasePyndiah chase;
    std::size_t count;
    std::size_t pitch;
    Aligned<std::int8_t> channel;
    Aligned<std::int8_t> beliefs;
    Aligned<std::int8_t> decisions;
  };
  using Matrix = Aligned<std::int8_t> Direction::*;

  void transpose(const std::int8_t* from, std::size_t from_pitch, std::size_t lines, std::int8_t* to,
                 std::size_t to_pitch, std::size_t length) const;
  void turn(Matrix matrix, const Direction& from, Direction& to) const;
  std::optional<std::size_t> iterate(Direction* now, Direction* next);
  void seek_second_opinion();
  void pack(std::span<std::uint8_t> bits);

  const TurboKernels* kernels_;
  std::size_t symbol_bits_;
  // A pass decodes all the rows, or all the columns.
  std::size_t doubtful_passes_;
  std::size_t most_passes_;
  Direction rows_;
  Direction columns_;
  Aligned<std::int8_t> frame_;  // In the order of the LLRs.
  // During a second opinion, as the rows have them.
  Aligned<std::int8_t> true_channel_;
  Aligned<std::int8_t> first_answer_;
};

}  // namespace alternant::detail
