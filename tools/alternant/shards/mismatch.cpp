// Looks for a header, a swap, a shard in another's place, and a shard of another code.
#include "shards/mismatch.hpp"

#include <alternant/decoder.hpp>

#include <algorithm>
#include <cstring>
#include <set>

namespace alternant::tool {
namespace {

/// So many bytes must agree with a pattern, which they then hardly ever do by chance.
constexpr std::size_t kWitnesses = 4;
/// The searches that take n² or k³ steps stop here. They matter for codes with little parity, which are
/// short.
constexpr std::size_t kMostSearched = 256;
constexpr std::size_t kMostSuspects = 8;

/// Wiped media read as zeros or ones, and so may a sound shard.
bool is_blank(int byte) { return byte == 0 || byte == 0xff; }

std::string numbered(const ShardSet& set, std::size_t index) {
  return fmt::format("{} (shard {})", set.files()[index].name(), index);
}

std::string swap_of(const ShardSet& set, std::size_t a, std::size_t b) {
  return fmt::format("{} and {} seem swapped", numbered(set, std::min(a, b)), numbered(set, std::max(a, b)));
}

std::vector<std::size_t> present_in(const Window& window, std::size_t n) {
  std::vector<bool> is_lost(n);
  for (const std::uint32_t j : window.lost) is_lost[j] = true;
  std::vector<std::size_t> present;
  for (std::size_t j = 0; j < n; ++j) {
    if (!is_lost[j]) present.push_back(j);
  }
  return present;
}

/// Headers are much the same in every file, and rot does not make files agree.
bool starts_with_header(const Window& window, std::span<const std::size_t> present) {
  const auto first = window.bad_words.first(std::min(window.bad_words.size(), 2 * kWitnesses));
  const auto alike = static_cast<std::size_t>(std::ranges::count_if(first, [&](std::size_t at) {
    return std::ranges::all_of(present, [&](std::size_t j) {
      return window.received.row(j)[at] == window.received.row(present[0])[at];
    });
  }));
  return window.is_first && present.size() > 2 && alike >= 2 && 2 * alike >= first.size();
}

/// Tries every pair, since with little parity a swap is uncorrectable, or is blamed on a third shard.
std::string find_swap(const ShardSet& set, const Window& window, std::span<const std::size_t> present) {
  const Code& code = set.code();
  const std::size_t size = code.symbol_bytes();
  const std::size_t word_bytes = code.word_bytes();
  std::vector<std::uint8_t> words((window.end - window.begin) * code.n());
  const auto word_at = [&](std::size_t at) { return &words[(at - window.begin) * code.n()]; };
  for (std::size_t at = window.begin; at < window.end; at += size) {
    for (const std::size_t j : present)
      std::memcpy(word_at(at) + j * size, window.received.row(j) + at, size);
  }
  convert_order(code, words);
  Decoder checker(code, {.radius = 0});
  const auto fits_if_swapped = [&](std::size_t at, std::size_t a, std::size_t b) {
    const std::span word(word_at(at), word_bytes);
    const auto exchange = [&] { std::swap_ranges(&word[a * size], &word[a * size] + size, &word[b * size]); };
    exchange();
    const bool fits = checker.locate(word, window.lost).ok();
    exchange();
    return fits;
  };
  for (std::size_t i = 0; i < present.size(); ++i) {
    for (const std::size_t other : present.first(i)) {
      bool fits = fits_if_swapped(window.bad_words[0], present[i], other);
      for (std::size_t at = window.begin; fits && at < window.end; at += size)
        fits = fits_if_swapped(at, present[i], other);
      if (fits) return swap_of(set, present[i], other);
    }
  }
  return {};
}

/// Whether a file has what belongs in `place`, though it may have some rot as well.
bool holds_shard(const Window& window, std::size_t file, std::size_t place) {
  std::size_t wrong = 0;
  std::size_t unlike = 0;
  std::size_t witnesses = 0;
  for (std::size_t at = window.begin; at < window.end; ++at) {
    const std::uint8_t byte = window.received.row(file)[at];
    const bool is_wrong = byte != window.decoded.row(file)[at];
    const bool is_like = byte == window.decoded.row(place)[at];
    wrong += is_wrong ? 1 : 0;
    unlike += is_like ? 0 : 1;
    witnesses += is_wrong && is_like && !is_blank(byte) ? 1 : 0;
  }
  // Sparse data has few witnesses to give, so there it takes an exact copy.
  return witnesses >= kWitnesses ? 8 * unlike <= wrong : witnesses > 0 && wrong > 1 && unlike == 0;
}

/// Linear equations in k unknowns, each with its right side last, kept in echelon form.
class Equations {
 public:
  enum class Added { fresh, implied, contradictory };

  Equations(const GaloisField& field, std::size_t k) : field_(field), pivots_(k) {}

