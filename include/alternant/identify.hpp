// Finds a standard, or any Reed-Solomon or binary BCH code and its layout, from the data alone.
// docs/identify.md says how.
#pragma once

#include <alternant/frames.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace alternant {

/// The data to look at. Erased, repeated and damaged frames may be among it.
struct Capture {
  std::span<const std::uint8_t> bytes;
  /// The frames are consecutive, each padded on the right to whole bytes. 0 stands for a stream of unknown
  /// period, which may start anywhere.
  std::size_t frame_bits = 0;
  /// What the data is known to be made of: bytes (8), single bits (1), or symbols of two bytes, low first
  /// (16).
  std::size_t unit_bits = 8;
  /// As the frames will be read, should they prove to be plain binary words.
  Packing packing = Packing::padded;
  /// The length of the whole stream, where `bytes` is only its start.
  std::uint64_t total_bytes = 0;
  /// For flash, the pages in an erase block. The bytes are then whole blocks, but for the last.
  std::size_t block = 1;
  /// The frames were packets of many lengths, and have been filled up with zeros on the left.
  bool is_padded = false;
};

enum class Family { any, rs, bch };

/// What is known already, to search less. A 0 is unknown.
struct IdentifyOptions {
  Family family = Family::any;
  std::uint32_t m = 0;
  std::uint32_t t = 0;
  std::size_t sector_bytes = 0;  ///< The data that one word of a flash page protects.
  double time_limit = 300;       ///< In seconds. Only a last stop: see `effort`.
  std::size_t threads = 0;       ///< 0 is one per core.
  /// Called now and then on the caller's thread, with the number of trials made. It returns false to stop.
  std::function<bool(std::uint64_t)> progress{};
  /// Scales the work after which the search gives up. Unless the time runs out, the answer depends on this
  /// and not on the machine or the threads. At 1, that work takes one core some 20 seconds.
  double effort = 1;
};

/// What became of the words of the frames that were tried: those that differ, and are not blank.
struct Evidence {
  std::size_t frames = 0;
  std::size_t clean = 0;
  std::size_t corrected = 0;
  std::size_t uncorrectable = 0;
  std::size_t erased = 0;
  /// A bound on the chance that so wide a search finds as much in noise, as a power of ten. At most −6.
  double log10_chance = 0;
  std::size_t held_out = 0;  ///< Of the frames, those that played no part in finding the code.
};

struct Candidate {
  std::string spec;      ///< For Framing.
  std::size_t skip = 0;  ///< The bytes of a stream before its first whole frame.
  Evidence evidence{};
  std::vector<std::string> standards{};  ///< Those that have this code, whatever their framing.
  /// What the sample cannot decide, and what would; a sentence or two each.
  std::vector<std::string> doubts{};
  bool search = false;     ///< The frames start anywhere, so they need a Receiver.
  bool shortened = false;  ///< Each frame is as long as its packet: see Framing::shortened().
  /// Why it is not the whole story. Empty, except in Identification::partial.
  std::string unexplained{};
};

struct Identification {
  std::vector<Candidate> candidates;    ///< The best first. Empty if none was found.
  bool stopped = false;                 ///< The time limit, or `progress`, ended the search early.
  std::size_t useful_frames = 0;        ///< Distinct and not blank, up to 512. 0 for a stream.
  std::vector<std::string> searched{};  ///< What was tried, a phrase each.
  /// Where there are no candidates: a code that is there, but explains only a part. Do not repair with it.
  std::optional<Candidate> partial{};
};

/// Throws Error if the arguments make no sense.
ALTERNANT_API Identification identify(const Capture& capture, const IdentifyOptions& options = {});

}  // namespace alternant
