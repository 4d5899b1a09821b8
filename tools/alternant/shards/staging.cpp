// Stages, fills and publishes shard files and the copies of their record.
#include "shards/staging.hpp"

#include "common/progress.hpp"
#include "common/sizes.hpp"
#include "sidecar/replacement.hpp"

namespace alternant::tool {
namespace {

/// The disk is set to work on a file whenever so much more of it is written.
constexpr std::uint64_t kWriteBehindBytes = std::uint64_t{2} << 20;
/// So many files leave the spool together, which lets the disk write them together.
constexpr std::size_t kLargestGroup = 256;

/// They are to be published in order.
void share_folder_syncs(std::deque<StagedFile>& files) {
  for (std::size_t i = 0; i + 1 < files.size(); ++i) {
    if (files[i].place().folder().path() == files[i + 1].place().folder().path()) files[i].skip_folder_sync();
  }
}

}  // namespace

StagedShards::StagedShards(ShardSet& set, std::vector<std::uint32_t> shards)
    : set_(set), shards_(std::move(shards)) {
  const bool is_spooled = !set.can_stage(shards_.size());
  for (std::size_t i = 0; i < shards_.size(); ++i) {
    const ShardFile& old = set.files()[shards_[i]];
    const Place place = old.status ? replaceable_place(old.path) : Place(old.path);
    if (!is_spooled) {
      files_.emplace_back(place);
    } else if (!spool_) {
      spool_.emplace(place);
    }
    written_.push_back({shards_[i], !copy_header(i)});
  }
}

void StagedShards::write(std::size_t i, std::uint64_t offset, std::span<const std::uint8_t> bytes) const {
  if (spool_) return spool_->write_at(i * set_.end() + offset, bytes, Zeros::holes);
  files_[i].write_at(offset, bytes, Zeros::holes);
  if ((offset + bytes.size()) % kWriteBehindBytes < bytes.size()) files_[i].file().start_sync();
}

/// Returns whether all of it was there.
bool StagedShards::copy_header(std::size_t i) const {
  const std::uint64_t end = std::min(set_.begin(), set_.files()[shards_[i]].present_end());
  bool is_whole = end == set_.begin();
  std::vector<std::uint8_t> buffer(at_most(std::size_t{256} << 10, end));
  for (std::uint64_t offset = 0; offset < end; offset += buffer.size()) {
    buffer.resize(at_most(buffer.size(), end - offset));
    is_whole &= set_.read(shards_[i], offset, buffer).empty();
    write(i, offset, buffer);
  }
  return is_whole;
}

ShardSink StagedShards::sink() { return {shards_, std::bind_front(&StagedShards::write, this)}; }

std::vector<WrittenShard> StagedShards::commit(
    const std::function<Access(std::uint32_t)>& access, const std::function<void()>& last_check,
    const std::function<void(StagedFile&, WrittenShard&)>& publish) && {
  const auto finish = [&](StagedFile& file, std::size_t i) {
    file.extend_to(set_.files()[shards_[i]].end);
    file.set_access(access(shards_[i]));
    file.file().start_sync();
  };
  const auto publish_from = [&](std::size_t first) {
    share_folder_syncs(files_);
    for (std::size_t i = 0; i < files_.size(); ++i) publish(files_[i], written_[first + i]);
    files_.clear();
  };
  // All that takes space comes first, so that a full disk leaves every file as it was.
  for (std::size_t i = 0; i < files_.size(); ++i) finish(files_[i], i);
  for (const StagedFile& file : files_) file.sync();
  last_check();
  set_.allow_replacement();
  publish_from(0);
  if (!spool_) return std::move(written_);

  const Input spooled(spool_->file(), spool_->place().name());
  Progress progress("writing", shards_.size(), "file");
  for (std::size_t i = 0; i < shards_.size(); ++i) {
    const ShardFile& old = set_.files()[shards_[i]];
    StagedFile& file = files_.emplace_back(Place(old.path));
    file.fill(old.end, [&](std::uint64_t offset, std::span<std::uint8_t> buffer) {
      read_padded(spooled, i * set_.end() + offset, buffer, Unreadable::fails);
    });
    finish(file, i);
    if (i + 1 == shards_.size() || files_.size() == kLargestGroup || !set_.can_stage(files_.size() + 1))
      publish_from(i + 1 - files_.size());
    progress.update(i + 1);
  }
  return std::move(written_);
}

StagedCopies::StagedCopies(const ShardRecord& record, std::span<const std::string> paths,
                           const Access& access) {
  const std::vector<std::uint8_t> bytes = record.encode();
  for (const std::string& path : paths) {
    StagedFile& file = files_.emplace_back(Place(path));
    file.write_at(0, bytes);
    file.set_access(access);
    file.file().start_sync();
  }
  for (const StagedFile& file : files_) file.sync();
  share_folder_syncs(files_);
}

void StagedCopies::publish() {
  for (StagedFile& file : files_) {
    if (!file.publish_unless_taken()) file.publish([] {});
  }
}

void date_after_shards(const std::string& copy, const ShardSet& set) {
  FileStatus newest;
  for (const ShardFile& file : std::span(set.files()).first(set.code().k())) {
    const FileStatus status = status_of(file.path).value_or(FileStatus());
    if (status.modified > newest.modified) newest = status;
  }
  date_after(copy, newest);
}

}  // namespace alternant::tool
