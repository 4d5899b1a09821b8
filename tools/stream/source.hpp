// Cuts an input into batches of frames.
#pragma once

#include "stream/frame.hpp"
#include "stream/window.hpp"
#include "support/lines.hpp"

#include <atomic>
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

  std::uint64_t first_frame = 0;  ///< Counting from 0.
  std::size_t frames = 0;
  std::vector<Line> lines;        ///< In text.
  std::span<std::uint8_t> bytes;  ///< In raw: a part of `buffer` or of `window`, free to be written to.
  std::vector<std::uint8_t> buffer;
  Window window;
};

/// The const functions are safe from any thread, even while another reads.
class Source {
 public:
  Source(Input& input, const Layout& layout, Content content);

  /// Takes what has come, up to a size that stays in the cache; that may be no frame. False at the end.
  bool read(Batch& batch);
  /// Whether read() would return at once.
  bool ready();
  /// Tells that batches are being written to, for which reading is cheaper than a mapping's copy on write.
  void expect_writes(bool expected) { writes_expected_.store(expected, std::memory_order_relaxed); }

  /// Whether the batch is whole frames that the library's batch functions take as they are.
  bool native(const Batch& batch) const;
  /// Throws Error, with the place, if the frame is malformed.
  void parse(const Batch& batch, std::size_t index, Frame& frame) const;
  /// "line 3" or "byte 510".
  std::string place(const Batch& batch, std::size_t index) const;

  const Input& input() const { return input_; }
  const Layout& layout() const { return layout_; }
  /// Bytes of the input that have been taken.
  std::uint64_t position() const { return input_.position() - window_.bytes.size(); }

 private:
  bool read_lines(Batch& batch);
  bool take_mapped(Batch& batch);
  bool read_bytes(Batch& batch);
  void check_last_frame(std::size_t bytes) const;

  Input& input_;
  const Layout& layout_;
  Content content_;
  std::size_t frame_bytes_;
  std::size_t batch_frames_;
  std::uint64_t frames_read_ = 0;
  std::optional<LineReader> lines_;
  Window window_;                      ///< The whole frames that are mapped and not yet taken.
  std::vector<std::uint8_t> pending_;  ///< The start of a frame.
  bool mappable_;
  bool ended_ = false;
  std::atomic<bool> writes_expected_ = false;
};

}  // namespace alternant::tool
