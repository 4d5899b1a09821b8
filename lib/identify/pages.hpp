// Proposes binary BCH codes by decoding, so that no word need be clean: for flash, and for any frame that is
// words in a row.
//
// The odd syndromes of a word with w errors have linear complexity w. So Berlekamp-Massey meets a discrepancy
// of zero at each of its steps from w + 1 to t, where noise does once in 2^m. That needs neither t nor a root
// search. Syndromes are sums, so with the sums over each prefix of a page, a guess at a word's pieces is
// cheap.
//
//     page_shapes.cpp    lists the guesses, from the bits that vary as parity does
//     page_roots.cpp     tries every polynomial on the first word's
//     page_words.cpp     with the polynomial known, finds t and all the words
#pragma once

#include <atomic>

#include "lib/identify/fields.hpp"
#include "lib/identify/hypotheses.hpp"

namespace alternant::detail {

// What is added to a page to take its mask off: nothing; ones; or another page of the same number in its
// block, which takes off any mask and scrambler but doubles the errors.
enum class Against { zeros, ones, partner };

struct PageOrder {
  FrameBits bits = FrameBits::msb;
  std::uint32_t integer_bytes = 1;
  bool operator==(const PageOrder&) const = default;
};

// The sample's frames, with their bits in the order that the code takes them: each byte's top one first.
class Pages {
 public:
  Pages(const Sample& frames, PageOrder taken);

  std::size_t size() const { return frames_.size(); }
  ByteString difference(std::size_t f, Against against) const;
  // Whether a bit varies as one of a parity does.
  bool is_noisy(std::size_t bit) const { return bit < bits && (noisy[bit / 8] << bit % 8 & 0x80) != 0; }
  bool is_mostly_noisy(std::size_t first, std::size_t count) const;
  // A constant byte of ones among others that vary may be a bad-block marker, which a word skips.
  std::vector<std::size_t> markers_between(std::size_t first, std::size_t end) const;

  const Sample& sample;
  PageOrder order;
  std::size_t bits;
  ByteString noisy;

 private:
  bool is_filler(std::size_t at) const;

  std::vector<ByteString> frames_;
  std::vector<ByteString> partners_;
};

struct Piece {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t zeros = 0;  // Unsent ones, before it in the word.
  bool operator==(const Piece&) const = default;
};

// Where a word's bits lie, in its own order. Its parity ends the last piece.
struct Shape {
  std::size_t bits() const;

  std::vector<Piece> pieces;
  double complexity = 0;
};

struct PagePlan {
  static constexpr unsigned kTiers = 3;

  PageOrder order{};
  unsigned m = 0;
  std::size_t sector = 0;  // In bits; or 0, for words of any length.
  unsigned tier = 0;       // The likeliest shapes are in the first.
  std::size_t depth = 0;   // The most syndromes to try. With 2, it looks only for clean words.
  bool is_usual = false;   // It tries only the usual polynomials.
  double cost = 0;
  double rarity = 1;
  std::vector<Shape> given{};  // The first words of controllers, in place of a tier.
};

std::vector<PagePlan> page_plans_for(const Sample& sample, const IdentifyOptions& options);
std::vector<Shape> first_word_shapes(const Pages& pages, const PagePlan& plan);
// For the word that follows this one. `parity` is its bits.
std::vector<Shape> next_word_shapes(const Pages& pages, const Shape& before, std::size_t sector,
                                    std::size_t parity);
// Whether its sector touches the next one, and its parity lies in the spare area.
bool lies_apart(const Shape& shape, std::size_t sector, const Pages& pages);
// The most errors that a word of this shape has room to correct.
std::size_t most_errors(const Shape& shape, const PagePlan& plan);

// The syndromes S₁, S₃, S₅ and so on. Returns how many steps met no discrepancy, and counts those in
// `by_step` unless that is empty.
inline constexpr std::size_t kMostSyndromes = 96;
unsigned calm_steps(std::span<const Element> odd, const GaloisField& field, std::span<unsigned> by_step = {});

// Of the bits that vary, how many a page's difference has set before each byte.
class Weights {
 public:
  Weights(const ByteString& difference, const Pages& pages);
  // A word with fewer bits set than there are syndromes is calm under every polynomial.
  bool can_show(const Shape& shape, std::size_t syndromes) const;

 private:
  std::vector<std::uint32_t> before_;
};

struct PageSeed {
  std::uint32_t root = 0;  // The exponent of α.
  Shape shape;
  Against against = Against::zeros;
};

// Each round takes other pages.
std::vector<PageSeed> propose_by_decoding(const Pages& pages, const PagePlan& plan, std::size_t round,
                                          const SearchField& field, const std::atomic<bool>& stop);

struct PageCode {
  Hypothesis hypothesis;
  Against against = Against::zeros;
};

// Nothing if other pages do not bear the seed out. Adds its work to `work`.
std::optional<PageCode> find_words(const Pages& pages, const PagePlan& plan, const PageSeed& seed,
                                   const SearchField& field, double& work);

}  // namespace alternant::detail
