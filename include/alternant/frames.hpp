// Data as it really lies: frames that hold words of a code, and the messages that they carry.
//
//     message   │ d d d d d d │                  the frame's data, in the frame's order and unmasked
//     frame     │ sync │ d d d │ e e │ d d d │ e e │ fill │
//                        └─ word 0 ─┘  └─ word 1 ─┘
#pragma once

#include <alternant/code.hpp>
#include <alternant/layout.hpp>
#include <alternant/options.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace alternant {

namespace detail {
struct FrameTables;
struct FrameKinds;
struct LayeredTables;
class LayeredEncoding;
class LayeredDecoding;
class FrameEncoding;
struct FrameDecoding;
class Rereads;
}  // namespace detail

/// How the plain layout holds binary words. Other layouts, and other codes, ignore it.
enum class Packing {
  padded,       ///< As word.hpp says.
  whole_bytes,  ///< The same without the leading k mod 8 bits, so that a message is any bytes at all.
  bits,         ///< With no padding, and interleaved bit by bit.
};

/// A code and a layout. Immutable, safe to share between threads, and cheap to copy. In the plain layout, a
/// symbol of two bytes has its low byte first on every machine.
class ALTERNANT_API Framing {
 public:
  static constexpr std::size_t kMaxFrameBytes = std::size_t{1} << 21;

  /// Throws Error, with the place, if the layout does not suit the code, overlaps itself or leaves its frame.
  explicit Framing(const Code& code, const Layout& layout = {}, Packing packing = Packing::padded);
  explicit Framing(std::span<const Alternative> alternatives, std::string_view isa = {},
                   Packing packing = Packing::padded);
  /// From a spec such as "imx28-2k-bch8", or any that Code takes.
  explicit Framing(std::string_view spec, std::string_view isa = {});
  Framing(const Framing&) = default;
  Framing& operator=(const Framing&) = default;

  /// The frame that lacks so many leading symbols, or bytes of a packed binary word. A scrambler starts at
  /// the first byte that is left. Throws Error if that leaves no message, or unless can_shorten().
  Framing shortened(std::size_t missing) const;
  /// Whether the layout is plain, or gives symbols of more than a bit no places and no frame.
  bool can_shorten() const noexcept;

  /// Whether frames vary in length or depend on each other. Only Transmitter and Receiver take those, and the
  /// members below describe body(0).
  bool is_stream() const noexcept;
  /// With their defaults filled in. They build the same again.
  std::vector<Alternative> alternatives() const;
  /// The aligned frame of one of those, at its longest, and without a marker or header that lies before it.
  Framing body(std::size_t alternative) const;

  /// Whether several codes lie over a frame, or it is one of several alternatives. Then the whole frame is
  /// one word, whose symbols are its bytes, or its bits under a binary code. code() and layout() are those of
  /// the first layer.
  bool is_layered() const noexcept;

  /// Whether the frames are pages of flash, which may be blank.
  bool is_flash() const noexcept;
  /// The pages in an erase block, or else 1. Each call of an encoder or a decoder starts with a block's first
  /// page, and its last block may be cut short.
  std::size_t block() const noexcept;

  const Code& code() const noexcept;
  const Layout& layout() const noexcept;  ///< With its defaults filled in, unless it is plain.
  std::size_t words() const noexcept;
  /// A frame is padded on the right to whole bytes, and a message on the left.
  std::size_t frame_bits() const noexcept;
  std::size_t message_bits() const noexcept;
  std::size_t frame_bytes() const noexcept { return (frame_bits() + 7) / 8; }
  std::size_t message_bytes() const noexcept { return (message_bits() + 7) / 8; }

  /// A frame, and a message, in which the bits that hold symbols are set.
  std::span<const std::uint8_t> used_in_frame() const noexcept;
  std::span<const std::uint8_t> used_in_message() const noexcept;
  /// The constant that is added to a frame. Empty if there is none.
  std::span<const std::uint8_t> mask() const noexcept;
  /// Which bit of byte `bit` / 8 has this number, in a frame or a message.
  std::uint8_t bit_in_byte(std::size_t bit) const noexcept;

  // Single symbols. `index` counts those that the frame stores of a word, from the highest degree, so the
  // last n − k are parity. The arguments must be in range. Masks are left as they are.

  std::size_t symbols(std::size_t word) const noexcept;
  /// The bits that are stored of a symbol, from its lowest.
  std::size_t symbol_bits(std::size_t word, std::size_t index) const noexcept;
  /// The number in the frame of a symbol's bit of value 2^bit.
  std::size_t place(std::size_t word, std::size_t index, std::size_t bit) const noexcept;
  Element symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const noexcept;
  /// All of a word's, into exactly as many places.
  void read_symbols(const std::uint8_t* frame, std::size_t word, std::span<Element> symbols) const noexcept;
  void set_symbol(std::uint8_t* frame, std::size_t word, std::size_t index, Element value) const noexcept;

 private:
  friend detail::Access;
  std::shared_ptr<const detail::FrameTables> tables_;
  std::shared_ptr<const detail::LayeredTables> layers_;  // Null for one code alone.
  std::shared_ptr<const detail::FrameKinds> kinds_;
};

/// Owns scratch space, so use one per thread. Only the constructor allocates or throws.
class ALTERNANT_API FrameEncoder {
 public:
  explicit FrameEncoder(const Framing& framing);
  /// Until it is assigned to, `other` answers every call with bad_argument.
  FrameEncoder(FrameEncoder&& other) noexcept;
  FrameEncoder& operator=(FrameEncoder&& other) noexcept;
  ~FrameEncoder();

