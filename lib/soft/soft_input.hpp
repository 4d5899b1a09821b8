// What the receiver knows of a word beyond its hard decisions, the likeliest symbols: what it costs to
// contradict them. A cost is a difference of log-likelihoods, so the cheapest codeword is the likeliest.
//
// Symbols are counted from the first that the word has. An error is the likeliest symbol minus the one sent,
// as in a Result. Costs are doubles, since a sum of floats may pass the largest float.
#pragma once

#include <alternant/status.hpp>

#include <optional>

#include "lib/soft/chernoff_bound.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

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
  // Of the finite ones, since what is certain says nothing about the channel. It is 1 where all are zero.
  virtual double mean_confidence() const = 0;
  // A confidence for each bit, or nothing.
  virtual std::span<const float> by_bit() const { return {}; }

 protected:
  ~SoftInput() = default;
};

// `per_symbol` numbers for each symbol, none negative: one for each bit from the top, or one for any error.
class Confidences final : public SoftInput {
 public:
  Confidences(std::span<const float> values, std::size_t per_symbol) : values_(values), bits_(per_symbol) {}

  std::size_t symbols() const override { return values_.size() / bits_; }
  double cost(std::size_t symbol, Element error) const override;
  void list_second_choices(SecondChoice* list) const override;
  BySlope error_weights(std::size_t symbol, const ChernoffBound& chernoff) const override;
  double mean_confidence() const override;
  std::span<const float> by_bit() const override { return values_; }

 private:
  std::span<const float> values_;
  std::size_t bits_;
};

// The logarithms of likelihoods, of all q symbols or of a few at each position.
class Likelihoods final : public SoftInput {
 public:
  // The description must outlive this.
  explicit Likelihoods(const Description& code);

  // Keeps views of both lists, which have the same number of entries for each of `symbols`. Without `listed`,
  // that number is q. Fails with bad_symbol, or as uncorrectable where several codewords must tie.
  Status read(std::span<const float> values, std::span<const Element> listed, std::size_t symbols);
  Element likeliest(std::size_t symbol) const { return rows_[symbol].likeliest; }

  std::size_t symbols() const override { return rows_.size(); }
  double cost(std::size_t symbol, Element error) const override;
  void list_second_choices(SecondChoice* list) const override;
  BySlope error_weights(std::size_t symbol, const ChernoffBound& chernoff) const override;
  double mean_confidence() const override;

 private:
  struct Row {
    Element likeliest, second;
    float most, next, least;  // Log-likelihoods: of those two, and the lowest.
    std::size_t ties;         // The symbols that are as likely as the likeliest.

    // What the second choice costs.
    float gap() const;
  };

  std::optional<Row> read_row(std::size_t symbol);
  bool lists_symbols_once(std::size_t symbol);
  double cost_of_unlisted(const Row& row) const { return double{row.most} - row.least + unlisted_penalty_; }

  const Description* code_;
  std::span<const float> values_;
  std::span<const Element> listed_;
  std::size_t width_ = 0;  // The entries for each position.
  double unlisted_penalty_ = 0;
  std::vector<Row> rows_;
  std::vector<std::uint8_t> is_listed_;
};

}  // namespace alternant::detail
