// Names that must not outlive the command, even if a signal ends it.
#pragma once

#include "common/place.hpp"
#include "system/process.hpp"

#include <atomic>

namespace alternant::tool {

/// Removes a name when it is destroyed, or when a signal that can be caught ends the process.
/// Make and destroy these only while no other thread runs.
class Provisional {
 public:
  explicit Provisional(Place place);
  Provisional(const Provisional&) = delete;
  Provisional& operator=(const Provisional&) = delete;
  ~Provisional();

  const Place& place() const { return place_; }
  /// From now on the name is left alone.
  void release() { released_ = true; }

 private:
  static void remove_all();
  void remove() const;

  Place place_;
  std::atomic<bool> released_ = false;
  Provisional* older_ = nullptr;
};

}  // namespace alternant::tool
