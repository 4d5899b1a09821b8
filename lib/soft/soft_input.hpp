// What the receiver knows of a word beyond its hard decisions, the likeliest symbols: what it costs to
// contradict them. A cost is a difference of log-likelihoods, so the cheapest codeword is the likeliest.
//
// Symbols are counted from the first that the word has. An error is the likeliest symbol minus the one sent,
// as in a Result. Costs are doubles, since a sum of floats may pass the largest float.
#pragma once

#include <alternant/status.hpp>

#include <bit>
#include <cmath>
#include <optional>

#include "lib/soft/chernoff_bound.hpp"
#include "lib/soft/pattern_count.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

inline double parity_bits(const Description& code) {
  return static_cast<double>(code.n() - code.k) * std::log2(code.alphabet.q());
}

// A basis for some errors at one symbol, as vectors of bits.
struct ErrorBasis {
  std::array<Element, 16> by_top_bit{};  // Or 0.

  bool empty() const { return by_top_bit == ErrorBasis{}.by_top_bit; }
  void add(Element error) {
    while (error != 0) {
      Element& known = by_top_bit[std::bit_width(error) - 1];
      if (known == 0) known = error;
      error ^= known;
    }
  }
};

// The cheapest error at a symbol.
struct SecondChoice {
  float cost;
  std::uint32_t symbol;
  Element error;

  // Weakest first, and never a tie, so that every sort gives the same order.
  bool operator<(const SecondChoice& other) const {
    return cost < other.cost || (cost == other.cost && symbol < other.symbol);
  }
};

class SoftInput {
 public:
  virtual std::size_t symbols() const = 0;
  virtual double cost(std::size_t symbol, Element error) const = 0;
  // One for each symbol, in order.
  virtual void list_second_choices(SecondChoice* list) const = 0;
  // Σ 2^(−s·cost) over all the errors at a symbol.
  virtual BySlope error_weights(std::size_t symbol, const ChernoffBound& chernoff) const = 0;
  virtual ErrorBasis free_errors(std::size_t symbol) const = 0;
  virtual void count_patterns(PatternCount& count) const = 0;
  // The symbols that have no impossible error.
  virtual std::size_t open_symbols() const = 0;
  // One for each bit, or else what each symbol's second choice costs.
  virtual std::span<const float> confidences() const = 0;

  // Of the finite ones, since what is certain says nothing about the channel. It is 1 where all are zero.
  double mean_confidence() const;
  // Roughly the least confidence beyond what so many symbols of parity could fill in. It is never 0.
  double edge_confidence(std::size_t parity) const;

 protected:
  ~SoftInput() = default;
};

// Numbers from 0 up: one for each bit, from a symbol's top, or one for any error at a symbol.
class Confidences final : public SoftInput {
 public:
  static Confidences by_bit(std::span<const float> values, std::size_t bits) { return {values, bits, 1}; }
  static Confidences by_symbol(std::span<const float> values, unsigned q) { return {values, 1, q - 1}; }

  std::size_t symbols() const override { return values_.size() / bits_; }
  double cost(std::size_t symbol, Element error) const override;
  void list_second_choices(SecondChoice* list) const override;
  BySlope error_weights(std::size_t symbol, const ChernoffBound& chernoff) const override;
  ErrorBasis free_errors(std::size_t symbol) const override;
  void count_patterns(PatternCount& count) const override;
  std::size_t open_symbols() const override;
  std::span<const float> confidences() const override { return values_; }

 private:
  Confidences(std::span<const float> values, std::size_t bits, unsigned ways)
      : values_(values), bits_(bits), ways_(ways) {}

  std::span<const float> values_;
  std::size_t bits_;  // The values for a symbol.
  unsigned ways_;     // The errors that a value prices.
};

// The logarithms of likelihoods, of all q symbols or of a few at each position.
class Likelihoods final : public SoftInput {
 public:
  // The description must outlive this.
  explicit Likelihoods(const Description& code);

  // Keeps views of both lists, which have the same number of entries for each of `symbols`. Without `listed`,
  // that number is q. Returns false if a position's entries are bad.
  bool read(std::span<const float> values, std::span<const Element> listed, std::size_t symbols);
  // The positions whose likeliest symbols tie, and how much that leaves open, in whole symbols.
  std::size_t tied() const { return tied_; }
  double unknown() const { return unknown_; }
  Element likeliest(std::size_t symbol) const { return rows_[symbol].likeliest; }

  std::size_t symbols() const override { return rows_.size(); }
  double cost(std::size_t symbol, Element error) const override;
  void list_second_choices(SecondChoice* list) const override;
  BySlope error_weights(std::size_t symbol, const ChernoffBound& chernoff) const override;
  ErrorBasis free_errors(std::size_t symbol) const override;
  void count_patterns(PatternCount& count) const override;
  std::size_t open_symbols() const override;
  std::span<const float> confidences() const override { return gaps_; }

 private:
  struct Row {
    Element likeliest, second;
    float most, next, least;  // Log-likelihoods: of those two, and the lowest.
    std::size_t ties;         // The symbols that are as likely as the likeliest.

    // What the second choice costs.
    float gap() const;
  };

  Element entry(std::size_t symbol, std::size_t i) const {
    return listed_.empty() ? static_cast<Element>(i) : listed_[symbol * width_ + i];
  }
  std::optional<Row> read_row(std::size_t symbol);
  bool lists_symbols_once(std::size_t symbol);
  double cost_of_unlisted(const Row& row) const { return double{row.most} - row.least + unlisted_penalty_; }

  const Description* code_;
  std::span<const float> values_;
  std::span<const Element> listed_;
  std::size_t width_ = 0;  // The entries for each position.
  double unlisted_penalty_ = 0;
  std::size_t tied_ = 0;
  double unknown_ = 0;
  std::vector<Row> rows_;
  std::vector<float> gaps_;
  std::vector<std::uint8_t> is_listed_;
};

}  // namespace alternant::detail
