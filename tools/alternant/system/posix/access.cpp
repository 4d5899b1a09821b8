// Reads a file's access, and gives it to another as far as the system allows.
#include "system/access.hpp"

#include "common/message.hpp"
#include "system/posix/attributes.hpp"
#include "system/posix/native.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <tuple>

namespace alternant::tool {
namespace {

// Linux stores an ACL as an attribute, low byte first:
//
//   | version: 4 bytes | tag: 2 | rights: 2 | user or group: 4 | tag: 2 | ...
//
// The group bits of such a file's mode are not its group's rights but the mask, which caps the group and
// every named entry. So the mode without the ACL would give the group what was meant for one user.
constexpr const char* kAclName = "system.posix_acl_access";
constexpr std::string_view kAclVersion("\2\0\0\0", 4);
constexpr std::size_t kEntryBytes = 8;

constexpr mode_t kRights = 0777;

/// ACLs of other kinds, such as NFS's, which can be copied but not judged.
bool is_foreign_acl(std::string_view name) { return name.starts_with("system."); }

bool is_security_label(std::string_view name) {
  return name == "security.selinux" || name == "security.SMACK64";
}

}  // namespace

class Access::Record {
 public:
  explicit Record(const std::string& path);

  void drop_privileges();
  void keep_only_reading_and_writing();
  std::vector<std::string> give_to(int file) const;

 private:
  /// An entry of a POSIX ACL. A plain mode is the ACL of an owner, a group and others.
  struct Entry {
    enum Tag : std::uint8_t { owner = 0x01, group = 0x04, mask = 0x10, others = 0x20 };
    std::uint8_t tag;
    std::uint8_t rights;
    std::string id{};
  };

  bool has_named_entries() const { return acl_.size() > 3; }
  mode_t mode() const;
  void narrow();
  bool set_acl(int file) const;

