// Typed descriptions of a code: `Code(ReedSolomon{.n = 255, .k = 223})`. Each member is the spec key of the
// same name. A 0 or an empty list means "work it out" unless a comment says otherwise.
#pragma once

#include <alternant/conventions.hpp>
#include <alternant/galois_field.hpp>

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

namespace alternant {

/// The field GF(p^m) that holds the support and the syndromes.
struct FieldParameters {
  std::uint32_t p = 2;
  std::uint32_t m = 0;      ///< From poly if that is given, else to suit n.
  std::uint32_t poly = 0;   ///< The least primitive polynomial by default.
  std::uint32_t alpha = 0;  ///< For cyclic codes: x by default, or a prime field's least primitive root.
  bool operator==(const FieldParameters&) const = default;
};

/// The symbols that end an extended word. Each cancels the value of the cyclic part at one more root.
enum class Extension {
  none,
  low,   ///< The root before the first. With fcr = 1 the symbols then sum to zero.
  high,  ///< The root after the last, as in ITU-T J.83 Annex B.
  both,  ///< Those two, in that order.
};

/// Which Reed-Solomon code of a size is meant. All but the first are for shards: each is a family of its own
/// in a spec, and takes n and k alone.
enum class Construction {
  cyclic,
  isal_cauchy,  ///< ISA-L's gf_gen_cauchy1_matrix.
  backblaze,    ///< Backblaze's JavaReedSolomon, and the default of klauspost/reedsolomon.
  zfec,
  jerasure,  ///< Its reed_sol_van with w = 8.
  raid6,     ///< Linux's P and Q.
  fft,       ///< Up to 65536 shards of any bytes, coded in O(n log n).
};

/// The words that vanish at alpha^(step·(fcr + i)) for 0 ≤ i < n − k.
struct ReedSolomon {
  std::uint32_t n = 0;  ///< Before puncturing. By default the longest that the field allows.
  std::uint32_t k = 0;
  FieldParameters field{};
  std::uint32_t fcr = 1;  ///< The first root; 0 is a value like any other.
  std::uint32_t step = 1;
  Basis basis = Basis::polynomial;
  std::vector<std::uint32_t> punctured{};  ///< Parity positions, from k to n − 1, that are not sent.
  Extension extended = Extension::none;    ///< n counts these symbols too.
  Construction construction = Construction::cyclic;
  bool operator==(const ReedSolomon&) const = default;
};

/// The words over GF(q) that vanish at alpha^(fcr + i) for 0 ≤ i < d − 1. Give t, d or g, with n or k to
/// shorten; or n and k alone, for the largest t that has them.
struct Bch {
  std::uint32_t n = 0;
  std::uint32_t k = 0;
  std::uint32_t t = 0;
  std::uint32_t d = 0;  ///< The designed distance; t stands for d = 2t + 1.
  FieldParameters field{};
  std::optional<std::uint32_t> fcr{};  ///< 1 by default, or found from g.
  std::uint32_t q = 0;                 ///< The size of the symbols' field; p by default.
  std::vector<Element> g{};            ///< The generator polynomial as symbols, highest degree first.
  BitOrder bits = BitOrder::msb;       ///< lsb is Linux's swap_bits.
  bool linux_parity = false;           ///< Take ceil(m·t/8) parity bytes even where fewer would do.
  bool nand_mask = false;              ///< Mask the parity so that a word of all ones is a codeword.
  /// The family ebch: a last symbol makes the word sum to zero. n and d count it, so d = 2t + 2.
  bool extended = false;
  /// Decode by table to the code's true distance, which may pass d. For q^(n − k) ≤ 65536 and q·n ≤ 256.
  bool true_distance = false;
  bool operator==(const Bch&) const = default;
};

/// The words c over GF(q) with Σ c_j / (x − support_j) ≡ 0 modulo g. Give g, or n, t and a seed.
///
/// Decoder is not constant-time, and a seed makes no key. For a secret key, use <alternant/secret.hpp>.
struct Goppa {
  FieldParameters field{};
  std::vector<Element> g{};        ///< Highest degree first.
  std::vector<Element> support{};  ///< By default the first n elements that are no root of g, or all of them.
  std::uint32_t q = 0;             ///< The size of the symbols' field; p by default.
  std::uint32_t n = 0;
  std::uint32_t t = 0;                  ///< The degree of the g to draw.
  std::optional<std::uint64_t> seed{};  ///< Draws the same g and support on every platform and release.
  bool operator==(const Goppa&) const = default;
};

/// The words c over GF(q) with Σ c_j · multipliers_j · support_j^i = 0 for 0 ≤ i < r.
struct Alternant {
  FieldParameters field{};
  std::vector<Element> support{};
  std::vector<Element> multipliers{};  ///< All 1 by default.
  std::uint32_t r = 0;
  std::uint32_t q = 0;  ///< p by default; p^m gives a generalised Reed-Solomon code.
  bool operator==(const Alternant&) const = default;
};

/// A binary code by its matrix, decoded by table to its true distance. A word's parity is the sum of the
/// `parities` of the message's bits that are set. The table must be small: a Hamming code of 8192 bits fits,
/// and so does a code of 48 bits that corrects 4.
struct Linear {
  static constexpr std::uint32_t kMaxLength = 8256;
  static constexpr std::uint32_t kMaxParity = 32;

  std::uint32_t n = 0;
  std::uint32_t k = 0;
  std::vector<std::uint32_t> parities{};  ///< For each bit of the message, with the first parity bit on top.
  FieldParameters field{};                ///< Always worked out.
  bool operator==(const Linear&) const = default;
};

using Parameters = std::variant<ReedSolomon, Bch, Goppa, Alternant, Linear>;

}  // namespace alternant
