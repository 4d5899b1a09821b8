// The values of a subcommand's options.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

/// Options go by their declared names, such as "--code" or "IN". A malformed value throws Error.
class Arguments {
 public:
  /// `values` is empty for an option that was not given.
  void set(std::string_view name, std::vector<std::string> values, std::string_view default_value = {});

  /// Whether the user gave the option.
  bool has(std::string_view name) const { return !all(name).empty(); }
  /// Every value given to a repeated option.
  const std::vector<std::string>& all(std::string_view name) const { return find(name).values; }
  /// The value, or else the declared default, which may be empty.
  const std::string& text(std::string_view name) const;
  std::uint64_t integer(std::string_view name, std::uint64_t least = 0,
                        std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const {
    return parse_integer(name, text(name), least, most);
  }
  /// An integer that counts things in memory.
  std::size_t count(std::string_view name, std::size_t least, std::size_t most) const {
    return parse_count(name, text(name), least, most);
  }
  double real(std::string_view name, double least, double most) const {
    return parse_real(name, text(name), least, most);
  }

  /// For the parts of a compound value. `name` is the option to blame.
  static std::uint64_t parse_integer(std::string_view name, std::string_view text, std::uint64_t least,
                                     std::uint64_t most);
  static std::size_t parse_count(std::string_view name, std::string_view text, std::size_t least,
                                 std::size_t most) {
    return static_cast<std::size_t>(parse_integer(name, text, least, most));
  }
  static double parse_real(std::string_view name, std::string_view text, double least, double most);

 private:
  struct Entry {
    std::vector<std::string> values;
    std::string default_value;
  };
  const Entry& find(std::string_view name) const;

  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace alternant::tool
