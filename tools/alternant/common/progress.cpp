// Draws the progress line.
#include "common/progress.hpp"

#include "common/message.hpp"
#include "system/process.hpp"

#include <algorithm>

namespace alternant::tool {

Progress::Progress(std::string label, std::optional<std::uint64_t> total, std::string_view unit)
    : label_(std::move(label)), total_(total), unit_(unit), terminal_(errors_go_to_terminal()) {}

Progress::~Progress() {
  if (shown_) rewrite_error_line("");
}

std::string Progress::amount(std::uint64_t count) const {
  return unit_.empty() ? byte_size(count) : plural(count, unit_);
}

void Progress::update(std::uint64_t done) {
  if (!terminal_) return;
  const Clock::time_point now = Clock::now();
  if (now - drawn_ < std::chrono::milliseconds(100)) return;
  drawn_ = now;
  shown_ = true;

  const double rate = static_cast<double>(done) / std::chrono::duration<double>(now - start_).count();
  std::string line = fmt::format("{} {}", label_, amount(done));
  if (total_ && *total_ > 0) {
    const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(*total_));
    line += fmt::format(" of {} ({:.0f}%)", amount(*total_), 100 * share);
  }
  line += fmt::format(", {}/s", amount(static_cast<std::uint64_t>(rate)));
  rewrite_error_line(line);
}

}  // namespace alternant::tool
