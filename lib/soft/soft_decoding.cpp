#include "lib/soft/soft_decoding.hpp"

#include <bit>
#include <cmath>
#include <cstring>
#include <string>
#include <utility>

#include "lib/soft/ordered_statistics.hpp"
#include "lib/soft/random_trials.hpp"

namespace alternant::detail {
namespace {

// Zeros on either side of the signs stand for padding, and let eight be read anywhere.
constexpr std::size_t kSignPadding = 16;

// Eight bytes of 0 or 1 as the bits of one. The multiplier has a bit for each byte, which shifts that byte's
// value to its own bit of the top byte. No two partial products meet, so nothing carries.
std::uint8_t pack_eight(const std::uint8_t* signs, BitOrder order = BitOrder::msb) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, signs, sizeof bytes);
  const bool reverse = (order == BitOrder::msb) == (std::endian::native == std::endian::little);
  return static_cast<std::uint8_t>(bytes * (reverse ? 0x8040201008040201 : 0x0102040810204080) >> 56);
}

// Where two take a code, the earlier loses several times fewer words.
SoftMethod best_method(const CodeTables& tables) {
  if (BinaryImage::suits(tables.code)) return SoftMethod::osd;
  return tables.reach <= kMaxLaneChecks ? SoftMethod::trials : SoftMethod::chase;
}

}  // namespace

SoftDecoding::SoftDecoding(const CodeTables& tables, const SoftOptions& options)
    : tables_(&tables),
      bits_(std::countr_zero(tables.code.alphabet.q())),
      pipeline_(tables, {}),
      candidates_(tables.code, tables.reach, options),
      free_codewords_(tables.code, tables.reach),
      gmd_(pipeline_, candidates_, std::nullopt),
      syndromes_(padded(tables.code.r)),
      signs_(kSignPadding + tables.code.n() * bits_ + kSignPadding),
      magnitudes_(tables.code.n() * bits_) {
  if (options.effort > SoftOptions::kMaxEffort) {
    throw Error("effort " + std::to_string(options.effort) + " is beyond the limit of " +
                std::to_string(SoftOptions::kMaxEffort));
  }
  const bool automatic = options.method == SoftMethod::automatic;
  if (options.method == SoftMethod::trials || (automatic && tables.reach <= kMaxLaneChecks)) {
    trials_ = std::make_unique<RandomTrials>(pipeline_, candidates_, options.effort);
    likelihoods_.emplace(tables.code);
  }
  const bool updates_locators = options.method == SoftMethod::chase || options.method == SoftMethod::gmd;
  if (updates_locators && !tables.code.has_distinct_points)
    throw Error(
        "chase and gmd need a key equation, which a code that is only a matrix lacks; use osd or trials");
  switch (automatic ? best_method(tables) : options.method) {
    case SoftMethod::chase:
      chase_or_osd_ = std::make_unique<ChaseAndGmd>(pipeline_, candidates_, options.effort);
      break;
    case SoftMethod::osd:
      chase_or_osd_ = std::make_unique<OrderedStatistics>(pipeline_, candidates_, options.effort);
      break;
    case SoftMethod::trials: for_llrs_ = trials_.get(); break;
    case SoftMethod::gmd: break;
    case SoftMethod::turbo:
      throw Error("turbo is for a product of two codes, such as product(ebch:n=64,k=57;ebch:n=64,k=57)");
    default: throw Error("the method is none of automatic, chase, gmd, osd and trials");
  }
  if (chase_or_osd_) for_llrs_ = chase_or_osd_.get();
}

// Returns how many LLRs are zero, or nothing for a NaN.
template <Llr T>
std::optional<std::size_t> SoftDecoding::store_signs(std::span<const T> llrs) {
  const Kernels& kernels = tables_->units.kernels();
  std::uint8_t* signs = &signs_[kSignPadding];
  std::fill_n(signs + llrs.size(), kSignPadding, 0);
  if constexpr (std::floating_point<T>) {
    const std::size_t signless = kernels.float_signs(llrs.data(), llrs.size(), signs);
    // The kernel counts zeros and NaNs together.
    if (signless > 0 && std::cmp_not_equal(std::ranges::count(llrs, 0), signless)) return std::nullopt;
    return signless;
  } else {
    return kernels.byte_signs(llrs.data(), llrs.size(), signs);
  }
}

void SoftDecoding::write_signs(const WordView word, std::size_t count) const {
  const std::uint8_t* signs = &signs_[kSignPadding];
  const std::size_t bytes = word.head_bytes + tables_->form.parity_bytes();
  const std::size_t bits = bits_;
  if (bits == 1) {
    const std::size_t padding = word.first() - word.origin;
    const BitOrder order = tables_->code.bit_order;
    for (std::size_t i = 0; i < bytes; ++i)
      *word.byte(i) = 8 * i < padding + count ? pack_eight(signs + 8 * i - padding, order) : 0;
    tables_->form.pad_parity(word);
  } else if (bits <= 8) {
    for (const auto part :
         {std::span(word.head, word.head_bytes), {word.tail, tables_->form.parity_bytes()}}) {
      for (std::uint8_t& symbol : part) {
        symbol = static_cast<std::uint8_t>(pack_eight(signs) >> (8 - bits));
        signs += bits;
      }
    }
  } else {
    for (std::size_t i = 0; i < bytes; i += 2, signs += bits) {
      tables_->code.alphabet.write(
          word.byte(i), 0,
          static_cast<Element>((pack_eight(signs) << 8 | pack_eight(signs + 8)) >> (16 - bits)));
    }
  }
}

