// The settings of Decoder and SoftDecoder.
#pragma once

#include <cstddef>
#include <optional>

namespace alternant {

/// The key-equation solvers. All give the same answer on every word; bm is the fastest.
enum class Solver { bm, lee, euclid };

struct DecoderOptions {
  Solver solver = Solver::bm;
  /// The most errors to correct in a word on its own, up to t. Each one given up makes miscorrection far
  /// rarer; 0 only detects errors and fills erasures.
  std::optional<std::size_t> radius{};
  /// For binary codes on flash: report a word as Status::erased if it has no more zero bits than the radius,
  /// and fewer than correcting it would change. Those bits are its positions, and it is left as it is.
  bool detect_erased = false;
  /// Where interleaved words or shards fail singly, look for one set of positions that is wrong in all of
  /// them. For I words that reaches I/(I + 1)·r positions if their errors are linearly independent, as
  /// random ones are; words with the same errors gain nothing. Such answers are marked beyond_radius, and the
  /// words that were corrected singly are held to the same positions.
  bool joint = false;
  /// The most positions that joint decoding may blame, up to r. Each one given up makes miscorrection far
  /// rarer.
  std::optional<std::size_t> joint_radius{};
};

enum class SoftMethod {
  chase,  ///< Tries changing the weakest bit of the weakest symbols, in every combination.
  gmd,    ///< Generalised minimum distance: erases more and more of the weakest symbols.
  /// Ordered statistics: tries changing a few strong bits, and lets the parity fill in the weak ones. On
  /// short codes it is as good as maximum likelihood. A word may have 2048 bits, of which 256 are parity.
  osd,
  /// Erases and replaces doubtful symbols at random, many times over. It takes likelihoods as well as ratios,
  /// and any code with r up to 255.
  trials,
};

struct SoftOptions {
  static constexpr std::size_t kMaxEffort = 20;

  SoftMethod method = SoftMethod::chase;
  /// Each step doubles the most work on a word: chase makes 2^effort trials, trials makes 128 times as many,
  /// and osd tries 16384 times as many patterns. gmd ignores it.
  std::size_t effort = 8;
  /// The most that an answer may cost, in units of the word's mean confidence. Lower gives fewer
  /// miscorrections and more failures. Without it, an answer within t symbols is always taken. Beyond them,
  /// chase and gmd allow a cost of t, and the others refuse only what is so dear that chance explains it.
  std::optional<float> threshold{};
  /// For osd and trials: a word whose SoftScore::margin would be less than this is uncorrectable.
  float min_margin = 0;
};

}  // namespace alternant
