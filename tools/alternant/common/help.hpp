// The text of --help, and the pieces of it that the manual page shares.
#pragma once

#include "command.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

inline constexpr std::string_view kTagline = "Reed-Solomon, BCH and Goppa codes, and sequence synthesis";
inline constexpr std::string_view kExitStatuses =
    "Data goes to standard output and messages to standard error. The exit status is 0 for success, 1 for "
    "damage that could not be repaired (for verify, any damage), and 2 for bad usage or input.";

/// "-c, --code CODE"
std::string synopsis(const Option& option);
/// The option's help, with its default.
std::string explanation(const Option& option);
/// "encode -c CODE [IN] [OPTIONS]"
std::string usage(const Command& command);
/// Breaks a paragraph into lines for a terminal. The first continues `lead`; the rest are indented to match.
std::string wrap(std::string_view paragraph, std::string lead = {});

std::string help(const Command& command);
std::string overview(const std::vector<Command>& all);

}  // namespace alternant::tool
