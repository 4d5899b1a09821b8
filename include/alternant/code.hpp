// A code and its encoder.
#pragma once

#include <alternant/parameters.hpp>
#include <alternant/status.hpp>
#include <alternant/word.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace alternant {

namespace detail {
struct Access;
struct CodeTables;
}  // namespace detail

/// The instruction sets that this machine can run, fastest first, out of avx512, avx2-gfni, avx2, ssse3,
/// neon, scalar (the portable kernels) and plain (no kernels: the textbook stages). All give the same
/// answers.
ALTERNANT_API std::vector<std::string_view> available_isas();

/// Immutable, safe to share between threads, and cheap to copy: copies share their tables.
/// word.hpp says how words lie in memory. Only the constructors allocate or throw.
class ALTERNANT_API Code {
 public:
  /// Throws Error if there is no such code. `isa` is one of available_isas(); by default the environment's
  /// ALTERNANT_ISA, or else the fastest.
  explicit Code(const Parameters& parameters, std::string_view isa = {});
  /// The same. Where an optimising compiler sees that the symbols are bytes or less, the program links no
  /// other family, and no kernels for other fields.
  template <std::same_as<ReedSolomon> Family>
  ALTERNANT_INLINE explicit Code(const Family& parameters, std::string_view isa = {})
      : Code(is_over_bytes(parameters) ? Code(OverBytes{}, parameters, isa)
                                       : Code(Parameters(parameters), isa)) {}
  /// From a spec such as "ccsds-255-223" or "rs:n=255,k=223": see spec.hpp.
  explicit Code(std::string_view spec, std::string_view isa = {});
  /// A move is a copy, so a code that was moved from is as it was.
  Code(const Code&) = default;
  Code& operator=(const Code&) = default;

  std::size_t n() const noexcept;  ///< Symbols in a word.
  std::size_t k() const noexcept;  ///< Symbols in a message.
  /// Any e errors and f erasures with 2e + f ≤ r are corrected.
  std::size_t r() const noexcept;
  std::size_t t() const noexcept { return r() / 2; }
  /// r, but for a Linear code or one with Bch::true_distance, whose table decides how far it reaches.
  std::size_t syndrome_count() const noexcept;
  std::uint32_t q() const noexcept;  ///< Symbols are 0 to q − 1.

  std::size_t symbol_bytes() const noexcept;   ///< 1 or 2; 1 for a binary code, where a byte holds 8.
  std::size_t message_bytes() const noexcept;  ///< Of the first k symbols.
  std::size_t parity_bytes() const noexcept;   ///< Of the last n − k symbols.
  std::size_t word_bytes() const noexcept { return message_bytes() + parity_bytes(); }
  /// The shortest word: shortening leaves at least one symbol of the message and all of the parity.
  std::size_t min_word_bytes() const noexcept;
  /// The bits before symbol 0 in a whole binary word; 0 for other codes.
  std::size_t padding_bits() const noexcept;
  /// Where the message lies, ascending. Empty where it is the first k symbols, as it is in every code but
  /// some Goppa and alternant codes with a given support.
  std::span<const std::uint32_t> message_positions() const noexcept;

  /// What the code was built from, with every default filled in; a drawn Goppa code has its g and support
  /// in place of its seed. They build the same code again.
  const Parameters& parameters() const noexcept;
  const GaloisField& field() const noexcept;
  std::span<const Element> support() const noexcept;      ///< α_j
  std::span<const Element> multipliers() const noexcept;  ///< y_j: syndrome i is Σ c_j·y_j·α_j^i.
  std::string_view isa() const noexcept;
  std::size_t table_bytes() const noexcept;

  /// Lays out n symbols as a whole word, and back.
  Status pack(std::span<const Element> symbols, const Word& word) const noexcept;
  Status unpack(const ConstWord& word, std::span<Element> symbols) const noexcept;

  /// Overwrites the word's parity positions, and its padding.
  Status encode(const Word& word) const noexcept;
  /// The same for a message that is read only. Unsupported where message_positions() is not empty.
  Status encode(ConstBuffer message, Buffer parity) const noexcept;
  /// Encodes consecutive words of `word_bytes` each. On a bad symbol it stops at that word.
  Status encode_many(Buffer words, std::size_t word_bytes) const noexcept;
  /// Encodes consecutive frames of `frame_bytes` each. A frame interleaves `depth` words symbol by symbol
  /// (binary words byte by byte), so that it is all the messages and then all the parity. A short frame
  /// lacks leading symbols: any number that leaves a symbol of message, or in a code with message_positions()
  /// min_word_bytes() of every word. On a bad symbol it stops at that word.
  Status encode_interleaved(Buffer frames, std::size_t frame_bytes, std::size_t depth) const noexcept;

  /// Overwrites the last n − k of n shards, each of `bytes`. Shards need a code whose symbols fill a
  /// field of characteristic 2: Reed-Solomon or generalised Reed-Solomon. With more than 256 shards it may
  /// take 100 KiB of stack.
  Status encode_shards(Shards shards, std::size_t bytes) const noexcept;
  /// Brings the n − k `parity` shards up to date after data shard `index` changed from `before` to `after`.
  Status update_shards(std::size_t index, ConstBuffer before, ConstBuffer after,
                       Shards parity) const noexcept;

 private:
  friend detail::Access;
  struct OverBytes {};
  Code(OverBytes tag, const ReedSolomon& parameters, std::string_view isa);
  static constexpr bool is_over_bytes(const ReedSolomon& code) {
    return code.field.p == 2 && code.field.m <= 8 && code.field.poly < 0x200 && code.n < 0x100 &&
           code.extended == Extension::none && code.construction == Construction::cyclic;
  }

  std::shared_ptr<const detail::CodeTables> tables_;
};

}  // namespace alternant
