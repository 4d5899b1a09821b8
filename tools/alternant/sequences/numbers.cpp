// Writes field elements as JSON.
#include "sequences/numbers.hpp"

#include "support/integers.hpp"

namespace alternant::tool {
namespace {

void write_number(Json& json, std::string_view text) {
  if (text.size() == 1) return static_cast<void>(json.literal(text));
  const std::optional<std::int64_t> integer = parse_digits<std::int64_t>(text);
  integer ? json.value(*integer) : json.value(text);
}

}  // namespace

void write_list(Json& json, const Numbers& numbers) {
  json.begin_array();
  for (std::size_t i = 0; i < numbers.size; ++i) write_number(json, numbers.text(i));
  json.end_array();
}

void write_polynomial(Json& json, const Numbers& polynomial) {
  json.begin_array();
  if (polynomial.size == 0) json.value(0);
  for (std::size_t i = polynomial.size; i-- > 0;) write_number(json, polynomial.text(i));
  json.end_array();
}

}  // namespace alternant::tool
