#include "bench/decoder/workload.hpp"

#include <algorithm>
#include <ctime>
#include <limits>
#include <numeric>
#include <random>

namespace alternant::bench {
namespace {

// On a busy machine the clock on the wall would count other programs' turns against the slower passes.
double processor_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

std::string Load::name() const {
  if (errors == kEncode) return "encode";
  if (erasures > 0) return std::to_string(erasures) + "-erasures";
  if (errors == 0) return "clean";
  return errors == 1 ? "1-error" : std::to_string(errors) + "-errors";
}

const std::vector<Case>& cases() {
  constexpr Load kEncode{Load::kEncode};
  static const std::vector<Case> all{
      {"ccsds-255-223-conventional", {kEncode, {0}, {1}, {4}, {16}, {0, 32}}},
      {"ccsds-255-223", {kEncode, {0}, {16}}},
      {"dvb-204-188", {kEncode, {0}, {8}}},
      {"qr:n=26,k=16", {kEncode, {0}, {5}}},
      {"jt65-63-12", {kEncode, {0}, {25}}},
      {"rs:n=255,k=127", {kEncode, {0}, {64}}},
      {"ieee8023-544-514", {kEncode, {0}, {15}}},
      {"rs:m=12,n=4095,k=3967", {kEncode, {0}, {64}}},
      {"rs:n=65535,k=61439", {kEncode, {0}, {2048}}},
      {"pdf417:n=928,k=864", {kEncode, {0}, {32}, {0, 64}}},
      {"pdf417:n=200,k=168", {kEncode, {0}, {16}}},
      {"pdf417:n=40,k=32", {kEncode, {0}, {4}}},
      {"bch:n=63,k=45", {kEncode, {0}, {3}}},
      {"linux-bch:m=13,t=8,k=4096", {kEncode, {0}, {1}, {2}, {4}, {5}, {8}}},
      {"linux-bch:m=14,t=24,k=8192", {kEncode, {0}, {4}, {12}, {24}}},
      {"linux-bch:m=14,t=40,k=8192", {{40}}},
      {"dvb-s2-normal-1-2", {kEncode, {0}, {2}, {12}}},
      {"mceliece-3488-64:seed=1", {kEncode, {0}, {64}}},
      {"mceliece-8192-128:seed=1", {{128}}},
  };
  return all;
}

Workload::Workload(const Code& code, Load load)
    : count(std::clamp<std::size_t>((std::size_t{1} << 27) / (code.n() * code.r()), 1, 1024)),
      word_bytes(code.word_bytes()),
      message_bytes(code.message_bytes()),
      sent(count * word_bytes),
      received(sent.size()),
      erasures(count) {
  std::mt19937 random(1);
  std::vector<Element> symbols(code.n());
  std::vector<std::uint32_t> positions(code.n());
  std::iota(positions.begin(), positions.end(), 0);
  for (std::size_t w = 0; w < count; ++w) {
    const Buffer word(&sent[w * word_bytes], word_bytes);
    for (Element& symbol : symbols) symbol = static_cast<Element>(random() % code.q());
    code.pack(symbols, word);
    code.encode(word);
    if (load.errors != Load::kEncode) code.unpack(word, symbols);
    for (int i = 0; i < load.errors + load.erasures; ++i) {
      std::swap(positions[i], positions[i + random() % (code.n() - i)]);
      symbols[positions[i]] =
          static_cast<Element>((symbols[positions[i]] + 1 + random() % (code.q() - 1)) % code.q());
      if (i < load.erasures) erasures[w].push_back(positions[i]);
    }
    code.pack(symbols, Buffer(&received[w * word_bytes], word_bytes));
  }
}

ShardSet::ShardSet(std::size_t count, std::size_t bytes) : memory(count * (bytes + 320) + 64) {
  std::mt19937 random(1);
  for (std::uint8_t& byte : memory) byte = static_cast<std::uint8_t>(random());
  std::uint8_t* first = memory.data() + -reinterpret_cast<std::uintptr_t>(memory.data()) % 64;
  for (std::size_t j = 0; j < count; ++j) shards.push_back(first + j * (bytes + 320));
}

void measure(benchmark::State& state, const Pass& pass) {
  double best = std::numeric_limits<double>::infinity();
  while (state.KeepRunning()) {
    pass.reset();
    const double start = processor_seconds();
    pass.run();
    const double time = processor_seconds() - start;
    state.SetIterationTime(time);
    best = std::min(best, time);
  }
  if (!pass.right()) return state.SkipWithError("the result is wrong");
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(pass.bytes));
  // The best pass, which is the one that other programs disturbed least.
  state.counters["ns_each"] = 1e9 * best / static_cast<double>(pass.items);
}

void measure(benchmark::State& state, const Workload& workload, const std::function<void(Bytes&)>& run) {
  Bytes words;
  measure(state, {workload.count, workload.count * workload.message_bytes, [&] { words = workload.received; },
                  [&] { run(words); }, [&] { return words == workload.sent; }});
}

void add(std::initializer_list<std::string_view> parts, const std::function<void(benchmark::State&)>& body) {
  std::string name;
  for (const std::string_view part : parts) name.append(name.empty() ? "" : "/").append(part);
  benchmark::RegisterBenchmark(name.c_str(), body)->UseManualTime()->Unit(benchmark::kMicrosecond);
}

}  // namespace alternant::bench
