// Reads files and pipes.
#include "common/input.hpp"

#include "common/message.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

std::optional<Access> common_readers;

}  // namespace

const std::optional<Access>& Input::readers_of_all() { return common_readers; }

Input::Input(const std::string& path) {
  const bool standard = path.empty() || path == "-";
  name_ = standard ? "standard input" : quote_path(path);
  file_ = standard ? File::standard_input() : File::to_read(path);
  inspect();
  if (const auto access = Access::if_private(file_, name_))
    common_readers = common_readers ? common_readers->within(*access) : *access;
}

Input::Input(const File& file, std::string name) : file_(file.duplicate()), name_(std::move(name)) {
  inspect();
}

void Input::inspect() {
  const auto status = file_.valid() ? file_.status() : std::nullopt;
  if (!status) fail_system("open", name_);
  status_ = *status;
  if (status_.kind == FileStatus::folder) fail("{} is a directory; name a file", name_);
  if (status_.is_regular()) size_ = status_.size;
}

Input Input::from_memory(std::string_view bytes, std::size_t step) {
  Input input;
  input.name_ = "the input";
  input.memory_ = bytes;
  input.size_ = bytes.size();
  input.step_ = step;
  return input;
}

std::size_t Input::read_some(std::span<std::uint8_t> buffer) {
  if (!file_.valid()) {
    const std::size_t count = read_at(position_, buffer.first(std::min(buffer.size(), step_)));
    position_ += count;
    return count;
  }
  const auto count = file_.read(buffer);
  if (!count) fail_system("read", name_);
  position_ += *count;
  return *count;
}

void Input::read_in_step(std::span<std::uint8_t> buffer, bool main_has_ended, std::string_view need) {
  while (!buffer.empty()) {
    const std::size_t count = read_some(buffer);
    if (count == 0) fail("{} ends before the input does; {}", name_, need);
    buffer = buffer.subspan(count);
  }
  std::uint8_t more = 0;
  if (main_has_ended && read_some({&more, 1}) != 0)
    fail("{} goes on after the input has ended; {}", name_, need);
}

bool Input::ready() const { return size_ || file_.ready(); }

std::size_t Input::read_at(std::uint64_t offset, std::span<std::uint8_t> buffer) const {
  if (!file_.valid()) {
    if (offset >= memory_.size()) return 0;
    return memory_.copy(reinterpret_cast<char*>(buffer.data()), buffer.size(),
                        static_cast<std::size_t>(offset));
  }
  std::size_t done = 0;
  while (done < buffer.size()) {
    const auto count = file_.read_at(offset + done, buffer.subspan(done));
    if (!count) fail_system("read", name_);
    if (*count == 0) break;
    done += *count;
  }
  return done;
}

}  // namespace alternant::tool
