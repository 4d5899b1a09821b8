// A folder's names are reached by their whole paths, which may have 32,767 characters.
#include "system/folder.hpp"

#include "system/windows/native.hpp"

#include <array>

namespace alternant::tool {
namespace {

/// Waits a little for an indexer or a virus scanner, which open any new file and so stop a rename.
bool move_file(const std::string& from, const std::string& to, DWORD flags) {
  const std::wstring source = native_path(from);
  const std::wstring target = native_path(to);
  for (DWORD milliseconds = 1;; milliseconds *= 2) {
    if (MoveFileExW(source.c_str(), target.c_str(), flags | MOVEFILE_WRITE_THROUGH) != 0) return true;
    const bool in_use = GetLastError() == ERROR_SHARING_VIOLATION || GetLastError() == ERROR_ACCESS_DENIED;
    if (!in_use || milliseconds > 512) return false;
    Sleep(milliseconds);
  }
}

File create_new(const std::wstring& path, SECURITY_ATTRIBUTES* security) {
  // Access::give_to() needs these rights. A new file's maker may claim them, except on some network shares.
  for (const DWORD further : {WRITE_DAC | WRITE_OWNER, WRITE_DAC, 0L}) {
    HANDLE created = CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE | further, kShareAll, security,
                                 CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
    if (created != INVALID_HANDLE_VALUE || GetLastError() != ERROR_ACCESS_DENIED) return owning(created);
  }
  return File();
}

/// Makes a file that inherits no rights, and gives all to this user.
File create_secret(const std::wstring& path) {
  HANDLE opened = nullptr;
  if (OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &opened) == 0) return File();
  const File token = owning(opened);
  struct {
    TOKEN_USER user;
    std::array<BYTE, SECURITY_MAX_SID_SIZE> room;
  } self{};
  struct alignas(DWORD) {
    ACL head;
    std::array<BYTE, sizeof(ACCESS_ALLOWED_ACE) + SECURITY_MAX_SID_SIZE> room;
  } acl{};
  SECURITY_DESCRIPTOR security{};
  DWORD size = 0;
  if (GetTokenInformation(opened, TokenUser, &self, sizeof self, &size) == 0 ||
      InitializeAcl(&acl.head, sizeof acl, ACL_REVISION) == 0 ||
      AddAccessAllowedAce(&acl.head, ACL_REVISION, FILE_ALL_ACCESS, self.user.User.Sid) == 0 ||
      InitializeSecurityDescriptor(&security, SECURITY_DESCRIPTOR_REVISION) == 0 ||
      SetSecurityDescriptorDacl(&security, TRUE, &acl.head, FALSE) == 0 ||
      SetSecurityDescriptorControl(&security, SE_DACL_PROTECTED, SE_DACL_PROTECTED) == 0)
    return File();
  SECURITY_ATTRIBUTES attributes{sizeof attributes, &security, FALSE};
  return create_new(path, &attributes);
}

/// Why the file or folder does not open with these rights, or ERROR_SUCCESS.
DWORD error_on_opening(const std::string& path, DWORD rights) {
  return open_existing(path, rights).valid() ? ERROR_SUCCESS : GetLastError();
}

}  // namespace

std::string folder_of(const std::string& path) {
  const std::size_t separator = path.find_last_of("/\\");
  if (separator != path.npos) return path.substr(0, separator + 1);
  return path.substr(0, path.find(':') == 1 ? 2 : 0);
}

std::string link_target(const std::string& path) {
  if (!status_of(path).value_or(FileStatus()).is_regular()) return path;
  const File itself = open_existing(path, FILE_READ_ATTRIBUTES, FILE_FLAG_OPEN_REPARSE_POINT);
  if (itself.status().value_or(FileStatus()).kind != FileStatus::link) return path;
  const std::string target = final_path(open_existing(path, FILE_READ_ATTRIBUTES));
  return target.empty() ? path : target;
}

