// What became of a chip, erase block by erase block.
#pragma once

#include "command.hpp"

#include <alternant/frames.hpp>

#include <span>
#include <string>
#include <vector>

namespace alternant::tool {

std::vector<Option> chip_report_options();

class ChipReport {
 public:
  explicit ChipReport(const Framing& framing) : framing_(framing) {}

  /// Among repaired ones. Their status does not tell, since under some masks a blank word is a clean one.
  void find_blank_pages(std::span<const std::uint8_t> pages, std::vector<bool>& is_blank) const;
  /// For the next pages, in order.
  void add(std::span<const Outcome> words, const std::vector<bool>& is_blank);

  /// Empty if there is none.
  std::string bad_blocks(bool were_left_out) const;
  /// Whether so many are bad, or so few others hold data, that the mark is more likely to lie elsewhere.
  bool has_too_many_bad() const;
  std::string json() const;
  std::string svg() const;

 private:
  struct Block {
    std::uint32_t written = 0;  ///< Pages.
    std::uint32_t failed = 0;
    std::uint32_t words = 0;  ///< That decoded.
    std::uint32_t flips = 0;
    std::uint32_t most_flips = 0;  ///< In one word.
    std::uint8_t alternative = 0;  ///< Of its last page that decoded.
    bool is_bad = false;
  };

  std::vector<std::size_t> bad() const;

  Framing framing_;
  std::uint64_t pages_ = 0;
  bool has_data_ = false;
  std::vector<Block> blocks_;
  std::vector<std::uint64_t> failed_pages_;  ///< The first of them.
};

}  // namespace alternant::tool
