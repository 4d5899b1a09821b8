#include "lib/identify/reading.hpp"

#include <alternant/error_watch.hpp>
#include <alternant/spec.hpp>
#include <alternant/stream.hpp>

#include <algorithm>
#include <bit>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "lib/frames/bit_copy.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kWindowBytes = std::size_t{1} << 19;
// A search goes on past the window until it has found so many frames.
constexpr std::size_t kEnoughFrames = 16;
// One with no marker decodes at every bit, so it gives up after so many frames' length.
constexpr std::size_t kBlindFrames = 6;

bool decoded(const Outcome& outcome) {
  return outcome.status == Status::clean || outcome.status == Status::corrected;
}

class Reader {
 public:
  Reader(const Explanation& explanation, const Capture& capture)
      : explanation_(explanation),
        capture_(capture),
        reading_{Framing(parse_alternatives(explanation.spec), {}, capture.packing)},
        framing_(reading_.framing) {}

  std::optional<Reading> run() {
    const bool is_stream = explanation_.search || framing_.is_stream();
    if (capture_.frame_bits != 0 && (framing_.frame_bytes() != (capture_.frame_bits + 7) / 8 ||
                                     (framing_.is_stream() && !explanation_.search)))
      return std::nullopt;
    is_stream ? receive() : decode_in_place();
    std::erase_if(reading_.groups, [](const FrameGroup& group) { return group.size() == 0; });
    if (words_.size() < 2 && (words_.empty() || frames_.size() > 2)) return std::nullopt;
    return std::move(reading_);
  }

 private:
  FrameGroup& group_of(std::size_t alternative) {
    while (reading_.groups.size() <= alternative) {
      const std::size_t next = reading_.groups.size();
      const Framing body = framing_.body(next);
      // Alternatives that lie in place share one framing.
      const bool is_own = next == 0 || framing_.is_stream();
      const Code code = is_own ? body.code() : Code(framing_.alternatives()[next].frame.code);
      Layout layout = is_own ? body.layout() : framing_.alternatives()[next].frame.layout;
      const bool by_page = framing_.block() > 1 && !framing_.alternatives()[next].frame.layout.masks.empty();
      if (by_page) layout.masks.clear();
      reading_.groups.push_back({Framing(code, layout, capture_.packing), !by_page});
      owners_.emplace_back();
      keys_.push_back(by_page && !framing_.is_stream() ? keys_of(next) : ByteString());
    }
    return reading_.groups[alternative];
  }

  // What a block of zeros becomes. Without this, a scrambler would make blank words look new.
  ByteString keys_of(std::size_t alternative) const {
    Alternative page = framing_.alternatives()[alternative];
    page.stream.scramble.clear();
    const Framing alone({&page, 1});
    ByteString keys(alone.block() * alone.frame_bytes());
    const ByteString zeros(alone.block() * alone.message_bytes());
    std::ignore = FrameEncoder(alone).encode(zeros, keys);
    return keys;
  }

  static std::uint64_t hash_of(std::span<const std::uint8_t> bytes) {
    return std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }

  // A long parity stands for its word.
  static std::uint64_t hash_of_word(const Framing& words, FramePointer frame, std::size_t word) {
    const std::size_t parity = words.code().n() - words.code().k();
    const std::size_t end = words.symbols(word);
    const bool is_short = parity * words.symbol_bits(word, end - 1) < 32 && end <= 512;
    std::uint64_t hash = 0;
    for (std::size_t i = is_short ? 0 : end - parity; i < end; ++i)
      hash = (std::rotl(hash, 29) + words.symbol(frame, word, i)) * 0x9e3779b97f4a7c15;
    return hash;
  }

  // `received` is empty unless the frame lies in place. Returns false for a repeat.
  bool add_frame(std::size_t alternative, std::uint64_t offset, std::span<const std::uint8_t> received,
                 std::span<const std::uint8_t> repaired, std::span<const Outcome> outcomes) {
    if (!frames_.insert(hash_of(received.empty() ? repaired : received)).second) return false;
    FrameGroup& group = group_of(alternative);
    const std::size_t bytes = group.words.frame_bytes();
    const std::size_t words = group.words.words();
    group.offsets.push_back(offset);
    // A shortened frame lacks its start.
    group.repaired.resize(group.repaired.size() + bytes - std::min(bytes, repaired.size()));
    std::ranges::copy(repaired.last(std::min(bytes, repaired.size())), std::back_inserter(group.repaired));
    const FramePointer frame = group.frame(group.size() - 1);
    group.flips.insert(group.flips.end(), received.begin(), received.end());
    if (!received.empty()) add_bytes(frame, &group.flips[group.flips.size() - bytes], bytes);
    if (const ByteString& keys = keys_[alternative]; !keys.empty())
      add_bytes(&keys[offset / 8 % keys.size() / bytes * bytes],
                &group.repaired[group.repaired.size() - bytes], bytes);
    if (outcomes.size() >= words) {
      std::ranges::copy(outcomes.last(words), std::back_inserter(group.outcomes));
    } else {
      share_out(outcomes.empty() ? Outcome{Status::uncorrectable} : outcomes[0], alternative);
    }
    for (std::size_t w = 0; w < words; ++w) {
      group.is_new.push_back(decoded(group.outcomes[group.is_new.size()]) &&
                             words_.insert(hash_of_word(group.words, frame, w)).second);
    }
    reading_.work += 1e3 + 12 * static_cast<double>(bytes);
    return true;
  }

