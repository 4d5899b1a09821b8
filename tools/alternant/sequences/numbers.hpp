// Field elements as exact text, so that what prints them is the same for every field.
#pragma once

#include "common/json.hpp"

#include <cstddef>
#include <functional>
#include <string>

namespace alternant::tool {

/// A list of integers and fractions, each written only when it is asked for. A polynomial is listed from its
/// lowest degree, and zero may be empty.
struct Numbers {
  std::size_t size = 0;
  std::function<bool(std::size_t)> is_zero;
  std::function<std::string(std::size_t)> text;
};

/// Fractions, and integers past 2^53, as strings.
void write_list(Json& json, const Numbers& numbers);
/// The same from the highest degree; zero is [0].
void write_polynomial(Json& json, const Numbers& polynomial);

}  // namespace alternant::tool
