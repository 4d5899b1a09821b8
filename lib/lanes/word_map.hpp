// A function of a word's bytes that is linear over GF(2), as its syndromes and its parity are, for a word in
// each lane. It runs as the FFT, as a matrix, or as one after the other:
//
//     syndromes   word ─ FFT → sums ─ steps → syndromes   or   word ─ matrix → syndromes
//     parity      message ─ FFT → sums ─ matrix → parity  or   message ─ matrix → parity
#pragma once

#include <functional>
#include <limits>
#include <span>

#include "lib/lanes/fft_plan.hpp"

namespace alternant::detail {

// In place of the cost, or the threshold, at which lanes would be chosen.
inline constexpr std::size_t kLanesNeverPay = std::numeric_limits<std::size_t>::max();

// Fills in rows with `bytes` of every word, from its byte `from` on.
template <class F>
concept RowReader = std::invocable<F, std::size_t /*from*/, std::size_t /*bytes*/, std::uint8_t* /*rows*/>;

class WordMap {
 public:
  // Writes the output for the input that has only one bit of one byte set. The output starts as zeros.
  using Column = std::function<void(std::size_t byte, unsigned bit, std::span<std::uint8_t> output)>;
  struct Function {
    std::size_t inputs;  // Bytes, of a word that is not shortened.
    std::size_t outputs;
    std::uint8_t flip_in, flip_out;  // Added to every byte.
    Column from_word;
    bool by_fft;       // Whether it follows from the FFT's sums,
    Column from_sums;  // and how, if it is not the syndromes.
    std::size_t most_scratch_bytes;
  };

  // The code, the field and the plan, which may be null, must outlive this. The columns need not.
  WordMap(const Description& code, const LaneField& field, const FftPlan* fft, const Function& function);

  // The fewest words for which a block beats taking them singly, if each lacks its first `skipped` bytes and
  // `depth` lie side by side. It may be more than there are lanes.
  std::size_t fewest_words(std::size_t skipped, std::size_t depth) const;
  bool uses_fft() const { return fft_ != nullptr; }
  std::size_t output_bytes() const { return output_rows_ * kernels_->lanes; }
  std::size_t tile_bytes() const { return (tile_rows_ + kernels_->planes) * kernels_->lanes; }
  std::size_t table_bytes() const { return bytes_of(matrix_); }

  // Leaves the rows of the result at the start of `output`. Returns the lanes in which some input was no
  // symbol, whose results mean nothing.
  template <RowReader Read>
  LaneMask apply(Read read, std::size_t skipped, std::uint8_t* tile, std::uint8_t* output) const {
    begin(output);
    LaneMask bad_symbols = 0;
    for (std::size_t at = skipped; at < inputs_; at += tile_rows_) {
      const std::size_t bytes = std::min(tile_rows_, inputs_ - at);
      read(at - skipped, bytes, tile);
      bad_symbols |= add(tile, at, bytes, output);
    }
    finish(output);
    return bad_symbols;
  }

 private:
  std::size_t block_cost(std::size_t bytes, std::size_t depth) const;
  std::size_t word_cost(std::size_t bytes, std::size_t depth) const;
  void fit_tile(std::size_t most_scratch_bytes);
  void build_matrix(std::size_t inputs, const Column& column);
  void begin(std::uint8_t* output) const;
  LaneMask add(std::uint8_t* tile, std::size_t at, std::size_t bytes, std::uint8_t* output) const;
  void finish(std::uint8_t* output) const;
  std::uint8_t* sums(std::uint8_t* output) const { return output + sums_row_ * kernels_->lanes; }

  const Description* code_;
  const LaneField* field_;
  const LaneKernels* kernels_;
  const FftPlan* fft_;
  std::size_t inputs_;
  std::size_t outputs_;
  std::uint8_t flip_in_, flip_out_;
  std::size_t sums_row_ = 0;  // Not zero if a matrix follows the FFT.
  std::size_t output_rows_ = 0;
  std::size_t tile_rows_ = 0;  // Zero if lanes never pay.
  Maps matrix_;
};

}  // namespace alternant::detail
