// Frames of several codes, or of several alternatives. Each is repaired whole or not at all.
#include <bit>
#include <cmath>

#include "lib/layers/lane_screen.hpp"
#include "lib/layers/layer_solver.hpp"
#include "lib/layers/layered_decoding.hpp"
#include "lib/layers/soft_product.hpp"

namespace alternant::detail {
namespace {

class WholeFrames final : public LayeredDecoding {
 public:
  WholeFrames(std::shared_ptr<const LayeredTables> tables, const DecoderOptions& options,
              const SoftOptions* soft)
      : LayeredDecoding(std::move(tables), soft != nullptr),
        bytes_(tables_->frame_bytes()),
        best_(bytes_),
        flags_(bytes_),
        positions_(8 * bytes_ / tables_->symbol_bits()),
        values_(positions_.size()) {
    for (const Stack& stack : tables_->stacks) {
      Solvers& own = solvers_.emplace_back();
      if (stack.crossing) own.solver.emplace(*stack.crossing, stack.zeros, stack.crcs_cover_message, options);
      if (LaneScreen::suits(stack)) own.screen.emplace(stack);
    }
    if (soft != nullptr) start_soft(*soft);
  }

  void decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally) override {
    for (std::size_t first = 0, some = 0; first < count; first += some) {
      const std::size_t kind = tables_->recognise(frames + first * bytes_);
      LaneScreen* screen =
          kind < solvers_.size() && solvers_[kind].screen ? &*solvers_[kind].screen : nullptr;
      // Frames of other alternatives may go along, since discs mix them finely.
      some = std::min(count - first, screen != nullptr ? screen->lanes() : 1);
      if (some < kFewestScreened) screen = nullptr;
      const LaneMask damaged = screen != nullptr ? screen->find_damage(frames + first * bytes_, some) : 0;
      for (std::size_t lane = 0; lane < some; ++lane) {
        const std::size_t at = (first + lane) * bytes_;
        const std::uint8_t* flags =
            erased == nullptr || is_all(0, erased + at, bytes_) ? nullptr : erased + at;
        const std::size_t own = lane == 0 ? kind : tables_->recognise(frames + at);
        const bool is_screened = screen != nullptr && own == kind && flags == nullptr;
        if (is_screened && (damaged >> lane & 1) == 0 &&
            is_sound_as_sent(tables_->stacks[kind], frames + at)) {
          tally.record(first + lane, Outcome{});
        } else {
          repair({frames + at, flags, own, is_screened ? screen : nullptr, lane}, first + lane, tally);
        }
      }
    }
  }

  void decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                   std::span<SoftScore> scores) override {
    const Stack& stack = tables_->first();
    std::ranges::fill(scores, SoftScore{});
    for (std::size_t number = 0; number < count; ++number, llrs += 8 * bytes_, frames += bytes_) {
      const bool has_unknown = write_signs(llrs, frames);
      if (!product_) {
        repair({frames, has_unknown ? flags_.data() : nullptr, tables_->recognise(frames), nullptr, 0},
               number, tally);
        continue;
      }
      std::copy_n(frames, bytes_, best_.begin());
      stack.toggle_mask(best_.data());
      const bool has_marker = stack.has_marker(frames);
      std::ranges::copy(stack.spec.frame.layout.marker, best_.begin());
      bool is_decoded =
          has_marker && product_->decode(llrs, best_.data()) && passes_checks(stack, best_.data());
      stack.toggle_mask(best_.data());
      if (is_decoded && (threshold_ || !scores.empty()))
        is_decoded = weigh(llrs, frames, scores.empty() ? nullptr : &scores[number]);
      is_decoded
          ? adopt_best(frames, number, tally)
          : tally.record(number, Outcome{.status = Status::uncorrectable, .wrong_marker = !has_marker});
    }
  }

  std::size_t extract(const Extraction& wanted, std::uint8_t* message, std::size_t room) override {
    const std::uint8_t* const frame = wanted.start;
    if (wanted.content == Placement::Content::flags)
      return write_message(tables_->first(), frame, message, room);
    const std::size_t kind = tables_->recognise(frame);
    const Stack& stack = tables_->stacks[kind < solvers_.size() ? kind : 0];
    return write_message(stack, unmasked(stack, frame), message, room);
  }

 private:
  // Below this, gathering the words costs less than a pass of the lanes.
  static constexpr std::size_t kFewestScreened = 8;

  struct Solvers {
    std::optional<LayerSolver> solver;
    std::optional<LaneScreen> screen;
  };
  struct Received {
    std::uint8_t* frame;
    const std::uint8_t* erased;
    std::size_t kind;          // That it seems to be.
    const LaneScreen* screen;  // If it has been through that kind's.
    std::size_t lane;
  };