  /// Writes a frame for each of the consecutive messages. Status::bad_symbol if one holds something that is
  /// no symbol, or a bit that Framing::used_in_message() lacks. The buffers must not overlap.
  /// Of several alternatives it writes the first. A CRC within the message must be right, or zeros.
  /// On flash, a message of all ones gives a blank page.
  Status encode(ConstBuffer messages, Buffer frames) noexcept;
  /// Makes the parity and the CRCs of whole frames anew, in place, as after a patch. Words of flash that are
  /// all ones stay so, and bad blocks stay as they are. So does a frame that is none of the alternatives,
  /// which makes the status uncorrectable.
  Status refresh(Buffer frames) noexcept;
  /// Changes those bits of one message that encode() would refuse or fill in, as random test data needs.
  Status conform(Buffer message) noexcept;

 private:
  std::unique_ptr<detail::FrameEncoding> state_;
  std::unique_ptr<detail::LayeredEncoding> layered_;  // In its place.
};

/// Gives each word the answer that Decoder, or SoftDecoder, would, unless the layout contradicts it. These
/// are uncorrectable: a word with an error in bits that are not stored; one that is all zeros or all ones
/// under a scrambler; and every word of a frame whose marker shows that it is shifted, inverted or wiped.
/// With layers, a frame succeeds only if every code and CRC agrees, and otherwise stays as it was.
/// Pages of flash are repaired word by word, under the alternative that explains them best.
///
/// Use one per thread. Only the constructors allocate or throw.
class ALTERNANT_API FrameDecoder {
 public:
  /// Here detect_erased serves any code whose symbols are made of bits. It looks at the frame's own bits,
  /// whatever the mask. A byte of an erased word with four zeros or more stays, as a bad block's mark must.
  explicit FrameDecoder(const Framing& framing, const DecoderOptions& options = {});
  /// For decode_soft() as well.
  FrameDecoder(const Framing& framing, const DecoderOptions& options, const SoftOptions& soft);
  /// Until it is assigned to, `other` answers every call with bad_argument.
  FrameDecoder(FrameDecoder&& other) noexcept;
  FrameDecoder& operator=(FrameDecoder&& other) noexcept;
  ~FrameDecoder();

  /// Repairs consecutive frames in place. Words that fail, and bits outside any word, stay as they are.
  /// `outcomes` is empty or has one place per word. `erased` is empty, or is laid out as the frames are and
  /// has a bit set in each erased symbol: for a binary code, each erased bit. The positions of `corrections`
  /// are indices for Framing::symbol().
  Summary decode(Buffer frames, std::span<Outcome> outcomes = {}, ConstBuffer erased = {},
                 Corrections corrections = {}) noexcept;
  /// Writes the frames from an LLR for each bit of their bytes, in the order of the bits' numbers. `scores`
  /// is as `outcomes`.
  Summary decode_soft(std::span<const float> llrs, Buffer frames, std::span<Outcome> outcomes = {},
                      std::span<SoftScore> scores = {}, Corrections corrections = {}) noexcept;

  /// Writes each frame's message; an erased word gives ones. `messages` may start where `frames` does.
  Status extract_messages(ConstBuffer frames, Buffer messages) noexcept;
  /// That gives bad_size at a frame whose alternative has a message of another length, and at a bad block,
  /// which has none. This closes them up instead, in a buffer as long as the frames, and writes their
  /// `sizes`.
  /// Given the `outcomes` of decoding them, it need not judge pages of flash again.
  Status extract_messages(ConstBuffer frames, Buffer messages, std::span<std::size_t> sizes,
                          std::span<const Outcome> outcomes = {}) noexcept;
  /// The same for erasures: sets bits in the symbols of the messages that depend on erased ones.
  Status extract_erasures(ConstBuffer erased, Buffer messages) noexcept;

 private:
  friend detail::Access;
  FrameDecoder(const SoftOptions* soft, const Framing& framing, const DecoderOptions& options);

  std::unique_ptr<detail::FrameDecoding> state_;
  std::unique_ptr<detail::LayeredDecoding> layered_;  // In its place.
};

/// Decodes frames that were read several times. Each bit is put to a vote. Where a word then fails, or only
/// just decodes, it tries each read's own word, and other values for the bits on which the reads differ.
///
/// Use one per thread. Only the constructor allocates or throws.
class ALTERNANT_API RereadDecoder {
 public:
  static constexpr std::size_t kMaxRereads = 14;

  explicit RereadDecoder(const Framing& framing, const DecoderOptions& options = {});
  /// Until it is assigned to, `other` answers every call with bad_argument.
  RereadDecoder(RereadDecoder&& other) noexcept;
  RereadDecoder& operator=(RereadDecoder&& other) noexcept;
  ~RereadDecoder();

  /// As FrameDecoder::decode(), where `frames` is the first read and each of `rereads` is as long. Changes
  /// count from the first read. Words that fail, bad blocks, and bits outside any word come out as the vote
  /// has them.
  Summary decode(Buffer frames, std::span<const ConstBuffer> rereads, std::span<Outcome> outcomes = {},
                 Corrections corrections = {}) noexcept;

 private:
  friend detail::Access;
  std::unique_ptr<detail::Rereads> state_;
};

}  // namespace alternant
