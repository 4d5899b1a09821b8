// Each route is forced, must be seen to run, and must give the answers of the plain stages.
#include <alternant/plan.hpp>

#include <algorithm>

#include "tests/decoder/planned.hpp"
#include "tests/decoder/store.hpp"

namespace alternant::test {
namespace {

using detail::Costs;
using detail::kNever;
using detail::Plan;
using detail::Route;
using detail::Task;

enum class Calls { words, batch, shards };

struct Forcing {
  Task task;
  Route route;
  const char* spec;
  Calls calls;
  void (*tune)(Costs&) = nullptr;
  void (*edit)(Plan&) = nullptr;
};

constexpr std::uint64_t kDear = 1 << 20;

void no_room(Costs& costs) { costs.matrix_entries = costs.partial_matrix_entries = 1; }
void free_word_fft(Costs& costs) { costs.fft_place = costs.fft_layer = 0; }
void dear_word_fft(Costs& costs) { costs.fft_place = costs.plane_call = kDear; }
void free_planes(Costs& costs) { costs.plane_call = costs.plane_product = costs.plane_cut = 0; }
void any_nested_sums(Costs& costs) { costs.fewest_nested_bytes = 0; }
void lanes_by_matrix(Costs& costs) { costs.call = costs.lane_butterfly = kDear; }
void lanes_by_fft(Costs& costs) {
  costs.call = kDear;
  costs.lane_butterfly = 0;
}
void no_lane_maps(Costs& costs) { costs.lane_word = kDear; }
void dear_shard_fft(Costs& costs) { costs.shard_butterfly = kDear; }
void free_shard_fft(Costs& costs) { costs.shard_product = kDear; }

const Forcing kForcings[] = {
    {Task::encoding, Route::direct_matrix, "ccsds-255-223", Calls::words},
    {Task::encoding, Route::matrix, "bch:m=8,q=4,t=3,n=200", Calls::words},
    {Task::encoding, Route::matrix, "goppa:m=6,g=1:13:46:9,n=50", Calls::words},
    {Task::encoding, Route::addresses, "hamming:k=1024,form=ps2", Calls::words},
    {Task::encoding, Route::addresses, "hamming:k=2048", Calls::words},
    {Task::encoding, Route::division, "linux-bch:m=9,t=4,k=256", Calls::words},
    {Task::encoding, Route::division, "ccsds-255-223", Calls::words, no_room},
    {Task::encoding, Route::division, "rs:m=11,n=1300,k=200", Calls::words, no_room},
    {Task::encoding, Route::division, "pdf417:n=301,k=237", Calls::words, no_room},
    {Task::encoding, Route::division, "bch:m=8,q=4,t=3,n=200", Calls::words, no_room},
    {Task::encoding, Route::fft, "fft:n=600,k=400", Calls::words, no_room},
    {Task::encoding, Route::fft, "rs:m=9,n=512,k=400,extended=high", Calls::words, no_room},
    {Task::encoding, Route::plain, "alternant:m=4,q=4,r=2,support=0:1:2:3:4:5:6:7:8:9", Calls::words,
     no_room},
    {Task::encoding, Route::four_words, "dvb-204-188", Calls::batch, no_lane_maps},

    {Task::syndromes, Route::direct_matrix, "ieee8023-544-514", Calls::words, dear_word_fft},
    {Task::syndromes, Route::matrix, "bch:m=10,q=4,t=3,n=700", Calls::words},
    {Task::syndromes, Route::remainder, "linux-bch:m=9,t=4,k=256", Calls::words},
    {Task::syndromes, Route::remainder, "linux-bch:m=9,t=4,k=256", Calls::words, no_room},
    {Task::syndromes, Route::fft, "ccsds-255-223", Calls::words, free_word_fft},
    {Task::syndromes, Route::planes, "ieee8023-544-514", Calls::words, free_planes},
    {Task::syndromes, Route::planes, "rs:m=16,n=1100,k=1088,fcr=0,step=7", Calls::words, free_planes},
    {Task::syndromes, Route::planes, "rs:m=12,n=4095,k=4031,fcr=1", Calls::words, free_planes},
    {Task::light_damage, Route::closed_form, "linux-bch:m=13,t=4,k=256", Calls::words},
    {Task::light_damage, Route::remainder, "linux-bch:m=13,t=24,k=4096", Calls::words},
    {Task::syndromes, Route::plain, "pdf417:n=40,k=32", Calls::words, no_room},
    {Task::syndromes, Route::four_words, "dvb-204-188", Calls::batch, no_lane_maps},

    {Task::roots, Route::closed_form, "dvb-204-188", Calls::words},
    {Task::roots, Route::everywhere, "cd-c1-32-28", Calls::words, nullptr,
     [](Plan& plan) { plan.closed_forms_to = 0; }},
    {Task::evaluation, Route::matrix, "ieee8023-544-514", Calls::words,
     [](Costs& costs) { costs.monomial = kDear; }},
    {Task::evaluation, Route::matrix, "pdf417:n=40,k=24", Calls::words, nullptr,
     [](Plan& plan) { plan.evaluation.terms = 3; }},
    {Task::evaluation, Route::normal_form, "ieee8023-544-514", Calls::words, nullptr,
     [](Plan& plan) {
       plan.evaluation = {Route::normal_form, 10};
     }},
    {Task::evaluation, Route::normal_form, "rs:m=10,n=200,k=168", Calls::words, nullptr,
     [](Plan& plan) {
       plan.evaluation = {Route::normal_form, 8};
     }},
    {Task::evaluation, Route::fft, "dvb-204-188", Calls::words, nullptr,
     [](Plan& plan) {
       plan.evaluation = {Route::matrix, 2, 3};
     }},
    {Task::evaluation, Route::plain, "dvb-204-188", Calls::words, nullptr,
     [](Plan& plan) { plan.evaluation = {}; }},
    {Task::forney, Route::plain, "ccsds-255-223", Calls::words, nullptr,
     [](Plan& plan) { plan.forney = {}; }},
    {Task::forney, Route::everywhere, "ccsds-255-223", Calls::words, nullptr,
     [](Plan& plan) {
       plan.forney = {0, 2};
     }},
    {Task::forney, Route::lanes, "rs:n=255,k=120", Calls::words, nullptr,
     [](Plan& plan) { plan.forney = {kNever}; }},
    {Task::forney, Route::lanes, "rs:m=12,n=200,k=110", Calls::words, nullptr,
     [](Plan& plan) { plan.forney = {kNever}; }},

    {Task::lane_parity, Route::matrix, "dvb-204-188", Calls::batch, lanes_by_matrix},
    {Task::lane_parity, Route::matrix, "pocsag-31-21", Calls::batch, lanes_by_matrix},
    {Task::lane_parity, Route::fft, "ccsds-255-223", Calls::batch, lanes_by_fft},
    {Task::lane_parity, Route::fft, "rs:m=10,n=40,k=32", Calls::batch, lanes_by_fft},
    {Task::lane_syndromes, Route::matrix, "rs:m=13,n=40,k=32", Calls::batch, lanes_by_matrix},
    {Task::lane_syndromes, Route::matrix, "pocsag-31-21", Calls::batch, lanes_by_matrix},
    {Task::lane_syndromes, Route::fft, "rs:m=3,n=7,k=3", Calls::batch, lanes_by_fft},
    {Task::lane_syndromes, Route::fft, "ieee8023-544-514", Calls::batch, lanes_by_fft},
    {Task::lane_solver, Route::lanes, "dvb-204-188", Calls::batch, nullptr,
     [](Plan& plan) { plan.lanes.roots_from = kNever; }},
    {Task::lane_solver, Route::lanes, "linux-bch:m=13,t=4,k=512", Calls::batch},
    {Task::lane_roots, Route::closed_form, "rs:n=40,k=34", Calls::batch},
    {Task::lane_roots, Route::closed_form, "rs:n=256,k=250,extended=high", Calls::batch},
    {Task::lane_roots, Route::closed_form, "bch:m=10,t=3", Calls::batch},
    {Task::lane_roots, Route::closed_form, "rs:m=3,n=6,k=2", Calls::batch,
     [](Costs& costs) { costs.cosets_per_formula = 0; }},
    {Task::lane_roots, Route::fft, "rs:m=11,n=150,k=134", Calls::batch,
     [](Costs& costs) { costs.cosets_per_root = 1000; }},

    {Task::shards, Route::matrix, "fft:n=80,k=48", Calls::shards, dear_shard_fft},
    {Task::shards, Route::fft, "rs:n=60,k=30", Calls::shards, free_shard_fft},
    {Task::shards, Route::fft, "rs:m=11,n=300,k=200", Calls::shards, free_shard_fft},
    {Task::shards, Route::nested_sums, "fft:n=14,k=10", Calls::shards, any_nested_sums},
    {Task::shards, Route::nested_sums, "isal-cauchy:n=44,k=40", Calls::shards, any_nested_sums},
    {Task::shard_words, Route::folded, "fft:n=80,k=48", Calls::shards, free_shard_fft},
    {Task::shard_words, Route::plain, "rs:n=14,k=8", Calls::shards, no_lane_maps},
    {Task::shard_words, Route::lanes, "rs:n=14,k=8", Calls::shards, lanes_by_matrix},
    {Task::shard_words, Route::punctured, "ccsds-255-239:n=40", Calls::shards, nullptr,
     [](Plan& plan) { plan.shards.punctured_from = 1; }},
};

// What the calls leave in their buffers, from the same seed.
std::vector<Bytes> make_calls(const Code& code, Calls calls) {
  Random random(41);
  Decoder decoder(code);
  if (calls == Calls::shards) {
    Store store(code, 700, random);
    const Positions lost = random.positions(2, 0, code.n());
    for (const std::uint32_t j : lost) store.scramble(j, random);
    for (std::size_t i = 0; i < store.words(); i += 3)
      store.scramble(random.below(code.n()), random, i, i + 1);
    EXPECT_EQ(decoder.decode_shards(store.shards(), store.bytes(), lost).status, Status::corrected);
    std::vector<Bytes> shards;
    for (std::size_t j = 0; j < code.n(); ++j)
      shards.emplace_back(store.shard(j).begin(), store.shard(j).end());
    return shards;
  }
  std::vector<Bytes> words(calls == Calls::batch ? 130 : 8);
  for (Bytes& word : words) word = pack(code, random.symbols(code.n(), code.q()));
  Bytes all = interleaved(words, 1);
  const std::size_t bytes = code.word_bytes();
  const std::size_t step = calls == Calls::batch ? all.size() : bytes;
  for (std::size_t at = 0; at < all.size(); at += step)
    EXPECT_EQ(code.encode_many({&all[at], step}, bytes), Status::clean);
  const Bytes sent = all;
  for (std::size_t w = 0; w < words.size(); ++w) {
    const std::size_t errors =
        std::min(std::array{std::size_t{2}, (code.t() + 3) / 4, code.t(), code.t() + 1}[w % 4], code.n());
    const Symbols word = unpack(code, {&all[w * bytes], &all[w * bytes] + bytes});
    std::ranges::copy(pack(code, damaged(code, word, random.positions(errors, 0, code.n()), random)),
                      &all[w * bytes]);
  }
  std::size_t corrected = 0;
  for (std::size_t at = 0; at < all.size(); at += step)
    corrected += decoder.decode_many({&all[at], step}, bytes).corrected;
  EXPECT_GE(corrected, words.size() / 3);
  return {sent, all};
}

TEST(Plan, EveryRouteCanBeForcedAndGivesThePlainAnswers) {
  for (const Forcing& forcing : kForcings) {
    const Code plain(forcing.spec, "plain");
    const std::vector<Bytes> wanted = make_calls(plain, forcing.calls);
    const bool needs_lanes = (forcing.task >= Task::lane_parity && forcing.task <= Task::lane_roots) ||
                             (forcing.task == Task::shard_words && forcing.route == Route::lanes);
    for (const std::string_view isa : available_isas()) {
      const bool needs_carryless = forcing.task == Task::light_damage || forcing.route == Route::planes;
      if (needs_carryless && detail::choose_kernels(isa).kernels->divide == nullptr) continue;
      if (isa == "plain" || (isa == "scalar" && needs_lanes)) continue;
      const Planned planned(plain.parameters(), isa, forcing.tune, forcing.edit);
      SCOPED_TRACE(label(planned.code) + ", row " + std::to_string(&forcing - kForcings));
      EXPECT_TRUE(make_calls(planned.code, forcing.calls) == wanted);
      EXPECT_TRUE(planned.took(forcing.task, forcing.route));
    }
  }
}

TEST(Plan, FramesReadLongBinaryWordsInPlace) {
  const FrameSpec spec = parse_frame_spec("linux-2k-bch4");
  for (const bool in_place : {true, false}) {
    const Planned planned(spec.code, {},
                          [&](Costs& costs) { costs.fewest_bytes_in_place = in_place ? 0 : kNever; });
    const Framing framing(planned.code, spec.layout);
    Bytes sent(framing.frame_bytes());
    ASSERT_EQ(FrameEncoder(framing).encode(Bytes(framing.message_bytes(), 7), sent), Status::clean);
    Bytes frame = sent;
    frame[600] ^= 0x11;
    EXPECT_EQ(FrameDecoder(framing).decode(frame).changed, 2U);
    EXPECT_EQ(frame, sent);
    EXPECT_EQ(planned.took(Task::frames, Route::in_place), in_place);
  }
}

// The speeds in the manual rest on these.
TEST(Plan, StandardBatchesTakeTheLanes) {
  for (const std::string_view isa : available_isas()) {
    if (isa == "plain" || isa == "scalar") continue;
    for (const char* spec : {"ccsds-255-223", "dvb-204-188", "cd-c1-32-28", "pocsag-31-21"}) {
      const Planned planned(parse_spec(spec), isa);
      make_calls(planned.code, Calls::batch);
      for (const Task task : {Task::lane_parity, Task::lane_syndromes, Task::lane_solver, Task::lane_roots}) {
        EXPECT_TRUE(planned.took(task, Route::matrix) || planned.took(task, Route::fft) ||
                    planned.took(task, Route::lanes) || planned.took(task, Route::closed_form))
            << label(planned.code) << ", task " << static_cast<int>(task);
      }
    }
  }
}

TEST(Plan, IsToldInWords) {
  const auto route_of = [](const Code& code, std::string_view task) {
    const std::vector<PlanStep> steps = plan_of(code);
    const auto step = std::ranges::find(steps, task, &PlanStep::task);
    return step == steps.end() ? "absent" : step->route;
  };
  EXPECT_EQ(route_of(Code("dvb-204-188", "plain"), "syndromes"), "the plain formula");
  EXPECT_EQ(route_of(Code("dvb-204-188", "scalar"), "batch solver"), "absent");
  EXPECT_EQ(route_of(Code("fft:n=256,k=128", "scalar"), "shard encoding"), "the additive FFT");
  EXPECT_EQ(route_of(Code("golay-23-12"), "errors"), "a table of cosets");
}

}  // namespace
}  // namespace alternant::test
