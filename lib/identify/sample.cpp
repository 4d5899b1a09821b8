#include "lib/identify/sample.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <string_view>
#include <unordered_set>

namespace alternant::detail {
namespace {

constexpr std::size_t kMostTrials = 200;
constexpr std::size_t kFewFrames = 8;
constexpr std::size_t kMostDistinct = 2048;
// What thinned() keeps, unless that is fewer blocks than it takes to compare the pages of one number.
constexpr std::size_t kThinnedFrames = 512;
constexpr std::size_t kThinnedBytes = std::size_t{2} << 20;
constexpr std::size_t kFewestBlocks = 12;

std::size_t changes(FramePointer frame, std::size_t bytes) {
  std::size_t count = 0;
  for (std::size_t i = 1; i < bytes; ++i) count += frame[i] != frame[i - 1] ? 1 : 0;
  return count;
}

std::string_view as_key(std::span<const std::uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// Pages of two layouts would hide each other's filler. So if most leave the same spare bytes unused, keeps
// those.
void keep_usual_pages(std::vector<FramePointer>& pages, std::size_t bytes) {
  const auto are_alike = [&](FramePointer a, FramePointer b) {
    std::size_t differing = 0;
    for (std::size_t at = std::bit_floor(bytes); at < bytes; ++at)
      differing += (a[at] == 0xff) != (b[at] == 0xff) ? 1 : 0;
    return differing <= 3 + bytes / 2048;
  };
  std::vector<FramePointer> usual;
  for (const FramePointer model : spread(pages, 12)) {
    std::vector<FramePointer> alike;
    std::ranges::copy_if(pages, std::back_inserter(alike),
                         [&](FramePointer page) { return are_alike(model, page); });
    if (alike.size() > usual.size()) usual = alike;
  }
  if (usual.size() >= kFewFrames && 5 * usual.size() >= 2 * pages.size()) pages = usual;
}

}  // namespace

bool has_size_of_page(std::size_t bytes) {
  const std::size_t spare = bytes - std::bit_floor(bytes);
  return bytes > 512 && spare >= 16 && spare % 2 == 0 && 6 * spare < bytes;
}

bool is_erased_frame(std::span<const std::uint8_t> frame) {
  return std::ranges::count(frame, 0xff) >= std::ssize(frame) - std::ssize(frame) / 256;
}

bool is_blank_frame(std::span<const std::uint8_t> frame) {
  return is_erased_frame(frame) || (std::ranges::equal(frame.subspan(1), frame.first(frame.size() - 1)) &&
                                    (frame.size() > 2 || frame[0] == 0));
}

std::vector<std::uint32_t> ones_by_bit(std::span<const FramePointer> frames, std::size_t bytes) {
  std::vector<std::uint32_t> ones(8 * bytes);
  for (const FramePointer frame : frames) {
    for (std::size_t at = 0; at < bytes; ++at) {
      for (unsigned bit = 0; bit < 8; ++bit) ones[8 * at + bit] += frame[at] >> bit & 1;
    }
  }
  return ones;
}

ByteString usual_bytes(std::span<const FramePointer> frames, std::size_t bytes) {
  const std::vector<std::uint32_t> ones = ones_by_bit(frames, bytes);
  ByteString usual(bytes);
  for (std::size_t bit = 0; bit < ones.size(); ++bit)
    usual[bit / 8] |= static_cast<std::uint8_t>(2 * ones[bit] > frames.size() ? 1U << bit % 8 : 0);
  return usual;
}

ByteString varying_bits(std::span<const FramePointer> frames, std::size_t bytes, std::size_t among) {
  const std::vector<std::uint32_t> ones = ones_by_bit(frames, bytes);
  ByteString varying(bytes);
  for (std::size_t bit = 0; bit < ones.size(); ++bit) {
    if (std::min<std::size_t>(ones[bit], frames.size() - ones[bit]) > frames.size() / among)
      varying[bit / 8] |= static_cast<std::uint8_t>(1U << bit % 8);
  }
  return varying;
}

std::vector<FramePointer> spread(std::span<const FramePointer> frames, std::size_t most) {
  std::vector<FramePointer> some(std::min(frames.size(), most));
  for (std::size_t i = 0; i < some.size(); ++i) some[i] = frames[i * frames.size() / some.size()];
  return some;
}

ByteString thinned(const Capture& capture) {
  const std::size_t frame = (capture.frame_bits + 7) / 8;
  const std::size_t block = frame * capture.block;
  const auto block_at = [&](FramePointer start) {
    const auto left = static_cast<std::size_t>(capture.bytes.data() + capture.bytes.size() - start);
    return std::span(start, std::min(block, left / frame * frame));
  };
  std::vector<FramePointer> written;
  std::vector<FramePointer> chosen;
  std::unordered_set<std::string_view> known;
  for (std::size_t at = 0; at + frame <= capture.bytes.size(); at += block) {
    const std::span<const std::uint8_t> bytes = block_at(&capture.bytes[at]);
    bool is_blank = true;
    for (std::size_t i = 0; is_blank && i < bytes.size(); i += frame)
      is_blank = is_blank_frame(bytes.subspan(i, frame));
    // One erased block shows that this is flash.
    if (is_blank && chosen.empty() && is_erased_frame(bytes)) chosen.push_back(bytes.data());
    if (!is_blank && known.insert(as_key(bytes)).second) written.push_back(bytes.data());
  }
  const std::size_t most =
      std::max(std::min(kThinnedFrames / capture.block, kThinnedBytes / block), kFewestBlocks);
  const std::size_t first = std::min(most / 8, written.size());
  chosen.insert(chosen.end(), written.begin(), written.begin() + static_cast<std::ptrdiff_t>(first));
  std::ranges::copy(spread(std::span(written).subspan(first), most - first), std::back_inserter(chosen));
  std::ranges::sort(chosen);
  ByteString bytes;
  for (const FramePointer start : chosen) std::ranges::copy(block_at(start), std::back_inserter(bytes));
  return bytes;
}

Sample::Sample(const Capture& capture, std::size_t frame_bits, std::size_t start)
    : source(capture),
      bits(frame_bits),
      bytes((frame_bits + 7) / 8),
      skip(start),
      zeros_(bytes),
      ones_(bytes, 0xff) {
  std::unordered_set<std::string_view> known;
  for (std::size_t at = start; at + bytes <= capture.bytes.size() && kept.size() < kMostDistinct;
       at += bytes) {
    const std::span<const std::uint8_t> frame = capture.bytes.subspan(at, bytes);
    has_erased |= is_erased_frame(frame);
    if (!is_blank_frame(frame) && known.insert(as_key(frame)).second) kept.push_back(frame.data());
  }
  distinct = kept.size();
  // One of each three in turn, so that no page of a block and no phase of the data is always held out.
  std::mt19937 random(2);
  for (std::size_t i = 0; distinct >= kFewestToHoldOut && i + 3 <= distinct; i += 3)
    kept[i + random() % 3] = nullptr;
  std::erase(kept, nullptr);

  // Frames that are mostly one byte make differences that are mostly zero, and those show little.
  std::vector<std::pair<std::size_t, FramePointer>> by_variety;
  std::vector<FramePointer> some = spread(kept, 4 * kMostSearched);
  if (has_size_of_page(bytes)) keep_usual_pages(some, bytes);
  by_variety.reserve(some.size());
  for (const FramePointer frame : some) by_variety.emplace_back(4 * changes(frame, bytes) / bytes, frame);
  for (std::size_t i = by_variety.size(); i > 1; --i) std::swap(by_variety[i - 1], by_variety[random() % i]);
  std::ranges::stable_sort(by_variety, std::greater<>(), [](const auto& entry) { return entry.first; });
  for (std::size_t i = 0; i < std::min(by_variety.size(), kMostSearched); ++i)
    frames.push_back(by_variety[i].second);
  if (frames.empty()) return;
  varying = frames.size() == 1 ? ByteString(frames[0], frames[0] + bytes) : varying_bits(frames, bytes);
  draw_trials();
}

std::pair<std::size_t, std::size_t> Sample::varying_bytes() const {
  const std::size_t first = std::ranges::find_if(varying, std::identity{}) - varying.begin();
  const std::size_t end = varying.rend() - std::find_if(varying.rbegin(), varying.rend(), std::identity{});
  return first < end ? std::pair(first, end) : std::pair<std::size_t, std::size_t>(0, bytes);
}

void Sample::draw_trials() {
  if (frames.size() >= kFewFrames) {
    // Three frames are likelier all to be clean, and four show a weaker code.
    std::mt19937 random(1);
    std::vector<FramePointer> order = frames;
    while (trials.size() < kMostTrials) {
      const std::size_t size = trials.size() % 3 == 1 ? 4 : 3;
      for (std::size_t i = 0; i < size; ++i) std::swap(order[i], order[i + random() % (order.size() - i)]);
      trials.emplace_back(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(size));
    }
    return;
  }
  // Every set, alone and with a frame of zeros or of ones.
  for (const int size : {3, 2, 1}) {
    for (unsigned set = 1; set < 1U << frames.size(); ++set) {
      if (std::popcount(set) != size) continue;
      Trial trial;
      for (std::size_t i = 0; i < frames.size(); ++i) {
        if ((set >> i & 1) != 0) trial.push_back(frames[i]);
      }
      if (size > 1) trials.push_back(trial);
      if (frames.size() > 4 && size == 3) continue;
      for (const FramePointer blank : {zeros_.data(), ones_.data()}) {
        trials.push_back(trial);
        trials.back().push_back(blank);
      }
    }
  }
}

}  // namespace alternant::detail
