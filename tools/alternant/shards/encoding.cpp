// Encodes and hashes in one pass.
#include "shards/encoding.hpp"

#include "common/output.hpp"
#include "common/progress.hpp"
#include "common/require.hpp"
#include "common/sizes.hpp"
#include "shards/shard_buffer.hpp"
#include "sidecar/protected_file.hpp"

#include <alternant/spec.hpp>

#include <numeric>

namespace alternant::tool {
namespace {

/// Where the data comes from.
struct DataSource {
  /// Fills a buffer from an offset of a data shard's file.
  std::function<void(std::size_t, std::uint64_t, std::span<std::uint8_t>)> read;
  /// Runs when the record is complete and nothing has been replaced yet, and may throw.
  std::function<void()> last_check;
  Access access;
  std::uint32_t first_written;  ///< The shards before it are files already.
};

ShardRecord plan_record(const Code& code, std::span<const std::string> paths, std::uint64_t skip,
                        std::span<const std::uint64_t> data_bytes) {
  const std::uint64_t longest = std::ranges::max(data_bytes);
  const std::uint64_t shard_bytes = longest + longest % code.symbol_bytes();
  ShardRecord record{.spec = format_spec(code.parameters()),
                     .data_shards = code.k(),
                     .header_bytes = skip,
                     .shard_bytes = shard_bytes,
                     .block_bytes = ShardRecord::block_bytes_for(code.n(), shard_bytes),
                     .joined_bytes = std::reduce(data_bytes.begin(), data_bytes.end())};
  for (std::string& name : recorded_names(paths)) {
    const std::size_t j = record.shards.size();
    record.shards.push_back({std::move(name), j < code.k() ? data_bytes[j] : shard_bytes});
  }
  return record;
}

void encode_into(const ShardSet& set, const DataSource& source, const ShardSink& sink, ShardRecord& record) {
  const Code& code = set.code();
  const SymbolBits bits(code);
  const std::size_t width = at_most(ShardBuffer::width_for(code), record.shard_bytes);
  ShardBuffer buffer(code.n(), width);
  std::vector<BlockHasher> hashers;
  hashers.reserve(code.n());
  while (hashers.size() < code.n()) hashers.emplace_back(record.block_bytes);
  Progress progress("encoding", record.shard_bytes * code.k());
  for (std::uint64_t offset = set.begin(); offset < set.end(); offset += width) {
    const std::size_t bytes = at_most(width, set.end() - offset);
    for (std::size_t j = 0; j < code.k(); ++j) {
      source.read(j, offset, {buffer.row(j), bytes});
      if (!bits.clear_others({buffer.row(j), bytes})) continue;
      fail(
          "{} has values that do not fit this code's symbols of {} bits; for any bytes, take a code with "
          "m={}",
          source.first_written > 0 ? set.files()[j].name() : "the data", std::bit_width(code.q() - 1),
          8 * code.symbol_bytes());
    }
    buffer.convert_rows(code, 0, bytes);
    require(code.encode_shards(buffer.shards(), bytes));
    buffer.convert_rows(code, 0, bytes);
    for (std::size_t j = 0; j < code.n(); ++j) {
      const std::uint64_t end = set.files()[j].end;
      hashers[j].add({buffer.row(j), at_most(bytes, end - std::min(end, offset))});
    }
    for (std::size_t i = 0; i < sink.shards.size(); ++i)
      sink.write(i, offset, {buffer.row(sink.shards[i]), bytes});
    progress.update((offset + bytes - set.begin()) * code.k());
  }
  for (std::size_t j = 0; j < code.n(); ++j) record.shards[j].hashes = hashers[j].finish();
}

/// `list` is where one more copy of the record goes, unless it is empty.
ShardReport write_all(ShardSet& set, std::span<const std::string> paths, ShardRecord& record,
                      const DataSource& source, const OverwriteGuard& guard, const std::string& list) {
  set.take_lengths(record);
  std::vector<std::uint32_t> shards(set.code().n() - source.first_written);
  std::iota(shards.begin(), shards.end(), source.first_written);
  for (const std::uint32_t j : shards) {
    if (!guard.may_stage(paths[j])) fail("{} is not a regular file", quote_path(paths[j]));
  }
  StagedShards staged(set, shards);
  std::vector<std::string> copy_paths = place_copies(paths, record);
  if (!list.empty()) copy_paths.push_back(list);
  encode_into(set, source, staged.sink(), record);
  StagedCopies copies(record, copy_paths, source.access);

  ShardReport result{.verdict = {Verdict::Kind::encoded},
                     .record = copy_paths[list.empty() ? 0 : copy_paths.size() - 1]};
  result.written = std::move(staged).commit(
      [&](std::uint32_t j) {
        return set.files()[j].status ? Access(paths[j]).for_new_contents().within(source.access)
                                     : source.access;
      },
      source.last_check, [&](StagedFile& file, WrittenShard&) { guard.publish(file); });
  copies.publish();
  for (const std::string& path : copy_paths) date_after_shards(path, set);
  result.set = std::make_shared<const ShardSet>(std::move(set));
  return result;
}

/// Fails if the parity that is about to be replaced may be all that can mend a data file.
void refuse_rotten_data(const ShardSet& set, std::span<const std::string> paths, const ShardRecord& record) {
  const std::size_t k = record.data_shards;
  const auto parity = std::span(set.files()).subspan(k);
  if (std::ranges::none_of(parity, [&](const ShardFile& file) { return file.size() > set.begin(); })) return;
  std::vector<RecordCopy> copies = find_copies(paths, k);
  std::erase_if(copies, [](const RecordCopy& copy) { return !copy.record; });
  const auto newest =
      std::ranges::max_element(copies, {}, [](const RecordCopy& copy) { return copy.status.modified; });
  if (newest == copies.end() || newest->record->header_bytes != record.header_bytes) return;
  const ShardRecord& old = *newest->record;
  for (std::size_t j = 0; j < std::min(k, old.data_shards); ++j) {
    const ShardFile& file = set.files()[j];
    if (entry_of(old.shards[j].name) != entry_of(file.path)) continue;
    if (file.status.value_or(FileStatus()).modified >= newest->status.modified) continue;
    ByteRanges unreadable;
    const bool same_blocks = old.block_bytes == record.block_bytes;
    if (old.shards[j].hashes ==
        (same_blocks ? record.shards[j].hashes : hash_shard(set, j, old.block_bytes, unreadable)))
      continue;
    fail(
        "{} has changed since it was encoded, but its time has not, so it may have rotted; run 'alternant "
        "shards "
        "repair', or delete the old parity files if it is right",
        file.name());
  }
}

}  // namespace

ShardReport encode_files(const Code& code, const ShardRequest& request, bool force) {
  const std::uint64_t skip = request.skip.value_or(0);
  ShardSet set(code, request.paths, skip);
  std::vector<std::uint64_t> data_bytes;
  for (const ShardFile& file : std::span(set.files()).first(code.k())) {
    if (!file.readable()) fail("cannot open {}: {}", file.name(), file.cause);
    if (file.size() < skip)
      fail("--skip {} is past the end of {}, which has {}", skip, file.name(), plural(file.size(), "byte"));
    data_bytes.push_back(file.size() - skip);
  }
  ShardRecord record = plan_record(code, request.paths, skip, data_bytes);
  const DataSource source{
      .read = [&](std::size_t j, std::uint64_t offset,
                  std::span<std::uint8_t> buffer) { set.read(j, offset, buffer, Unreadable::fails); },
      .last_check =
          [&] {
            refuse_rotten_data(set, request.paths, record);
            set.require_unchanged(code.k());
          },
      .access = set.access_to_derived(code.k()),
      .first_written = static_cast<std::uint32_t>(code.k())};
  return write_all(set, request.paths, record, source, OverwriteGuard({.force = force}), {});
}

ShardReport encode_split(const Code& code, const ShardRequest& request, const std::string& path, bool force) {
  if (request.skip.value_or(0) > 0) fail("the shards of --split have no headers; leave out --skip");
  const Input whole = open_regular(path, "save it in one first");
  const OverwriteGuard guard({.input = &whole, .force = force});
  std::vector<std::string> paths = request.paths;
  std::string list;
  if (paths.empty()) {
    const std::size_t digits = std::to_string(code.n() - 1).size();
    for (std::size_t j = 0; j < code.n(); ++j) paths.push_back(fmt::format("{}.{:0{}}", path, j, digits));
    list = fmt::format("{}{}", path, kRecordEnding);
    if (!guard.may_stage(list)) fail("{} is not a regular file", quote_path(list));
  }
  ShardSet set(code, paths, 0);

  // All have one length, so that they can be mended even if the record is lost.
  const std::uint64_t size = whole.size().value_or(0);
  const std::uint64_t share = (size + code.k() - 1) / code.k();
  ShardRecord record =
      plan_record(code, paths, 0, std::vector(code.k(), share + share % code.symbol_bytes()));
  record.joined_bytes = size;
  const DataSource source{.read =
                              [&](std::size_t j, std::uint64_t offset, std::span<std::uint8_t> buffer) {
                                read_padded(whole, j * record.shard_bytes + offset, buffer,
                                            Unreadable::fails);
                              },
                          .last_check = [&] { require_unchanged(whole, path); },
                          .access = Access(path).for_derived_data(),
                          .first_written = 0};
  return write_all(set, paths, record, source, guard, list);
}

}  // namespace alternant::tool