  Added add(std::vector<Element> equation) {
    for (std::size_t column = 0; column < pivots_.size(); ++column) {
      if (equation[column] == 0) continue;
      std::vector<Element>& pivot = pivots_[column];
      if (pivot.empty()) {
        pivot = std::move(equation);
        return Added::fresh;
      }
      const Element factor = field_.divide(equation[column], pivot[column]);
      for (std::size_t j = column; j < pivot.size(); ++j) equation[j] ^= field_.multiply(factor, pivot[j]);
    }
    return equation.back() == 0 ? Added::implied : Added::contradictory;
  }

 private:
  const GaloisField& field_;
  std::vector<std::vector<Element>> pivots_;
};

/// Whether no data shard is made of the others, except those of zeros.
bool is_data_independent(const Code& code, const Window& window) {
  Equations words(code.field(), code.k());
  std::vector<bool> is_used(code.k());
  std::ptrdiff_t rank = 0;
  for (std::size_t at = window.begin; at < window.end; ++at) {
    std::vector<Element> word(code.k() + 1);
    for (std::size_t j = 0; j < code.k(); ++j) {
      word[j] = window.decoded.row(j)[at];
      if (word[j] != 0) is_used[j] = true;
    }
    rank += words.add(std::move(word)) == Equations::Added::fresh ? 1 : 0;
  }
  return rank == std::ranges::count(is_used, true);
}

enum class Origin { rot, computed, unclear };

/// Whether a file is a linear function of the data, as the parity of every other code and order is.
Origin origin_of(const Code& code, const Window& window, std::size_t file) {
  // Of bytes, since on a big-endian machine GCC 12's library takes different vectors of wider keys for equal.
  std::set<std::vector<std::uint8_t>> wrong;
  std::set<std::vector<std::uint8_t>> right;
  std::set<int> values;
  std::set<int> errors;
  for (std::size_t at = window.begin; at < window.end; ++at) {
    const std::uint8_t byte = window.received.row(file)[at];
    const int error = byte ^ window.decoded.row(file)[at];
    std::vector<std::uint8_t> equation(code.k() + 1, byte);
    for (std::size_t j = 0; j < code.k(); ++j) equation[j] = window.decoded.row(j)[at];
    (error == 0 ? right : wrong).insert(std::move(equation));
    if (error == 0) continue;
    values.insert(byte);
    errors.insert(error);
  }
  // Zeros may also be a sound data shard, which a wrong code or order then fills in from the others.
  if (values == std::set{0}) return is_data_independent(code, window) ? Origin::rot : Origin::unclear;
  // Wiping, filling or inverting a stretch is linear too, where some data is constant.
  if (values == std::set{0xff} || (wrong.size() >= kWitnesses && (values.size() == 1 || errors.size() == 1)))
    return Origin::rot;

  Equations equations(code.field(), code.k());
  std::size_t implied = 0;
  for (const auto* words : {&wrong, &right}) {
    for (const std::vector<std::uint8_t>& equation : *words) {
      const Equations::Added added = equations.add({equation.begin(), equation.end()});
      if (added == Equations::Added::contradictory) return Origin::rot;
      implied += added == Equations::Added::implied && words == &wrong ? 1 : 0;
    }
  }
  return implied >= 2 * kWitnesses ? Origin::computed : Origin::unclear;
}

}  // namespace

std::string MismatchFinder::search(const Window& window) {
  const Code& code = set_.code();
  const std::vector<std::size_t> present = present_in(window, code.n());
  if (starts_with_header(window, present)) {
    return "the files seem to start with a header that is no part of the shards; give its length with --skip";
  }
  if (code.n() <= kMostSearched) {
    if (std::string swap = find_swap(set_, window, present); !swap.empty()) return swap;
  }
  const auto suspects = window.changed.first(std::min(window.changed.size(), kMostSuspects));
  for (const std::uint32_t file : suspects) {
    for (std::size_t place = 0; place < code.n(); ++place) {
      if (!holds_shard(window, file, place)) continue;
      if (holds_shard(window, place, file)) return swap_of(set_, file, place);
      return fmt::format(
          "{} seems to hold shard {}; check the order, or if it is a stray copy, move it away to have it "
          "rebuilt",
          numbered(set_, file), place);
    }
  }
  if (code.q() != 256) return {};
  for (const std::uint32_t file : suspects) {
    const Origin origin = origin_of(code, window, file);
    if (origin != Origin::computed) {
      shows_rot_[file] |= origin == Origin::rot;
      continue;
    }
    return fmt::format(
        "{} is not rotten, but was computed from the same data in another way; check the code and the order",
        numbered(set_, file));
  }
  return {};
}

std::vector<std::size_t> MismatchFinder::unclear_files() const {
  std::vector<std::size_t> files;
  for (const auto& [file, is_rot] : shows_rot_) {
    if (!is_rot) files.push_back(file);
  }
  return files;
}

}  // namespace alternant::tool
