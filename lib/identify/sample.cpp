#include "lib/identify/sample.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <random>
#include <string_view>
#include <unordered_set>

namespace alternant::detail {
namespace {

constexpr std::size_t kMostTrials = 64;
constexpr std::size_t kFewFrames = 8;

bool is_erased(std::span<const std::uint8_t> frame) {
  // A long erased frame may have a few bits flipped.
  return std::ranges::count(frame, 0xff) >= std::ssize(frame) - std::ssize(frame) / 256;
}

std::size_t changes(FramePointer frame, std::size_t bytes) {
  std::size_t count = 0;
  for (std::size_t i = 1; i < bytes; ++i) count += frame[i] != frame[i - 1] ? 1 : 0;
  return count;
}

}  // namespace

Sample::Sample(const Capture& capture, std::size_t frame_bits, std::size_t start)
    : source(capture),
      bits(frame_bits),
      bytes((frame_bits + 7) / 8),
      skip(start),
      zeros_(bytes),
      ones_(bytes, 0xff) {
  std::unordered_set<std::string_view> seen;
  std::vector<FramePointer> distinct;
  for (std::size_t at = start; at + bytes <= capture.bytes.size() && distinct.size() < 16 * kMostKept;
       at += bytes) {
    const std::span<const std::uint8_t> frame = capture.bytes.subspan(at, bytes);
    const bool erased = is_erased(frame);
    has_erased |= erased;
    if (erased || (changes(frame.data(), bytes) == 0 && (bytes > 2 || frame[0] == 0))) continue;
    if (seen.emplace(reinterpret_cast<const char*>(frame.data()), bytes).second)
      distinct.push_back(frame.data());
  }
  const std::size_t wanted = std::min(distinct.size(), kMostKept);
  for (std::size_t i = 0; i < wanted; ++i) {
    const FramePointer frame = distinct[i * distinct.size() / wanted];
    kept.insert(kept.end(), frame, frame + bytes);
  }

  // Frames that are mostly one byte make differences that are mostly zero, and those show little.
  for (std::size_t i = 0; i < wanted; ++i) frames.push_back(&kept[i * bytes]);
  std::ranges::stable_sort(frames, std::greater<>(),
                           [&](FramePointer frame) { return 4 * changes(frame, bytes) / bytes; });
  frames.resize(std::min(frames.size(), kMostSearched));
  if (frames.empty()) return;
  find_varying();
  draw_trials();
}

void Sample::find_varying() {
  varying.assign(frames[0], frames[0] + bytes);
  if (frames.size() == 1) return;
  const std::size_t errors = frames.size() / 24;
  for (std::size_t at = 0; at < bytes; ++at) {
    varying[at] = 0;
    for (unsigned bit = 1; bit < 256; bit *= 2) {
      const std::size_t ones =
          std::ranges::count_if(frames, [&](FramePointer frame) { return (frame[at] & bit) != 0; });
      if (std::min(ones, frames.size() - ones) > errors) varying[at] |= static_cast<std::uint8_t>(bit);
    }
  }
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