std::string folded_name(const std::string& entry) {
  std::wstring name = to_utf16(entry.substr(0, entry.find_last_not_of(". ") + 1));
  const int size = static_cast<int>(name.size());
  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, name.data(), size, name.data(), size);
  return to_utf8(name);
}

std::optional<Folder> Folder::open(const std::string& path) {
  File file = open_existing(path.empty() ? "." : path, FILE_READ_ATTRIBUTES);
  if (!file.valid()) return std::nullopt;
  return Folder(std::move(file), path);
}

std::optional<FileStatus> Folder::status(const std::string& entry) const {
  const File file = open_existing(path_ + entry, FILE_READ_ATTRIBUTES, FILE_FLAG_OPEN_REPARSE_POINT);
  return file.valid() ? file.status() : std::nullopt;
}

bool Folder::fits(const std::string& entry) const { return to_utf16(entry).size() <= kLongestName; }

File Folder::create(const std::string& entry, Privacy privacy) const {
  // After a colon comes the name of a stream within a file, which cannot be renamed.
  if (entry.find(':') != entry.npos) {
    SetLastError(ERROR_INVALID_NAME);
    return File();
  }
  const std::wstring path = native_path(path_ + entry);
  return privacy == Privacy::secret ? create_secret(path) : create_new(path, nullptr);
}

// Every file has a name.
File Folder::create_unnamed(Privacy) const { return File(); }
bool Folder::link(const File&, const std::string&) const { return false; }

bool Folder::link(const std::string& from, const std::string& to) const {
  return CreateHardLinkW(native_path(path_ + to).c_str(), native_path(path_ + from).c_str(), nullptr) != 0;
}

bool Folder::rename(const std::string& from, const std::string& to) const {
  if (move_file(path_ + from, path_ + to, MOVEFILE_REPLACE_EXISTING)) return true;
  // Windows says no more than that access is denied where the file is merely open.
  const DWORD code = GetLastError();
  SetLastError(code == ERROR_ACCESS_DENIED && obstacle(to).empty() ? ERROR_SHARING_VIOLATION : code);
  return false;
}

bool Folder::rename_if_free(const std::string& from, const std::string& to) const {
  return move_file(path_ + from, path_ + to, 0);
}

void Folder::remove(const std::string& entry) const { DeleteFileW(native_path(path_ + entry).c_str()); }

bool Folder::sync() const {
  const File writable = open_existing(path_.empty() ? "." : path_, FILE_ADD_FILE);
  if (writable.valid() && writable.sync()) return true;
  const DWORD code = GetLastError();
  return code == ERROR_ACCESS_DENIED || code == ERROR_INVALID_FUNCTION || code == ERROR_NOT_SUPPORTED ||
         code == ERROR_INVALID_PARAMETER || code == ERROR_SHARING_VIOLATION;
}

std::string Folder::obstacle(const std::string& entry) const {
  const DWORD adding = error_on_opening(path_.empty() ? "." : path_, FILE_ADD_FILE);
  if (adding == ERROR_ACCESS_DENIED || adding == ERROR_WRITE_PROTECT) return "its folder is read-only";
  const DWORD attributes = GetFileAttributesW(native_path(path_ + entry).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return {};
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) return "it is marked read-only, which 'attrib -r' undoes";
  const DWORD deleting = error_on_opening(path_ + entry, DELETE);
  if (deleting == ERROR_SHARING_VIOLATION) return "another program has it open";
  return deleting == ERROR_ACCESS_DENIED ? "you may not delete it" : "";
}

std::uint64_t Folder::room() const {
  ULARGE_INTEGER available{};
  std::wstring path = native_path(path_.empty() ? "." : path_);
  if (!path.ends_with(L'\\')) path += L'\\';  // A network share needs it.
  return GetDiskFreeSpaceExW(path.c_str(), &available, nullptr, nullptr) != 0 ? available.QuadPart
                                                                              : UINT64_MAX;
}

bool Folder::lacks_links() const { return (abilities_of_volume(file_) & FILE_SUPPORTS_HARD_LINKS) == 0; }

}  // namespace alternant::tool
