// A hash table that finds where a key has been seen before. It is cleared for every element of a field, so
// clearing only starts a new age, and leaves the slots as they are.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace alternant::detail {

class CollisionTable {
 public:
  explicit CollisionTable(std::size_t keys)
      : bits_(std::bit_width(keys) + 2), slots_(std::size_t{1} << bits_) {}

  void clear() { ++age_; }
  // Returns where the key was last, if anywhere.
  std::optional<std::uint32_t> insert(std::uint64_t key, std::uint32_t at) {
    const auto hash = static_cast<std::size_t>(key * 0x9e3779b97f4a7c15 >> (64 - bits_));
    for (std::size_t i = hash;; i = (i + 1) & (slots_.size() - 1)) {
      Slot& slot = slots_[i];
      if (slot.age == age_ && slot.key != key) continue;
      const Slot old = std::exchange(slot, {key, age_, at});
      return old.age == age_ ? std::optional(old.at) : std::nullopt;
    }
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t age = 0;
    std::uint32_t at = 0;
  };
  std::size_t bits_;
  std::vector<Slot> slots_;
  std::uint32_t age_ = 1;
};

}  // namespace alternant::detail
