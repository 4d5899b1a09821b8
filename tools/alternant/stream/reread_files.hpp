// Further reads of the input, which are read in step with it.
#pragma once

#include "command.hpp"
#include "common/input.hpp"

#include <deque>
#include <vector>

namespace alternant::tool {

Option reread_option();

class RereadFiles {
 public:
  RereadFiles() = default;
  /// Throws Error unless the input is raw frames, and each is another file of its length.
  RereadFiles(const Arguments& arguments, const Input& input, bool input_is_bytes);

  const std::deque<Input>& files() const { return files_; }
  void skip(std::uint64_t bytes);
  /// The next so many bytes of each. Throws Error if one ends before the input does, or after.
  void read(std::size_t bytes, bool input_has_ended, std::vector<std::vector<std::uint8_t>>& reads);

 private:
  std::deque<Input> files_;
};

}  // namespace alternant::tool
