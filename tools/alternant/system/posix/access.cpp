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
  Record(const struct stat& status, Attributes attributes, const std::string& name);

  bool is_public() const { return (common_rights() & S_IROTH) != 0; }
  Record ordinary() const;
  /// `shared` are the further rights that are to go no further than the source's.
  void keep_within(const Record& source, std::uint8_t shared);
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

    bool operator==(const Entry&) const = default;
  };

  bool has_named_entries() const { return acl_.size() > 3; }
  uid_t owner() const { return keeps_owner_ ? status_.st_uid : geteuid(); }
  Attributes foreign_acls() const;
  std::uint8_t common_rights() const;
  mode_t mode() const;
  void narrow();
  bool set_acl(int file) const;

  struct stat status_ {};
  std::vector<Entry> acl_;
  Attributes attributes_;
  bool owner_matters_ = true;
  bool keeps_owner_ = true;
};

Access::Record::Record(const struct stat& status, Attributes attributes, const std::string& name)
    : status_(status), attributes_(std::move(attributes)) {
  attributes_.erase("security.evm");  // It holds for one inode only.
  const auto stored = attributes_.extract(kAclName);
  if (stored.empty()) {
    const auto rights = [&](int shift) { return static_cast<std::uint8_t>(status_.st_mode >> shift & 7); };
    acl_ = {{Entry::owner, rights(6)}, {Entry::group, rights(3)}, {Entry::others, rights(0)}};
    return;
  }
  const std::string bytes = stored.mapped().value_or("");
  if (!bytes.starts_with(kAclVersion)) fail("cannot read the ACL of {}", name);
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

Attributes Access::Record::foreign_acls() const {
  Attributes acls = attributes_;
  std::erase_if(acls, [](const auto& attribute) { return !is_foreign_acl(attribute.first); });
  return acls;
}

/// Those that everyone is known to have. An owner can always take them.
std::uint8_t Access::Record::common_rights() const {
  std::uint8_t common = foreign_acls().empty() ? 7 : 0;
  for (const Entry& entry : acl_) {
    if (entry.tag != Entry::owner) common &= entry.rights;
  }
  return common;
}

/// What the umask gives a new file, in this one's group.
Access::Record Access::Record::ordinary() const {
  const mode_t withheld = umask(0077);
  umask(withheld);
  struct stat status = status_;
  status.st_uid = geteuid();
  status.st_mode = 0666 & ~withheld;
  return {status, {}, {}};
}

void Access::Record::keep_within(const Record& source, std::uint8_t shared) {
  // The user has read the source, so is the one safe owner.
  if (!source.is_public() && owner() != source.owner()) keeps_owner_ = false;
  const bool same_classes =
      status_.st_gid == source.status_.st_gid && foreign_acls() == source.foreign_acls();
  if (same_classes && acl_ == source.acl_) return;
  // Between plain modes of one group, each class has the same people. Otherwise anyone may be in any.
  const bool by_class = same_classes && !has_named_entries() && !source.has_named_entries();
  const std::uint8_t common = source.common_rights();
  for (std::size_t i = 0; i < acl_.size(); ++i) {
    if (acl_[i].tag == Entry::owner || acl_[i].tag == Entry::mask) continue;
    const std::uint8_t allowed = by_class ? source.acl_[i].rights : common;
    acl_[i].rights &= (allowed & S_IROTH) != 0 ? allowed | ~shared : 0;
  }
  if (!source.is_public())
    std::erase_if(attributes_, [](const auto& attribute) { return is_foreign_acl(attribute.first); });
}

/// With another group, or without the named entries, anyone may come to count as the group or as others.
/// So those two keep only the rights that everyone had.
void Access::Record::narrow() {
  const std::uint8_t common = common_rights();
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
  if (fchown(file, owner(), status_.st_gid) != 0) {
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

Access::Access(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) fail_system("read", quote_path(path));
  record_ = std::make_shared<const Record>(status, read_attributes(path), quote_path(path));
}

std::optional<Access> Access::if_private(const File& file, const std::string& name) {
  struct stat status {};
  if (fstat(descriptor(file), &status) != 0) fail_system("read", name);
  if (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode) || file.is_terminal()) return std::nullopt;
  auto record = std::make_shared<const Record>(status, read_attributes(descriptor(file), name), name);
  if (record->is_public()) return std::nullopt;
  return Access(std::move(record), Recipient::same_contents);
}

Access Access::for_output() const {
  return Access(std::make_shared<const Record>(record_->ordinary()), Recipient::new_contents).within(*this);
}

Access Access::within(const Access& source) const {
  auto record = std::make_shared<Record>(*record_);
  record->keep_within(*source.record_, recipient_ == Recipient::derived_data ? S_IWOTH : 0);
  return {std::move(record), recipient_};
}

std::vector<std::string> Access::give_to(const File& file) const {
  Record record = *record_;
  if (recipient_ != Recipient::same_contents) record.drop_privileges();
  if (recipient_ == Recipient::derived_data) record.keep_only_reading_and_writing();
  return record.give_to(descriptor(file));
}

}  // namespace alternant::tool
