// The calls for extended attributes.
#include "system/posix/attributes.hpp"

#include "common/message.hpp"

#include <cerrno>
#include <functional>

#if defined(__linux__) || defined(__APPLE__)
#include <sys/xattr.h>
#endif

namespace alternant::tool {

#if defined(__linux__) || defined(__APPLE__)

namespace {

#ifdef __APPLE__
// Its calls also take a position and options, which are zero here.
constexpr int kNoSuchAttribute = ENOATTR;
ssize_t listxattr(const char* path, char* to, std::size_t size) { return ::listxattr(path, to, size, 0); }
ssize_t flistxattr(int file, char* to, std::size_t size) { return ::flistxattr(file, to, size, 0); }
ssize_t getxattr(const char* path, const char* name, char* to, std::size_t size) {
  return ::getxattr(path, name, to, size, 0, 0);
}
ssize_t fgetxattr(int file, const char* name, char* to, std::size_t size) {
  return ::fgetxattr(file, name, to, size, 0, 0);
}
int fsetxattr(int file, const char* name, const char* value, std::size_t size, int options) {
  return ::fsetxattr(file, name, value, size, 0, options);
}
int fremovexattr(int file, const char* name) { return ::fremovexattr(file, name, 0); }
#else
constexpr int kNoSuchAttribute = ENODATA;
#endif

/// What a call writes into a buffer of the most that Linux allows for a value or a list.
template <std::invocable<char*, std::size_t> Call>
std::optional<std::string> fetch(Call call) {
  std::string bytes(std::size_t{64} << 10, '\0');
  const ssize_t count = call(bytes.data(), bytes.size());
  if (count < 0) return std::nullopt;
  return bytes.substr(0, count);
}

template <std::invocable<char*, std::size_t> List, std::invocable<const char*, char*, std::size_t> Get>
Attributes read_all(const std::string& file_name, List list, Get get) {
  const auto names = fetch(list);
  if (!names) {
    if (errno == ENOTSUP || errno == ENOSYS) return {};
    fail_system("read the attributes of", file_name);
  }
  Attributes attributes;
  for (std::size_t start = 0; start < names->size();) {
    const std::string name = names->c_str() + start;
    attributes[name] = fetch(std::bind_front(get, name.c_str()));
    start += name.size() + 1;
  }
  return attributes;
}

}  // namespace

Attributes read_attributes(const std::string& path) {
  return read_all(
      quote_path(path), [&](char* to, std::size_t size) { return listxattr(path.c_str(), to, size); },
      [&](const char* key, char* to, std::size_t size) { return getxattr(path.c_str(), key, to, size); });
}

Attributes read_attributes(int file, const std::string& name) {
  return read_all(
      name, [&](char* to, std::size_t size) { return flistxattr(file, to, size); },
      [&](const char* key, char* to, std::size_t size) { return fgetxattr(file, key, to, size); });
}

bool set_attribute(int file, const std::string& name, const std::string& value) {
  // A security label that may not be set is often right already.
  return fsetxattr(file, name.c_str(), value.data(), value.size(), 0) == 0 ||
         value == fetch([&](char* to, std::size_t size) { return fgetxattr(file, name.c_str(), to, size); });
}

bool remove_attribute(int file, const std::string& name) {
  return fremovexattr(file, name.c_str()) == 0 || errno == kNoSuchAttribute || errno == ENOTSUP ||
         errno == ENOSYS;
}

#else

Attributes read_attributes(const std::string&) { return {}; }
Attributes read_attributes(int, const std::string&) { return {}; }
bool set_attribute(int, const std::string&, const std::string&) { return false; }
bool remove_attribute(int, const std::string&) { return true; }

#endif

}  // namespace alternant::tool
