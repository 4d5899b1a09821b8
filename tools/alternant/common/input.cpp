// Reads files and pipes.
#include "common/input.hpp"

#include "common/message.hpp"

#include <algorithm>
#include <array>

namespace alternant::tool {

Input::Input(const std::string& path) {
  const bool standard = path.empty() || path == "-";
  name_ = standard ? "standard input" : quote_path(path);
  file_ = standard ? File::standard_input() : File::to_read(path);
  inspect();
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

bool Input::ready() const { return size_ || file_.ready(); }

std::string Input::read_all(std::size_t limit) {
  std::string bytes;
  std::array<std::uint8_t, 65536> buffer{};
  for (;;) {
    if (std::max<std::uint64_t>(size_.value_or(0), bytes.size()) > limit) {
      fail("{} is longer than the limit of {}; give a part of it", name_, byte_size(limit));
    }
    if (bytes.empty()) bytes.reserve(static_cast<std::size_t>(size_.value_or(0)));
    const std::size_t count = read_some(buffer);
    if (count == 0) return bytes;
    bytes.append(reinterpret_cast<const char*>(buffer.data()), count);
  }
}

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