void SoftDecoding::write_likeliest(const Likelihoods& likelihoods, const WordView& word) const {
  const WordForm& form = tables_->form;
  std::fill_n(word.head, word.head_bytes, 0);
  std::fill_n(word.tail, form.parity_bytes(), 0);
  for (std::size_t symbol = 0; symbol < likelihoods.symbols(); ++symbol) {
    const std::size_t i = symbol + word.first() - word.origin;
    if (tables_->code.is_binary()) {
      if (likelihoods.likeliest(symbol) != 0) *word.byte(i / 8) |= form.bit(i);
    } else {
      tables_->code.alphabet.write(word.byte(i * form.symbol_bytes()), 0, likelihoods.likeliest(symbol));
    }
  }
  if (tables_->code.is_binary()) form.pad_parity(word);
}

// The word holds the hard decisions. Most words are clean, and for those the input is never made.
template <std::invocable MakeInput>
Result SoftDecoding::repair(const WordView& word, Unknown unknown, SoftSearch& search, MakeInput make_input) {
  const Description& code = tables_->code;
  // With more unknown than the parity can settle, several codewords cost nothing.
  if (unknown.symbols > static_cast<double>(code.n() - code.k) + 1e-6) return {Status::uncorrectable};
  const bool clean = !pipeline_.write_syndromes(word, syndromes_.data());
  const bool is_done = clean && candidates_.takes_clean(symbols_in(word), unknown.symbols);
  const bool may_tie = unknown.zeros > tables_->reach;
  if (is_done && !may_tie) return {};

  const auto& input = make_input();
  if (may_tie && free_codewords_.may_exist(input)) return {Status::uncorrectable};
  if (is_done) return {};
  const std::span syndromes(syndromes_.data(), code.r);
  if (clean) std::ranges::fill(syndromes, 0);
  candidates_.start(input, word.origin, unknown.symbols,
                    clean ? Result{} : pipeline_.locate({syndromes, {}, word.origin}));
  if (candidates_.wants_margin() || !candidates_.is_proven()) search.search(input, syndromes);
  // A reliability prices all of a symbol's errors alike, so filling in many erasures looks cheaper than it
  // is.
  const Result errors = candidates_.decide(&search == &gmd_ && !code.is_binary(), score_);
  tables_->form.subtract(word, errors);
  return errors;
}

template <Llr T>
Result SoftDecoding::from_llrs(std::span<const T> llrs, const WordView& word) {
  if (bits_ == 0) return {Status::unsupported};
  if (llrs.size() != symbols_in(word) * bits_) return {Status::bad_size};
  const std::optional<std::size_t> unknown = store_signs(llrs);
  if (!unknown) return {Status::bad_symbol};
  write_signs(word, llrs.size());
  return repair(word, {*unknown, static_cast<double>(*unknown) / static_cast<double>(bits_)}, *for_llrs_,
                [&] {
                  std::ranges::transform(llrs, magnitudes_.begin(),
                                         [](T llr) { return std::abs(static_cast<float>(llr)); });
                  return Confidences::by_bit(std::span(magnitudes_).first(llrs.size()), bits_);
                });
}
template Result SoftDecoding::from_llrs(std::span<const float>, const WordView&);
template Result SoftDecoding::from_llrs(std::span<const std::int8_t>, const WordView&);

Result SoftDecoding::with_reliabilities(std::span<const float> reliabilities, const WordView& word) {
  if (!tables_->code.has_distinct_points) return {Status::unsupported};
  if (reliabilities.size() != symbols_in(word)) return {Status::bad_size};
  const bool valid = std::ranges::count_if(reliabilities, [](float value) { return value >= 0; }) ==
                     std::ssize(reliabilities);
  if (!valid || !tables_->form.holds_symbols(word)) return {Status::bad_symbol};
  const auto zeros = static_cast<std::size_t>(std::ranges::count(reliabilities, 0.0F));
  return repair(word, {zeros, static_cast<double>(zeros)}, gmd_,
                [&] { return Confidences::by_symbol(reliabilities, tables_->code.alphabet.q()); });
}

Result SoftDecoding::from_likelihoods(std::span<const float> values,
                                      std::optional<std::span<const Element>> listed, const WordView& word) {
  if (!likelihoods_) return {Status::unsupported};
  const std::size_t symbols = symbols_in(word);
  const std::size_t each = values.size() / symbols;
  const std::size_t q = tables_->code.alphabet.q();
  const bool fits = listed ? listed->size() == values.size() && each >= 2 && each <= q : each == q;
  if (!fits || values.size() % symbols != 0) return {Status::bad_size};
  Likelihoods& input = *likelihoods_;
  if (!input.read(values, listed.value_or(std::span<const Element>()), symbols)) return {Status::bad_symbol};
  write_likeliest(input, word);
  return repair(word, {input.tied(), input.unknown()}, *trials_,
                [&]() -> const Likelihoods& { return input; });
}

}  // namespace alternant::detail
