// How a fuzz target states what must hold.
#pragma once

#include <alternant/error.hpp>

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string_view>

#include "support/quote_text.hpp"

namespace alternant::fuzz {

// What was being tried, for the report.
inline std::string context;

inline void require(bool holds, std::string_view what) {
  if (holds) return;
  std::fprintf(stderr, "violated: %.*s\n%.300s\n", static_cast<int>(what.size()), what.data(),
               context.c_str());
  std::abort();
}

inline void require_one_line(const std::exception& refusal) {
  const std::string_view message = refusal.what();
  require(!message.empty() && message.size() < 1000 && message.find('\n') == std::string_view::npos,
          "a refusal is one short line, not " + quote_text(message));
}

}  // namespace alternant::fuzz
