// What a page of flash has besides its layout: a place for the bad-block mark, and constants that depend on
// its number in the erase block.
//
//     message ─ + scrambler ─→ out ─→ parity ─ + key ─→ page
#pragma once

#include <optional>
#include <vector>

#include "lib/frames/bit_copy.hpp"

namespace alternant::detail {

struct Stack;

// The same number of bytes for each page of a block, or one set for all of them, or none.
class PageConstants {
 public:
  PageConstants() = default;
  PageConstants(std::vector<std::uint8_t> bytes, std::size_t each, const Kernels* kernels)
      : bytes_(std::move(bytes)), each_(each), kernels_(kernels) {}

  bool empty() const { return bytes_.empty(); }
  // `page` counts from the start of any block.
  std::span<const std::uint8_t> of(std::size_t page) const {
    return empty() ? std::span(bytes_)
                   : std::span(bytes_).subspan(page % (bytes_.size() / each_) * each_, each_);
  }
  void add_to(std::uint8_t* bytes, std::size_t page) const {
    if (!empty()) kernels_->runs.add(of(page).data(), bytes, each_);
  }
  bool operator==(const PageConstants&) const = default;

 private:
  std::vector<std::uint8_t> bytes_;
  std::size_t each_ = 0;
  const Kernels* kernels_ = nullptr;
};

struct BadBlockMark {
  std::size_t at = 0;
  bool is_certain = false;  // Otherwise the byte may as well hold metadata.
  bool is_in_message = false;
};

struct PageTables {
  // Throws Error if the keys do not fit the page.
  explicit PageTables(const Stack& stack);

  // A blank word has neither of these, so it must be told from the others before they are taken off.
  bool is_scrambled() const { return !keys.empty() || !scramblers.empty(); }

  PageConstants keys;  // In place of the layout's mask, where that varies.
  PageConstants scramblers;
  PageConstants on_message;  // The sum of all that lies on the message's bits in a page.
  bool hides_zeros = false;  // The scramblers see to it that no word of zeros is ever written.
  std::optional<BadBlockMark> mark;
};

}  // namespace alternant::detail
