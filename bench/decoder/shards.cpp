// Shards: encoding, rebuilding, finding one that is silently corrupt, and an error in every word.
#include <algorithm>

#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

enum class Job { encode, rebuild_one, rebuild_all, verify, find_one, scattered };

void time_shards(benchmark::State& state, const Code& code, Job job, std::size_t bytes) {
  ShardSet set(code.n(), bytes);
  const std::vector<void*> shards(set.shards.begin(), set.shards.end());
  code.encode_shards(shards, bytes);
  const Bytes whole = set.memory;
  Decoder decoder(code);
  std::vector<std::uint32_t> spoilt(job == Job::verify || job == Job::scattered       ? 0
                                    : job == Job::rebuild_one || job == Job::find_one ? 1
                                                                                      : code.r());
  // Losses are spread out, since a transform is quicker with a run of them.
  for (std::size_t i = 0; i < spoilt.size(); ++i)
    spoilt[i] = static_cast<std::uint32_t>(job == Job::encode ? code.k() + i : i * code.n() / spoilt.size());

  const auto reset = [&] {
    for (const std::uint32_t j : spoilt) std::fill_n(set.shards[j], bytes, 0);
    for (std::size_t i = 0; job == Job::scattered && i < bytes; i += code.symbol_bytes())
      set.shards[i * 7919 % 10007 % code.n()][i] ^= 1;
  };
  const auto run = [&] {
    if (job == Job::encode) {
      code.encode_shards(shards, bytes);
    } else if (job == Job::verify || job == Job::find_one || job == Job::scattered) {
      decoder.decode_shards(shards, bytes);
    } else {
      decoder.rebuild_shards(shards, bytes, spoilt);
    }
  };
  measure(state, {1, code.k() * bytes, reset, run, [&] { return set.memory == whole; }});
}

const bool kRegistered = [] {
  constexpr std::pair<Job, const char*> kJobs[] = {
      {Job::encode, "encode"}, {Job::rebuild_one, "rebuild-one"}, {Job::rebuild_all, "rebuild-all"},
      {Job::verify, "verify"}, {Job::find_one, "find-one"},       {Job::scattered, "scattered"}};
  const auto add_code = [&](const char* spec, std::size_t bytes, std::span<const std::string_view> isas) {
    for (const std::string_view isa : isas) {
      for (const auto& [job, name] : kJobs) {
        add({"shards", spec, name, isa},
            [=, which = job](benchmark::State& state) { time_shards(state, Code(spec, isa), which, bytes); });
      }
    }
  };
  const std::vector<std::string_view> isas = available_isas();
  for (const char* spec : {"rs:n=14,k=10", "rs:n=120,k=100", "rs:m=16,n=330,k=300"})
    add_code(spec, ShardSet::kBytes, isas);
  // The last is the plain one, which has no transform and would take hours.
  for (const char* spec :
       {"fft:n=256,k=128", "fft:n=1200,k=1000", "fft:n=2048,k=1024", "fft:n=65535,k=32768"})
    add_code(spec, 1024, std::span(isas).first(isas.size() - 1));
  return true;
}();

}  // namespace
}  // namespace alternant::bench
