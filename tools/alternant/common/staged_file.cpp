// Creates, writes, syncs and renames staged files.
#include "common/staged_file.hpp"

#include "common/input.hpp"
#include "common/message.hpp"
#include "common/sizes.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace alternant::tool {
namespace {

/// The usual block of a file system, and so the smallest hole.
constexpr std::size_t kHoleBytes = 4096;

Place partial_place(const Place& place) { return place.vacant(fmt::format(".{}.partial", process_number())); }

/// The length of the first blocks of `bytes` that are all zeros, or that are all not.
std::size_t run_of_blocks(std::uint64_t offset, std::span<const std::uint8_t> bytes, bool zeros) {
  static constexpr std::array<std::uint8_t, kHoleBytes> kZeros{};
  std::size_t length = 0;
  while (length < bytes.size()) {
    const std::size_t part = at_most(bytes.size() - length, kHoleBytes - (offset + length) % kHoleBytes);
    if ((std::memcmp(&bytes[length], kZeros.data(), part) == 0) != zeros) break;
    length += part;
  }
  return length;
}

}  // namespace

StagedFile::StagedFile(Place place, Privacy privacy)
    : place_(std::move(place)), privacy_(privacy), file_(place_.folder().create_unnamed(privacy)) {
  if (!file_.valid()) create_partial();
}

void StagedFile::create_partial() {
  const Place partial = partial_place(place_);
  const HeldSignals held;
  File created = partial.folder().create(partial.entry(), privacy_);
  if (!created.valid()) fail_system("create", place_.name());
  file_ = std::move(created);
  partial_.emplace(partial);
}

void StagedFile::write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes, Zeros zeros) const {
  while (!bytes.empty()) {
    const std::size_t stored = zeros == Zeros::stored ? bytes.size() : run_of_blocks(offset, bytes, false);
    if (stored == 0) file_.allow_holes();
    const auto count =
        stored == 0 ? run_of_blocks(offset, bytes, true) : file_.write_at(offset, bytes.first(stored));
    if (!count) fail_system("write", place_.name());
    bytes = bytes.subspan(*count);
    offset += *count;
  }
}

void StagedFile::extend_to(std::uint64_t size) const {
  // Not every file system lets ftruncate() lengthen a file.
  if (Input(file_, place_.name()).size() < size) write_at(size - 1, std::array<std::uint8_t, 1>{});
}

void StagedFile::fill(std::uint64_t size, const Reader& read) const {
  std::vector<std::uint8_t> buffer(at_most(std::size_t{256} << 10, size));
  for (std::uint64_t offset = 0; offset < size; offset += buffer.size()) {
    buffer.resize(at_most(buffer.size(), size - offset));
    read(offset, buffer);
    write_at(offset, buffer, Zeros::holes);
  }
  extend_to(size);
}

void StagedFile::set_access(const Access& access) {
  losses_ = access.give_to(file_);
  access_ = access;
}

void StagedFile::sync() const {
  if (!file_.sync()) fail_system("write", place_.name());
}

/// Only a file that has a name can be renamed.
void StagedFile::name_partial() {
  if (partial_) return;
  {
    const Place partial = partial_place(place_);
    const HeldSignals held;
    if (place_.folder().link(file_, partial.entry())) {
      partial_.emplace(partial);
      return;
    }
  }
  // A system may allow unnamed files and forbid links.
  const Input unnamed(file_, place_.name());
  if (access_) privacy_ = Privacy::secret;
  create_partial();
  fill(unnamed.size().value_or(0), std::bind_front(&Input::read_at, &unnamed));
  if (access_) losses_ = access_->give_to(file_);
  sync();
}

bool StagedFile::publish_unless_taken() {
  sync();
  if (partial_ || !place_.folder().link(file_, place_.entry())) {
    if (place_.status()) return false;
    name_partial();
    if (!partial_->place().move_unless_taken(place_)) return false;
  }
  published();
  return true;
}

void StagedFile::publish(const std::function<void()>& last_check) {
  sync();
  name_partial();
  last_check();
  if (!place_.folder().rename(partial_->place().entry(), place_.entry()))
    fail_system("replace", place_.name());
  published();
}

void StagedFile::published() {
  if (partial_) partial_->release();
  is_published_ = true;
  for (const std::string& loss : losses_) report("{} {}", place_.name(), loss);
  if (syncs_folder_ && !place_.folder().sync()) {
    const Cause cause = last_cause();
    fail("cannot sync the folder of {}, which may not survive a power cut: {}", place_.name(), cause.text);
  }
}

}  // namespace alternant::tool
