// Names that must not outlive the command, even if a signal ends it.
#pragma once

#include "common/place.hpp"
#include "system/process.hpp"

#include <atomic>

namespace alternant::tool {

/// Removes a name when it is destroyed, or when a signal that can be caught ends the process.
/// Create and destroy these only while no other thread runs.
class TemporaryName {
 public:
  explicit TemporaryName(Place place);
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName();

  const Place& place() const { return place_; }
  /// From now on the name is left alone.
  void release() { released_ = true; }

 private:
  static void remove_all();
  void remove() const;

  Place place_;
  std::atomic<bool> released_ = false;
  TemporaryName* older_ = nullptr;
};

}  // namespace alternant::tool
