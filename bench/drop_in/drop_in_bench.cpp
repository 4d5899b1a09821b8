// The drop-in against libfec, call for call. The column to read is `ratio`: libfec's time over ours.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>

#include "tests/compat/fec_library.hpp"

namespace alternant::fec {
namespace {

constexpr int kEncode = -1;

enum class Calls { handle, handle_per_word, rs_8, rs_ccsds };

template <std::unsigned_integral Symbol>
using Words = std::vector<std::vector<Symbol>>;

template <std::unsigned_integral Symbol>
class Runner {
 public:
  Runner(const Library& library, Calls calls, const Shape& shape)
      : library_(library), calls_(calls), shape_(shape), handle_(library, shape) {}

  void encode(Symbol* word) const {
    if (calls_ == Calls::handle) handle_.encode(word);
    if (calls_ == Calls::handle_per_word) Handle<Symbol>(library_, shape_).encode(word);
    if constexpr (sizeof(Symbol) == 1) {
      if (calls_ == Calls::rs_8) library_.encode_rs_8(word, word + shape_.k(), shape_.pad);
      if (calls_ == Calls::rs_ccsds) library_.encode_rs_ccsds(word, word + shape_.k(), shape_.pad);
    }
  }

  int decode(Symbol* word, int* positions) const {
    if constexpr (sizeof(Symbol) == 1) {
      if (calls_ == Calls::rs_8) return library_.decode_rs_8(word, positions, 0, shape_.pad);
      if (calls_ == Calls::rs_ccsds) return library_.decode_rs_ccsds(word, positions, 0, shape_.pad);
    }
    if (calls_ == Calls::handle) return handle_.decode(word, positions, 0);
    return Handle<Symbol>(library_, shape_).decode(word, positions, 0);
  }

  // Works on a copy in `words`, and returns the seconds of the best of several passes: after the other
  // library's turn, some processors take more than one to wake their vector units.
  double time(const Words<Symbol>& received, Words<Symbol>& words, int errors) const {
    std::vector<int> positions(shape_.nroots);
    auto best = std::chrono::steady_clock::duration::max();
    for (int pass = 0; pass < 8; ++pass) {
      words = received;
      const auto start = std::chrono::steady_clock::now();
      for (std::vector<Symbol>& word : words)
        errors == kEncode ? encode(word.data()) : void(decode(word.data(), positions.data()));
      best = std::min(best, std::chrono::steady_clock::now() - start);
    }
    return std::chrono::duration<double>(best).count();
  }

 private:
  const Library& library_;
  Calls calls_;
  Shape shape_;
  Handle<Symbol> handle_;
};

template <std::unsigned_integral Symbol>
void race(benchmark::State& state, Calls calls, const Shape& shape, int errors) {
  const Runner<Symbol> ours(drop_in(), calls, shape);
  const Runner<Symbol> theirs(libfec(), calls, shape);
  std::mt19937 random(1);
  Words<Symbol> received(256);
  for (std::vector<Symbol>& word : received) {
    word = random_word<Symbol>(shape, random);
    if (errors == kEncode) continue;
    theirs.encode(word.data());
    damage(word, shape, errors, 0, random);
  }
  Words<Symbol> our_words;
  Words<Symbol> their_words;
  double our_seconds = 0;
  double their_seconds = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const double seconds = ours.time(received, our_words, errors);
    state.SetIterationTime(seconds / static_cast<double>(received.size()));
    our_seconds += seconds;
    their_seconds += theirs.time(received, their_words, errors);
  }
  if (our_words != their_words) state.SkipWithError("the libraries disagree");
  state.counters["ratio"] = their_seconds / our_seconds;
}

template <std::unsigned_integral Symbol>
void add(const std::string& name, Calls calls, const Shape& shape) {
  for (const int errors : {kEncode, 0, shape.nroots / 2}) {
    const std::string load = errors == kEncode ? "/encode" : "/errors:" + std::to_string(errors);
    benchmark::RegisterBenchmark((name + load).c_str(), race<Symbol>, calls, shape, errors)
        ->UseManualTime()
        ->Iterations(5);
  }
}

}  // namespace
}  // namespace alternant::fec

int main(int argc, char** argv) {
  using namespace alternant::fec;
  add<unsigned char>("rs_8", Calls::rs_8, kCcsds);
  add<unsigned char>("rs_ccsds", Calls::rs_ccsds, kCcsds);
  add<unsigned char>("rs_8(100,68)", Calls::rs_8, {8, 0x187, 112, 11, 32, 155});
  add<unsigned char>("char(204,188)", Calls::handle, {8, 0x11d, 0, 1, 16, 51});
  add<unsigned char>("char(204,188)+init", Calls::handle_per_word, {8, 0x11d, 0, 1, 16, 51});
  add<unsigned char>("char(48,34)", Calls::handle, {8, 0x187, 120, 1, 14, 207});
  add<unsigned char>("char(15,13)", Calls::handle, {8, 0x11d, 0, 1, 2, 240});
  add<unsigned>("int(63,12)", Calls::handle, {6, 0x43, 3, 1, 51, 0});
  add<unsigned>("int(544,514)", Calls::handle, {10, 0x409, 0, 1, 30, 479});
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
