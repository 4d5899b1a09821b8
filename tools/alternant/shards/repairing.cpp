// The order of the passes, with a record and without.
#include "shards/repairing.hpp"

#include "common/output.hpp"
#include "common/sizes.hpp"
#include "sidecar/replacement.hpp"

#include <numeric>

namespace alternant::tool {
namespace {

ShardSet set_without_record(const ShardRequest& request) {
  if (!request.code) fail("no record lies beside these files, so name their code with --code");
  ShardSet set(*request.code, request.paths, request.skip.value_or(0));
  set.vote_on_length();
  return set;
}

ShardReport examine_shards(const ShardSet& set, const ShardSink& sink = {}) {
  ShardReport result{.survey = survey_shards(set, sink)};
  set.require_unchanged(set.code().n());
  result.verdict = judge_shards(set, result.survey);
  return result;
}

ShardReport examine_shards(const RecordedSet& recorded, const ShardSink& sink = {}) {
  ShardReport result{.survey = mend_blocks(recorded.set, recorded.record, recorded.check, sink),
                     .record = recorded.newest.path,
                     .damaged_copies = recorded.damaged_copies,
                     .missing_copies = recorded.missing_copies};
  recorded.set.require_unchanged(recorded.set.code().n());
  result.verdict = judge_shards(recorded, result.survey);
  return result;
}

ShardReport about(ShardSet& set, ShardReport result) {
  result.set = std::make_shared<const ShardSet>(std::move(set));
  return result;
}

void replace_bad_files(ShardSet& set, StagedShards& staged, const Access& derived, ShardReport& result) {
  const auto access = [&](std::uint32_t j) {
    const ShardFile& old = set.files()[j];
    if (!old.status) return derived;
    // Data that was there already is given away to nobody new.
    const bool was_there = j < set.code().k() && resembles_its_shard(set, result.survey, j);
    return was_there ? Access(old.path) : Access(old.path).within(derived);
  };
  const auto publish = [&](StagedFile& file, WrittenShard& shard) {
    const ShardFile& old = set.files()[shard.index];
    if (old.status) {
      shard.kept = replace_and_keep(file, old.path, *old.status).path();
      if (std::ranges::binary_search(result.verdict.newer, shard.index))
        warn_of_undone_edit(old.name(), quote_path(shard.kept));
    } else if (!file.publish_unless_taken()) {
      fail("{} appeared while the command ran, and is left as it is; try again", old.name());
    }
  };
  result.written = std::move(staged).commit(
      access, [&] { set.require_unchanged(set.code().n()); }, publish);
  result.verdict.kind = Verdict::Kind::repaired;
}

ShardReport repair_without_record(ShardSet& set, bool force) {
  ShardReport result = examine_shards(set);
  if (!result.verdict.allows_repair(force)) return result;
  StagedShards staged(set, result.verdict.bad);
  const Verdict again = examine_shards(set, staged.sink()).verdict;
  // A failing disk may answer differently each time.
  const bool is_no_worse = again.kind == Verdict::Kind::intact || again.allows_repair(force);
  if (!is_no_worse || !std::ranges::includes(result.verdict.bad, again.bad))
    fail(
        "a second reading of the shards found more damage than the first, and nothing was changed; try "
        "again");
  replace_bad_files(set, staged, set.access_to_derived(set.code().n()), result);
  return result;
}

ShardReport repair_by_record(RecordedSet& recorded, bool force) {
  ShardSet& set = recorded.set;
  // The hashes prove whatever is written, so one pass serves to judge and to write. But damage beyond repair
  // matters more to the user than a folder that is gone.
  std::optional<StagedShards> staged;
  try {
    staged.emplace(set, recorded.check.bad);
  } catch (const Error&) {
    ShardReport result = examine_shards(recorded);
    if (result.verdict.allows_repair(force)) throw;
    return result;
  }
  ShardReport result = examine_shards(recorded, staged->sink());
  const bool is_intact = result.verdict.kind == Verdict::Kind::intact;
  if (is_intact ? recorded.missing_copies.empty() : !result.verdict.allows_repair(force)) return result;

  const Access derived = set.access_to_derived(set.code().n());
  std::vector<std::string> paths = recorded.damaged_copies;
  paths.insert(paths.end(), recorded.missing_copies.begin(), recorded.missing_copies.end());
  std::erase_if(paths, std::not_fn(may_hold_copy));
  // The shards that were lost may have been more private than those that are left.
  const Access fresh = derived.within(Access(recorded.newest.path));
  StagedCopies copies(recorded.record, paths, fresh);
  if (!is_intact) replace_bad_files(set, *staged, fresh, result);
  copies.publish();
  date_after_shards(recorded.newest.path, set);
  result.written_copies = std::move(paths);
  return result;
}

}  // namespace

ShardReport verify_shards(const ShardRequest& request) {
  if (std::optional<RecordedSet> recorded = RecordedSet::find(request))
    return about(recorded->set, examine_shards(*recorded));
  ShardSet set = set_without_record(request);
  return about(set, examine_shards(set));
}

ShardReport repair_shards(const ShardRequest& request, bool force) {
  if (std::optional<RecordedSet> recorded = RecordedSet::find(request))
    return about(recorded->set, repair_by_record(*recorded, force));
  ShardSet set = set_without_record(request);
  return about(set, repair_without_record(set, force));
}

ShardReport join_shards(const ShardRequest& request, const std::string& path, bool force) {
  const OverwriteGuard guard({.force = force});
  if (path == "-" || !guard.may_stage(path))
    fail("{} is not a regular file, which join needs", quote_path(path));
  std::optional<RecordedSet> recorded = RecordedSet::find(request);
  if (!recorded) fail("no record lies beside these files; repair them, and join the data files with cat");
  ShardSet& set = recorded->set;
  const ShardRecord& record = recorded->record;
  std::vector<std::string> inputs = recorded->all_copies;
  for (const ShardFile& file : set.files()) inputs.push_back(file.path);
  const Location output = location_of(path);
  if (std::ranges::count(inputs, output, location_of) > 0)
    fail("{} is also an input; write to another file", quote_path(path));

  std::vector<std::uint32_t> data(record.data_shards);
  std::iota(data.begin(), data.end(), 0);
  std::vector<std::uint64_t> starts{0};
  for (const std::uint32_t j : data) starts.push_back(starts.back() + record.shards[j].bytes);
  StagedFile joined{Place(path)};
  const auto write = [&](std::size_t j, std::uint64_t offset, std::span<const std::uint8_t> bytes) {
    const std::uint64_t at = std::min(starts[j] + offset - set.begin(), record.joined_bytes);
    joined.write_at(at, bytes.first(at_most(bytes.size(), record.joined_bytes - at)), Zeros::holes);
  };
  ShardReport result = examine_shards(*recorded, {data, write});
  if (result.verdict.kind != Verdict::Kind::intact && !result.verdict.allows_repair(force))
    return about(set, std::move(result));

  joined.extend_to(record.joined_bytes);
  const Access readers = set.access_to_derived(set.code().n()).within(Access(recorded->newest.path));
  joined.set_access(status_of(path) ? Access(path).for_new_contents().within(readers) : readers.for_output());
  guard.publish(joined);
  for (const std::uint32_t j : result.verdict.newer)
    report("warning: {} is newer than its parity; if it was edited, {} lacks the edit", set.files()[j].name(),
           quote_path(path));
  result.verdict.kind = Verdict::Kind::joined;
  result.verdict.reason.clear();
  return about(set, std::move(result));
}

}  // namespace alternant::tool