  void start_soft(const SoftOptions& options) {
    const Stack& stack = tables_->first();
    const bool is_product = stack.spec.layers.columns && stack.codes.size() == 2 && solvers_.size() == 1;
    if (options.method != SoftMethod::automatic && !(is_product && options.method == SoftMethod::turbo))
      throw Error(
          is_product
              ? "the soft method of a product is turbo"
              : "these layers have no soft method but the default, which takes signs, and zeros as erasures");
    if (options.effort > SoftOptions::kMaxEffort)
      throw Error("the effort is beyond the limit of " + std::to_string(SoftOptions::kMaxEffort));
    if (options.accept_noise.value_or(1) != 1)
      throw Error("frames with layers take no accept_noise; add a crc, or give a threshold");
    if (is_product) product_.emplace(stack, options);
    threshold_ = options.threshold;
    signs_.resize(8 * bytes_);
  }

  // Returns whether any LLR has no sign, and then leaves the flags of those.
  bool write_signs(const float* llrs, std::uint8_t* frame) {
    const Stack& stack = tables_->first();
    const bool has_unknown =
        stack.codes[0]->tables.units.kernels().float_signs(llrs, signs_.size(), signs_.data()) > 0;
    pack_lowest_bits(signs_.data(), signs_.size(), scratch_.data());
    copy_bits({scratch_.data(), Order::msb}, 0, {frame, stack.order}, 0, signs_.size());
    for (std::size_t bit = 0; has_unknown && !product_ && bit < signs_.size(); ++bit)
      Bits(flags_.data(), stack.order).set(bit, !(std::abs(llrs[bit]) > 0));
    return has_unknown;
  }

  // Returns whether the best contradicts little enough of the signs.
  bool weigh(const float* llrs, const std::uint8_t* signs, SoftScore* score) const {
    const Stack& stack = tables_->first();
    double cost = 0;
    double all = 0;
    for (std::size_t bit = 0; bit < stack.frame_bits; ++bit) {
      const double confidence =
          std::fmin(std::fmax(std::abs(llrs[bit]), 0.0F), std::numeric_limits<float>::max());
      all += confidence;
      if (Bits(signs, stack.order).get(bit) != Bits(best_.data(), stack.order).get(bit)) cost += confidence;
    }
    if (threshold_ && cost * static_cast<double>(stack.frame_bits) > *threshold_ * all) return false;
    if (score != nullptr)
      score->cost = static_cast<float>(std::min<double>(cost, std::numeric_limits<float>::max()));
    return true;
  }

  bool is_sound_as_sent(const Stack& stack, const std::uint8_t* frame) {
    const std::vector<std::uint8_t>& marker = stack.spec.frame.layout.marker;
    return std::equal(marker.begin(), marker.end(), frame) &&
           stack.crcs_hold(unmasked(stack, frame), scratch_.data());
  }

  // Every linear code has the word of zeros, so finding it says little.
  bool is_blank(const Stack& stack, std::span<const std::uint8_t> frame) const {
    return std::ranges::equal(frame, stack.used_in_frame,
                              [](std::uint8_t byte, std::uint8_t used) { return (byte & used) == 0; });
  }

  struct Solution {
    std::size_t changes;  // In bytes.
    bool is_blank;
  };
  // Leaves the repaired frame in the solver, as it would have been sent.
  std::optional<Solution> solve(const Received& received, std::size_t kind, const std::uint8_t* erased) {
    const Stack& stack = tables_->stacks[kind];
    std::optional<LayerSolver>& solver = solvers_[kind].solver;
    if (!solver || !stack.crossing) return std::nullopt;
    const std::span<std::uint8_t> frame = solver->frame();
    std::copy_n(received.frame, bytes_, frame.begin());
    stack.toggle_mask(frame.data());
    solver->start(erased, bytes_);
    const bool has_marker = stack.has_marker(received.frame);
    if (!has_marker) {
      using enum LayerSolver::Likeness;
      const LayerSolver::Likeness likeness = is_blank(stack, frame) ? unlike : solver->probe();
      shows_parity_ |= likeness == unmistakable;
      if (likeness == unlike) return std::nullopt;
    }
    for (std::size_t word = 0;
         received.screen != nullptr && kind == received.kind && word < stack.crossing->words; ++word) {
      if (!received.screen->is_damaged(word, received.lane)) solver->mark_clean(word);
    }
    if (!solver->solve()) return std::nullopt;
    Solution solution{0, is_blank(stack, frame)};
    // Without its marker, only a CRC shows that the frame is neither shifted nor inverted.
    if (!has_marker && (solution.is_blank || stack.crcs.empty())) return std::nullopt;
    for (const std::uint32_t at : stack.zeros)
      frame[at] = received.frame[at] ^ (stack.mask.empty() ? 0 : stack.mask[at]);
    std::ranges::copy(stack.spec.frame.layout.marker, frame.begin());
    if (!passes_checks(stack, frame.data())) return std::nullopt;
    stack.toggle_mask(frame.data());
    for (std::size_t at = 0; at < bytes_; ++at) solution.changes += frame[at] != received.frame[at] ? 1 : 0;
    return solution;
  }

