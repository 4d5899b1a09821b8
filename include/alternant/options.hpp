// The settings of Decoder and SoftDecoder.
#pragma once

#include <cstddef>
#include <optional>

namespace alternant {

/// The key-equation solvers. All give the same answer on every word; bm is the fastest.
enum class Solver { bm, lee, euclid };

struct DecoderOptions {
  Solver solver = Solver::bm;
  /// Makes miscorrection rarer, by correcting at most this many errors in a word. The default is t. With 0
  /// the decoder only detects errors and fills in erasures.
  std::optional<std::size_t> radius{};
  /// Recognises flash that was never written, and so is all ones but for a few flipped bits. A binary word
  /// gets Status::erased, and is corrected to ones, if its zero bits are within the radius and no codeword is
  /// nearer.
  bool detect_erased = false;
  /// Corrects longer bursts in interleaved words, and more corrupt shards, by assuming that the words are all
  /// wrong in the same positions. I words then tolerate I/(I + 1)·r positions, provided that their errors
  /// differ as random ones do. It is tried where a word fails on its own, and its answers are marked
  /// beyond_radius. The frame's other words must agree with the positions that it finds.
  bool joint = false;
  /// As `radius`, for joint decoding: the most positions that it may blame, up to r.
  std::optional<std::size_t> joint_radius{};
};

enum class SoftMethod {
  automatic,  ///< Whichever of the others suits the code best.
  gmd,        ///< Generalised minimum distance: erases more and more of the weakest symbols.
  /// Ordered statistics: tries changing a few strong bits, and lets the parity fill in the weak ones. On
  /// short codes it is as good as maximum likelihood. A word may have 2048 bits, of which 256 are parity.
  osd,
  /// Erases and replaces doubtful symbols at random, many times over. It takes likelihoods as well as LLRs,
  /// and any code with r up to 255.
  trials,
  chase,  ///< Tries changing the weakest bit of the weakest symbols, in every combination.
  turbo,  ///< For a FrameDecoder of a product code, whose rows and columns tell each other how sure they are.
};

struct SoftOptions {
  static constexpr std::size_t kMaxEffort = 20;

  SoftMethod method = SoftMethod::automatic;
  /// Trades time for fewer lost words. Each step doubles the most work on a word: chase tries 2^effort
  /// patterns, trials 128 times as many, and osd 16384 times as many. gmd ignores it.
  std::size_t effort = 8;
  /// Refuses any answer that costs more than this many average confidences. With 3, an answer may overrule
  /// three ordinary bits, or six that are half as sure. It takes the place of the default `accept_noise`.
  std::optional<float> threshold{};
  /// Refuses an answer whose lead over every other codeword, SoftScore::margin, is less than this.
  float min_margin = 0;
  /// The most that pure noise may be taken for a codeword, as a share of its words above 0 and up to 1. The
  /// default is twice the share that hard decoding takes, or 0.001 if that is more. With 1 the cheapest
  /// codeword found is always taken, which loses the fewest words and needs a checksum behind it.
  std::optional<float> accept_noise{};
};

}  // namespace alternant
