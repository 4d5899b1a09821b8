// What protect, verify and repair share: their options, their two files, and the words for what was found.
#pragma once

#include "command.hpp"
#include "sidecar/sidecar.hpp"

#include <string>
#include <vector>

namespace alternant::tool {

/// FILE, --sidecar and --quiet.
std::vector<Option> sidecar_options();
std::string sidecar_path(const Arguments& arguments);
/// Fails on a pipe or a device, without waiting for it.
Input open_regular(const std::string& path,
                   std::string_view remedy = "pack a folder with tar first, and for a stream use encode");
/// Fails if the file was written to since it was opened, or if `path` no longer leads to it.
void require_unchanged(const Input& file, const std::string& path);
void require_unchanged(const FileStatus& before, const std::string& path, std::string_view name);

struct ProtectedFile {
  explicit ProtectedFile(const Arguments& arguments);

  /// Fails if the sidecar turns out to be another file's, or if either changes meanwhile.
  Findings examine(const RepairedFile& stage = {}) const;
  bool is_of_another(const Findings& findings) const;
  /// "3 of 41170 blocks bad", for a file that is not intact.
  std::string damage(const Findings& findings) const;
  /// Whether the file was written to after its sidecar, which rot does not do.
  bool is_newer() const { return file.status().modified >= sidecar.status().modified; }

  std::string path;
  std::string sidecar_path;
  Input file;
  Input sidecar;
  SidecarHeader header;
};

}  // namespace alternant::tool
