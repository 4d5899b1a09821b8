// A function of a word's bytes that is linear over GF(2), as its syndromes and its parity are, for a word in
// each lane. It runs as the FFT, as a matrix, or as one after the other:
//
//     syndromes   word ─ FFT → sums ─ steps → syndromes   or   word ─ matrix → syndromes
//     parity      message ─ FFT → sums ─ matrix → parity  or   message ─ matrix → parity
#pragma once

#include <functional>
#include <span>

#include "lib/lanes/lane_fft.hpp"
#include "lib/plan/plan.hpp"

namespace alternant::detail {

// Fills in rows with `bytes` of every word, from its byte `from` on.
template <class F>
concept RowReader = std::invocable<F, std::size_t /*from*/, std::size_t /*bytes*/, std::uint8_t* /*rows*/>;

class WordMap {
 public:
  // Writes the output for the input that has only one bit of one byte set. The output starts as zeros.
  using Column = std::function<void(std::size_t byte, unsigned bit, std::span<std::uint8_t> output)>;

  // `column` is of the word, or where a matrix follows the FFT, of its sums. The other arguments must outlive
  // this, and the FFT's tables may be null.
  WordMap(const Description& code, const LaneField& field, const LaneFftTables* fft, const Plan& plan,
          Task task, const Column& column);

  std::size_t output_bytes() const { return map_.output_rows * kernels_->lanes; }
  std::size_t tile_bytes() const { return (map_.tile_rows + kernels_->planes) * kernels_->lanes; }
  std::size_t table_bytes() const { return bytes_of(matrix_); }

  // Leaves the rows of the result at the start of `output`. Returns the lanes in which some input was no
  // symbol, whose results mean nothing.
  template <RowReader Read>
  LaneMask apply(Read read, std::size_t skipped, std::uint8_t* tile, std::uint8_t* output) const {
    begin(output);
    LaneMask bad_symbols = 0;
    for (std::size_t at = skipped; at < map_.inputs; at += map_.tile_rows) {
      const std::size_t bytes = std::min(map_.tile_rows, map_.inputs - at);
      read(at - skipped, bytes, tile);
      bad_symbols |= add(tile, at, bytes, output);
    }
    finish(output);
    return bad_symbols;
  }

 private:
  void begin(std::uint8_t* output) const;
  LaneMask add(std::uint8_t* tile, std::size_t at, std::size_t bytes, std::uint8_t* output) const;
  void finish(std::uint8_t* output) const;
  std::uint8_t* sums(std::uint8_t* output) const { return output + map_.sums_row * kernels_->lanes; }

  const Description* code_;
  const LaneField* field_;
  const LaneKernels* kernels_;
  const LaneFftTables* fft_;
  const Plan* plan_;
  Task task_;
  LaneMapPlan map_;
  std::uint8_t flip_;  // Of every stored byte.
  Maps matrix_;
};

}  // namespace alternant::detail
