// Opens shard files, and finds which are lost and how long the shards are.
#include "shards/shard_set.hpp"

#include "common/place.hpp"
#include "sidecar/protected_file.hpp"
#include "system/process.hpp"

#include <algorithm>
#include <map>

namespace alternant::tool {
namespace {

using FileState = ShardFile::State;

/// For the standard streams, and for files that are open only a moment.
constexpr std::uint64_t kSpareDescriptors = 16;
/// A staged file holds its folder open too.
constexpr std::uint64_t kDescriptorsPerStaged = 2;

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

}  // namespace

ShardSet::ShardSet(const Code& code, const std::vector<std::string>& paths, std::uint64_t skip,
                   std::size_t sources)
    : code_(code), sources_(sources), skip_(skip), most_descriptors_(raise_open_file_limit()) {
  if (code.encode_shards(std::vector<void*>(code.n()), 0) == Status::unsupported) {
    fail("this code has no shards; take a Reed-Solomon code over GF(2^m), such as rs:n=14,k=10");
  }
  if (paths.size() != code.n()) {
    fail("this code takes {} files, {} of data and then {} of parity, but got {}{}", code.n(), code.k(),
         code.n() - code.k(), paths.size(), paths.size() < code.n() ? "; name the missing ones too" : "");
  }
  const bool keep_open = (1 + kDescriptorsPerStaged) * code.n() + kSpareDescriptors <= most_descriptors_;
  files_.reserve(paths.size());
  for (const std::string& path : paths) files_.push_back(open_shard(path, keep_open));
  refuse_repeats();
  settle_length();
}

void ShardSet::refuse_repeats() const {
  std::map<Location, const ShardFile*> seen;
  for (const ShardFile& file : files_) {
    const auto [earlier, is_new] = seen.emplace(identity(file), &file);
    if (is_new) continue;
    fail("{} and {} are the same file; name each shard once", earlier->second->name(), file.name());
  }
}

/// The longest size that enough files agree on to rebuild the others, or else the commonest.
void ShardSet::settle_length() {
  const std::span<ShardFile> sources = std::span(files_).first(sources_);
  std::map<std::uint64_t, std::size_t> votes;
  for (const ShardFile& file : sources) {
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
  for (ShardFile& file : sources) {
    if (!file.readable() || file.size() == end_) continue;
    file.state = file.size() < end_ ? FileState::too_short : FileState::too_long;
  }
}

std::vector<std::uint32_t> ShardSet::lost() const {
  std::vector<std::uint32_t> indices;
  for (std::uint32_t j = 0; j < files_.size(); ++j) {
    if (files_[j].lost()) indices.push_back(j);
  }
  return indices;
}

std::vector<Extent> ShardSet::read(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> buffer,
                                   Unreadable unreadable) const {
  const ShardFile& file = files_[index];
  if (file.input) return read_padded(*file.input, offset, buffer, unreadable);
  return read_padded(open_regular(file.path), offset, buffer, unreadable);
}

void ShardSet::require_unchanged() const {
  for (const ShardFile& file : std::span(files_).first(sources_)) {
    if (file.status) tool::require_unchanged(*file.status, file.path, file.name());
  }
}

void ShardSet::allow_replacement() {
  for (ShardFile& file : files_) {
    if (file.input) file.input->allow_replacement();
  }
}

void ShardSet::require_descriptors_for(std::size_t staged) const {
  const std::uint64_t needed = kDescriptorsPerStaged * staged + kSpareDescriptors;
  if (needed <= most_descriptors_) return;
  fail("writing {} takes {} open files, and the limit is {}; raise it with ulimit -n",
       plural(staged, "shard"), needed, most_descriptors_);
}

}  // namespace alternant::tool
