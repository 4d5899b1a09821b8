// The decoder of every code.
//
// It corrects up to t errors in a word. An erasure, which is a position known to be unreliable, costs half as
// much: e errors and f erasures are corrected if 2e + f ≤ r. With no codeword that near, it reports
// uncorrectable and leaves the word untouched. A success is always a codeword, but after more damage than
// that it may not be the one that was sent. docs/glossary.md defines the terms.
//
// This decoder is not constant-time. For secrets, use <alternant/secret.hpp>.
#pragma once

#include <alternant/code.hpp>
#include <alternant/options.hpp>

#include <cstddef>
#include <memory>
#include <span>

namespace alternant {

namespace detail {
struct DecoderState;
}

/// Owns the scratch space for decoding, so use one per thread. Only the constructor allocates or throws.
class ALTERNANT_API Decoder {
 public:
  /// Keeps a copy of the code. Throws Error if the options do not suit it.
  explicit Decoder(const Code& code, const DecoderOptions& options = {});
  /// Until it is assigned to, `other` answers every call with bad_argument.
  Decoder(Decoder&& other) noexcept;
  Decoder& operator=(Decoder&& other) noexcept;
  ~Decoder();

  const Code& code() const noexcept;  // NOLINT(bugprone-exception-escape)

  /// Corrects the word in place, parity included. An erased position may hold any symbol of the field.
  Result decode(const Word& word, Erasures erasures = {}) noexcept;
  /// What decode() would do, without writing.
  Result locate(const ConstWord& word, Erasures erasures = {}) noexcept;
  /// Clean for a codeword, and uncorrectable for any other word, however near.
  Status check(const ConstWord& word) noexcept;

  /// Writes the syndrome_count() sums S_i = Σ c_j·y_j·α_j^i, which for a cyclic code are the word's values at
  /// its roots. Returns what check() does.
  Status syndromes(const ConstWord& word, std::span<Element> syndromes) noexcept;
  /// Locates the errors in a word of `word_bytes` from its syndromes alone. For a binary BCH code with fcr=1,
  /// the t odd ones will do: the word's values at α, α³, α⁵ and so on, as NAND controllers supply them.
  Result locate_from_syndromes(std::span<const Element> syndromes, std::size_t word_bytes,
                               Erasures erasures = {}) noexcept;
  /// The same from the received parity minus the parity computed from the received message, in
  /// parity_bytes(). That is what NAND controllers supply. Unsupported where message_positions() is not
  /// empty.
  Result locate_from_remainder(ConstBuffer remainder, std::size_t word_bytes,
                               Erasures erasures = {}) noexcept;
  /// Subtracts errors from the word that they were located in, and returns their status. If the word is right
  /// already, as after an earlier call, it writes nothing and returns clean. Otherwise it takes it on trust.
  Status correct(const Word& word, const Result& errors) const noexcept;

  /// Decodes consecutive words of `word_bytes` each, with the same answers as decode(). `outcomes` is empty
  /// or has one place per word.
  Summary decode_many(Buffer words, std::size_t word_bytes, std::span<Outcome> outcomes = {},
                      Corrections corrections = {}) noexcept;
  /// The same for the frames of Code::encode_interleaved(), with `depth` outcomes per frame.
  Summary decode_interleaved(Buffer frames, std::size_t frame_bytes, std::size_t depth,
                             std::span<Outcome> outcomes = {}, Corrections corrections = {}) noexcept;
  /// The same with erasures, where depth 1 means consecutive words. `erased` has the size and the layout of
  /// `frames`, and is not zero at each erased symbol; for a binary code, at each erased bit. Words that have
  /// erasures take no part in joint decoding.
  Summary decode_with_erasures(Buffer frames, ConstBuffer erased, std::size_t frame_bytes,
                               std::size_t depth = 1, std::span<Outcome> outcomes = {},
                               Corrections corrections = {}) noexcept;
  /// locate_from_syndromes() and locate_from_remainder() for as many words as there are `outcomes`, whose
  /// syndromes or remainders follow each other.
  Summary locate_many_from_syndromes(std::span<const Element> syndromes, std::size_t word_bytes,
                                     std::span<Outcome> outcomes, Corrections corrections) noexcept;
  Summary locate_many_from_remainders(ConstBuffer remainders, std::size_t word_bytes,
                                      std::span<Outcome> outcomes, Corrections corrections) noexcept;

  /// Overwrites up to n − k `lost` shards with what k of the others imply. It trusts those, and checks
  /// nothing. The result's positions are the lost shards.
  Result rebuild_shards(Shards shards, std::size_t bytes, Erasures lost) noexcept;
  /// Decodes every word across the shards, with the same answers as decode(), so it also repairs shards that
  /// are silently wrong. The result's positions are the shards that were lost or changed. If some words are
  /// uncorrectable, so is the result; those words are untouched and the others are repaired. A symbol outside
  /// the field, unless its shard is lost, fails the whole call.
  Result decode_shards(Shards shards, std::size_t bytes, Erasures lost = {}) noexcept;

 private:
  friend detail::Access;
  std::unique_ptr<detail::DecoderState> state_;
};

}  // namespace alternant