  struct stat status_ {};
  std::vector<Entry> acl_;
  Attributes attributes_;
  bool owner_matters_ = true;
};

Access::Record::Record(const std::string& path) {
  if (stat(path.c_str(), &status_) != 0) fail_system("read", quote_path(path));
  attributes_ = read_attributes(path);
  attributes_.erase("security.evm");  // It holds for one inode only.
  const auto stored = attributes_.extract(kAclName);
  if (stored.empty()) {
    const auto rights = [&](int shift) { return static_cast<std::uint8_t>(status_.st_mode >> shift & 7); };
    acl_ = {{Entry::owner, rights(6)}, {Entry::group, rights(3)}, {Entry::others, rights(0)}};
    return;
  }
  const std::string bytes = stored.mapped().value_or("");
  if (!bytes.starts_with(kAclVersion)) fail("cannot read the ACL of {}", quote_path(path));
  for (std::size_t i = kAclVersion.size(); i + kEntryBytes <= bytes.size(); i += kEntryBytes) {
    acl_.push_back({static_cast<std::uint8_t>(bytes[i]), static_cast<std::uint8_t>(bytes[i + 2]),
                    bytes.substr(i + 4, 4)});
  }
}

void Access::Record::drop_privileges() {
  status_.st_mode &= kRights;
  attributes_.erase("security.capability");
  attributes_.erase("security.ima");
}

void Access::Record::keep_only_reading_and_writing() {
  owner_matters_ = false;
  std::erase_if(attributes_, [](const auto& attribute) {
    return !is_foreign_acl(attribute.first) && !is_security_label(attribute.first);
  });
  for (Entry& entry : acl_) {
    // Linux ignores an ACL whose mask is empty, and with it the entries that shut someone out.
    if (entry.tag != Entry::mask || entry.rights != S_IXOTH) entry.rights &= S_IROTH | S_IWOTH;
  }
}

mode_t Access::Record::mode() const {
  const auto rights = [&](Entry::Tag tag) -> mode_t {
    const auto entry = std::ranges::find(acl_, tag, &Entry::tag);
    return entry == acl_.end() ? 0 : entry->rights;
  };
  return (status_.st_mode & (S_ISUID | S_ISGID | S_ISVTX)) | rights(Entry::owner) << 6 |
         rights(has_named_entries() ? Entry::mask : Entry::group) << 3 | rights(Entry::others);
}

/// With another group, or without the named entries, anyone may come to count as the group or as others.
/// So those two keep only the rights that everyone had.
void Access::Record::narrow() {
  std::uint8_t common =
      std::ranges::any_of(attributes_, is_foreign_acl, &Attributes::value_type::first) ? 0 : 7;
  for (const Entry& entry : acl_) {
    if (entry.tag != Entry::owner) common &= entry.rights;
  }
  for (Entry& entry : acl_) {
    if (entry.tag == Entry::group || entry.tag == Entry::others) entry.rights = common;
  }
}

bool Access::Record::set_acl(int file) const {
  // A new file inherits its folder's default ACL, whose entries the old one may not have had.
  if (!has_named_entries()) return remove_attribute(file, kAclName);
  std::string bytes(kAclVersion);
  for (const Entry& entry : acl_) {
    bytes += {static_cast<char>(entry.tag), '\0', static_cast<char>(entry.rights), '\0'};
    bytes += entry.id;
  }
  return set_attribute(file, kAclName, bytes);
}

std::vector<std::string> Access::Record::give_to(int file) const {
  std::vector<std::string> losses;
  Record given = *this;

  // Only root can give a file away, but its owner may choose among their own groups.
  if (fchown(file, status_.st_uid, status_.st_gid) != 0) {
    std::ignore = fchown(file, static_cast<uid_t>(-1), status_.st_gid);
  }
  struct stat now {};
  const bool known = fstat(file, &now) == 0;
  const bool same_owner = known && now.st_uid == status_.st_uid;
  const bool same_group = known && now.st_gid == status_.st_gid;
  if (!same_owner || !same_group) given.status_.st_mode &= kRights;
  if (!same_owner && owner_matters_)
    losses.push_back(fmt::format("now belongs to you, not to user {}", status_.st_uid));
  if (!same_group) {
    given.narrow();
    if (!std::ranges::equal(acl_, given.acl_, {}, &Entry::rights, &Entry::rights)) {
      losses.push_back(fmt::format("cannot have group {}, so fewer people may use it", status_.st_gid));
    }
  }

  // Attributes go before the mode, which may forbid writing them.
  const auto copy = [&](const Attributes::value_type& attribute) {
    const auto& [name, value] = attribute;
    if (value && set_attribute(file, name, *value)) return true;
    losses.push_back(fmt::format("cannot have the attribute {}", quote_path(name)));
    return false;
  };
  for (const auto& attribute : attributes_) {
    if (!is_foreign_acl(attribute.first)) copy(attribute);
  }
  if (!given.set_acl(file)) {
    given.narrow();
    std::erase_if(given.acl_, [](const Entry& entry) {
      return entry.tag != Entry::owner && entry.tag != Entry::group && entry.tag != Entry::others;
    });
    given.set_acl(file);
    losses.emplace_back("cannot have the same ACL, so fewer people may use it");
  }
  // File systems without modes, such as FAT, refuse this or ignore it. The last lines find out.
  if (fchmod(file, given.mode()) != 0 && errno != EPERM && errno != ENOTSUP && errno != ENOSYS) {
    losses.push_back("cannot have the same mode: " + std::generic_category().message(errno));
  }
  // A foreign ACL goes after the mode, which would rewrite it.
  for (const auto& attribute : attributes_) {
    if (is_foreign_acl(attribute.first) && same_group && !copy(attribute))
      fchmod(file, given.mode() & S_IRWXU);
  }

  constexpr mode_t kShared = S_IRGRP | S_IWGRP | S_IROTH | S_IWOTH;
  if (fstat(file, &now) == 0 && (now.st_mode & ~given.mode() & kShared) != 0) {
    losses.emplace_back("is on a file system that keeps no permissions, so more people may use it");
  }
  return losses;
}

Access::Access(const std::string& path) : record_(std::make_shared<const Record>(path)) {}

std::vector<std::string> Access::give_to(const File& file) const {
  Record record = *record_;
  if (recipient_ != Recipient::same_contents) record.drop_privileges();
  if (recipient_ == Recipient::derived_data) record.keep_only_reading_and_writing();
  return record.give_to(descriptor(file));
}

}  // namespace alternant::tool