  // Flags may be too many, as a drive's often are. The bytes under them may still be right, unless they were
  // zeroed.
  bool flags_may_be_ignored(const Received& received, const Stack& stack) const {
    return received.erased != nullptr && stack.crcs_cover_message &&
           !std::equal(received.frame, received.frame + bytes_, received.erased,
                       [](std::uint8_t byte, std::uint8_t flags) { return flags == 0 || byte == 0; });
  }

  // Tries the kind that the frame seems to be, and then the others, since the bytes that tell may be the
  // damaged ones.
  bool find_best(const Received& received) {
    std::optional<std::size_t> fewest;
    for (std::size_t turn = 0; turn <= solvers_.size(); ++turn) {
      const std::size_t kind = turn == 0 ? received.kind : turn - 1;
      if (kind == solvers_.size() || (turn > 0 && kind == received.kind)) continue;
      std::optional<Solution> solution = solve(received, kind, received.erased);
      if (!solution && flags_may_be_ignored(received, tables_->stacks[kind]))
        solution = solve(received, kind, nullptr);
      std::optional<LayerSolver>& solver = solvers_[kind].solver;
      if (!solution || !solver || (fewest && *fewest <= solution->changes)) continue;
      fewest = solution->changes;
      std::ranges::copy(solver->frame(), best_.begin());
      if (!solution->is_blank || solution->changes == 0) break;
    }
    return fewest.has_value();
  }

  void repair(const Received& received, std::size_t number, Tally& tally) {
    const Stack* seeming = received.kind < solvers_.size() ? &tables_->stacks[received.kind] : nullptr;
    const bool is_uncoded = seeming != nullptr && seeming->codes.empty();
    bool is_whole = is_uncoded && (received.erased == nullptr || !seeming->crcs.empty()) &&
                    seeming->crcs_hold(unmasked(*seeming, received.frame), scratch_.data());
    // One that takes any frame is the last resort, since a burst may have taken a marker.
    const bool is_last_resort = is_whole && !seeming->has_checks() && seeming->spec.stream.match.empty();
    shows_parity_ = false;
    if ((!is_whole || is_last_resort) && find_best(received))
      return adopt_best(received.frame, number, tally);
    is_whole &= !shows_parity_;
    const auto has_marker = [&](const Stack& stack) { return stack.has_marker(received.frame); };
    tally.record(number, is_whole
                             ? Outcome{.unchecked = !seeming->has_checks()}
                             : Outcome{.status = Status::uncorrectable,
                                       .wrong_marker = std::ranges::none_of(tables_->stacks, has_marker)});
  }

  void adopt_best(std::uint8_t* frame, std::size_t number, Tally& tally) {
    const bool by_bit = tables_->symbol_bits() == 1;
    std::size_t count = 0;
    for (std::uint32_t at = 0; at < bytes_; ++at) {
      constexpr std::uint32_t kStride = 16;
      while (at % kStride == 0 && at + kStride < bytes_ && std::memcmp(frame + at, &best_[at], kStride) == 0)
        at += kStride;
      if (frame[at] == best_[at]) continue;
      const auto error = static_cast<std::uint8_t>(std::exchange(frame[at], best_[at]) ^ best_[at]);
      if (!by_bit) positions_[count] = at, values_[count++] = error;
      for (unsigned left = by_bit ? error : 0; left != 0; left &= left - 1, ++count) {
        positions_[count] = 8 * at + (std::countr_zero(left) ^ static_cast<unsigned>(tables_->first().order));
        values_[count] = 1;
      }
    }
    tally.record(number, Result{count == 0 ? Status::clean : Status::corrected,
                                {positions_.data(), count},
                                {values_.data(), count}});
  }

  std::size_t bytes_;
  std::vector<Solvers> solvers_;
  std::optional<SoftProduct> product_;
  std::optional<float> threshold_;
  bool shows_parity_ = false;  // The frame in hand has lost its marker, but has words of a code.
  std::vector<std::uint8_t> best_;
  std::vector<std::uint8_t> signs_;
  std::vector<std::uint8_t> flags_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;
};

}  // namespace

std::unique_ptr<LayeredDecoding> make_whole_frames(std::shared_ptr<const LayeredTables> tables,
                                                   const DecoderOptions& options, const SoftOptions* soft) {
  return std::make_unique<WholeFrames>(std::move(tables), options, soft);
}

}  // namespace alternant::detail
