// Weighs the evidence of a survey.
#include "shards/verdict.hpp"

#include <algorithm>
#include <map>

namespace alternant::tool {
namespace {

using Kind = Verdict::Kind;

constexpr std::uint64_t kLongestLikelyHeader = 512;

std::string why_beyond_repair(const ShardSet& set, const Survey& survey) {
  const std::size_t r = set.code().r();
  if (set.lost() > r) return fmt::format("{} files are lost, and the parity covers {}", set.lost(), r);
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

bool disagree_nearly_everywhere(const Survey& survey) {
  const auto blamed = static_cast<std::size_t>(
      std::ranges::count_if(survey.files, [](const FileDamage& file) { return !file.wrong.empty(); }));
  // A long code with little parity corrects most noise, each word in another place.
  const bool is_noise = survey.failed_words > survey.corrected_words || 2 * blamed > survey.files.size();
  return survey.failed_words > 0 && is_noise &&
         10 * (survey.failed_words + survey.corrected_words) >= 9 * survey.informative_words;
}

/// Empty if a repair would only create missing files, from others that all check out.
std::string doubt_without_record(const ShardSet& set, const Survey& survey,
                                 std::span<const std::uint32_t> bad) {
  if (!survey.unchecked.empty())
    return "the losses use up all the parity, so nothing can check the code, the order or the other files";
  for (const std::uint32_t j : bad) {
    if (!set.files()[j].status) continue;
    return fmt::format("{} would be replaced, and without a record a wrong code or order looks like damage",
                       set.files()[j].name());
  }
  if (survey.informative_words == 0) return "the other files hold only zeros, which confirm nothing";
  return {};
}

/// Empty if every bad file is named where the record has it, or has a name that the record does not know.
std::string wrong_order(const RecordedSet& recorded) {
  const auto& [set, record, check] = std::tie(recorded.set, recorded.record, recorded.check);
  if (check.misplaced) {
    return fmt::format("{} is named as shard {} but holds shard {}; mend the order or the files' names",
                       set.files()[check.misplaced->file].name(), check.misplaced->file,
                       check.misplaced->shard);
  }
  std::map<std::string, std::size_t> places;
  for (std::size_t j = 0; j < record.shards.size(); ++j) places.emplace(entry_of(record.shards[j].name), j);
  for (const std::uint32_t j : check.bad) {
    const std::string entry = entry_of(set.files()[j].path);
    if (entry == entry_of(record.shards[j].name) || !places.contains(entry)) continue;
    return fmt::format("{} is named as shard {} but was encoded as shard {}; mend the order",
                       set.files()[j].name(), j, places[entry]);
  }
  return {};
}

/// Whether both the user and the record take the file for this shard. One alone may be mistaken, or hostile.
bool is_vouched_for(const RecordedSet& recorded, std::size_t shard) {
  const std::string& path = recorded.set.files()[shard].path;
  if (recorded.list.empty()) return entry_of(path) == entry_of(recorded.record.shards[shard].name);
  // To name FILE.shards is to name FILE.0, FILE.1 and so on.
  const std::size_t dot = path.rfind('.');
  return dot != path.npos && path.find_first_not_of("0123456789", dot + 1) == path.npos &&
         path.substr(0, dot).append(kRecordEnding) == recorded.list;
}

/// Whether what follows a file's recorded end may have parity of its own. Encoding it would have changed more
/// than r files there, which stops any other repair, but not a cut.
bool may_be_encoded(const RecordedSet& recorded, const ShardFile& file, std::size_t resized) {
  const ShardSet& set = recorded.set;
  if (file.end == set.end()) return resized > set.code().r();
  const auto stripe = static_cast<std::size_t>((file.end - set.begin()) / recorded.record.block_bytes);
  const auto changed = std::ranges::count_if(recorded.check.suspects[stripe], [&](std::uint32_t j) {
    return set.files()[j].state == ShardFile::State::present;
  });
  return resized + static_cast<std::size_t>(changed) > set.code().r();
}

/// The repair is proved. This asks whether what it replaces may have been wanted.
std::string doubt_with_record(const RecordedSet& recorded, const Survey& survey) {
  const ShardSet& set = recorded.set;
  if (recorded.disputed) {
    return fmt::format("the records disagree: {} is bad by {} and sound by {}",
                       set.files()[recorded.disputed->first].name(), quote_path(recorded.newest.path),
                       quote_path(recorded.disputed->second));
  }
  const auto resized = static_cast<std::size_t>(std::ranges::count_if(
      set.files(), [](const ShardFile& file) { return file.state != ShardFile::State::present; }));
  for (const std::uint32_t j : recorded.check.bad) {
    const ShardFile& file = set.files()[j];
    if (file.state == ShardFile::State::too_long && may_be_encoded(recorded, file, resized))
      return fmt::format("{} would be cut, and so many files differ that the record may be out of date",
                         file.name());
    if (file.size() > 0 && !resembles_its_shard(set, survey, j) && !is_vouched_for(recorded, j))
      return fmt::format("{} would be replaced, and may be some other file: it is nothing like shard {}",
                         file.name(), j);
  }
  return {};
}

void note_newer(const ShardSet& set, const FileStatus& parity, Verdict& verdict) {
  for (const std::uint32_t j : verdict.bad) {
    const ShardFile& file = set.files()[j];
    if (j < set.code().k() && file.readable() && file.status && file.status->modified >= parity.modified)
      verdict.newer.push_back(j);
  }
}

}  // namespace

bool resembles_its_shard(const ShardSet& set, const Survey& survey, std::size_t shard) {
  const ShardFile& file = set.files()[shard];
  const std::uint64_t present = file.present_end() - std::min(file.present_end(), set.begin());
  return 2 * (present - survey.files[shard].wrong.bytes()) > file.size();
}

Verdict judge_shards(const ShardSet& set, const Survey& survey) {
  const bool is_mismatch = disagree_nearly_everywhere(survey);
  Verdict verdict{Kind::intact};
  for (std::uint32_t j = 0; j < survey.files.size(); ++j) {
    const ShardFile& file = set.files()[j];
    const FileDamage& damage = survey.files[j];
    if (file.state != ShardFile::State::present || !damage.unreadable.empty() ||
        (!damage.wrong.empty() && !is_mismatch))
      verdict.bad.push_back(j);
  }
  // The oldest parity that is sound, since repair or damage may have given the others their time.
  const FileStatus* parity = nullptr;
  for (auto j = static_cast<std::uint32_t>(set.code().k()); j < survey.files.size(); ++j) {
    const std::optional<FileStatus>& status = set.files()[j].status;
    if (!status || std::ranges::binary_search(verdict.bad, j)) continue;
    if (parity == nullptr || status->modified < parity->modified) parity = &*status;
  }
  if (parity != nullptr) note_newer(set, *parity, verdict);

  if (is_mismatch) {
    verdict.kind = Kind::mismatched;
    verdict.reason =
        "they disagree nearly everywhere; check the code, --skip and the order (a shell's * puts 10 before "
        "2), or else too many files are rotten throughout";
  } else if (set.lost() > set.code().r() || !survey.beyond_repair.empty()) {
    verdict.kind = Kind::beyond_repair;
    verdict.reason = why_beyond_repair(set, survey);
  } else if (!verdict.bad.empty()) {
    verdict.reason = doubt_without_record(set, survey, verdict.bad);
    verdict.kind = verdict.reason.empty() ? Kind::repairable : Kind::unconfirmed;
  }
  return verdict;
}

Verdict judge_shards(const RecordedSet& recorded, const Survey& survey) {
  Verdict verdict{Kind::mismatched, wrong_order(recorded), recorded.check.bad};
  if (!verdict.reason.empty()) {
    std::erase_if(verdict.bad, [&](std::uint32_t j) { return recorded.set.files()[j].readable(); });
    return verdict;
  }
  note_newer(recorded.set, recorded.newest.status, verdict);
  if (!survey.beyond_repair.empty()) {
    verdict.kind = Kind::beyond_repair;
    verdict.reason = why_beyond_repair(recorded.set, survey);
    if (recorded.set.lost() <= recorded.set.code().r()) {
      verdict.reason += fmt::format("; or else {} is out of date, and should be deleted with its copies",
                                    quote_path(recorded.newest.path));
    }
  } else if (verdict.bad.empty() && recorded.damaged_copies.empty()) {
    verdict.kind = Kind::intact;
  } else {
    verdict.reason = doubt_with_record(recorded, survey);
    verdict.kind = verdict.reason.empty() ? Kind::repairable : Kind::unconfirmed;
  }
  return verdict;
}

}  // namespace alternant::tool
