// Cuts an input into batches of frames.
#pragma once

#include "common/lines.hpp"
#include "common/output.hpp"
#include "stream/erasure_file.hpp"
#include "stream/llrs.hpp"
#include "stream/reread_files.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace alternant::tool {

/// Frames of one length, still as they were read.
struct Batch {
  struct Line {
    std::uint64_t number;
    std::string text;
  };

  /// In raw.
  std::span<const std::uint8_t> frame(std::size_t index) const {
    return bytes.subspan(index * (bytes.size() / frames), bytes.size() / frames);
  }

  std::uint64_t first_frame = 0;  ///< Counting from 0.
  std::size_t frames = 0;
  std::vector<Line> lines;        ///< In text.
  std::span<std::uint8_t> bytes;  ///< In raw: a part of `buffer`, free to be written to.
  /// In raw, in place of frames: the last bytes, if they are less than a frame and the layout fixes its
  /// length.
  std::span<std::uint8_t> partial_frame;
  std::vector<std::uint8_t> buffer;
  std::vector<std::uint8_t> erased;  ///< The flags of `bytes`, where there is a file of them and one is set.
  std::vector<std::vector<std::uint8_t>> rereads;  ///< Each as long as `bytes`.
};

/// Passes over so many bytes, as --skip asks, and copies them unless `copy` is null.
void skip_bytes(Input& input, std::uint64_t bytes, Output* copy);

/// The const functions are safe from any thread, even while another reads.
class Source {
 public:
  /// `flags` is null, or the file of --erasures, and likewise `rereads`.
  Source(Input& input, const StreamForm& form, Content content, ErasureFile* flags = nullptr,
         RereadFiles* rereads = nullptr);

  /// Before any read(), passes over so many bytes, and copies them unless `copy` is null.
  void skip(std::uint64_t bytes, Output* copy);
  /// Takes what has come, up to a size that stays in the cache; that may be no frame. False at the end.
  /// Only the last batch of frames may end within an erase block.
  bool read(Batch& batch);
  /// Whether read() would return at once.
  bool ready();

  /// Where a raw frame starts in the input.
  std::uint64_t offset(const Batch& batch, std::size_t index) const {
    return skipped_ + (batch.first_frame + index) * frame_bytes_;
  }
  /// "line 3" or "byte 510".
  std::string place(const Batch& batch, std::size_t index) const;

  const Input& input() const { return input_; }
  bool has_rereads() const { return rereads_ != nullptr && !rereads_->files().empty(); }
  const StreamForm& form() const { return form_; }
  Content content() const { return content_; }

 private:
  bool read_lines(Batch& batch);
  bool read_bytes(Batch& batch);
  void check_last_frame(std::size_t bytes) const;

  Input& input_;
  ErasureFile* flags_;
  RereadFiles* rereads_;
  const StreamForm& form_;
  Content content_;
  std::size_t frame_bytes_;
  std::size_t batch_frames_;
  std::uint64_t skipped_ = 0;
  std::uint64_t frames_read_ = 0;
  std::optional<LineReader> lines_;
  std::vector<std::uint8_t> pending_;  ///< The start of a frame, or of an erase block.
  bool is_at_end_ = false;             ///< Of the input; some of it may still be pending.
  bool ended_ = false;
};

}  // namespace alternant::tool
