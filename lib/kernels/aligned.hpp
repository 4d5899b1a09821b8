// Memory for kernels, which read and write whole vectors.
#pragma once

#include <concepts>
#include <cstddef>
#include <new>
#include <vector>

#include "lib/field/integers.hpp"
#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

// A vector that straddles two cache lines costs two loads.
template <std::integral T>
struct VectorAllocator {
  using value_type = T;
  VectorAllocator() = default;
  template <std::integral U>
  explicit VectorAllocator(const VectorAllocator<U>& /*other*/) {}
  T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new (count * sizeof(T), std::align_val_t{kMaxLanes}));
  }
  void deallocate(T* memory, std::size_t /*count*/) {
    ::operator delete (memory, std::align_val_t{kMaxLanes});
  }
  bool operator==(const VectorAllocator&) const = default;
};

template <std::integral T>
using Aligned = std::vector<T, VectorAllocator<T>>;

// Room for `count` values and the rest of their last vector.
constexpr std::size_t padded(std::size_t count) { return round_up(count, kMaxLanes); }

template <std::integral T, std::default_initializable Allocator>
std::size_t bytes_of(const std::vector<T, Allocator>& values) {
  return values.size() * sizeof(T);
}

}  // namespace alternant::detail
