// A file that decode writes beside its output.
#pragma once

#include "common/arguments.hpp"
#include "common/input.hpp"
#include "common/message.hpp"
#include "common/output.hpp"

#include <filesystem>

namespace alternant::tool {

/// Nothing unless the option is given. Throws Error if it names a file that the command has another use for.
inline std::optional<Output> open_side_output(const Arguments& arguments, std::string_view option,
                                              const Input& input,
                                              std::vector<const Input*> other_inputs = {}) {
  if (!arguments.has(option)) return std::nullopt;
  const std::string& path = arguments.text(option);
  if (path.empty() || path == "-") fail("{} needs the name of a file", option);
  for (const std::string_view other :
       {"--output", "--erasures", "--erasure-bitmap", "--list", "--marks", "--report", "--plot"}) {
    using std::filesystem::absolute;
    using std::filesystem::weakly_canonical;
    if (other != option && arguments.has(other) && !arguments.text(other).empty() &&
        weakly_canonical(absolute(arguments.text(other))) == weakly_canonical(absolute(path)))
      fail("{} and {} name the same file", option, other);
  }
  return std::optional<Output>(
      std::in_place, path,
      OutputOptions{
          .input = &input, .other_inputs = std::move(other_inputs), .force = arguments.has("--force")});
}

}  // namespace alternant::tool