  // Under several codes a frame has one outcome. Each word of the first gets it, with its own changes.
  void share_out(const Outcome& outcome, std::size_t alternative) {
    FrameGroup& group = reading_.groups[alternative];
    const std::size_t first = group.outcomes.size();
    group.outcomes.resize(first + group.words.words(), {decoded(outcome) ? Status::clean : outcome.status});
    if (outcome.status != Status::corrected || group.flips.empty()) return;
    if (owners_[alternative].empty()) owners_[alternative] = group.owners();
    const std::span<const std::uint8_t> flips = std::span(group.flips).last(group.words.frame_bytes());
    for (std::size_t at = 0; at < flips.size(); ++at) {
      for (unsigned left = flips[at]; left != 0; left = group.words.code().q() == 2 ? left & (left - 1) : 0) {
        const std::uint32_t word = owners_[alternative][8 * at + std::countr_zero(left)];
        if (word == FrameGroup::kNoWord) continue;
        Outcome& own = group.outcomes[first + word];
        own = {Status::corrected,
               std::min(own.changed + 1, static_cast<std::uint32_t>(group.words.code().t()))};
      }
    }
  }

  // Lines that were filled up with zeros on the left are decoded without them.
  void decode_shortened(std::span<std::uint8_t> frames, std::span<Outcome> outcomes) {
    const std::size_t bytes = framing_.frame_bytes();
    for (std::size_t f = 0; f < frames.size() / bytes; ++f) {
      const std::span<std::uint8_t> frame = frames.subspan(f * bytes, bytes);
      const auto missing = std::min<std::size_t>(std::ranges::find_if(frame, std::identity{}) - frame.begin(),
                                                 framing_.message_bytes() - 1);
      FrameDecoder decoder(framing_.shortened(missing));
      std::ignore = decoder.decode(frame.subspan(missing), outcomes.subspan(f, 1));
      ByteString message(framing_.message_bytes() - missing);
      std::ignore = decoder.extract_messages(frame.subspan(missing), message);
      reading_.messages.insert(reading_.messages.end(), message.begin(), message.end());
    }
  }

  // Most explanations fail everywhere, and a few frames show it.
  bool decodes_somewhere(FrameDecoder& decoder, std::span<const std::uint8_t> received) const {
    const std::size_t block = framing_.frame_bytes() * framing_.block();
    const std::size_t blocks = received.size() / block;
    const std::size_t tried = std::max<std::size_t>(48 / framing_.block(), 4);
    for (std::size_t i = 0; i < tried && blocks > tried; ++i) {
      const std::span<const std::uint8_t> some = received.subspan(i * blocks / tried * block, block);
      ByteString copy(some.begin(), some.end());
      const Summary summary = decoder.decode(copy);
      if (summary.failed == 0 || summary.clean + summary.corrected > summary.zeros) return true;
    }
    return blocks <= tried;
  }

