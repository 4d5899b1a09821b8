// Stages, fills and publishes shard files.
#include "shards/writing.hpp"

#include "common/output.hpp"
#include "common/progress.hpp"
#include "common/sizes.hpp"
#include "sidecar/replacement.hpp"

#include <numeric>

namespace alternant::tool {
namespace {

/// A new file gives the others' contents away, so it is no more readable than the most private of them.
Access access_for_new(std::span<const ShardFile> others) {
  const auto openness = [](const ShardFile& file) {
    return file.status && file.readable() ? file.status->openness : 5;
  };
  return Access(std::ranges::min_element(others, {}, openness)->path).for_derived_data();
}

class StagedShards {
 public:
  /// Each starts with the header of the file that it replaces.
  StagedShards(ShardSet& set, std::span<const std::size_t> indices) : set_(set), files_(indices.size()) {
    set.require_descriptors_for(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const ShardFile& old = set.files()[indices[i]];
      if (old.status) {
        stage_replacement(files_[i], old.path);
      } else {
        files_[i].emplace(Place(old.path));
      }
      written.push_back({indices[i], !copy_header(indices[i], file(i))});
    }
  }

  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): the constructor fills them all.
  StagedFile& file(std::size_t i) { return *files_[i]; }

  void write(const ShardBuffer& buffer, std::uint64_t offset, std::size_t bytes) {
    for (std::size_t i = 0; i < written.size(); ++i)
      file(i).write_at(offset, {buffer.row(written[i].index), bytes}, Zeros::holes);
  }

  /// Does all that takes space, so that a full disk leaves every file as it was.
  void finish(const std::function<Access(const ShardFile&)>& access) {
    for (std::size_t i = 0; i < written.size(); ++i) {
      file(i).extend_to(set_.end());
      file(i).set_access(access(set_.files()[written[i].index]));
      file(i).sync();
    }
    set_.require_unchanged();
    set_.allow_replacement();
  }

  std::vector<WrittenShard> written;

 private:
  /// Returns whether all of it was there.
  bool copy_header(std::size_t index, const StagedFile& staged) const {
    const ShardFile& old = set_.files()[index];
    if (set_.begin() == 0) return true;
    if (!old.readable()) return false;
    bool is_whole = old.size() >= set_.begin();
    staged.fill(set_.begin(), [&](std::uint64_t offset, std::span<std::uint8_t> buffer) {
      is_whole &= set_.read(index, offset, buffer).empty();
    });
    return is_whole;
  }

  ShardSet& set_;
  std::vector<std::optional<StagedFile>> files_;
};

void require_whole_data(const ShardSet& set) {
  for (const ShardFile& file : std::span(set.files()).first(set.code().k())) {
    if (!file.readable()) fail("cannot open {}: {}", file.name(), file.cause);
    if (file.size() == set.end()) continue;
    fail(
        "{} has {} where other data has {}; shards are all one length, so note their true lengths and pad "
        "the shorter with truncate -s",
        file.name(), plural(file.size(), "byte"), set.end());
  }
}

void encode_into(const ShardSet& set, StagedShards& parity) {
  const Code& code = set.code();
  const SymbolBits bits(code);
  const std::size_t width = ShardBuffer::width_for(code);
  ShardBuffer buffer(code.n(), width);
  Progress progress("encoding", (set.end() - set.begin()) * code.k());
  for (std::uint64_t offset = set.begin(); offset < set.end(); offset += width) {
    const std::size_t bytes = at_most(width, set.end() - offset);
    for (std::size_t j = 0; j < code.k(); ++j) {
      set.read(j, offset, {buffer.row(j), bytes}, Unreadable::fails);
      if (!bits.clear_others({buffer.row(j), bytes})) continue;
      fail(
          "{} has values that do not fit this code's symbols of {} bits; for any bytes, take a code with "
          "m={}",
          set.files()[j].name(), std::bit_width(code.q() - 1), 8 * code.symbol_bytes());
    }
    buffer.convert_rows(code, 0, bytes);
    const Status status = code.encode_shards(buffer.shards(), bytes);
    buffer.convert_rows(code, 0, bytes);
    if (!ok(status)) fail("cannot encode the shards: {}", to_string(status));
    parity.write(buffer, offset, bytes);
    progress.update((offset + bytes - set.begin()) * code.k());
  }
}

}  // namespace

std::vector<WrittenShard> write_parity(ShardSet& set, bool force) {
  const std::size_t k = set.code().k();
  require_whole_data(set);
  std::vector<std::size_t> indices(set.code().n() - k);
  std::iota(indices.begin(), indices.end(), k);
  const OverwriteGuard guard({.force = force});
  for (const std::size_t j : indices) {
    if (!guard.may_stage(set.files()[j].path)) fail("{} is not a regular file", set.files()[j].name());
  }
  StagedShards parity(set, indices);
  encode_into(set, parity);
  const Access fresh = access_for_new(std::span(set.files()).first(k));
  parity.finish(
      [&](const ShardFile& old) { return old.status ? Access(old.path).for_new_contents() : fresh; });
  for (std::size_t i = 0; i < indices.size(); ++i) guard.publish(parity.file(i));
  return std::move(parity.written);
}

std::vector<WrittenShard> rewrite_bad(ShardSet& set, const Verdict& verdict) {
  StagedShards repaired(set, verdict.bad);
  const Survey survey = survey_shards(set, "repairing", std::bind_front(&StagedShards::write, &repaired));
  const Verdict again = judge_shards(set, survey);
  // A failing disk may answer differently each time.
  const bool is_no_worse = again.kind == Verdict::Kind::intact || again.kind == Verdict::Kind::repairable ||
                           again.reason == verdict.reason;
  if (!is_no_worse || !std::ranges::includes(verdict.bad, again.bad)) {
    fail(
        "a second reading of the shards found more damage than the first, and nothing was changed; try "
        "again");
  }
  const Access fresh = access_for_new(set.files());
  repaired.finish([&](const ShardFile& old) { return old.status ? Access(old.path) : fresh; });
  for (std::size_t i = 0; i < repaired.written.size(); ++i) {
    const ShardFile& old = set.files()[repaired.written[i].index];
    if (old.status) {
      repaired.written[i].kept = replace_and_keep(repaired.file(i), old.path, *old.status).path();
    } else if (!repaired.file(i).publish_unless_taken()) {
      fail("{} appeared while the command ran, and is left as it is; try again", old.name());
    }
  }
  return std::move(repaired.written);
}

}  // namespace alternant::tool
