// Reads a scrambler off the data that it hides.
//
// Where the data is zeros, ones or ASCII, the top bits of its bytes are the register's own output. They are
// every eighth bit of it, and since 8 is a power of 2 they obey the same recurrence. Berlekamp-Massey finds
// that from a few dozen bytes, and a power of x then leads back to the first bits of the frame: the seed.
#include <alternant/spec.hpp>

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>
#include <utility>

#include "lib/frames/bit_copy.hpp"
#include "lib/identify/masks.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kWindowLength = 96;
// It gives up if so many show nothing.
constexpr std::size_t kMostWindows = 2000;
constexpr std::size_t kLongestRegister = 31;
// The bits that must follow those which fix a recurrence.
constexpr std::size_t kSpareTerms = 24;

// Polynomials over GF(2) modulo `poly`. Its bits at the exponents of `poly`, from any one, sum to zero.
struct Register {
  unsigned degree() const { return static_cast<unsigned>(std::bit_width(poly >> 1)); }
  std::uint64_t period() const { return (std::uint64_t{1} << degree()) - 1; }
  std::uint32_t times(std::uint32_t a, std::uint32_t b) const {
    std::uint32_t product = 0;
    for (; b != 0; b >>= 1, a = a << 1 ^ (a >> (degree() - 1) != 0 ? poly : 0))
      product ^= (b & 1) != 0 ? a : 0;
    return product;
  }
  std::uint32_t x_to(std::uint64_t exponent) const {
    std::uint32_t power = 1;
    for (std::uint32_t square = 2; exponent != 0; exponent >>= 1, square = times(square, square))
      power = (exponent & 1) != 0 ? times(power, square) : power;
    return power;
  }
  // Counters and tables obey recurrences too, but with repeated factors or short periods.
  bool could_scramble() const {
    if (degree() < 7 || (poly & 1) == 0 || std::popcount(poly) % 2 == 0) return false;
    for (std::uint32_t exponent = 1, power = 2; exponent < 100; ++exponent, power = times(power, 2)) {
      if (power == 1) return false;
    }
    return x_to(period()) == 1;
  }
  // The stream's first bits, lowest first, given that `start` has those at bit `at`, at + 8, and so on.
  std::uint32_t seed(std::uint32_t start, std::uint64_t at) const {
    const std::uint64_t eighth = std::uint64_t{1} << (degree() - 3);
    std::uint32_t bits = 0;
    for (unsigned n = 0; n < degree(); ++n) {
      const std::uint64_t term = (n + period() - at % period()) * eighth % period();
      bits |= static_cast<std::uint32_t>(std::popcount(x_to(term) & start) & 1) << n;
    }
    return bits;
  }

  std::uint32_t poly;
};

// The register whose output the bytes' top bits are, and the first of those bits.
std::optional<std::pair<Register, std::uint32_t>> bare_register(std::span<const std::uint8_t> bytes,
                                                                unsigned flip) {
  std::uint64_t connection = 1;
  std::uint64_t before = 2;
  std::uint64_t recent = 0;
  std::uint32_t start = 0;
  std::size_t length = 0;
  for (std::size_t n = 0; n < bytes.size(); ++n, before <<= 1) {
    const unsigned bit = bytes[n] >> 7 ^ flip;
    recent = recent << 1 | bit;
    start |= n < kLongestRegister ? bit << n : 0;
    if (std::popcount(connection & recent) % 2 == 0) continue;
    const std::uint64_t old = std::exchange(connection, connection ^ before);
    if (2 * length <= n) std::tie(length, before) = std::pair(n + 1 - length, old);
    if (length > kLongestRegister || 2 * length + kSpareTerms > bytes.size()) return std::nullopt;
  }
  Register found{0};
  for (std::size_t i = 0; i <= length; ++i)
    found.poly |= static_cast<std::uint32_t>(connection >> i & 1) << (length - i);
  return found.could_scramble() ? std::optional(std::pair(found, start)) : std::nullopt;
}

struct Row {
  std::size_t number;  // Of its frame, in the block.
  ByteString bytes;    // The scrambler starts with them.
};

struct Keystream {
  Constant constant;
  std::size_t unsolved = 0;  // The numbers that have rows, but no seed.
  std::size_t unseen = 0;    // And those that have neither.
};

template <std::ranges::forward_range Votes>
auto most_voted(const Votes& votes) {
  return std::ranges::max_element(votes, {}, [](const auto& entry) { return entry.second; })->first;
}

