// Codes by name: `NAME[:key=value,...]`, where NAME is a family or a standard. docs/catalogue.md has the
// keys.
#pragma once

#include <alternant/layout.hpp>

#include <span>
#include <string>
#include <string_view>

namespace alternant {

/// A code of the catalogue.
struct Standard {
  std::string_view name;
  std::string_view spec;         ///< The family and keys that the name stands for.
  std::string_view description;  ///< What the standard's framing adds to the bare code.
  std::string_view source;
};

ALTERNANT_API std::span<const Standard> catalogue() noexcept;
/// The standards whose specs have a layout, and so are for Framing.
ALTERNANT_API std::span<const Standard> frame_catalogue() noexcept;
/// Those whose frames vary or depend on each other, and so are for Transmitter and Receiver.
ALTERNANT_API std::span<const Standard> stream_catalogue() noexcept;
/// Flash controllers, for Framing. They take keys such as `page`, so each one's `spec` is an example of its
/// use.
ALTERNANT_API std::span<const Standard> controller_catalogue() noexcept;
/// The entry of any of those that a spec names, or null. Throws Error if the spec cannot be read.
ALTERNANT_API const Standard* find_standard(std::string_view spec);

/// Case does not matter, nor do spaces outside a number. The text is UTF-8, and never opens a file. Throws
/// Error.
ALTERNANT_API std::vector<Alternative> parse_alternatives(std::string_view spec);
/// The same for one aligned frame. It refuses a spec that needs a stream.
ALTERNANT_API FrameSpec parse_frame_spec(std::string_view spec);
/// The same for a bare code. It refuses a spec that has a layout.
ALTERNANT_API Parameters parse_spec(std::string_view spec);
/// Specs that those read back as the same. `separator`, a comma or a line break, precedes the layout's keys.
ALTERNANT_API std::string format_alternatives(std::span<const Alternative> alternatives,
                                              char separator = ',');
ALTERNANT_API std::string format_frame_spec(const FrameSpec& spec, char separator = ',');
ALTERNANT_API std::string format_spec(const Parameters& parameters);

/// One line for the user if these parameters, before their defaults are filled in, may not make the code that
/// was meant: a textbook's length in the default field, or a generator in a field that weakens it. Otherwise
/// empty. It may throw Error if they make no code.
ALTERNANT_API std::string advise(const Parameters& asked);

}  // namespace alternant
