// A file that is written out of sight, and takes its name only when it is complete and on the disk.
#pragma once

#include "common/place.hpp"
#include "common/temporary_name.hpp"
#include "system/access.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace alternant::tool {

/// Whether blocks of zeros take room on the disk.
enum class Zeros { stored, holes };

/// Where the file system allows, it has no name at all until then, so even SIGKILL leaves nothing behind.
/// Elsewhere it has the temporary name PATH.PID.partial. Every failure throws Error.
class StagedFile {
 public:
  /// Fills a buffer with the bytes at an offset.
  using Reader = std::function<void(std::uint64_t, std::span<std::uint8_t>)>;

  /// `privacy` holds until set_access().
  explicit StagedFile(Place place, Privacy privacy = Privacy::secret);

  const File& file() const { return file_; }
  /// The name that it will take.
  const Place& place() const { return place_; }

  /// Safe from any thread. Holes are merely skipped, so they suit only bytes that are written once.
  void write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes, Zeros zeros = Zeros::stored) const;
  /// Adds the hole at the end, if there is one.
  void extend_to(std::uint64_t size) const;
  /// Writes all of its contents, with holes for zeros.
  void fill(std::uint64_t size, const Reader& read) const;
  /// Comes after the last write, which would clear set-ID bits. What is lost is reported on publishing.
  void set_access(const Access& access);
  /// Waits until the contents are on the disk.
  void sync() const;

  /// For a file that another in its folder is to follow: the sync of the folder after that one serves both.
  void skip_folder_sync() { syncs_folder_ = false; }
  /// Syncs, then takes the name if nothing has it.
  [[nodiscard]] bool publish_unless_taken();
  /// Syncs, then replaces whatever has the name in one step. `last_check` runs just before, and may throw.
  void publish(const std::function<void()>& last_check);
  /// Whether it has its name, which it may have even though publishing failed.
  bool is_published() const { return is_published_; }

 private:
  void create_partial();
  void name_partial();
  void published();

  Place place_;
  Privacy privacy_;
  File file_;
  std::optional<TemporaryName> partial_;
  std::optional<Access> access_;
  std::vector<std::string> losses_;
  bool syncs_folder_ = true;
  bool is_published_ = false;
};

}  // namespace alternant::tool
