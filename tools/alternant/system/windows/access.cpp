// Reads a file's security descriptor and attributes, and gives them to another as far as the system allows.
#include "system/access.hpp"

#include "common/message.hpp"
#include "system/windows/native.hpp"

#include <algorithm>
#include <set>

namespace alternant::tool {
namespace {

constexpr DWORD kKeptAttributes =
    FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;

using SecurityDescriptor = std::vector<std::uint8_t>;

/// Empty if it cannot be read.
SecurityDescriptor read_security(const File& file) {
  constexpr DWORD kParts =
      OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
  DWORD size = 0;
  GetKernelObjectSecurity(handle(file), kParts, nullptr, 0, &size);
  SecurityDescriptor security(size);
  if (size == 0 || GetKernelObjectSecurity(handle(file), kParts, security.data(), size, &size) == 0)
    return {};
  return security;
}

bool same_owner(SecurityDescriptor a, SecurityDescriptor b) {
  const auto owner_in = [](SecurityDescriptor& security) {
    PSID owner = nullptr;
    BOOL defaulted = FALSE;
    if (!security.empty()) GetSecurityDescriptorOwner(security.data(), &owner, &defaulted);
    return owner;
  };
  return owner_in(a) != nullptr && owner_in(b) != nullptr && EqualSid(owner_in(a), owner_in(b)) != 0;
}

/// Whom the ACL lets read. Empty if that is not all there is to it, as where someone is shut out.
std::optional<std::set<std::string>> readers_in(SecurityDescriptor security) {
  constexpr ACCESS_MASK kReading = FILE_READ_DATA | GENERIC_READ | GENERIC_ALL;
  BOOL present = FALSE;
  BOOL defaulted = FALSE;
  ACL* acl = nullptr;
  if (!security.empty()) GetSecurityDescriptorDacl(security.data(), &present, &acl, &defaulted);
  if (acl == nullptr) return std::nullopt;
  std::set<std::string> readers;
  for (DWORD i = 0; i < acl->AceCount; ++i) {
    void* found = nullptr;
    if (GetAce(acl, i, &found) == 0) return std::nullopt;
    auto& entry = *static_cast<ACCESS_ALLOWED_ACE*>(found);
    if ((entry.Mask & kReading) == 0 || (entry.Header.AceFlags & INHERIT_ONLY_ACE) != 0) continue;
    if (entry.Header.AceType != ACCESS_ALLOWED_ACE_TYPE) return std::nullopt;
    readers.emplace(reinterpret_cast<const char*>(&entry.SidStart), GetLengthSid(&entry.SidStart));
  }
  return readers;
}

/// Who is in a group may be known only to a server, so the same names have to appear.
bool is_within(const SecurityDescriptor& security, const SecurityDescriptor& source) {
  if (source.empty() || security == source) return true;
  const auto readers = readers_in(security);
  const auto allowed = readers_in(source);
  return readers && allowed && std::ranges::includes(*allowed, *readers);
}

bool set_acl(const File& file, SecurityDescriptor security) {
  // Without this request, the ACL would lose the mark that it follows its folder's.
  SECURITY_DESCRIPTOR_CONTROL control = 0;
  DWORD revision = 0;
  GetSecurityDescriptorControl(security.data(), &control, &revision);
  if ((control & SE_DACL_AUTO_INHERITED) != 0)
    SetSecurityDescriptorControl(security.data(), SE_DACL_AUTO_INHERIT_REQ, SE_DACL_AUTO_INHERIT_REQ);
  return SetKernelObjectSecurity(handle(file), DACL_SECURITY_INFORMATION, security.data()) != 0;
}

bool add_attributes(const File& file, DWORD attributes) {
  FILE_BASIC_INFO change{};  // Times of zero are left as they are.
  change.FileAttributes = attributes | FILE_ATTRIBUTE_ARCHIVE;
  return SetFileInformationByHandle(handle(file), FileBasicInfo, &change, sizeof change) != 0;
}

/// The streams beside the contents, such as Zone.Identifier, which marks a download.
std::vector<std::string> named_streams(const std::string& path) {
  std::vector<std::string> names;
  WIN32_FIND_STREAM_DATA stream{};
  HANDLE search = FindFirstStreamW(native_path(path).c_str(), FindStreamInfoStandard, &stream, 0);
  if (search == INVALID_HANDLE_VALUE) return names;
  do {
    const std::string name = to_utf8(stream.cStreamName);  // :NAME:$DATA
    if (!name.starts_with("::")) names.push_back(name.substr(1, name.rfind(':') - 1));
  } while (FindNextStreamW(search, &stream) != 0);
  FindClose(search);
  return names;
}

}  // namespace

class Access::Record {
 public:
  SecurityDescriptor security;  ///< Empty on a file system that keeps none.
  bool is_secret = false;       ///< The file is to stay as Privacy::secret made it.
  bool keeps_owner = true;
  DWORD attributes = 0;
  std::vector<std::string> streams;
};

Access::Access(const std::string& path) {
  const File file = open_existing(path, READ_CONTROL | FILE_READ_ATTRIBUTES);
  BY_HANDLE_FILE_INFORMATION facts{};
  if (!file.valid() || GetFileInformationByHandle(handle(file), &facts) == 0)
    fail_system("read", quote_path(path));
  Record record{.attributes = facts.dwFileAttributes, .streams = named_streams(path)};
  if ((abilities_of_volume(file) & FILE_PERSISTENT_ACLS) != 0) {
    record.security = read_security(file);
    if (record.security.empty()) fail_system("read the ACL of", quote_path(path));
  }
  record_ = std::make_shared<const Record>(std::move(record));
}

std::optional<Access> Access::if_private(const File& file, const std::string& name) {
  if (!file.status().value_or(FileStatus()).is_regular()) return std::nullopt;
  if ((abilities_of_volume(file) & FILE_PERSISTENT_ACLS) == 0) return std::nullopt;
  Record record{.security = read_security(file)};
  if (record.security.empty()) fail_system("read the ACL of", name);
  return Access(std::make_shared<const Record>(std::move(record)), Recipient::same_contents);
}

Access Access::for_output() const { return for_derived_data(); }

Access Access::within(const Access& source) const {
  const Record& limit = *source.record_;
  auto record = std::make_shared<Record>(*record_);
  record->is_secret |= limit.is_secret || !is_within(record->security, limit.security);
  record->keeps_owner &=
      limit.security.empty() || (limit.keeps_owner && same_owner(record->security, limit.security));
  return {std::move(record), recipient_};
}

std::vector<std::string> Access::give_to(const File& file) const {
  std::vector<std::string> losses;
  BY_HANDLE_FILE_INFORMATION now{};
  GetFileInformationByHandle(handle(file), &now);
  if ((record_->attributes & ~now.dwFileAttributes & FILE_ATTRIBUTE_ENCRYPTED) != 0)
    losses.emplace_back("is not encrypted, as the original is; use 'cipher /e'");
  if (recipient_ != Recipient::derived_data) {
    const DWORD attributes = record_->attributes & kKeptAttributes;
    if (attributes != 0 && !add_attributes(file, attributes))
      losses.emplace_back("cannot have the same attributes");
    for (const std::string& name : record_->streams)
      losses.push_back(fmt::format("lacks the stream {}", quote_path(name)));
  }

  SecurityDescriptor security = record_->security;
  if (security.empty() && !record_->is_secret) return losses;
  if ((abilities_of_volume(file) & FILE_PERSISTENT_ACLS) == 0) {
    losses.emplace_back("is on a file system that keeps no permissions, so more people may use it");
    return losses;
  }
  if (record_->is_secret) return losses;
  if (!set_acl(file, security)) losses.push_back("cannot have the same ACL: " + last_cause().text);
  // Only an administrator can give a file away, and Windows gives the group no rights.
  if (record_->keeps_owner)
    SetKernelObjectSecurity(handle(file), OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION,
                            security.data());
  if (recipient_ != Recipient::derived_data && !same_owner(security, read_security(file)))
    losses.emplace_back("now belongs to you, not to its former owner");
  return losses;
}

}  // namespace alternant::tool
