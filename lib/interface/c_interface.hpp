// What the sources of the C interface share.
#pragma once

#include <alternant/alternant.h>
#include <alternant/code.hpp>

#include <algorithm>
#include <climits>
#include <concepts>
#include <new>
#include <string>

struct alt_code {
  alternant::Code code;
  std::string isa{code.isa()};
};

namespace alternant::c_interface {

constexpr int to_int(Status status) { return static_cast<int>(status); }

inline int count_or_failure(Status status, size_t count) {
  return ok(status) ? static_cast<int>(std::min<size_t>(count, INT_MAX)) : to_int(status);
}

template <class Pointer>
concept RawPointer = std::is_pointer_v<Pointer>;

bool any_null(RawPointer auto... pointers) { return ((pointers == nullptr) || ...); }

inline void copy_text(std::string_view text, char* buffer, size_t size) {
  if (buffer == nullptr || size == 0) return;
  size_t length = std::min(text.size(), size - 1);
  // Never cut a UTF-8 character in two.
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  buffer[text.copy(buffer, length)] = '\0';
}

// Everything that can throw runs in here. A failure gives null or 0.
template <std::invocable Make>
std::invoke_result_t<Make> guarded(char* why, size_t why_size, Make make) {
  try {
    const auto made = make();
    copy_text("", why, why_size);
    return made;
  } catch (const std::bad_alloc&) {
    copy_text("out of memory", why, why_size);
  } catch (const std::exception& error) {
    copy_text(error.what(), why, why_size);
  }
  return {};
}

// An option that C gives as NAME and has_NAME. A value without its flag is a slip, not a wish for the
// default.
template <std::regular Value>
std::optional<Value> optional_member(const std::string& name, int is_set, Value value) {
  if (is_set == 0 && value != Value{}) throw Error(name + " is given, but has_" + name + " is not set");
  return is_set != 0 ? std::optional(value) : std::nullopt;
}

// A program built for a later release must not have an option ignored.
inline void require_unused(std::span<const size_t> reserved) {
  if (std::ranges::any_of(reserved, std::identity{}))
    throw Error("a reserved option is set: start from options that are all zero");
}

template <std::integral Item>
const Item* give_list(std::span<const Item> list, size_t* count = nullptr) {
  if (count != nullptr) *count = list.size();
  return list.empty() ? nullptr : list.data();
}

}  // namespace alternant::c_interface