// Sparse data and tables have no long run of zeros, but each of their bits is mostly zero.
void add_majorities(std::vector<Row>& rows, std::size_t block) {
  std::vector<Row> majorities;
  for (std::size_t number = 0; number < block; ++number) {
    std::vector<FramePointer> own;
    std::size_t size = SIZE_MAX;
    for (const Row& row : rows) {
      if (row.number != number || own.size() >= 32) continue;
      own.push_back(row.bytes.data());
      size = std::min(size, row.bytes.size());
    }
    if (own.size() >= 5) majorities.push_back({number, usual_bytes(own, size)});
  }
  rows.insert(rows.begin(), majorities.begin(), majorities.end());
}

std::optional<Keystream> keystream_in(const std::vector<Row>& rows, std::size_t block, bool low_first,
                                      FrameBits order) {
  std::map<std::uint32_t, std::size_t> polys;
  std::map<std::pair<std::uint32_t, std::size_t>, std::map<std::uint32_t, std::size_t>> seeds;
  std::vector<std::size_t> found(block);
  std::size_t tried = 0;
  for (const Row& row : rows) {
    if (polys.empty() && tried > kMostWindows) break;
    const std::size_t window =
        std::min(row.bytes.size() < 3 * kWindowLength ? 60 : kWindowLength, row.bytes.size());
    // A few hits from all along a row show whether one seed serves for all of it.
    for (std::size_t at = 0; at + window <= row.bytes.size() && found[row.number] < 16;
         at += window < kWindowLength ? 8 : window / 2, ++tried) {
      for (const unsigned flip : {0, 1}) {
        const auto bare = bare_register(std::span(row.bytes).subspan(at, window), flip);
        if (!bare) continue;
        const auto& [shifter, start] = *bare;
        ++polys[shifter.poly], ++found[row.number];
        ++seeds[{shifter.poly, row.number}]
               [shifter.seed(start, 8 * at + (low_first                     ? 7
                                              : order == FrameBits::nibbles ? 4
                                                                            : 0))];
        at += row.bytes.size() / 4;
        break;
      }
    }
  }
  if (polys.empty()) return std::nullopt;
  const Register shifter{most_voted(polys)};
  Keystream keystream{{.poly = shifter.poly, .low_first = low_first}};
  std::vector<std::uint32_t> all(block, 1);
  std::size_t agreeing = 0;
  for (std::size_t number = 0; number < block; ++number) {
    const auto votes = seeds.find({shifter.poly, number});
    if (votes == seeds.end()) {
      ++(std::ranges::count(rows, number, &Row::number) > 0 ? keystream.unsolved : keystream.unseen);
      continue;
    }
    const std::uint32_t seed = most_voted(votes->second);
    agreeing += votes->second.at(seed);
    all[number] = low_first ? seed : 0;
    for (unsigned n = 0; n < shifter.degree() && !low_first; ++n)
      all[number] = all[number] << 1 | (seed >> n & 1);
  }
  if (5 * agreeing < 4 * polys[shifter.poly]) return std::nullopt;
  keystream.constant.seed = all[0];
  if (std::ranges::count(all, all[0]) < std::ssize(all))
    keystream.constant.later_seeds.assign(all.begin() + 1, all.end());
  return keystream;
}

class ScramblerFinder {
 public:
  ScramblerFinder(const Explanation& plain, const Sample& sample)
      : plain_(plain), sample_(sample), whole_(parse_alternatives(plain.spec)) {}

  Explanations run() {
    const auto has_register = [](const Constant& constant) { return constant.poly != 0; };
    if (whole_.size() > 1 || !whole_[0].stream.scramble.empty() ||
        std::ranges::any_of(whole_[0].frame.layout.masks, has_register))
      return {};
    const Layout& layout = whole_[0].frame.layout;
    std::vector<Row> frames;
    std::vector<Row> messages;
    std::vector<Row> sectors;
    std::vector<Row> message_sectors;
    Alternative single = whole_[0];
    single.stream.block = 1;
    const Framing framing({&single, 1}, {}, sample_.source.packing);
    FrameDecoder decoder(framing);
    const auto sector = static_cast<std::ptrdiff_t>(framing.message_bytes() / layout.words);
    for (const FramePointer frame : spread(sample_.kept, 128 + 24 * sample_.source.block)) {
      const std::size_t number = sample_.number_in_block(frame);
      frames.push_back({number, {frame + layout.marker.size(), frame + sample_.bytes}});
      ByteString message(framing.message_bytes());
      if (!layout.erased_ones || !ok(decoder.extract_messages({frame, sample_.bytes}, message))) continue;
      for (std::uint32_t w = 0; !layout.data.empty() && w < layout.words; ++w) {
        const Range start = stored_data(framing.layout(), w).at(0);
        ByteString& bytes = sectors.emplace_back(Row{number, ByteString(start.bits / 8)}).bytes;
        const Order order = framing.bit_in_byte(0) == 1 ? Order::lsb : Order::msb;
        copy_bits({frame, order}, static_cast<std::size_t>(start.start.value_or(0)), {bytes.data(), order}, 0,
                  8 * bytes.size());
      }
      for (auto first = message.begin(); layout.words > 1 && sector > 0 && message.end() - first >= sector;
           first += sector)
        message_sectors.push_back({number, {first, first + sector}});
      messages.push_back({number, std::move(message)});
    }
    for (std::vector<Row>* rows : {&frames, &sectors, &messages, &message_sectors})
      add_majorities(*rows, sample_.source.block);
    for (const bool low_first : {true, false}) {
      const auto in = [&](const std::vector<Row>& rows) {
        return keystream_in(rows, sample_.source.block, low_first, layout.bits);
      };
      add_after(in(frames), Constant::Over::frame);
      add_after(in(sectors), Constant::Over::word);
      add_before(in(messages), 0);
      add_before(in(message_sectors), static_cast<std::uint32_t>(8 * sector));
    }
    return std::move(found_);
  }

