// alternant bench: the throughput of a code on this machine.
#include "common/json.hpp"
#include "common/named_code.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "common/progress.hpp"
#include "common/require.hpp"
#include "stream/damage.hpp"
#include "stream/form.hpp"
#include "stream/solver_option.hpp"

#include <alternant/decoder.hpp>

#include <algorithm>
#include <chrono>
#include <functional>
#include <tuple>

namespace alternant::tool {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// Few enough to stay in the cache, and too many for the branch predictor to learn.
constexpr std::size_t kSampleBytes = std::size_t{256} << 10;

struct Row {
  std::string_view operation;
  std::size_t errors;
  double single;  ///< Seconds a word, with one call for each.
  double batch;   ///< Seconds a word, with one call for all.
};

class Benchmark {
 public:
  Benchmark(const Code& code, Solver solver, double seconds)
      : form_(NamedSpec{code, {}}, Format::dec),
        code_(form_.code()),
        decoder_(code, {.solver = solver}),
        seconds_(seconds),
        size_(code.word_bytes()),
        count_(std::clamp<std::size_t>(kSampleBytes / size_, 1, 4096)),
        sent_(sample(0)) {}

  Row encode() {
    return {"encode", 0,
            time(sent_, [&] { each_word([&](Buffer word) { std::ignore = code_.encode(word); }); }),
            time(sent_, [&] { std::ignore = code_.encode_many(work_, size_); })};
  }

  Row decode(std::size_t errors) {
    const Bytes received = sample(errors);
    return {"decode", errors,
            time(received, [&] { each_word([&](Buffer word) { std::ignore = decoder_.decode(word); }); }),
            time(received, [&] { std::ignore = decoder_.decode_many(work_, size_); })};
  }

 private:
  /// Always the same codewords, each with so many errors.
  Bytes sample(std::size_t errors) const {
    Bytes words(count_ * size_);
    std::vector<Element> symbols(code_.n());
    std::vector<std::uint8_t> frame(form_.bytes(Content::words));
    for (std::size_t i = 0; i < count_; ++i) {
      Random random(1, i);
      const Buffer word(&words[i * size_], size_);
      for (Element& symbol : symbols) symbol = static_cast<Element>(random.below(code_.q()));
      require(code_.pack(symbols, word));
      require(code_.encode(word));
      require(code_.unpack(word, symbols));
      for (std::size_t j = 0; j < symbols.size(); ++j) form_.set(frame.data(), Content::words, j, symbols[j]);
      FrameDamage(form_, frame.data(), nullptr, random).damage_words(errors, 0);
      for (std::size_t j = 0; j < symbols.size(); ++j)
        symbols[j] = static_cast<Element>(form_.get(frame.data(), Content::words, j));
      require(code_.pack(symbols, word));
    }
    return words;
  }

  template <std::invocable<Buffer> Action>
  void each_word(Action action) {
    for (std::size_t i = 0; i < count_; ++i) action(Buffer(&work_[i * size_], size_));
  }

  /// The median pass, so that an interruption does not count. Every pass must end with the codewords.
  double time(const Bytes& start, const std::function<void()>& pass) {
    using Clock = std::chrono::steady_clock;
    const auto deadline = Clock::now() + std::chrono::duration<double>(seconds_);
    std::vector<double> times;
    do {
      work_ = start;
      const Clock::time_point before = Clock::now();
      pass();
      times.push_back(std::chrono::duration<double>(Clock::now() - before).count());
      if (work_ != sent_) fail("the library gave a wrong answer on instruction set {}", code_.isa());
    } while (Clock::now() < deadline);
    std::ranges::sort(times);
    return times[times.size() / 2] / static_cast<double>(count_);
  }

  StreamForm form_;
  const Code& code_;
  Decoder decoder_;
  double seconds_;
  std::size_t size_;
  std::size_t count_;
  Bytes sent_;
  Bytes work_;
};

std::string as_table(const Code& code, std::string_view solver, const std::vector<Row>& rows) {
  std::string text = fmt::format("n={} k={} t={} on {} with {}, one thread; MB/s count whole words\n\n",
                                 code.n(), code.k(), code.t(), code.isa(), solver);
  text += fmt::format("{:>45}{:>25}\n", "word by word", "in batches");
  text += fmt::format("{0:>33}{1:>12}{0:>12}{1:>12}\n", "ns/word", "MB/s");
  for (const Row& row : rows) {
    std::string label(row.operation);
    if (row.operation == "decode") label += row.errors == 0 ? ", clean" : ", " + plural(row.errors, "error");
    text += fmt::format("{:<20} ", label);
    for (const double seconds : {row.single, row.batch})
      text += fmt::format(" {:11.1f} {:11.1f}", seconds * 1e9,
                          static_cast<double>(code.word_bytes()) / seconds / 1e6);
    text += '\n';
  }
  return text;
}

std::string rows_as_json(const Code& code, std::string_view solver, const std::vector<Row>& rows) {
  std::string text;
  Json json(text);
  json.begin_object().key("n").value(code.n()).key("k").value(code.k()).key("t").value(code.t());
  json.key("isa").value(code.isa()).key("solver").value(solver).key("rows").begin_array();
  for (const Row& row : rows) {
    for (const bool batch : {false, true}) {
      const double seconds = batch ? row.batch : row.single;
      json.begin_object().key("operation").value(row.operation).key("errors").value(row.errors);
      json.key("batch").value(batch).key("words_per_second").value(1 / seconds);
      json.key("bytes_per_second").value(static_cast<double>(code.word_bytes()) / seconds).end_object();
    }
  }
  json.end_array().end_object();
  return text + "\n";
}

int bench(const Arguments& arguments) {
  const Code code = named_spec(arguments.text("--code"), 1, arguments.text("--isa")).code;
  std::vector<std::size_t> loads{0};
  if (code.t() > 1) loads.push_back(1);
  if (code.t() > 0) loads.push_back(code.t());
  if (arguments.has("--errors")) loads.clear();
  for (const std::string& errors : arguments.all("--errors")) {
    loads.push_back(Arguments::parse_count("--errors", errors, 0, code.t()));
  }

  Benchmark benchmark(code, chosen_solver(arguments), arguments.real("--seconds", 0, 60));
  std::vector<Row> rows{benchmark.encode()};
  {
    Progress progress("measuring", loads.size() + 1, "row");
    for (const std::size_t errors : loads) {
      progress.update(rows.size());
      rows.push_back(benchmark.decode(errors));
    }
  }
  print((arguments.has("--json") ? rows_as_json : as_table)(code, arguments.text("--solver"), rows));
  return kSuccess;
}

}  // namespace

Command bench_command() {
  return {
      .name = "bench",
      .summary = "Measure a code's throughput on this machine",
      .description =
          "It times encoding and decoding on one thread, word by word and in batches, on random words that "
          "stay in the cache. Each figure is the median pass, and every answer is checked. Of a spec with a "
          "layout, it times the bare code.",
      .options =
          {code_option(),
           {.name = "--errors",
            .value = "E",
            .help = "Errors in every word; may be repeated; 0, 1 and t by default",
            .repeated = true},
           solver_option(),
           {.name = "--isa",
            .value = "NAME",
            .help = "The processor's instruction set to use; the fastest by default"},
           {.name = "--seconds", .value = "S", .help = "The time for each figure", .default_value = "0.2"},
           json_option()},
      .examples = {{"Time a standard code", "alternant bench -c dvb-204-188"},
                   {"Time a NAND code without vector instructions",
                    "alternant bench -c bch:m=13,t=8,k=4096 --errors 2 --isa scalar"}},
      .run = bench};
}

}  // namespace alternant::tool
