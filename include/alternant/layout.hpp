// Where the words of a code lie in a frame: a flash page, a radio frame, a line of a log. Each member is the
// spec key that its comment names; docs/layouts.md explains them. Lengths and places count bits here.
#pragma once

#include <alternant/parameters.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

namespace alternant {

/// How a frame's bits are numbered within each byte.
enum class FrameBits {
  msb,      ///< From the top. A Bch with BitOrder::lsb makes this lsb.
  lsb,      ///< From the bottom.
  nibbles,  ///< From the top of the low nibble, and then of the high one.
};

/// `count` pieces of `bits` each. In word i, piece j starts at start + i·word_step + j·step.
struct Range {
  std::uint32_t bits = 0;
  std::optional<std::int64_t> start{};  ///< Without it, these are zeros that the frame does not store.
  std::int64_t word_step = 0;
  std::uint32_t count = 1;
  std::int64_t step = 0;
  /// Unless it is 0, the piece starts at start + (phase + i·word_step + j·step) mod wrap.
  std::int64_t wrap = 0;
  std::int64_t phase = 0;
  bool operator==(const Range&) const = default;
};

/// Their bits, one after another, are cut into symbols.
using Ranges = std::vector<Range>;

/// A pattern of bits, repeated over a part of the frame. It starts afresh in each word.
struct Constant {
  enum class Over {
    frame,  ///< All of it after the marker.
    data,
    ecc,
    word,  ///< Its data, and then its ecc.
    range,
  };

  Over over = Over::frame;
  Range range{};
  /// Read in the frame's order of bits. Over all of a flash page, they may run on through several.
  std::vector<std::uint8_t> bytes{};
  /// In place of bytes, the output of a shift register: as many bits of `seed` as `poly` has degree, top
  /// first, and then such that the bits at the exponents of `poly`, counted from any one, sum to zero.
  std::uint32_t poly = 0;
  std::uint32_t seed = 0;
  /// With `block`: those of frames 1, 2 and so on, after which they all repeat.
  std::vector<std::uint32_t> later_seeds{};
  bool low_first = false;  ///< prbs_lsb: a seed's low bit is the first, and each byte fills from its own.
  bool clears = false;     ///< none: in place of a pattern, it takes the earlier constants off its place.
  bool operator==(const Constant&) const = default;
};

struct Layout {
  std::uint32_t frame_bits = 0;  ///< frame. By default it ends with its last word.
  std::uint32_t words = 1;
  /// Each word's message, which may be shorter than the code's, and its parity. Without them the words follow
  /// the marker, interleaved symbol by symbol and with no padding.
  Ranges data{};
  Ranges ecc{};
  std::map<std::uint32_t, Ranges> data_of{};  ///< data0, data1 and so on: for words that differ.
  std::map<std::uint32_t, Ranges> ecc_of{};
  /// width. The bits that a symbol takes in the frame: by default 1 in a binary code, and 8 up to q = 256.
  std::uint32_t data_width = 0;
  std::uint32_t ecc_width = 0;
  FrameBits bits = FrameBits::msb;
  BitOrder symbols = BitOrder::msb;  ///< Which bit of a symbol comes first.
  bool reverse_data = false;         ///< reverse=data: the lowest degree comes first.
  bool reverse_ecc = false;
  bool reverse_parts = false;  ///< The parity comes first, where `data` and `ecc` do not say.
  std::vector<std::uint8_t> marker{};
  std::vector<Constant> masks{};  ///< xor. Added to the frame after encoding.
  std::vector<Constant> fills{};  ///< fill. What encoding writes outside the words; zeros by default.
  bool erased_ones = false;       ///< erased=ones: as DecoderOptions::detect_erased.
  bool product = false;           ///< encoding=product: a word is its message times the generator.
  /// bytes=le16 is 2, and le32 is 4: `data` and `ecc` count through integers whose low byte lies first.
  std::uint32_t integer_bytes = 1;
  bool operator==(const Layout&) const = default;

  /// Whether words lie as word.hpp has them, interleaved as for Code::encode_interleaved().
  bool is_plain() const { return *this == Layout{.words = words, .product = product}; }
};

/// All that a spec says of one aligned frame.
struct FrameSpec {
  Parameters code;
  Layout layout{};
  bool operator==(const FrameSpec&) const = default;
};

/// A cyclic redundancy check over bytes of the frame, before any mask.
struct Crc {
  std::uint64_t poly = 0;  ///< With its top term: of degree 8, 16, 24 or 32.
  std::uint32_t init = 0;
  std::uint32_t final = 0;        ///< Is added to the result.
  BitOrder bits = BitOrder::msb;  ///< lsb is a reflected one, which is stored low byte first.
  Ranges data{};
  Ranges ecc{};
  bool operator==(const Crc&) const = default;
};

/// What else lies over the bytes of a frame than its first code. docs/layers.md explains the keys.
struct Layers {
  bool is_uncoded = false;              ///< uncoded: the frame has no first code, and only its layout counts.
  std::optional<Parameters> columns{};  ///< product(A;B): the first code is A, and this is B.
  std::vector<FrameSpec> codes{};       ///< Each follows "and", as each CRC does.
  std::vector<Crc> crcs{};
  Ranges zeros{};            ///< Bytes that the codes count as zero, and leave alone.
  Ranges out{};              ///< The message. By default it is the first code's data, less what checks it.
  bool out_is_data = false;  ///< out=data: all of that data, with any CRC in it.
  Ranges swap{};             ///< Two places that change places before `out` is read.
  /// The byte of a flash page that marks a bad block; empty for none. By default one is looked for.
  std::optional<Ranges> bad{};
  bool operator==(const Layers&) const = default;
};

/// How frames follow each other in a stream of bits. docs/streams.md explains the keys.
///
///     │ marker │ header │ body │                 its length is fixed, or the header gives it
///     │ marker │ body │ body │ body │ tail │
///
/// With `marker_bits`, `header`, `length` or `tail`, the layout describes the body alone, and its places
/// count from there.
struct StreamLayout {
  std::uint32_t marker_bits = 0;      ///< For a marker that does not fill its last byte.
  std::optional<FrameSpec> header{};  ///< Without it, `length` lies in a header that has no code.
  std::optional<Range> length{};      ///< Where the header has the number of bytes in the body.
  std::int32_t length_extra = 0;      ///< Is added to that number.
  std::vector<std::uint8_t> tail{};   ///< Bodies follow each other until these bytes.
  std::uint8_t pad = 0;               ///< Fills up a message that is too short.
  /// Byte j of a frame is sent delay[j mod its size] frames late.
  std::vector<std::uint32_t> delay{};
  std::uint32_t span = 1;  ///< The places of the layers and of `out` count through so many frames.
  /// Frames are numbered from 0 to this − 1, over and over. On flash they are the pages of an erase block.
  std::uint32_t block = 1;
  /// Added before encoding. Places count through the messages of a block, and the last to cover a bit counts.
  std::vector<Constant> scramble{};
  std::vector<Constant> match{};  ///< What a frame must hold, before any scrambler.
  std::optional<Range> flag{};    ///< Bits that are set in the message of a frame that failed.
  bool operator==(const StreamLayout&) const = default;
};

/// One kind of frame. A spec is one of these, or several with "or" between them.
struct Alternative {
  FrameSpec frame;
  StreamLayout stream{};
  Layers layers{};
  bool operator==(const Alternative&) const = default;
};

}  // namespace alternant