 private:
  // It starts afresh after so many bits of the message, unless that is 0.
  void add_before(const std::optional<Keystream>& keystream, std::uint32_t sector) {
    if (!keystream) return;
    Alternative before = whole_[0];
    for (std::uint32_t w = 0; w < (sector == 0 ? 1 : before.frame.layout.words); ++w) {
      Constant& constant = before.stream.scramble.emplace_back(keystream->constant);
      if (sector != 0)
        std::tie(constant.over, constant.range) = std::pair(Constant::Over::range, Range{sector, w * sector});
    }
    add(before, *keystream, plain_.fitted_mask);
  }

  // A mask that was fitted has the scrambler in it, so the usual ones take its place.
  void add_after(std::optional<Keystream> keystream, Constant::Over over) {
    if (!keystream) return;
    keystream->constant.over = over;
    Alternative after = whole_[0];
    std::vector<Constant>& masks = after.frame.layout.masks;
    if (plain_.fitted_mask) masks.clear();
    masks.push_back(keystream->constant);
    add(after, *keystream, false);
    // A driver may keep the bad-block mark clear of it.
    if (const auto main = static_cast<std::uint32_t>(std::bit_floor(sample_.bytes));
        after.frame.layout.erased_ones && main + 2 <= sample_.bytes) {
      Alternative spared = after;
      spared.frame.layout.masks.push_back(
          {.over = Constant::Over::range, .range = {16, 8 * main}, .clears = true});
      add(spared, *keystream, false);
    }
    Alternative inverted = after;
    inverted.frame.layout.masks.push_back({.over = Constant::Over::ecc, .bytes = {0xff}});
    if (plain_.fitted_mask) add(inverted, *keystream, false);
    // A whole stream may be inverted too.
    inverted = after;
    inverted.frame.layout.masks.push_back({.bytes = {0xff}});
    if (!inverted.frame.layout.erased_ones) add(inverted, *keystream, false);
    if (!plain_.fitted_mask) return;
    if (auto* bch = std::get_if<Bch>(&after.frame.code); bch != nullptr && !bch->extended) {
      bch->nand_mask = true;
      add(after, *keystream, false);
    }
  }

  void add(const Alternative& scrambled, const Keystream& keystream, bool fitted_mask) {
    Explanation& explanation = found_.emplace_back(plain_);
    explanation.spec = format_alternatives({&scrambled, 1});
    explanation.fitted_mask = fitted_mask;
    explanation.complexity += 4 + static_cast<double>(found_.size()) / 64;
    const double degree = Register{keystream.constant.poly}.degree();
    explanation.log2_search_size += degree * static_cast<double>(2 + keystream.constant.later_seeds.size());
    if (keystream.unsolved > 0) {
      explanation.missing = "The pages are scrambled, and the seeds of " +
                            std::to_string(keystream.unsolved) +
                            " in a block do not show. More blocks with text or zeros in them would tell.";
    } else if (keystream.unseen > 0) {
      explanation.doubts.push_back(std::to_string(keystream.unseen) +
                                   " pages of a block were never seen written, so their seeds are made up.");
    }
  }

  const Explanation& plain_;
  const Sample& sample_;
  std::vector<Alternative> whole_;
  Explanations found_;
};

}  // namespace

Explanations with_scramblers(const Explanation& plain, const Sample& sample) {
  try {
    return ScramblerFinder(plain, sample).run();
  } catch (const Error&) {
    return {};
  }
}

}  // namespace alternant::detail
