// Between the layer's types and POSIX's.
#pragma once

#include "system/file.hpp"

#include <sys/stat.h>

#include <string>
#include <vector>

namespace alternant::tool {

inline int descriptor(const File& file) { return static_cast<int>(file.native()); }

FileStatus portable_status(const struct stat& status);

/// `path`, and each path to which a symbolic link then leads.
std::vector<std::string> link_chain(const std::string& path);

}  // namespace alternant::tool
