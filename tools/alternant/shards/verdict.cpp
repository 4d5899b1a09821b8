// Weighs the evidence of a survey.
#include "shards/verdict.hpp"

#include <cmath>

namespace alternant::tool {
namespace {

using Kind = Verdict::Kind;

constexpr double kNegligibleChance = 1e-6;
/// Words that must have been checked before the code and the order are trusted for those that cannot be.
constexpr std::uint64_t kConfirmingWords = 16;
constexpr std::uint64_t kLongestLikelyHeader = 512;

/// Whether files that have nothing to do with the code might have been corrected as these were.
bool may_be_chance(const ShardSet& set, std::uint64_t corrected_words, std::size_t blamed_files) {
  const Code& code = set.code();
  const std::size_t lost = set.lost().size();
  const std::size_t checks = code.r() - lost;
  // The logarithm of a bound on the chance that some `places` shards explain that many random words.
  const auto explained = [&](std::size_t places, double words) {
    const auto factorial = [](std::size_t count) { return std::lgamma(static_cast<double>(count + 1)); };
    if (places >= checks) return 0.0;
    const std::size_t present = code.n() - lost;
    return factorial(present) - factorial(places) - factorial(present - places) -
           static_cast<double>(checks - places) * words * std::log(code.q());
  };
  const auto words = static_cast<double>(corrected_words);
  return std::min(explained(blamed_files, words), words * explained(checks / 2, 1)) >
         std::log(kNegligibleChance);
}

std::string why_beyond_repair(const ShardSet& set, const Survey& survey) {
  std::string reason = fmt::format("at {}, more files are bad than the parity covers",
                                   plural(survey.beyond_repair.bytes(), "offset"));
  const auto ranges = survey.beyond_repair.list();
  if (survey.failed_words > 0 && ranges.front().begin < set.begin() + 16 &&
      ranges.back().end <= set.begin() + kLongestLikelyHeader) {
    reason +=
        fmt::format("; all lie in the first {}, so if the files have a header, give its length with --skip",
                    plural(ranges.back().end, "byte"));
  }
  return reason;
}

Verdict weigh(const ShardSet& set, const Survey& survey) {
  const Code& code = set.code();
  const std::size_t lost = set.lost().size();
  if (lost > code.r()) {
    return {Kind::beyond_repair, fmt::format("{} files are lost, and the parity covers {}", lost, code.r())};
  }
  if (!survey.mismatch.empty()) return {Kind::mismatched, survey.mismatch};

  const auto blamed = static_cast<std::size_t>(
      std::ranges::count_if(survey.files, [](const FileDamage& file) { return !file.wrong.empty(); }));
  const std::uint64_t bad_words = survey.failed_words + survey.corrected_words;
  // A long code with little parity corrects most noise, each word in another place.
  const bool is_noise = survey.failed_words > survey.corrected_words || 2 * blamed > code.n();
  if (survey.failed_words > 0 && is_noise && 10 * bad_words >= 9 * survey.informative_words) {
    return {
        Kind::mismatched,
        "they disagree nearly everywhere; check the code, --skip and the order (a shell's * puts 10 before "
        "2), or else too many files are rotten throughout"};
  }
  if (!survey.beyond_repair.empty()) return {Kind::beyond_repair, why_beyond_repair(set, survey)};

  if (!survey.unchecked.empty() && (lost == code.r() || survey.informative_words < kConfirmingWords)) {
    return {Kind::unconfirmed,
            "the losses use up all the parity, so nothing can check the code, the order or the other files"};
  }
  const std::uint64_t words = (set.end() - set.begin()) / code.symbol_bytes();
  // A misplaced file is wrong in a good share of the informative words, and rot may be far rarer.
  const bool may_be_misplaced = std::ranges::any_of(survey.unclear_files, [&](std::size_t j) {
    return 2 * code.k() * survey.files[j].wrong.bytes() >= survey.informative_words;
  });
  if (may_be_misplaced || (2 * bad_words > words && may_be_chance(set, survey.corrected_words, blamed))) {
    return {Kind::unconfirmed,
            "the files are too short or too uniform to tell this from a wrong code or order"};
  }
  for (const ShardFile& file : set.files()) {
    if (file.state != ShardFile::State::too_long) continue;
    return {Kind::unconfirmed,
            fmt::format("{} would be cut to {}, though the rest may be data that the others lack",
                        file.name(), plural(set.end(), "byte"))};
  }
  return {Kind::repairable};
}

}  // namespace

Verdict judge_shards(const ShardSet& set, const Survey& survey) {
  Verdict verdict = weigh(set, survey);
  for (std::size_t j = 0; j < survey.files.size(); ++j) {
    const FileDamage& damage = survey.files[j];
    const bool is_rotten = !damage.wrong.empty() && verdict.kind != Kind::mismatched;
    if (set.files()[j].state != ShardFile::State::present || !damage.unreadable.empty() || is_rotten)
      verdict.bad.push_back(j);
  }
  if (verdict.kind == Kind::repairable && verdict.bad.empty()) verdict.kind = Kind::intact;
  return verdict;
}

}  // namespace alternant::tool
