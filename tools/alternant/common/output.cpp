// Chooses where output goes, refuses what would lose data, and buffers small writes.
#include "common/output.hpp"

#include "common/input.hpp"
#include "common/message.hpp"

namespace alternant::tool {
namespace {

/// Files are written in whole, aligned chunks, which the page cache stores and reads back far faster.
constexpr std::size_t kChunkBytes = std::size_t{512} << 10;
/// Pipes and devices gain nothing from that, so a write of this size goes to them without a copy.
constexpr std::size_t kDirectBytes = std::size_t{16} << 10;

/// What a file that replaces the one at `place` inherits.
std::optional<Access> access_at(const Place& place) {
  const auto status = place.status();
  if (!status || !status->is_regular()) return std::nullopt;
  return Access(place.path()).for_new_contents();
}

}  // namespace

OverwriteGuard::OverwriteGuard(const OutputOptions& options) : force_(options.force) {
  if (options.input != nullptr) inputs_.push_back(options.input->status());
  for (const Input* input : options.other_inputs) {
    if (input != nullptr) inputs_.push_back(input->status());
  }
}

void OverwriteGuard::refuse_input(const FileStatus& output, const std::string& name) const {
  if ((output.is_regular() || output.kind == FileStatus::disk) &&
      std::ranges::count(inputs_, output.id, &FileStatus::id) > 0) {
    fail("{} is also the input; write to another file", name);
  }
}

/// An empty file holds nothing to lose, and is what mktemp gives.
bool OverwriteGuard::would_lose_data(const FileStatus& status) const { return status.size > 0 && !force_; }

bool OverwriteGuard::may_stage(const std::string& path) const {
  const auto status = status_of(path);
  if (!status) return true;
  refuse_input(*status, quote_path(path));
  if (!status->is_regular()) return false;
  if (would_lose_data(*status)) fail("{} exists; use --force to replace it", quote_path(path));
  return true;
}

void OverwriteGuard::publish(StagedFile& file) const {
  const Place& place = file.place();
  if (!place.status() && file.publish_unless_taken()) return;
  file.publish([&] {
    const auto status = place.status();
    if (!status) return;
    refuse_input(*status, place.name());
    if (!status->is_regular() || would_lose_data(*status)) {
      fail("{} appeared while the command ran, and is left as it is; choose another name{}", place.name(),
           status->is_regular() ? ", or use --force" : "");
    }
  });
}

Output::Output(const std::string& path, const OutputOptions& options) : guard_(options) {
  const bool standard = path.empty() || path == "-";
  name_ = standard ? "standard output" : quote_path(path);
  if (standard) {
    stream_ = File::standard_output(name_);
  } else if (auto shared = File::inherited_output(path, name_)) {
    // To replace the file behind it would leave whoever holds the descriptor with the old one.
    stream_ = std::move(*shared);
  } else if (guard_.may_stage(path)) {
    const Place place(path);
    replaced_ = access_at(place);
    file_.emplace(place, replaced_ || Input::readers_of_all() ? Privacy::secret : Privacy::ordinary);
    return;
  } else {
    stream_ = File::to_write(path);
  }
  const auto status = stream_.valid() ? stream_.status() : std::nullopt;
  if (!status) fail_system("write", name_);
  guard_.refuse_input(*status, name_);
  regular_ = status->is_regular();
  if (options.binary && !options.force && stream_.is_terminal()) {
    fail("the output is binary and would go to a terminal; use -o FILE, a pipe, a text --format or --force");
  }
}

void Output::write(std::string_view text) {
  if (!regular_ && text.size() >= kDirectBytes) {
    flush();
    return write_through(text);
  }
  while (!text.empty()) {
    // A console takes whole characters, so only a file's text is cut.
    const std::string_view part = regular_ ? text.substr(0, kChunkBytes - buffer_.size()) : text;
    buffer_ += part;
    text.remove_prefix(part.size());
    if (buffer_.size() >= kChunkBytes) drain();
  }
}

void Output::flush() {
  // Nobody can read a staged file yet, so its chunks may as well stay whole.
  if (!file_) drain();
}

void Output::drain() {
  write_through(buffer_);
  buffer_.clear();
}

void Output::commit() {
  drain();
  if (file_) {
    if (auto latest = access_at(file_->place())) replaced_ = std::move(latest);
    if (const std::optional<Access>& readers = Input::readers_of_all()) {
      file_->set_access(replaced_ ? replaced_->within(*readers) : readers->for_output());
    } else if (replaced_) {
      file_->set_access(*replaced_);
    }
    guard_.publish(*file_);
  } else if (!stream_.close()) {
    fail_system("write", name_);
  }
}

void Output::write_through(std::string_view bytes) {
  const File& file = file_ ? file_->file() : stream_;
  while (!bytes.empty()) {
    const auto count = file.write(bytes);
    if (!count) fail_system("write", name_);
    bytes.remove_prefix(*count);
  }
}

void print(std::string_view text) {
  Output output;
  output.write(text);
  output.commit();
}

}  // namespace alternant::tool
