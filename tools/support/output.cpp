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

constexpr std::size_t kBufferBytes = 32768;

bool same_file(const struct stat& a, const struct stat& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

}  // namespace

Output::Output(const std::string& path, const OutputOptions& options) {
  const bool standard = path.empty() || path == "-" || path == "/dev/stdout";
  name_ = standard ? "standard output" : quote_path(path);
  struct stat status {};
  const bool exists = (standard ? fstat(STDOUT_FILENO, &status) : stat(path.c_str(), &status)) == 0;
  const bool regular = exists && S_ISREG(status.st_mode);
  if (options.input != nullptr && (regular || S_ISBLK(status.st_mode)) &&
      same_file(status, options.input->status())) {
    fail(name_, " is also the input; write to another file");
  }

  if (standard || (exists && !regular)) {
    stream_ = Descriptor(standard ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY));
    if (!stream_.valid()) fail_system("write", name_);
    if (options.binary && !options.force && isatty(stream_.get()) != 0) {
      fail(
          "the output is binary and would go to a terminal; use -o FILE, a pipe, a text --format or --force");
    }
    return;
  }
  // An empty file holds nothing to lose, and is what mktemp gives.
  if (exists && status.st_size > 0 && !options.force) fail(name_, " exists; use --force to replace it");
  file_.emplace(path);
  if (exists) file_->copy_permissions(status);
}

void Output::write(std::string_view text) {
  if (buffer_.size() + text.size() > kBufferBytes) flush();
  if (text.size() > kBufferBytes) {
    write_through(text);
  } else {
    buffer_ += text;
  }
}

void Output::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void Output::commit() {
  flush();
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
