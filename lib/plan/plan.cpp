#include "lib/plan/plan.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/plan/normal_form_terms.hpp"

namespace alternant::detail {
namespace {

bool fits_matrix(const Plan& plan, std::uint64_t rows, std::uint64_t columns) {
  return rows * columns <= plan.costs.matrix_entries;
}

// Two-byte symbols are Elements too, so either kernel takes them.
Matrix::Input input_for(const Plan& plan, std::size_t rows) {
  return plan.shape.symbol_bytes == 2 && rows < plan.costs.tall_rows ? Matrix::Input::elements
                                                                     : Matrix::Input::symbols;
}

MatrixPlan plan_encoding(const Plan& plan) {
  const Shape& shape = plan.shape;
  const std::size_t parity = shape.parity_symbols();
  if (shape.has_address_checks && shape.has_vectors()) return {Route::addresses};
  if (shape.is_binary) return {shape.is_cyclic ? Route::division : Route::matrix};
  if (fits_matrix(plan, shape.k, parity)) {
    if (!shape.has_vectors()) return {Route::plain, shape.k};
    if (!shape.fills_field || parity > kParityStrip) return {Route::matrix, shape.k};
    return {Route::direct_matrix, shape.k, input_for(plan, shape.k)};
  }
  // The plain formula for each entry needs symbols that fill the field.
  if (shape.is_cyclic && (shape.has_vectors() || !shape.fills_field)) {
    const auto rows = static_cast<std::size_t>(
        std::clamp<std::uint64_t>(plan.costs.partial_matrix_entries / parity, kMaxLanes, kMessageChunk));
    return {Route::division, std::min(rows, shape.k),
            shape.symbol_bytes == 2 ? Matrix::Input::symbols : Matrix::Input::elements};
  }
  return {plan.has_subspace && shape.has_vectors() ? Route::fft : Route::plain};
}

// Of one word or polynomial of r terms, or kNever.
std::uint64_t word_fft_cost(const Plan& plan) {
  if (!plan.has_subspace || !plan.shape.has_vectors()) return kNever;
  return plan.shape.span * (plan.costs.fft_place + plan.costs.fft_layer * std::bit_width(plan.shape.r));
}

std::uint64_t syndrome_matrix_cost(const Plan& plan) {
  const Shape& shape = plan.shape;
  return plan.costs.matrix_strip * shape.word_bytes * shape.r * shape.symbol_bytes / shape.vector_bytes;
}

std::uint64_t planes_cost(const Plan& plan) {
  const Shape& shape = plan.shape;
  const Costs& costs = plan.costs;
  const std::size_t words = divide_up(shape.binary_degree, 64);
  if (words == 0 || !shape.has_carryless || !fits_matrix(plan, 64 * words, shape.r)) return kNever;
  return syndrome_matrix_cost(plan) * 64 * words / shape.n +
         shape.m * (costs.plane_call +
                    shape.k * (costs.plane_product * (words + 1) / 8 + costs.plane_cut) / shape.vector_bytes);
}

MatrixPlan plan_syndromes(const Plan& plan) {
  const Shape& shape = plan.shape;
  if (!shape.has_vectors()) return {};
  if (shape.is_binary) {
    const std::size_t bits = round_up(shape.parity_symbols(), 8);
    return {Route::remainder, fits_matrix(plan, bits, padded(shape.r)) ? bits : 0};
  }
  if (planes_cost(plan) < std::min(word_fft_cost(plan), syndrome_matrix_cost(plan)) * 2 / 3) {
    const std::size_t rows = round_up(shape.binary_degree, 64);
    return {Route::planes, rows, input_for(plan, rows)};
  }
  if (!fits_matrix(plan, shape.n, shape.r)) return {plan.has_subspace ? Route::fft : Route::plain};
  if (word_fft_cost(plan) < syndrome_matrix_cost(plan)) return {Route::fft};
  if (!shape.fills_field) return {Route::matrix, shape.n};
  return {Route::direct_matrix, shape.n, input_for(plan, shape.n)};
}

LightPlan plan_light(const Plan& plan) {
  const Shape& shape = plan.shape;
  if (!shape.is_cyclic || !shape.has_square_syndromes || !shape.has_carryless || shape.has_coset_table)
    return {};
  const std::size_t words = divide_up(shape.parity_symbols(), 64) / plan.costs.light_share;
  return {true, plan.lanes.roots_from == kNever,
          words < 2 ? 0 : std::bit_floor(std::min(words, plan.costs.most_light_words))};
}

// A constant times one block of a stored matrix.
std::uint64_t block_cost(const Plan& plan) {
  const MatrixKernels& kernels = plan.shape.matrices;
  return plan.costs.matrix_vector *
         divide_up(kernels.block_bytes / kernels.row_group, plan.shape.vector_bytes);
}

std::uint64_t powers_cost(const Plan& plan, std::size_t degree) {
  const MatrixKernels& kernels = plan.shape.matrices;
  const std::uint64_t blocks = std::uint64_t{degree} * divide_up(plan.shape.n, kernels.lanes);
  const bool is_cached = blocks * kernels.block_bytes / kernels.row_group <= plan.costs.first_cache_bytes;
  return blocks * block_cost(plan) * (is_cached ? 1 : 2);
}

// A search for roots may add `cancelled` of them, and so drop the heaviest monomials.
std::uint64_t normal_form_cost(const Plan& plan, std::size_t degree, std::size_t cancelled) {
  const Shape& shape = plan.shape;
  std::uint64_t products = 0;
  std::uint64_t monomials = 0;
  for (std::size_t weight = 0, count = 1; weight <= most_ones(degree) - (cancelled > 0 ? 1 : 0);
       ++weight, count = count * (shape.m + 1 - weight) / weight) {
    monomials += count;
    for (std::size_t i = 0; i <= degree + cancelled; ++i) products += ones(i) >= weight ? count : 0;
  }
  return products * block_cost(plan) / shape.matrices.lanes + monomials * plan.costs.monomial +
         (sizeof(Element) << shape.m) / shape.vector_bytes * plan.costs.moebius_vector;
}

// Returns what evaluating a usual locator costs for each of its terms.
std::uint64_t plan_evaluation(Plan& plan) {
  const Shape& shape = plan.shape;
  const Costs& costs = plan.costs;
  // Erasures are rare in binary codes, whose tables are meant to stay small.
  const std::size_t max_degree = shape.is_binary ? std::max<std::size_t>(shape.r / 2, 1) : shape.r;
  const std::size_t usual_degree = std::clamp<std::size_t>(shape.r / 2, 1, kMaxNormalFormDegree);
  std::uint64_t cost = powers_cost(plan, usual_degree);
  EvaluationPlan& evaluation = plan.evaluation;
  if (shape.m > 8 && normal_form_cost(plan, usual_degree, cancelling_degree(usual_degree)) < cost) {
    cost = normal_form_cost(plan, usual_degree, 0);
    evaluation = {Route::normal_form, std::min(max_degree, kMaxNormalFormDegree) + 1};
  } else {
    const std::uint64_t entries =
        plan.syndromes.route == Route::fft ? costs.partial_matrix_entries : costs.matrix_entries;
    evaluation = {Route::matrix,
                  static_cast<std::size_t>(std::clamp<std::uint64_t>(entries / shape.n, 1, max_degree + 1))};
  }
  if (const std::uint64_t fft = word_fft_cost(plan); fft != kNever) {
    // Each further part takes a step of Horner's rule at every point.
    const std::uint64_t part = cost * evaluation.terms / usual_degree + shape.span * costs.horner_step;
    evaluation.fft_from =
        evaluation.terms * static_cast<std::size_t>(std::max<std::uint64_t>(fft / part, 1)) + 1;
  }
  return cost / usual_degree;
}

ForneyPlan plan_forney(const Plan& plan, std::uint64_t term_cost) {
  const Shape& shape = plan.shape;
  // From this degree on, all the values cost less than Horner's rule at as many points as the degree.
  const auto even =
      static_cast<std::size_t>(term_cost / plan.costs.horner_step + plan.costs.forney_setup_degrees);
  ForneyPlan forney{.everywhere_from = shape.p == 2 ? even : kNever};
  if (shape.forney == LaneProducts::by_logarithms) forney.lanes_below = even;
  if (shape.forney == LaneProducts::by_bits)
    forney.lanes_below = (even - 1) / plan.costs.forney_vector_roots * shape.register_lanes + 1;
  if (shape.forney == LaneProducts::by_instruction) forney.lanes_below = kNever;
  return forney;
}

// Of a word in each lane.
std::uint64_t lanes_cost(const Plan& plan, const LaneMapPlan& map, std::size_t bytes, std::size_t depth) {
  const Costs& costs = plan.costs;
  const std::size_t lanes = plan.shape.lanes->lanes;
  const std::size_t planes = plan.shape.lanes->planes;
  const std::uint64_t copying = depth > 1 || bytes < kPiece
                                    ? costs.lane_piece * (lanes / std::min(depth, kPiece))
                                    : costs.lane_transpose + lanes / 8;
  const std::uint64_t products =
      map.route == Route::fft
          ? divide_up(bytes, map.tile_rows) * plan.lanes.fft_maps * planes * planes * costs.lane_butterfly +
                map.sums_row * plan.shape.r * planes * costs.lane_map
          : bytes * map.outputs * costs.lane_map;
  return products + bytes * copying + (costs.lane_word + map.outputs / 2) * lanes;
}

// Of the same for one word alone.
std::uint64_t word_cost(const Plan& plan, const LaneMapPlan& map, std::size_t bytes, std::size_t depth) {
  const Costs& costs = plan.costs;
  const LaneKernels& kernels = *plan.shape.lanes;
  const std::uint64_t gathering = depth == 1 ? 0
                                  : depth > kMaxGatherDepth
                                      ? costs.gathered_byte * bytes
                                      : costs.gathered_byte * bytes * depth / kernels.lanes;
  if (plan.shape.is_binary) return bytes / 2 + gathering + 2 * costs.call;
  if (plan.syndromes.route == Route::planes && map.inputs == plan.shape.word_bytes)
    return planes_cost(plan) / 2 + gathering;
  const std::size_t columns = round_up(map.outputs, costs.word_columns * kernels.planes);
  const std::uint64_t product = bytes * columns * costs.lane_map / kernels.lanes;
  // Bit planes spare a wide field's matrix a third of its work.
  return (kernels.planes == 2 ? product * 2 / 3 : product) + gathering + costs.call;
}

// Lays out the rows of a route in `room` bytes. The route is none if they do not fit.
LaneMapPlan fit_lane_map(const Plan& plan, Task task, Route route) {
  // Enough for Ethernet's words in one tile.
  constexpr std::size_t kSyndromeRoom = std::size_t{76} << 10;
  constexpr std::size_t kMatrixTileRows = 256;
  const Shape& shape = plan.shape;
  const LaneKernels& kernels = *shape.lanes;
  const bool is_parity = task == Task::lane_parity;
  const std::size_t sums = shape.r * kernels.planes;
  LaneMapPlan map{.route = route,
                  .inputs = is_parity && shape.message_first ? shape.message_bytes : shape.word_bytes,
                  .outputs = round_up(is_parity ? shape.encoded_bytes : sums, kMapOutputs)};
  const bool by_fft = route == Route::fft;
  if (by_fft && is_parity) map.sums_row = map.outputs;
  map.output_rows =
      by_fft ? map.sums_row + round_up(shape.r, kPiece) * kernels.planes : round_up(map.outputs, kPiece);
  const std::size_t rows = (is_parity ? kLaneStackBytes : kSyndromeRoom) / kernels.lanes;
  const std::size_t matrix_inputs = !by_fft ? map.inputs : is_parity ? sums : 0;
  if (rows <= 2 * map.output_rows ||
      matrix_inputs * map.outputs * kernels.map_bytes > plan.costs.lane_matrix_bytes)
    return {};
  // A matrix takes a word in any number of tiles. The FFT runs whole for each, so it wants as few as may be.
  map.tile_rows = std::min(
      {map.inputs, (rows - map.output_rows - kernels.planes) / 2 * 2, by_fft ? rows : kMatrixTileRows});
  return map;
}

LaneMapPlan plan_lane_map(const Plan& plan, Task task) {
  const Shape& shape = plan.shape;
  const auto cost = [&](const LaneMapPlan& map) {
    return map.route == Route::none ? kNever : lanes_cost(plan, map, map.inputs, 1);
  };
  LaneMapPlan map = fit_lane_map(plan, task, Route::matrix);
  // The FFT cannot read symbols that are packed, or narrower than elements.
  if (shape.m <= kMaxFftBits && !shape.is_binary && shape.symbol_bytes == shape.lanes->planes &&
      (shape.fills_field || task == Task::lane_syndromes)) {
    if (const LaneMapPlan by_fft = fit_lane_map(plan, task, Route::fft); cost(by_fft) < cost(map))
      map = by_fft;
  }
  const std::size_t lanes = shape.lanes->lanes;
  return std::min(plan.fewest_words(map, 0, 1), plan.fewest_words(map, 0, lanes)) <= lanes ? map
                                                                                           : LaneMapPlan{};
}

void plan_lanes(Plan& plan) {
  const Shape& shape = plan.shape;
  // A coset table replaces the stages that lanes would run.
  if (shape.lanes == nullptr || shape.has_coset_table || shape.r > kMaxLaneChecks || shape.r >> shape.m != 0)
    return;
  LanePlan& lanes = plan.lanes;
  lanes.solver_from = shape.lanes->lanes * plan.costs.solver_eighths / 8;
  if (shape.m <= kMaxFftBits) {
    // The FFT visits the whole field, where a word on its own has formulas for its first few roots.
    const std::size_t cosets = divide_up(std::size_t{1} << shape.m, kPiece);
    lanes.roots_from = cosets <= plan.costs.cosets_per_root ? 0 : cosets / plan.costs.cosets_per_root + 1;
    if (cosets >= plan.costs.cosets_per_formula) lanes.closed_forms_to = 3;
    // For syndromes it passes over the cosets that miss the support, which falls among them as if at random.
    const auto spanned = static_cast<double>(divide_up(shape.span, kPiece));
    const auto used =
        static_cast<std::uint64_t>(std::ceil(spanned * -std::expm1(-static_cast<double>(shape.n) / spanned)));
    const std::uint64_t basis_steps = shape.r * std::bit_width(shape.r) * shape.lanes->planes / 2;
    lanes.fft_maps = used * (2 * kPiece + round_up(shape.r, kPiece)) + basis_steps + shape.r;
  }
  lanes.parity = plan_lane_map(plan, Task::lane_parity);
  lanes.syndromes = plan_lane_map(plan, Task::lane_syndromes);
}

ShardPlan plan_shards(const Plan& plan) {
  const Shape& shape = plan.shape;
  const Costs& costs = plan.costs;
  constexpr std::size_t kStep = 4 * kMaxLanes;
  // A strip is long enough to repay the working out of its coefficients, and short enough to stay in the
  // cache.
  ShardPlan shards{
      .strip_bytes = std::clamp<std::size_t>(costs.strip_cache_bytes / shape.r / kStep, 1, 16) * kStep,
      .weighs_by_transform = plan.has_subspace &&
                             std::uint64_t{shape.n} * shape.r > 2 * shape.span * std::bit_width(shape.span)};
  if (plan.lanes.syndromes.route == Route::fft)
    shards.lane_check = plan.lanes.fft_maps * 2 * costs.shard_product;
  if (plan.lanes.solver_from == kNever && shape.r > kMaxLaneChecks) {
    // Once the erasures cost a word more than its syndromes do.
    const std::uint64_t erasure = shape.has_vectors()
                                      ? divide_up(shape.r, shape.register_lanes) * block_cost(plan)
                                      : shape.r * costs.horner_step;
    const std::uint64_t syndromes =
        shape.has_vectors() ? std::min(word_fft_cost(plan), syndrome_matrix_cost(plan)) : 0;
    shards.punctured_from =
        static_cast<std::size_t>(std::min<std::uint64_t>(syndromes / erasure, shape.r / 2) + 1);
  }
  return shards;
}

}  // namespace

Plan make_plan(const Shape& shape, const Costs& costs) {
  Plan plan{shape, costs};
  // A short code that is scattered over a large field takes fewer products as a matrix.
  plan.has_subspace = shape.has_shards() && shape.r >= costs.fewest_fft_shards &&
                      std::uint64_t{shape.n} * shape.r > shape.span * std::bit_width(shape.r);
  plan.encoding = plan_encoding(plan);
  plan.syndromes = plan_syndromes(plan);
  if (shape.has_vectors()) {
    plan.forney = plan_forney(plan, plan_evaluation(plan));
    if (shape.p == 2) plan.closed_forms_to = 4;
  }
  plan_lanes(plan);
  plan.light = plan_light(plan);
  if (shape.has_shards()) plan.shards = plan_shards(plan);
  if (shape.is_binary && shape.message_first) plan.in_place_from = costs.fewest_bytes_in_place;
  return plan;
}

std::size_t Plan::fewest_words(const LaneMapPlan& map, std::size_t skipped, std::size_t depth) const {
  if (map.route == Route::none || skipped >= map.inputs) return kNever;
  const std::size_t bytes = map.inputs - skipped;
  return static_cast<std::size_t>(lanes_cost(*this, map, bytes, depth) / word_cost(*this, map, bytes, depth) +
                                  1);
}

void Plan::note(Task task, Route route) const { log->emplace(task, route); }

}  // namespace alternant::detail
