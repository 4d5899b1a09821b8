// Looks up options and reads their numbers.
#include "common/arguments.hpp"

#include "common/message.hpp"
#include "common/real.hpp"
#include "support/integers.hpp"

#include <stdexcept>

namespace alternant::tool {

void Arguments::set(std::string_view name, std::vector<std::string> values, std::string_view default_value) {
  entries_[std::string(name)] = {std::move(values), std::string(default_value)};
}

const Arguments::Entry& Arguments::find(std::string_view name) const {
  const auto entry = entries_.find(name);
  if (entry == entries_.end()) throw std::logic_error(fmt::format("the option {} is not declared", name));
  return entry->second;
}

const std::string& Arguments::text(std::string_view name) const {
  const Entry& entry = find(name);
  return entry.values.empty() ? entry.default_value : entry.values.back();
}

std::uint64_t Arguments::parse_integer(std::string_view name, std::string_view text, std::uint64_t least,
                                       std::uint64_t most) {
  const std::optional<std::uint64_t> value = parse_unsigned(text);
  if (!value || *value < least || *value > most) {
    fail("{} takes a whole number from {} to {}, not {}", name, least, most, quote_text(text));
  }
  return *value;
}

double Arguments::parse_real(std::string_view name, std::string_view text, double least, double most) {
  const char* end = text.data() + text.size();
  double value = 0;
  const auto parsed = read_real(text, value);
  const bool in_range = value >= least && value <= most;  // False for NaN.
  if (parsed.ec != std::errc{} || parsed.ptr != end || !in_range) {
    fail("{} takes a number from {:g} to {:g}, not {}", name, least, most, quote_text(text));
  }
  return value;
}

}  // namespace alternant::tool
