// Follows links, and makes up names that fit.
#include "common/place.hpp"

#include "common/message.hpp"
#include "support/utf8.hpp"

namespace alternant::tool {

Place::Place(const std::string& path) : name_(quote_path(path)) {
  // The system goes first: it refuses loops, long names, and links that others have planted in /tmp.
  const bool exists = status_of(path).has_value();
  if (!exists && last_cause().kind != Cause::missing) fail_system("create", name_);

  const std::string target = link_target(path);
  std::optional<Folder> folder = Folder::open(folder_of(target));
  if (!folder && last_cause().kind == Cause::missing)
    fail("cannot create {}: its folder does not exist", name_);
  if (!folder) fail_system("create", name_);
  entry_ = target.substr(folder->path().size());
  folder_ = std::make_shared<const Folder>(std::move(*folder));
  const auto found = status();
  if (found ? found->kind == FileStatus::link : exists)
    fail("{} leads to a file that is in no folder; give a file's own name", name_);
}

Place Place::vacant(std::string_view suffix) const {
  Place other = *this;
  for (int number = 1;; ++number) {
    const std::string ending = number == 1 ? std::string(suffix) : fmt::format("{}.{}", suffix, number);
    std::size_t bytes = entry_.size();
    do {
      // File systems that store names as Unicode, such as exFAT, refuse half a character.
      other.entry_ = std::string(utf8_prefix(entry_, bytes)) + ending;
    } while (!folder_->fits(other.entry_) && bytes-- > 0);
    other.name_ = quote_path(other.path());
    if (!other.status()) return other;
  }
}

bool Place::move_unless_taken(const Place& target) const {
  if (folder_->rename_if_free(entry_, target.entry_)) return true;
  // Few file systems lack a way that cannot replace a file. There, a last look has to do.
  if (target.status()) return false;
  if (!folder_->rename(entry_, target.entry_)) fail_system("create", target.name());
  return true;
}

std::string obstacle_to_writing(const std::string& path, std::uint64_t bytes, std::uint64_t kept) {
  try {
    const Place place(path);
    if (std::string cause = place.obstacle(); !cause.empty()) return cause;
    if (place.folder().lacks_links()) bytes += kept;
    return bytes <= place.folder().room() ? "" : fmt::format("its disk lacks room for {}", byte_size(bytes));
  } catch (const Error& error) {
    return error.what();
  }
}

Location location_of(const std::string& path) {
  const std::string target = link_target(path);
  const std::string folder = folder_of(target);
  const auto status = status_of(folder + ".");
  if (!status) return {{}, target};
  return {status->id, folded_name(target.substr(folder.size()))};
}

}  // namespace alternant::tool
