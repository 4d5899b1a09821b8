// Soft decoding beside hard decoding of the same words: clean, and on noisy channels.
#include <bit>
#include <cmath>
#include <random>

#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

enum class Receiver { slice_then_hard, soft };

// Clean words of bytes, from their LLRs.
void time_llrs(benchmark::State& state, Receiver receiver) {
  const Code code("rs:n=255,k=239");
  const Workload workload(code, {0});
  std::vector<float> llrs;
  for (const std::uint8_t byte : workload.sent) {
    for (int bit = 7; bit >= 0; --bit) llrs.push_back((byte >> bit & 1) != 0 ? -1 : 1);
  }
  Decoder hard(code);
  SoftDecoder soft(code);
  measure(state, workload, [&](Bytes& words) {
    for (std::size_t at = 0; at < words.size(); at += code.n()) {
      const auto word = std::span(words).subspan(at, code.n());
      const auto bits = std::span(llrs).subspan(8 * at, 8 * code.n());
      if (receiver == Receiver::soft) {
        soft.decode(bits, word);
        continue;
      }
      for (std::size_t j = 0; j < word.size(); ++j) {
        unsigned symbol = 0;
        for (const float llr : bits.subspan(8 * j, 8)) symbol = symbol << 1 | (llr < 0 ? 1 : 0);
        word[j] = static_cast<std::uint8_t>(symbol);
      }
      hard.decode(word);
    }
  });
}

// What a receiver has of many words: an LLR for each bit, or for FSK a likelihood for each tone.
struct Reception {
  Reception(const Code& code, bool fsk, double ebn0, std::size_t words) {
    std::mt19937 random(1);
    const int bits = std::countr_zero(code.q());
    const double rate = static_cast<double>(code.k()) / static_cast<double>(code.n());
    const double amplitude = std::sqrt(2 * rate * (fsk ? bits : 1) * std::pow(10, ebn0 / 10));
    auto noise = [&random, normal = std::normal_distribution<double>()]() mutable { return normal(random); };
    Bytes word(code.word_bytes());
    std::vector<Element> symbols(code.n());
    for (std::size_t w = 0; w < words; ++w) {
      for (Element& symbol : symbols) symbol = static_cast<Element>(random() % code.q());
      code.pack(symbols, word);
      code.encode(word);
      code.unpack(word, symbols);
      sent.insert(sent.end(), word.begin(), word.end());
      for (Element& symbol : symbols) {
        const Element value = std::exchange(symbol, 0);
        for (int bit = bits - 1; !fsk && bit >= 0; --bit) {
          values.push_back(static_cast<float>(((value >> bit & 1) != 0 ? -amplitude : amplitude) + noise()));
          symbol = static_cast<Element>(symbol << 1 | (values.back() < 0 ? 1 : 0));
        }
        for (Element tone = 0; fsk && tone < code.q(); ++tone) {
          const double real = (tone == value ? amplitude : 0) + noise();
          // Near enough to the logarithm of its likelihood.
          values.push_back(static_cast<float>(amplitude * std::hypot(real, noise())));
          if (values.back() > values[values.size() - 1 - tone + symbol]) symbol = tone;
        }
      }
      code.pack(symbols, word);
      hard.insert(hard.end(), word.begin(), word.end());
    }
  }

  Bytes sent;
  Bytes hard;
  std::vector<float> values;
};

struct NoisyLink {
  const char* name;
  const char* spec;
  double ebn0;
  bool fsk;
  std::size_t words;  // Enough to hold a fair share of the rare ones that take long.
};

void time_noise(benchmark::State& state, const NoisyLink& link, std::optional<SoftMethod> method) {
  const Code code(link.spec);
  const Reception reception(code, link.fsk, link.ebn0, link.words);
  const std::size_t each = reception.values.size() / link.words;
  Decoder hard(code);
  SoftDecoder soft(code, {.method = method.value_or(SoftMethod::chase)});
  Bytes word(code.word_bytes());
  std::size_t lost = 0;
  const auto decode_all = [&] {
    for (std::size_t w = 0; w < link.words; ++w) {
      const auto values = std::span(reception.values).subspan(w * each, each);
      if (!method) {
        std::copy_n(&reception.hard[w * word.size()], word.size(), word.begin());
        hard.decode(word);
      } else {
        link.fsk ? soft.decode_likelihoods(values, word) : soft.decode(values, word);
      }
      lost += std::equal(word.begin(), word.end(), &reception.sent[w * word.size()]) ? 0 : 1;
    }
  };
  // Some words are lost by design, so their share is a result and no fault.
  measure(state, {link.words, reception.sent.size(), [&] { lost = 0; }, decode_all, [] { return true; }});
  state.counters["lost"] = static_cast<double>(lost) / static_cast<double>(link.words);
}

const bool kSoftRegistered = [] {
  using benchmark::State;
  add({"llrs", "clean", "slice-then-hard"},
      [](State& state) { time_llrs(state, Receiver::slice_then_hard); });
  add({"llrs", "clean", "soft"}, [](State& state) { time_llrs(state, Receiver::soft); });
  static constexpr NoisyLink kLinks[] = {{"bch-127-64", "bch:n=127,k=64", 3, false, 20000},
                                         {"ebch-128-64", "ebch:n=128,k=64", 2.5, false, 10000},
                                         {"rs-255-239", "rs:n=255,k=239", 5.5, false, 1000},
                                         {"jt65", "jt65-63-12", 5.1, true, 2000}};
  for (const NoisyLink& link : kLinks) {
    const auto add_decoder = [&link](const char* name, std::optional<SoftMethod> method) {
      add({"noise", link.name, name}, [&link, method](State& state) { time_noise(state, link, method); });
    };
    add_decoder("hard", std::nullopt);
    if (link.fsk) {
      add_decoder("trials", SoftMethod::trials);
    } else {
      add_decoder("auto", SoftMethod::automatic);
      add_decoder("chase", SoftMethod::chase);
      add_decoder("osd", SoftMethod::osd);
    }
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
