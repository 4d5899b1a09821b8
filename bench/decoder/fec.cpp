// libfec on the same Reed-Solomon words.
#include <concepts>
#include <cstring>

#include "bench/decoder/workload.hpp"

extern "C" {
#include <fec.h>
}

namespace alternant::bench {
namespace {

template <std::unsigned_integral Symbol>
void time_libfec(benchmark::State& state, const Code& code, Load load) {
  constexpr bool kBytes = sizeof(Symbol) == 1;
  const auto& rs = std::get<ReedSolomon>(code.parameters());
  const auto integer = [](std::size_t value) { return static_cast<int>(value); };
  void* codec = (kBytes ? init_rs_char : init_rs_int)(integer(rs.field.m), integer(rs.field.poly),
                                                      integer(rs.fcr), integer(rs.step), integer(code.r()),
                                                      integer(code.q() - 1 - code.n()));
  const Workload workload(code, load);
  const auto widen = [&](const Bytes& bytes) {
    std::vector<Symbol> symbols(bytes.size() / code.symbol_bytes());
    for (std::size_t i = 0; i < symbols.size(); ++i)
      std::memcpy(&symbols[i], &bytes[i * code.symbol_bytes()], code.symbol_bytes());
    return symbols;
  };
  const std::vector<Symbol> received = widen(workload.received);
  std::vector<Symbol> words;
  std::vector<int> erasures(code.r());

  const auto run = [&] {
    for (std::size_t w = 0; w < workload.count; ++w) {
      Symbol* word = &words[w * code.n()];
      std::ranges::copy(workload.erasures[w], erasures.begin());
      if constexpr (kBytes) {
        load.errors == Load::kEncode ? encode_rs_char(codec, word, word + code.k())
                                     : void(decode_rs_char(codec, word, erasures.data(), load.erasures));
      } else {
        load.errors == Load::kEncode ? encode_rs_int(codec, word, word + code.k())
                                     : void(decode_rs_int(codec, word, erasures.data(), load.erasures));
      }
    }
  };
  measure(state, {workload.count, workload.count * code.message_bytes(), [&] { words = received; }, run,
                  [&] { return words == widen(workload.sent); }});
  (kBytes ? free_rs_char : free_rs_int)(codec);
}

const bool kRegistered = [] {
  for (const Case& entry : cases()) {
    const Parameters parameters = parse_spec(entry.spec);
    const auto* rs = std::get_if<ReedSolomon>(&parameters);
    if (rs == nullptr || rs->field.p != 2 || rs->basis == Basis::dual) continue;
    for (const Load load : entry.loads) {
      add({"word", entry.spec, load.name(), "libfec"}, [=](benchmark::State& state) {
        const Code code(parameters);
        (code.symbol_bytes() == 1 ? time_libfec<unsigned char> : time_libfec<unsigned>)(state, code, load);
      });
    }
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
