// Opens shard files, and finds which are lost and how long the shards are.
#include "shards/shard_set.hpp"

#include "common/place.hpp"
#include "common/sizes.hpp"
#include "shards/copies.hpp"
#include "sidecar/protected_file.hpp"
#include "system/process.hpp"

#include <algorithm>
#include <map>

namespace alternant::tool {
namespace {

using FileState = ShardFile::State;

/// A staged file holds its folder open too.
constexpr std::uint64_t kDescriptorsPerStaged = 2;
/// For the standard streams, for files that are open only a moment, and for the copies of the record.
constexpr std::uint64_t kSpareDescriptors = 16 + kDescriptorsPerStaged * kMostCopies;

ShardFile open_shard(const std::string& path, bool keep_open) {
  ShardFile file{.path = path, .status = status_of(path)};
  if (path == "-" || (file.status && !file.status->is_regular())) {
    fail("{} is not a regular file; name the file of each shard", file.name());
  }
  const File opened = File::to_read_at_once(path);
  if (opened.valid()) {
    Input input(opened, file.name());
    file.status = input.status();
    if (keep_open) file.input = std::make_unique<Input>(std::move(input));
    return file;
  }
  const Cause cause = last_cause();
  if (cause.kind == Cause::transient) fail("cannot open {}: {}", file.name(), cause.text);
  file.state = cause.kind == Cause::missing ? FileState::missing : FileState::unreadable;
  file.cause = cause.text;
  return file;
}

/// The same for every name of one file, even of one that does not exist yet.
Location identity(const ShardFile& file) {
  return file.status ? Location(file.status->id, "") : location_of(file.path);
}

void expect_end(ShardFile& file, std::uint64_t end) {
  file.end = end;
  if (file.readable() && file.size() != end)
    file.state = file.size() < end ? FileState::too_short : FileState::too_long;
}

}  // namespace

void require_shards(const Code& code, std::size_t files) {
  if (code.encode_shards(std::vector<void*>(code.n()), 0) == Status::unsupported) {
    fail("this code has no shards; take a Reed-Solomon code over GF(2^m), such as rs:n=14,k=10");
  }
  if (files != code.n()) {
    fail("this code takes {} files, {} of data and then {} of parity, but got {}{}", code.n(), code.k(),
         code.n() - code.k(), files, files < code.n() ? "; name the missing ones too" : "");
  }
}

ShardSet::ShardSet(const Code& code, const std::vector<std::string>& paths, std::uint64_t skip)
    : code_(code), skip_(skip), most_descriptors_(raise_open_file_limit()) {
  require_shards(code, paths.size());
  const bool keep_open = (1 + kDescriptorsPerStaged) * code.n() + kSpareDescriptors <= most_descriptors_;
  files_.reserve(paths.size());
  for (const std::string& path : paths) files_.push_back(open_shard(path, keep_open));
  refuse_repeats();
}

void ShardSet::refuse_repeats() const {
  std::map<Location, const ShardFile*> seen;
  for (const ShardFile& file : files_) {
    const auto [earlier, is_new] = seen.emplace(identity(file), &file);
    if (is_new) continue;
    fail("{} and {} are the same file; name each shard once", earlier->second->name(), file.name());
  }
}

void ShardSet::take_lengths(const ShardRecord& record) {
  end_ = skip_ + record.shard_bytes;
  for (std::size_t j = 0; j < files_.size(); ++j) expect_end(files_[j], skip_ + record.shards[j].bytes);
}

/// The longest size that enough files agree on to rebuild the others, or else the commonest.
void ShardSet::vote_on_length() {
  std::map<std::uint64_t, std::size_t> votes;
  for (const ShardFile& file : files_) {
    if (file.readable()) ++votes[file.size()];
  }
  if (votes.empty()) fail("cannot open {} or any other shard: {}", files_[0].name(), files_[0].cause);
  const std::uint64_t longest = votes.rbegin()->first;
  if (longest < skip_)
    fail("--skip {} is past the end of every file; the longest has {} bytes", skip_, longest);

  end_ = longest;
  std::size_t most = 0;
  for (const auto& [size, count] : votes) {
    const std::size_t weight = std::min(count, std::max<std::size_t>(code_.k(), 2));
    // Files that were emptied agree with each other, but not about the length.
    if (size <= skip_ || weight < most) continue;
    most = weight;
    end_ = size;
  }
  if ((end_ - skip_) % code_.symbol_bytes() != 0) {
    fail(
        "this code's symbols take 2 bytes, so shards cannot have an odd length such as {}; check the code "
        "and --skip, or pad the data",
        end_ - skip_);
  }
  for (ShardFile& file : files_) expect_end(file, end_);
}

std::size_t ShardSet::lost() const {
  return files_.size() - static_cast<std::size_t>(std::ranges::count_if(files_, &ShardFile::readable));
}

std::vector<Extent> ShardSet::read(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> buffer,
                                   Unreadable unreadable) const {
  const ShardFile& file = files_[index];
  const auto present =
      buffer.first(at_most(buffer.size(), file.present_end() - std::min(file.present_end(), offset)));
  std::ranges::fill(buffer.subspan(present.size()), 0);
  if (present.empty()) return {};
  if (file.input) return read_padded(*file.input, offset, present, unreadable);
  return read_padded(Input(File::to_read_at_once(file.path), file.name()), offset, present, unreadable);
}

Access ShardSet::access_to_derived(std::size_t count) const {
  std::optional<Access> access;
  for (const ShardFile& file : std::span(files_).first(count)) {
    if (file.readable())
      access = access ? access->within(Access(file.path)) : Access(file.path).for_derived_data();
  }
  if (!access) fail("cannot open {} or any other shard: {}", files_[0].name(), files_[0].cause);
  return *access;
}

void ShardSet::require_unchanged(std::size_t count) const {
  for (const ShardFile& file : std::span(files_).first(count)) {
    if (file.status) tool::require_unchanged(*file.status, file.path, file.name());
  }
}

void ShardSet::allow_replacement() {
  for (ShardFile& file : files_) {
    if (file.input) file.input->allow_replacement();
  }
}

bool ShardSet::can_stage(std::size_t count) const {
  return count <= 1 || kDescriptorsPerStaged * count + kSpareDescriptors <= most_descriptors_;
}

}  // namespace alternant::tool
