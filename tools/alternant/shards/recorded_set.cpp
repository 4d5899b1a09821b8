// Gathers the copies of a record, and lets the files decide between those that disagree.
#include "shards/recorded_set.hpp"

#include "common/place.hpp"

#include <alternant/error.hpp>
#include <alternant/spec.hpp>

#include <algorithm>

namespace alternant::tool {
namespace {

/// Each costs a reading of all the files.
constexpr std::size_t kMostRivals = 4;

/// One record, however many copies it has.
struct Candidate {
  const ShardRecord& record;
  const RecordCopy* newest;
  Code code;
  std::size_t copies = 1;
  std::vector<std::uint32_t> bad{};
};

/// Empty if the spec makes no code of the record's shape.
std::optional<Code> code_of(const ShardRecord& record, const std::optional<Code>& asked) {
  try {
    const bool is_asked = asked && format_spec(asked->parameters()) == record.spec;
    Code code = is_asked ? *asked : Code(parse_spec(record.spec));
    require_shards(code, record.shards.size());
    if (code.k() == record.data_shards && record.shard_bytes % code.symbol_bytes() == 0) return code;
  } catch (const Error&) {
    return std::nullopt;
  }
  return std::nullopt;
}

/// What the record says and the user does not; empty if they agree.
std::string contradiction(const ShardRequest& request, std::size_t files, const ShardRecord& record,
                          const Code& code) {
  if (request.code && request.code->parameters() != code.parameters())
    return "the code " + quote_text(record.spec);
  if (request.skip && request.skip != record.header_bytes)
    return fmt::format("--skip {}", record.header_bytes);
  return files == code.n() ? "" : plural(code.n(), "file");
}

std::vector<Candidate> candidates_among(const std::vector<RecordCopy>& copies, const ShardRequest& request,
                                        std::size_t files) {
  std::vector<Candidate> candidates;
  std::string refusal;
  for (const RecordCopy& copy : copies) {
    if (!copy.record) continue;
    const auto same =
        std::ranges::find_if(candidates, [&](const Candidate& each) { return copy.holds(each.record); });
    if (same != candidates.end()) {
      ++same->copies;
      if (copy.status.modified > same->newest->status.modified) same->newest = &copy;
    } else if (const std::optional<Code> code = code_of(*copy.record, request.code)) {
      const std::string other = contradiction(request, files, *copy.record, *code);
      if (other.empty()) {
        candidates.push_back({*copy.record, &copy, *code});
      } else if (!copy.is_beside_data) {
        refusal = fmt::format("{} records {}; if it is left from other shards, delete it and its copies",
                              quote_path(copy.path), other);
      }
    }
  }
  if (candidates.empty() && !refusal.empty()) fail("{}", refusal);
  if (candidates.size() > kMostRivals) {
    fail("{} different records lie beside the shards, such as {}; delete those that are out of date",
         candidates.size(), quote_path(candidates[0].newest->path));
  }
  return candidates;
}

/// The one that leaves the fewest files bad, or else has the most copies.
std::optional<RecordedSet> best_of(std::vector<Candidate> candidates, const std::vector<std::string>& paths) {
  std::optional<RecordedSet> best;
  std::size_t best_copies = 0;
  for (Candidate& candidate : candidates) {
    ShardSet set(candidate.code, paths, candidate.record.header_bytes);
    set.take_lengths(candidate.record);
    BlockCheck check = check_blocks(set, candidate.record);
    candidate.bad = check.bad;
    if (best &&
        std::pair(check.bad.size(), best_copies) >= std::pair(best->check.bad.size(), candidate.copies))
      continue;
    best.emplace(RecordedSet{std::move(set), candidate.record, std::move(check), *candidate.newest});
    best_copies = candidate.copies;
  }
  if (!best) return best;
  for (const Candidate& rival : candidates) {
    for (const std::uint32_t j : best->check.bad) {
      if (!std::ranges::binary_search(rival.bad, j)) best->disputed = {j, rival.newest->path};
    }
  }
  return best;
}

}  // namespace

std::optional<RecordedSet> RecordedSet::find(const ShardRequest& request) {
  std::vector<std::string> paths = request.paths;
  std::size_t data_shards = request.code ? std::min(request.code->k(), paths.size()) : 0;
  std::optional<RecordCopy> list;
  if (paths.size() == 1) {
    list = RecordCopy::at(paths[0]);
    if (!list) fail_system("open", quote_path(paths[0]));
    if (!list->record || !code_of(*list->record, request.code)) {
      fail(
          "{} is no record of shards, or is damaged; name all the files, or another copy: .NAME{} beside the "
          "last shards",
          quote_path(paths[0]), kRecordEnding);
    }
    paths = listed_paths(*list->record, list->path);
    data_shards = list->record->data_shards;
  } else if (request.code) {
    require_shards(*request.code, paths.size());
  }
  std::vector<RecordCopy> copies = find_copies(paths, data_shards);
  if (list) {
    std::erase_if(copies,
                  [&](const RecordCopy& copy) { return location_of(copy.path) == location_of(list->path); });
    copies.push_back(std::move(*list));
  }

  std::optional<RecordedSet> found = best_of(candidates_among(copies, request, paths.size()), paths);
  if (!found) {
    if (!copies.empty() && !copies[0].is_beside_data)
      report("warning: {} is damaged or unreadable, and no other copy of the record is left",
             quote_path(copies[0].path));
    return found;
  }
  if (request.paths.size() == 1) found->list = request.paths[0];
  for (const RecordCopy& copy : copies) {
    found->all_copies.push_back(copy.path);
    if (!copy.holds(found->record) && !(copy.record && copy.is_beside_data))
      found->damaged_copies.push_back(copy.path);
  }
  for (std::size_t j = 0; j < paths.size() && found->missing_copies.size() < kMostCopies; ++j) {
    if (!found->record.shards[j].has_copy) continue;
    const std::string path = copy_beside(paths[j]);
    if (!status_of(path)) found->missing_copies.push_back(path);
  }
  return found;
}

}  // namespace alternant::tool
