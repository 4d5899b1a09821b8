// Keeps the damaged file under a second name, and gives its own to the repaired one.
#include "sidecar/replacement.hpp"

#include "common/message.hpp"
#include "sidecar/protected_file.hpp"
#include "sidecar/salvage.hpp"

namespace alternant::tool {
namespace {

/// Gives the damaged file a second name. It keeps its own until the repaired one takes that, so that no
/// moment is without the file.
void keep_damaged(const std::string& path, const Place& place, const Place& kept) {
  if (place.folder().link(place.entry(), kept.entry())) return;
  // Some file systems, such as FAT, have no links.
  const Input file = open_regular(path);
  StagedFile copy(kept);
  copy.fill(file.size().value_or(0),
            [&](std::uint64_t offset, std::span<std::uint8_t> buffer) { read_padded(file, offset, buffer); });
  copy.set_access(Access(place.path()));
  if (!copy.publish_unless_taken()) fail("{} appeared while the command ran; try again", kept.name());
}

}  // namespace

Place replaceable_place(const std::string& path) {
  Place place(path);
  const std::string obstacle = place.obstacle();
  if (!obstacle.empty()) fail("cannot replace {}: {}", place.name(), obstacle);
  return place;
}

Place replace_and_keep(StagedFile& repaired, const std::string& path, const FileStatus& before,
                       std::string_view suffix) {
  Place kept = repaired.place().vacant(suffix);
  keep_damaged(path, repaired.place(), kept);
  // If the repaired file does not get its name, the second one is withdrawn. Once it has, that must not
  // happen.
  const HeldSignals held;
  TemporaryName second_name(kept);
  try {
    repaired.publish([&] {
      for (const std::string& each : {path, repaired.place().path()})
        require_unchanged(before, each, quote_path(path));
    });
  } catch (const Error&) {
    if (repaired.is_published()) second_name.release();
    throw;
  }
  second_name.release();
  return kept;
}

void warn_of_undone_edit(std::string_view name, std::string_view kept) {
  report("warning: {} was newer than its parity; if it was edited, the edit is now only in {}", name, kept);
}

}  // namespace alternant::tool
