// A progress line on standard error, shown only on a terminal and only once the work has taken a moment.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace alternant::tool {

/// Used by one thread at a time. The destructor wipes the line.
class Progress {
 public:
  /// `unit` is a singular noun such as "word"; with none, the counts are bytes.
  Progress(std::string label, std::optional<std::uint64_t> total, std::string_view unit = {});
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Cheap enough to call for every block.
  void update(std::uint64_t done);

 private:
  using Clock = std::chrono::steady_clock;
  std::string amount(std::uint64_t count) const;

  std::string label_;
  std::optional<std::uint64_t> total_;
  std::string unit_;
  bool terminal_;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
};

}  // namespace alternant::tool
