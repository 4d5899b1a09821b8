// Which route a code takes through each task, as data. make_plan() decides it, and the stages obey.
//
// Where the best route depends on the call, as on a locator's degree, the number of words or the shards that
// are lost, the plan holds the threshold, or prices the work that the stage has counted.
#pragma once

#include <functional>
#include <limits>
#include <set>

#include "lib/plan/costs.hpp"

namespace alternant::detail {

enum class Task {
  encoding,
  syndromes,
  light_damage,
  evaluation,  // Of a polynomial on the whole support.
  roots,
  forney,
  lane_parity,
  lane_syndromes,
  lane_solver,
  lane_roots,
  shards,       // Interpolating them.
  shard_words,  // Decoding those words that the shards disagree on.
  frames,
};

enum class Route {
  none,
  plain,          // The formula as it stands.
  matrix,         // A stored one, for which symbols are picked out or converted.
  direct_matrix,  // One whose kernel reads the caller's symbols,
  four_words,     // and does so for kBatchWords at once.
  division,       // By a cyclic code's generator.
  addresses,      // By folding a message whose checks spell its addresses.
  remainder,      // From the parity that the message calls for.
  planes,         // By dividing each bit plane of the message.
  fft,
  nested_sums,
  normal_form,
  closed_form,
  everywhere,  // By evaluation on the whole support.
  lanes,
  folded,
  punctured,
  in_place,
};

// A threshold that nothing reaches.
inline constexpr std::size_t kNever = std::numeric_limits<std::size_t>::max();

// An encoder has no scratch but the stack. It takes this much of a word's parity and message at a time,
inline constexpr std::size_t kParityStrip = 1024;
inline constexpr std::size_t kMessageChunk = 256;
// and this much room for a word in each lane.
inline constexpr std::size_t kLaneStackBytes = std::size_t{40} << 10;

struct MatrixPlan {
  Route route = Route::plain;
  std::size_t rows = 0;  // That are stored, from the last.
  Matrix::Input input = Matrix::Input::elements;
};

// What is tried on a word's remainder before all its syndromes.
struct LightPlan {
  bool by_closed_form = false;
  bool in_batches = false;
  std::size_t words = 0;  // Weaker codes, whose parity is 2, 4, ... words of 64 bits, up to this.
};

struct EvaluationPlan {
  Route route = Route::plain;
  std::size_t terms = 0;          // That its tables take at once. Longer polynomials go in parts,
  std::size_t fft_from = kNever;  // or from this many terms by the FFT.
};

// By the locator's degree. Horner's rule takes what these leave.
struct ForneyPlan {
  std::size_t lanes_below = 0;
  std::size_t everywhere_from = kNever;
};

// A linear function of each lane's word. lanes/word_map.hpp draws its routes.
struct LaneMapPlan {
  Route route = Route::none;
  std::size_t inputs = 0;    // Bytes, of a word that is not shortened.
  std::size_t outputs = 0;   // Rows, a multiple of kMapOutputs.
  std::size_t sums_row = 0;  // Where the FFT's sums start, if a matrix follows it.
  std::size_t output_rows = 0;
  std::size_t tile_rows = 0;  // Inputs at a time.
};

struct LanePlan {
  LaneMapPlan parity{};
  LaneMapPlan syndromes{};
  std::size_t solver_from = kNever;  // Damaged words. Never where a code has no lanes.
  std::size_t roots_from = kNever;   // The highest degree among them.
  std::size_t closed_forms_to = 0;   // That degree, too. They need the tables of the FFT.
  std::uint64_t fft_maps = 0;        // Of elements, in one transform.
};

struct ShardPlan {
  std::size_t strip_bytes = 0;          // 0 where a code has no shards.
  bool weighs_by_transform = false;     // Whether an interpolation's weights come from Walsh and Hadamard's.
  std::size_t punctured_from = kNever;  // Lost shards.
  std::uint64_t lane_check = kNever;    // What the lanes' FFT costs, as cost_of() counts.
};

// What a transform across shards has to do, in rows.
struct ShardWork {
  std::uint64_t butterflies = 0;
  std::uint64_t copies = 0;
  std::uint64_t sums = 0;
};

using RouteLog = std::set<std::pair<Task, Route>>;

struct Plan {
  // The fewest words for which lanes beat taking them singly, if each lacks its first `skipped` bytes and
  // `depth` lie side by side. It may be more than there are lanes.
  std::size_t fewest_words(const LaneMapPlan& map, std::size_t skipped, std::size_t depth) const;
  // Of working out shards by a matrix, and by a transform.
  std::uint64_t cost_of(std::size_t outputs) const { return costs.shard_product * shape.k * outputs; }
  std::uint64_t cost_of(const ShardWork& work) const {
    return work.butterflies * costs.shard_butterfly + work.copies * costs.shard_copy +
           work.sums * costs.shard_sum;
  }
  // Whether decoding these words of a strip singly costs more than comparing it again.
  bool are_many(std::size_t words, std::size_t bytes) const { return words * costs.strip_per_word > bytes; }

  void took(Task task, Route route) const {
    if (log != nullptr) [[unlikely]]
      note(task, route);
  }
  void note(Task task, Route route) const;

  Shape shape;
  Costs costs;
  bool has_subspace = false;  // For the FFT, of words or of shards.
  MatrixPlan encoding{};
  MatrixPlan syndromes{};
  LightPlan light{};
  EvaluationPlan evaluation{};
  std::size_t closed_forms_to = 0;  // The degree of a locator.
  ForneyPlan forney{};
  LanePlan lanes{};
  ShardPlan shards{};
  std::size_t in_place_from = kNever;  // The bytes of a frame's word.
  RouteLog* log = nullptr;             // Only tests give one.
};

Plan make_plan(const Shape& shape, const Costs& costs);
inline Plan usual_plan(const Shape& shape) { return make_plan(shape, costs_for(shape)); }
using Planner = std::function<Plan(const Shape&)>;

}  // namespace alternant::detail
