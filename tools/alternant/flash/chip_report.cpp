#include "flash/chip_report.hpp"

#include "common/json.hpp"
#include "common/message.hpp"
#include "plot/chart.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>

namespace alternant::tool {
namespace {

constexpr std::size_t kMostFailedPages = 10000;
constexpr std::size_t kMostNamedBlocks = 20;
constexpr std::size_t kMostPoints = 1024;

}  // namespace

std::vector<Option> chip_report_options() {
  return {{.name = "--report",
           .value = "FILE",
           .help = "For flash with block: write its bad blocks, failed pages and flips by block, as JSON",
           .completion = Completion::file},
          {.name = "--plot",
           .value = "FILE.svg",
           .help = "For flash with block: draw a map of its wear",
           .completion = Completion::file}};
}

void ChipReport::find_blank_pages(std::span<const std::uint8_t> pages, std::vector<bool>& is_blank) const {
  const std::span<const std::uint8_t> used = framing_.used_in_frame();
  const auto has_ones = [](std::uint8_t bits, std::uint8_t byte) { return (bits & ~byte) == 0; };
  is_blank.clear();
  for (std::size_t at = 0; at < pages.size(); at += used.size()) {
    const std::uint8_t* page = &pages[at];
    const bool is_all_ones = page[0] == 0xff && std::memcmp(page, page + 1, used.size() - 1) == 0;
    is_blank.push_back(is_all_ones || std::equal(used.begin(), used.end(), page, has_ones));
  }
}

void ChipReport::add(std::span<const Outcome> words, const std::vector<bool>& is_blank) {
  const std::size_t each = framing_.words();
  const std::size_t in_block = framing_.block();
  for (std::size_t page = 0; page < is_blank.size(); ++page, ++pages_) {
    if (pages_ == blocks_.size() * in_block) blocks_.emplace_back();
    Block& block = blocks_.back();
    const bool holds_data = !is_blank[page];
    bool is_written = false;
    bool has_failed = false;
    for (const Outcome& word : words.subspan(page * each, each)) {
      block.is_bad |= word.status == Status::bad_block;
      has_failed |= !ok(word.status);
      block.flips += word.changed;
      block.most_flips = std::max(block.most_flips, word.changed);
      block.words += word.status >= Status::clean || word.status == Status::erased ? 1 : 0;
      if (word.status < Status::clean || !holds_data) continue;
      is_written = has_data_ = true;
      block.alternative = word.alternative;
    }
    block.written += is_written || has_failed ? 1 : 0;
    block.failed += has_failed ? 1 : 0;
    if (has_failed && failed_pages_.size() < kMostFailedPages) failed_pages_.push_back(pages_);
  }
}

std::vector<std::size_t> ChipReport::bad() const {
  std::vector<std::size_t> numbers;
  for (std::size_t number = 0; number < blocks_.size(); ++number) {
    if (blocks_[number].is_bad) numbers.push_back(number);
  }
  return numbers;
}

std::string ChipReport::bad_blocks(bool were_left_out) const {
  const std::vector<std::size_t> numbers = bad();
  if (numbers.empty()) return {};
  const auto named = std::span(numbers).first(std::min(numbers.size(), kMostNamedBlocks));
  return fmt::format("{} of {}{}: {}{}", plural(numbers.size(), "bad block"), blocks_.size(),
                     were_left_out ? ", left out" : "", fmt::join(named, ", "),
                     named.size() < numbers.size() ? ", ...; --report lists them all" : "");
}

// Makers allow a few in a hundred. A wrong mark hits every block that was written, however few those are.
bool ChipReport::has_too_many_bad() const {
  return bad().size() > (has_data_ ? std::max<std::size_t>(3, blocks_.size() / 8) : 0);
}

std::string ChipReport::json() const {
  std::string text;
  Json json(text);
  json.begin_object().key("pages").value(pages_).key("block").value(framing_.block());
  json.key("bad_blocks").array(bad()).key("failed_pages").array(failed_pages_);
  const auto add_column = [&](std::string_view key, auto member) {
    json.key(key).begin_array();
    for (const Block& block : blocks_) json.value(std::uint32_t{block.*member});
    json.end_array();
  };
  json.key("by_block").begin_object();
  add_column("written", &Block::written);
  add_column("failed", &Block::failed);
  add_column("flips", &Block::flips);
  add_column("most_flips", &Block::most_flips);
  if (framing_.is_layered()) add_column("alternative", &Block::alternative);
  json.end_object().end_object();
  return text + "\n";
}

std::string ChipReport::svg() const {
  const std::string noun = framing_.is_layered() ? "page" : "word";
  Series most{.label = "the most in a " + noun, .stroke = Stroke::steps};
  Series mean{.label = "the mean", .stroke = Stroke::steps};
  Series failed{.label = "has pages that failed", .stroke = Stroke::none, .markers = true};
  Series marked{.label = "bad block", .stroke = Stroke::none, .markers = true};
  // A point stands for several blocks of a large chip.
  const std::size_t each = blocks_.size() / kMostPoints + 1;
  double top = framing_.is_layered() ? 0 : static_cast<double>(framing_.code().t());
  for (const Block& block : blocks_) top = std::max<double>(top, block.most_flips);
  for (std::size_t first = 0; first < blocks_.size(); first += each) {
    const auto some = std::span(blocks_).subspan(first, std::min(each, blocks_.size() - first));
    const auto x = static_cast<double>(first);
    double flips = 0;
    double words = 0;
    for (const Block& block : some) {
      flips += block.flips;
      words += block.words;
    }
    most.points.push_back(
        {x, static_cast<double>(std::ranges::max(some, {}, &Block::most_flips).most_flips)});
    mean.points.push_back({x, flips / std::max(words, 1.0)});
    if (std::ranges::any_of(some, &Block::failed)) failed.points.push_back({x, top + 1});
    if (std::ranges::any_of(some, &Block::is_bad)) marked.points.push_back({x, 0});
  }
  for (Series* steps : {&most, &mean}) {
    if (!blocks_.empty())
      steps->points.push_back({static_cast<double>(blocks_.size()), steps->points.back().y});
  }
  Chart chart{"Wear by erase block",
              {.label = "block", .whole = true},
              {.label = "flips in a " + noun, .whole = true},
              {most, mean, failed, marked}};
  if (!framing_.is_layered()) {
    const auto t = static_cast<double>(framing_.code().t());
    chart.series.push_back({"the most that the code corrects",
                            {{0, t}, {static_cast<double>(blocks_.size()), t}},
                            Stroke::dashed});
  }
  return render_svg(chart);
}

}  // namespace alternant::tool
