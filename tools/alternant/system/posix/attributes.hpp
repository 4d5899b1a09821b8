// Extended attributes. Only the calls of Linux and macOS are known here; elsewhere files seem to have none.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace alternant::tool {

/// Values by name. A value that this user may not read is missing.
using Attributes = std::map<std::string, std::optional<std::string>>;

/// Throws Error if the file may have attributes and they cannot be listed.
Attributes read_attributes(const std::string& path);
Attributes read_attributes(int file, const std::string& name);
/// Both return whether the open file is now as asked.
bool set_attribute(int file, const std::string& name, const std::string& value);
bool remove_attribute(int file, const std::string& name);

}  // namespace alternant::tool
