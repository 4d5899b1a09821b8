// Paths, and the names in a folder. Failures are told as in file.hpp.
#pragma once

#include "system/file.hpp"

namespace alternant::tool {

/// All of a path but its last name: up to and with the last separator, or a drive such as C:.
std::string folder_of(const std::string& path);
/// Where the last name of `path` leads, if it is a symbolic link, and otherwise `path`.
std::string link_target(const std::string& path);
/// The same for all spellings of a name that the system takes for one.
std::string folded_name(const std::string& entry);

/// Who may use a new file: its owner alone, or whoever may use any new file in that folder.
enum class Privacy { secret, ordinary };

/// Only the length of a name in it matters, and never that of the whole path.
class Folder {
 public:
  /// `path` is what folder_of() gives, and so is empty for the current folder.
  static std::optional<Folder> open(const std::string& path);

  const std::string& path() const { return path_; }
  /// Of whatever has the name, be it a link.
  std::optional<FileStatus> status(const std::string& entry) const;
  /// Whether the name is short enough.
  bool fits(const std::string& entry) const;

  /// For reading and writing. Fails if the name is taken.
  File create(const std::string& entry, Privacy privacy) const;
  /// A file that has no name until link() gives it one. Few systems can make it.
  File create_unnamed(Privacy privacy) const;
  bool link(const File& unnamed, const std::string& to) const;
  bool link(const std::string& from, const std::string& to) const;
  /// Replaces whatever has the name, in one step.
  bool rename(const std::string& from, const std::string& to) const;
  /// Fails if the name is taken, and also where the file system cannot promise that.
  bool rename_if_free(const std::string& from, const std::string& to) const;
  /// Safe in the function given to on_ending_signal().
  void remove(const std::string& entry) const;
  /// Makes the names durable. It is no failure if the file system, or this user, has no way to ask for that.
  [[nodiscard]] bool sync() const;

  /// Why that file cannot be replaced, as far as that shows without writing. Empty if it can.
  std::string obstacle(const std::string& entry) const;
  /// How many more bytes this user may store here.
  std::uint64_t room() const;
  /// Whether the file system is one that is known to have no hard links.
  bool lacks_links() const;

 private:
  Folder(File file, std::string path) : file_(std::move(file)), path_(std::move(path)) {}

  File file_;
  std::string path_;
};

}  // namespace alternant::tool
