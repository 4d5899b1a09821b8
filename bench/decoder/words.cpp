// Whole words, one at a time and in batches, by instruction set and by solver; and building a code.
#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

void single_words(benchmark::State& state, const Code& code, Load load, Solver solver) {
  const Workload workload(code, load);
  Decoder decoder(code, {solver});
  measure(state, workload, [&](Bytes& words) {
    for (std::size_t w = 0; w < workload.count; ++w) {
      const Buffer word(&words[w * workload.word_bytes], workload.word_bytes);
      if (load.errors == Load::kEncode) {
        code.encode(word);
      } else {
        decoder.decode(word, workload.erasures[w]);
      }
    }
  });
}

void batch(benchmark::State& state, const Code& code, Load load) {
  const Workload workload(code, load);
  Decoder decoder(code);
  measure(state, workload, [&](Bytes& words) {
    if (load.errors == Load::kEncode) {
      code.encode_many(words, workload.word_bytes);
    } else {
      decoder.decode_many(words, workload.word_bytes);
    }
  });
}

void build(benchmark::State& state, const char* spec, std::string_view isa) {
  std::size_t bytes = 0;
  measure(state, {1, 0, [] {}, [&] { bytes = Decoder(Code(spec, isa)).code().table_bytes(); },
                  [&] { return bytes > 0; }});
  state.counters["table_KiB"] = static_cast<double>(bytes) / 1024;
}

const bool kRegistered = [] {
  using benchmark::State;
  for (const Case& entry : cases()) {
    const char* spec = entry.spec;
    for (const std::string_view isa : available_isas()) {
      add({"build", spec, isa}, [=](State& state) { build(state, spec, isa); });
      for (const Load load : entry.loads) {
        add({"word", spec, load.name(), isa},
            [=](State& state) { single_words(state, Code(spec, isa), load, Solver::bm); });
        if (load.erasures == 0)
          add({"batch", spec, load.name(), isa}, [=](State& state) { batch(state, Code(spec, isa), load); });
      }
    }
    for (const Load load : entry.loads) {
      if (load.errors <= 0) continue;
      for (const auto& [solver, name] :
           {std::pair{Solver::bm, "bm"}, {Solver::lee, "lee"}, {Solver::euclid, "euclid"}}) {
        add({"solver", spec, load.name(), name},
            [=, chosen = solver](State& state) { single_words(state, Code(spec), load, chosen); });
      }
    }
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