  void decode_in_place() {
    const std::size_t bytes = framing_.frame_bytes();
    const std::size_t words = framing_.words();
    std::span<const std::uint8_t> received =
        capture_.frame_bits == 0 ? window_of(capture_.bytes) : capture_.bytes;
    received = received.subspan(std::min(explanation_.skip, received.size()));
    const std::size_t count = received.size() / bytes;
    received = received.first(count * bytes);
    FrameDecoder decoder(framing_);
    if (!explanation_.shortened && !decodes_somewhere(decoder, received)) return;

    ByteString repaired(received.begin(), received.end());
    std::vector<Outcome> outcomes(count * words);
    ByteString messages(repaired.size());
    std::vector<std::size_t> sizes(count);
    if (explanation_.shortened) {
      decode_shortened(repaired, outcomes);
    } else if (framing_.is_layered()) {
      std::ignore = decoder.decode(repaired, outcomes);
    } else {
      std::vector<std::uint32_t> positions(outcomes.size() * framing_.code().t());
      std::vector<Element> values(positions.size());
      std::ignore = decoder.decode(repaired, outcomes, {}, {positions, values});
      ErrorWatch watch(framing_);
      watch.add(framing_, outcomes, {positions, values});
      reading_.has_recurring_error = watch.found().has_value();
    }
    if (!explanation_.shortened) std::ignore = decoder.extract_messages(repaired, messages, sizes);

    for (std::size_t f = 0, at = 0; f < count; at += sizes[f++]) {
      const std::span<const std::uint8_t> frame = received.subspan(f * bytes, bytes);
      const std::span<const Outcome> own = std::span(outcomes).subspan(f * words, words);
      if (is_blank_frame(frame) || own[0].unchecked) continue;
      if (own[0].status == Status::bad_block) {
        if (32 * count_bits(frame) > bytes) reading_.marked.push_back(explanation_.skip + f * bytes);
      } else if (add_frame(own[0].alternative, 8 * std::uint64_t{explanation_.skip + f * bytes}, frame,
                           std::span(repaired).subspan(f * bytes, bytes), own)) {
        std::copy_n(messages.data() + at, sizes[f], std::back_inserter(reading_.messages));
      }
    }
  }

  void receive() {
    Receiver receiver(framing_, {.search = explanation_.search, .keep_failed = true});
    const Receiver::Handler keep = [&](const ReceivedFrame& frame) {
      if (frame.body.empty() || is_blank_frame(frame.body)) return;
      const Outcome whole{frame.status};
      const bool by_words = ok(frame.status) && !frame.words.empty();
      if (add_frame(frame.alternative, frame.offset, {}, frame.body,
                    by_words ? frame.words : std::span(&whole, 1)))
        reading_.messages.insert(reading_.messages.end(), frame.message.begin(), frame.message.end());
    };
    const Alternative first = framing_.alternatives()[0];
    const bool is_blind = first.frame.layout.marker.empty() && first.stream.match.empty();
    const std::size_t window = window_of(capture_.bytes).size();
    const std::size_t step = is_blind ? kBlindFrames * framing_.frame_bytes() * first.stream.span : window;
    for (std::size_t at = 0, found = 0; at < capture_.bytes.size(); at += step) {
      const ReceiverTotals totals = receiver.totals();
      const std::size_t before = std::exchange(found, totals.clean + totals.corrected);
      if (is_blind ? at >= window || (at > 0 && found == before) : at >= window && found >= kEnoughFrames)
        break;
      std::ignore =
          receiver.push_packed(capture_.bytes.subspan(at, std::min(step, capture_.bytes.size() - at)), keep);
    }
    std::ignore = receiver.finish(keep);
    reading_.work *= 2;
  }

  const Explanation& explanation_;
  const Capture& capture_;
  Reading reading_;
  const Framing framing_;
  std::vector<std::vector<std::uint32_t>> owners_;  // Of each group, once they are needed.
  std::vector<ByteString> keys_;                    // Of each group, for each page of a block.
  std::unordered_set<std::uint64_t> frames_;
  std::unordered_set<std::uint64_t> words_;
};

}  // namespace

ByteString FrameGroup::varying() const {
  std::vector<FramePointer> good;
  for (std::size_t f = 0; f < size(); ++f) {
    if (std::ranges::any_of(std::span(outcomes).subspan(f * words.words(), words.words()), decoded))
      good.push_back(frame(f));
  }
  return varying_bits(spread(good, Sample::kMostSearched), words.frame_bytes());
}

std::vector<std::uint32_t> FrameGroup::owners() const {
  std::vector<std::uint32_t> all(8 * words.frame_bytes(), kNoWord);
  for (std::uint32_t word = 0; word < words.words(); ++word) {
    for (std::size_t i = 0, end = words.symbols(word); i < end; ++i) {
      for (std::size_t bit = 0, bits = words.symbol_bits(word, i); bit < bits; ++bit) {
        const std::size_t place = words.place(word, i, bit);
        all[place / 8 * 8 + std::countr_zero(words.bit_in_byte(place))] = word;
      }
    }
  }
  return all;
}

std::span<const std::uint8_t> window_of(std::span<const std::uint8_t> stream) {
  constexpr std::size_t kStep = 4096;
  std::size_t start = 0;
  while (start + kStep <= stream.size() && is_blank_frame(stream.subspan(start, kStep))) start += kStep;
  return stream.first(std::min(stream.size(), start + kWindowBytes));
}

std::optional<Reading> read_as(const Explanation& explanation, const Capture& capture) {
  try {
    return Reader(explanation, capture).run();
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace alternant::detail
