#include "stream/erasure_file.hpp"

#include "common/message.hpp"

namespace alternant::tool {

Option erasures_option() {
  return {.name = "--erasures",
          .value = "FILE",
          .help =
              "A file as long as the raw input, with a bit set in each symbol that is known to be lost: ff "
              "for a byte",
          .completion = Completion::file};
}

std::optional<Input> open_erasure_flags(const Arguments& arguments, const Input& input, bool input_is_bytes) {
  if (!arguments.has("--erasures")) return std::nullopt;
  if (!input_is_bytes)
    fail("--erasures goes with raw input; in text write ? for what is lost, and as a soft value 0");
  const std::string& path = arguments.text("--erasures");
  if (path.empty()) fail("--erasures needs the name of a file");
  // Standard input is for the data.
  Input file(path == "-" ? "./-" : path);
  const std::optional<std::uint64_t> flags = file.size();
  const std::optional<std::uint64_t> data = input.size();
  if (flags && data && flags != data)
    fail("{} has {}, but {} has {}; --erasures needs a byte for each", file.name(), plural(*flags, "byte"),
         input.name(), *data);
  return file;
}

void read_erasure_flags(Input& file, std::size_t bytes, bool input_has_ended,
                        std::vector<std::uint8_t>& flags) {
  flags.resize(bytes);
  for (std::size_t done = 0; done < bytes;) {
    const std::size_t count = file.read_some(std::span(flags).subspan(done));
    if (count == 0) fail("{} ends before the input does; --erasures needs a byte for each", file.name());
    done += count;
  }
  std::uint8_t more = 0;
  if (input_has_ended && file.read_some({&more, 1}) != 0)
    fail("{} goes on after the input has ended; --erasures needs a byte for each", file.name());
}

}  // namespace alternant::tool
