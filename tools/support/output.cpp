// Chooses where output goes, refuses what would lose data, and buffers small writes.
#include "support/output.hpp"

#include "support/input.hpp"
#include "support/message.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <cerrno>

namespace alternant::tool {
namespace {

/// Files are written in whole, aligned chunks, which the page cache stores and reads back far faster.
constexpr std::size_t kChunkBytes = std::size_t{512} << 10;
/// Pipes and devices gain nothing from that, so a write of this size goes to them without a copy.
constexpr std::size_t kDirectBytes = std::size_t{16} << 10;

void refuse_input(const struct stat& output, const std::string& name, const OutputOptions& options) {
  if (options.input == nullptr || !(S_ISREG(output.st_mode) || S_ISBLK(output.st_mode))) return;
  const struct stat& input = options.input->status();
  if (output.st_dev == input.st_dev && output.st_ino == input.st_ino) {
    fail(name, " is also the input; write to another file");
  }
}

}  // namespace

bool may_stage(const std::string& path, const OutputOptions& options) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return true;
  refuse_input(status, quote_path(path), options);
  if (!S_ISREG(status.st_mode)) return false;
  // An empty file holds nothing to lose, and is what mktemp gives.
  if (status.st_size > 0 && !options.force) fail(quote_path(path), " exists; use --force to replace it");
  return true;
}

Output::Output(const std::string& path, const OutputOptions& options) {
  const bool standard = path.empty() || path == "-" || path == "/dev/stdout";
  name_ = standard ? "standard output" : quote_path(path);
  struct stat status {};
  if (!standard && may_stage(path, options)) {
    file_.emplace(path);
    if (stat(path.c_str(), &status) == 0) file_->copy_permissions(status);
    return;
  }
  stream_ = Descriptor(standard ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY));
  if (!stream_.valid() || fstat(stream_.get(), &status) != 0) fail_system("write", name_);
  refuse_input(status, name_, options);
  regular_ = S_ISREG(status.st_mode);
  if (options.binary && !options.force && isatty(stream_.get()) != 0) {
    fail("the output is binary and would go to a terminal; use -o FILE, a pipe, a text --format or --force");
  }
}

void Output::write(std::string_view text) {
  if (!regular_ && text.size() >= kDirectBytes) {
    flush();
    return write_through(text);
  }
  while (!text.empty()) {
    const std::string_view part = text.substr(0, kChunkBytes - buffer_.size());
    buffer_ += part;
    text.remove_prefix(part.size());
    if (buffer_.size() == kChunkBytes) drain();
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
    file_->publish();
  } else if (!stream_.close()) {
    fail_system("write", name_);
  }
}

void Output::write_through(std::string_view bytes) {
  const int descriptor = file_ ? file_->descriptor() : stream_.get();
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd request{.fd = descriptor, .events = POLLOUT};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      fail_system("write", name_);
    }
  }
}

void print(std::string_view text) {
  Output output;
  output.write(text);
  output.commit();
}

}  // namespace alternant::tool
