// Puts a repaired file in the place of a damaged one, which is kept.
#pragma once

#include "common/staged_file.hpp"

#include <string>

namespace alternant::tool {

/// Fails before any work is done if the file is plainly one that cannot be replaced.
Place replaceable_place(const std::string& path);

/// Publishes `repaired`, unless the file at `path` is no longer as it was `before`. Returns where that now
/// is.
Place replace_and_keep(StagedFile& repaired, const std::string& path, const FileStatus& before,
                       std::string_view suffix = ".damaged");

/// For a file that was newer than its parity. Not even --quiet silences this.
void warn_of_undone_edit(std::string_view name, std::string_view kept);

}  // namespace alternant::tool
