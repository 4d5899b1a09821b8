#include "stream/reread_files.hpp"

#include "common/message.hpp"
#include "stream/source.hpp"

namespace alternant::tool {

Option reread_option() {
  return {.name = "--reread",
          .value = "FILE",
          .help =
              "Another read of the same chip or disc. The reads vote, and bits on which they differ count as "
              "doubtful",
          .completion = Completion::file,
          .repeated = true};
}

RereadFiles::RereadFiles(const Arguments& arguments, const Input& input, bool input_is_bytes) {
  if (!arguments.has("--reread")) return;
  if (!input_is_bytes) fail("--reread compares raw bytes; leave out --format and --soft");
  if (arguments.all("--reread").size() > RereadDecoder::kMaxRereads)
    fail("--reread may be given {} times at most", RereadDecoder::kMaxRereads);
  for (const std::string& path : arguments.all("--reread")) {
    if (path.empty()) fail("--reread needs the name of a file");
    // Standard input is for the first read.
    const Input& file = files_.emplace_back(path == "-" ? "./-" : path);
    const auto refuse_twin = [&](const Input& other) {
      if (&other != &file && file.status().is_regular() && file.status().id == other.status().id)
        fail("{} is given twice, and would outvote the other reads", file.name());
    };
    refuse_twin(input);
    for (const Input& other : files_) refuse_twin(other);
    const std::optional<std::uint64_t> own = file.size();
    if (const std::optional<std::uint64_t> first = input.size(); own && first && *own != *first)
      fail("{} has {}, but {} has {}; reads must have one length", file.name(), plural(*own, "byte"),
           input.name(), *first);
  }
}

void RereadFiles::skip(std::uint64_t bytes) {
  for (Input& file : files_) skip_bytes(file, bytes, nullptr);
}

void RereadFiles::read(std::size_t bytes, bool input_has_ended,
                       std::vector<std::vector<std::uint8_t>>& reads) {
  reads.resize(files_.size());
  for (std::size_t i = 0; i < files_.size(); ++i) {
    reads[i].resize(bytes);
    files_[i].read_in_step(reads[i], input_has_ended, "reads must have one length");
  }
}

}  // namespace alternant::tool
