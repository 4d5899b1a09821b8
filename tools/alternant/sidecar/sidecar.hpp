// Writing a file's sidecar, and checking the file against it.
#pragma once

#include "common/staged_file.hpp"
#include "sidecar/header.hpp"

#include <cstdint>
#include <functional>

namespace alternant::tool {

/// `header` is complete, hash included.
void write_sidecar(const Input& file, const SidecarHeader& header, const StagedFile& sidecar);

struct Findings {
  bool file_intact = false;
  bool sidecar_intact = false;  ///< Known only if the file is intact or repairable.
  bool repairable = false;
  /// Whether the checksums or the hash confirm `repairable`. If not, words may have been miscorrected.
  bool certain = true;
  /// Of the file. Counting stops soon after the first damage that is beyond repair.
  std::uint64_t good_blocks = 0;
  std::uint64_t bad_blocks = 0;
  std::uint64_t unreadable_bytes = 0;
};

/// Whether a repaired file gets holes: only if this one has some, or has lost an end that may have had them.
Zeros zeros_when_repaired(const Input& file, const SidecarHeader& header);

/// Gives the place for a repaired file. It is called once, and only if the file is damaged.
using RepairedFile = std::function<const StagedFile&()>;

/// With `stage`, it writes the repaired file, and calls the damage repairable only if that has the right
/// hash. What is unreadable is damaged, whatever it held. Memory is bounded whatever the header says.
Findings examine(const Input& file, const Input& sidecar, const SidecarHeader& header,
                 const RepairedFile& stage = {});

}  // namespace alternant::tool
