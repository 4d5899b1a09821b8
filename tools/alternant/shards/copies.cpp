// Names, finds and places the copies of a record.
#include "shards/copies.hpp"

#include "common/message.hpp"
#include "common/place.hpp"
#include "support/utf8.hpp"

#include <algorithm>
#include <set>

namespace alternant::tool {
namespace {

constexpr std::size_t kLeastCopies = 3;
/// With the dot and the ending, this fits the 255 bytes of any usual file system.
constexpr std::size_t kLongestStem = 240;

/// Its folders and then its entry. That of an absolute path starts with an empty one.
std::vector<std::string> steps_of(std::string path) {
  std::vector<std::string> steps;
  for (;;) {
    const std::string folder = folder_of(path);
    const std::string entry = path.substr(folder.size());
    if (entry != "." && (!entry.empty() || folder.empty())) steps.insert(steps.begin(), entry);
    if (folder.empty()) return steps;
    path = folder.substr(0, folder.size() - 1);
  }
}

bool stays_in(const Folder& folder, const std::string& name) {
  for (std::size_t begin = 0, end = 0; end != name.npos; begin = end + 1) {
    end = name.find('/', begin);
    const std::string step = name.substr(begin, end - begin);
    // Windows has other separators, and drops dots and blanks from the end of a name.
    if (step == ".." || folded_name(step).empty() || !folder_of(step).empty()) return false;
    if (folder.status(name.substr(0, end)).value_or(FileStatus()).kind == FileStatus::link) return false;
  }
  return true;
}

/// Whether it has none of the parity files that are named.
bool is_of_another_set(const RecordCopy& copy, std::span<const std::string> parity) {
  if (!copy.is_beside_data || !copy.record) return false;
  std::set<std::string> entries;
  for (const auto& shard : std::span(copy.record->shards).subspan(copy.record->data_shards))
    entries.insert(entry_of(shard.name));
  return std::ranges::none_of(parity,
                              [&](const std::string& path) { return entries.contains(entry_of(path)); });
}

}  // namespace

std::string entry_of(const std::string& path) { return path.substr(folder_of(path).size()); }

std::vector<std::string> recorded_names(std::span<const std::string> paths) {
  const std::vector<std::string> first = steps_of(paths[0]);
  std::size_t shared = first.size();
  for (const std::string& path : paths) {
    const std::vector<std::string> steps = steps_of(path);
    shared = std::min({shared, steps.size() - 1,
                       static_cast<std::size_t>(std::ranges::mismatch(steps, first).in1 - steps.begin())});
  }
  std::vector<std::string> names;
  for (const std::string& path : paths) {
    const std::vector<std::string> steps = steps_of(path);
    std::string& name = names.emplace_back(steps[shared]);
    for (const std::string& step : std::span(steps).subspan(shared + 1)) name += "/" + step;
  }
  return names;
}

std::vector<std::string> listed_paths(const ShardRecord& record, const std::string& path) {
  const std::optional<Folder> folder = Folder::open(folder_of(path));
  if (!folder) fail_system("open the folder of", quote_path(path));
  std::vector<std::string> paths;
  for (const ShardRecord::Shard& shard : record.shards) {
    if (!stays_in(*folder, shard.name)) {
      fail("{} names {}, which is a link or leaves the record's folder; name all the files yourself",
           quote_path(path), quote_text(shard.name));
    }
    paths.push_back(folder->path() + shard.name);
  }
  return paths;
}

std::string copy_beside(const std::string& shard_path) {
  const std::string target = link_target(shard_path);
  return fmt::format("{}.{}{}", folder_of(target), utf8_prefix(entry_of(target), kLongestStem),
                     kRecordEnding);
}

std::optional<RecordCopy> RecordCopy::at(const std::string& path, bool is_beside_data) {
  const std::optional<FileStatus> status = status_of(path);
  if (!status) return std::nullopt;
  RecordCopy copy{path, is_beside_data, *status};
  if (!status->is_regular()) return copy;
  const File file = File::to_read_at_once(path);
  if (file.valid()) {
    if (auto record = ShardRecord::read(Input(file, quote_path(path))))
      copy.record = std::make_shared<const ShardRecord>(std::move(*record));
  } else if (last_cause().kind == Cause::transient) {
    fail_system("open", quote_path(path));
  }
  return copy;
}

std::vector<RecordCopy> find_copies(std::span<const std::string> paths, std::size_t data_shards) {
  std::vector<RecordCopy> copies;
  std::set<std::string> seen;
  // Leftovers may add to their number, but are not to fill the memory.
  for (std::size_t j = paths.size(); j-- > 0 && copies.size() < 2 * kMostCopies;) {
    const std::string path = copy_beside(paths[j]);
    if (!seen.insert(path).second) continue;
    std::optional<RecordCopy> copy = RecordCopy::at(path, j < data_shards);
    if (!copy || is_of_another_set(*copy, paths.subspan(data_shards))) continue;
    if (!copies.empty() && copy->record && copies.back().holds(*copy->record))
      copy->record = copies.back().record;
    copies.push_back(std::move(*copy));
  }
  return copies;
}

bool may_hold_copy(const std::string& path) {
  const std::optional<FileStatus> status = status_of(path);
  return link_target(path) == path && (!status || status->is_regular()) &&
         obstacle_to_writing(path, 0, 0).empty();
}

std::vector<std::string> place_copies(std::span<const std::string> paths, ShardRecord& record) {
  std::set<Location> taken;
  for (const std::string& path : paths) taken.insert(location_of(path));
  std::vector<std::string> copies;
  std::set<FileId> folders;
  const auto add_where = [&](const auto& is_wanted) {
    // Parity goes first, since its folders are being written to anyway.
    for (std::size_t j = paths.size(); j-- > 0;) {
      const std::string path = copy_beside(paths[j]);
      const Location location = location_of(path);
      if (taken.contains(location) || !is_wanted(path, location.first) || !may_hold_copy(path)) continue;
      const std::optional<RecordCopy> old = RecordCopy::at(path, j < record.data_shards);
      if (old && is_of_another_set(*old, paths.subspan(record.data_shards))) continue;
      taken.insert(location);
      folders.insert(location.first);
      record.shards[j].has_copy = true;
      copies.push_back(path);
    }
  };
  // None that an earlier encoding wrote may stay behind.
  add_where([&](const std::string& path, const FileId& folder) {
    return status_of(path) || (copies.size() < kMostCopies && !folders.contains(folder));
  });
  if (copies.size() < kLeastCopies)
    add_where([&](const std::string&, const FileId&) { return copies.size() < kLeastCopies; });
  if (copies.empty()) fail("cannot create the record {}", quote_path(copy_beside(paths.back())));
  return copies;
}

}  // namespace alternant::tool
