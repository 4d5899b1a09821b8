// A name in a folder, which a file has or may take.
#pragma once

#include "system/folder.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace alternant::tool {

class Place {
 public:
  /// A symbolic link stands for its target, whether or not that exists. Throws Error if no file can be there.
  explicit Place(const std::string& path);

  const Folder& folder() const { return *folder_; }
  const std::string& entry() const { return entry_; }
  std::string path() const { return folder_->path() + entry_; }
  /// For messages: the quoted path, as it was given.
  const std::string& name() const { return name_; }
  /// Of whatever has the name now, be it a link.
  std::optional<FileStatus> status() const { return folder_->status(entry_); }
  /// Why the file that is here cannot be replaced, as far as that shows without writing. Empty if it can.
  std::string obstacle() const { return folder_->obstacle(entry_); }

  /// The first free one of NAME.suffix, NAME.suffix.2 and so on. NAME loses whole characters until it fits.
  Place vacant(std::string_view suffix) const;
  /// Renames the file that is here, unless `target`, in the same folder, is taken.
  bool move_unless_taken(const Place& target) const;

 private:
  std::shared_ptr<const Folder> folder_;
  std::string entry_;
  std::string name_;
};

/// What would keep a new file of `bytes` from taking the path's name; empty if nothing shows. `kept` more
/// bytes are needed where the old file can be kept only by copying it.
std::string obstacle_to_writing(const std::string& path, std::uint64_t bytes, std::uint64_t kept);

/// A folder, and a name in it.
using Location = std::pair<FileId, std::string>;

/// The same for every path that leads to one place, even if no file is there yet.
Location location_of(const std::string& path);

}  // namespace alternant::tool
