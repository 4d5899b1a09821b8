// What the sources of the C interface share.
#pragma once

#include <alternant/alternant.h>
#include <alternant/frames.hpp>

#include <algorithm>
#include <climits>
#include <concepts>
#include <limits>
#include <new>
#include <string>

#include "support/utf8.hpp"

struct alt_code {
  alternant::Code code;
  std::string isa{code.isa()};
};

struct alt_framing {
  alternant::Framing framing;
  alt_code code{framing.code()};
};

namespace alternant::c_interface {

constexpr int to_int(Status status) { return static_cast<int>(status); }

// Blank flash is no failure, but its status is all that a single word has to show it by.
inline int count_or_failure(Status status, size_t count) {
  return status >= Status::clean ? static_cast<int>(std::min<size_t>(count, INT_MAX)) : to_int(status);
}

inline int changed_or_failure(const Summary& summary) {
  return count_or_failure(summary.ok() ? Status::clean : summary.status, summary.changed);
}

template <class Pointer>
concept RawPointer = std::is_pointer_v<Pointer>;

bool any_null(RawPointer auto... pointers) { return ((pointers == nullptr) || ...); }

inline bool product_overflows(size_t a, size_t b) {
  constexpr size_t kMost = std::numeric_limits<size_t>::max();
  // Two halves cannot overflow, which spares most calls the division.
  return (a | b) >> std::numeric_limits<size_t>::digits / 2 != 0 && b != 0 && a > kMost / b;
}

// For so many words. Nothing if no memory could hold that.
inline std::optional<Corrections> convert(const alt_corrections* room, size_t words) {
  if (room == nullptr || room->positions == nullptr) return Corrections{};
  if (product_overflows(room->each, words)) return std::nullopt;
  const size_t places = room->each * words;
  return Corrections{{room->positions, places}, {room->values, room->values == nullptr ? 0 : places}};
}

inline void copy_text(std::string_view text, char* buffer, size_t size) {
  if (buffer == nullptr || size == 0) return;
  buffer[text.copy(buffer, utf8_prefix(text, size - 1).size())] = '\0';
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

// As snprintf does, or 0 if memory ran out.
template <std::invocable Make>
size_t give_text(char* buffer, size_t size, Make make) {
  copy_text("", buffer, size);
  return guarded(nullptr, 0, [&] {
    const std::string text = make();
    copy_text(text, buffer, size);
    return text.size();
  });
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

// Null stands for the defaults.
inline DecoderOptions convert(const alt_decoder_options* options) {
  const alt_decoder_options given = options == nullptr ? alt_decoder_options{} : *options;
  require_unused(given.reserved);
  if (given.solver < ALT_SOLVER_BM || given.solver > ALT_SOLVER_EUCLID)
    throw Error("solver " + std::to_string(given.solver) + " is no alt_solver");
  return {.solver = Solver{given.solver},
          .radius = optional_member("radius", given.has_radius, given.radius),
          .detect_erased = given.detect_erased != 0,
          .joint = given.joint != 0,
          .joint_radius = optional_member("joint_radius", given.has_joint_radius, given.joint_radius)};
}

inline SoftOptions convert(const alt_soft_options* options) {
  const alt_soft_options given = options == nullptr ? alt_soft_options{} : *options;
  require_unused(given.reserved);
  if (given.method < ALT_SOFT_AUTOMATIC || given.method > ALT_SOFT_TURBO)
    throw Error("method " + std::to_string(given.method) + " is no alt_soft_method");
  return {.method = SoftMethod{given.method},
          .effort = optional_member("effort", given.has_effort, given.effort).value_or(SoftOptions{}.effort),
          .threshold = optional_member("threshold", given.has_threshold, given.threshold),
          .min_margin = given.min_margin,
          .accept_noise = given.accept_noise == 0 ? std::nullopt : std::optional(given.accept_noise)};
}

template <std::integral Item>
const Item* give_list(std::span<const Item> list, size_t* count = nullptr) {
  if (count != nullptr) *count = list.size();
  return list.empty() ? nullptr : list.data();
}

}  // namespace alternant::c_interface
