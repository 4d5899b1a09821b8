// The options that several subcommands share.
#pragma once

#include "command.hpp"

namespace alternant::tool {

inline Option input_option() {
  return {
      .name = "IN", .help = "The file to read; standard input by default", .completion = Completion::file};
}

inline Option output_option() {
  return {.name = "--output",
          .letter = 'o',
          .value = "OUT",
          .help = "The file to write; standard output by default",
          .completion = Completion::file};
}

inline Option force_option() {
  return {.name = "--force", .letter = 'f', .help = "Replace a file that exists"};
}

inline Option threads_option(std::string_view default_value) {
  return {.name = "--threads",
          .value = "N",
          .help = "Threads to use; 0 is one per core",
          .default_value = default_value};
}

inline Option quiet_option() { return {.name = "--quiet", .letter = 'q', .help = "Print no summary"}; }

inline Option json_option() { return {.name = "--json", .help = "Print JSON"}; }

}  // namespace alternant::tool
