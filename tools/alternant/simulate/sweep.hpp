// The channels, and the levels of noise that a run sweeps over.
#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace alternant::tool::simulation {

enum class Noise { flips, gaussian, fsk, erasures, burst };

struct Channel {
  Noise noise;
  std::string_view name;    ///< In CSV and JSON.
  std::string_view option;  ///< Chooses the channel, and gives its levels.
  std::string_view help;
  std::string_view title;
  std::string_view heading;  ///< What a level is, for a table.
  std::string_view axis;     ///< The same for a chart.
  double least;
  double most;
};

inline constexpr std::array<Channel, 5> kChannels{{
    {Noise::flips, "bsc", "--ber", "Binary symmetric channel: flip each bit with this probability",
     "Binary symmetric channel", "flip rate", "Probability that a bit flips", 0, 1},
    {Noise::gaussian, "gaussian", "--ebn0", "Gaussian channel: send bits by BPSK at this Eb/N0, in dB",
     "BPSK with Gaussian noise", "Eb/N0 dB", "Eb/N0 (dB)", -100, 100},
    {Noise::fsk, "fsk", "--fsk", "Noncoherent FSK: send each symbol as one of q tones, at this Eb/N0 in dB",
     "Noncoherent FSK with Gaussian noise", "Eb/N0 dB", "Eb/N0 (dB)", -100, 100},
    {Noise::erasures, "erasure", "--erasure-rate", "Erasure channel: erase each symbol with this probability",
     "Erasure channel", "erasure rate", "Probability that a symbol is erased", 0, 1},
    {Noise::burst, "burst", "--burst",
     "Burst channel: once a frame, change this many symbols in a row, or bytes of a binary code",
     "One burst in every frame", "burst", "Length of the burst (symbols, or bytes of a binary code)", 0, 1e9},
}};

/// Reads a list, with commas or blanks, of numbers and of ranges FROM:TO:STEP or FROM:TO:xFACTOR. Throws
/// Error.
std::vector<double> parse_sweep(const Channel& channel, std::string_view text);

}  // namespace alternant::tool::simulation
