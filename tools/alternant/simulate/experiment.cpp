// Shares blocks of frames among threads, and counts their losses in the frames' order.
#include "simulate/experiment.hpp"

#include "common/progress.hpp"
#include "common/sequencer.hpp"
#include "support/threads.hpp"

#include <algorithm>
#include <atomic>

namespace alternant::tool::simulation {
namespace {

// A block is long enough that the lock is rarely taken, and short enough to waste little past a limit.
constexpr std::size_t kBlockBytes = 1 << 15;
constexpr std::size_t kMaxBlockFrames = 256;

struct LostFrame {
  std::uint64_t frame;
  std::size_t decoder;
  Loss loss;
};

class LevelRun {
 public:
  LevelRun(const Experiment& experiment, const CodeChoice& code, double level, const std::string& label)
      : experiment_(experiment),
        code_(code),
        level_(level),
        block_frames_(
            std::clamp<std::size_t>(kBlockBytes / code.form.bytes(Content::words), 1, kMaxBlockFrames)),
        stopped_(experiment.decoders.size()),
        counts_(experiment.decoders.size(), {.frames = experiment.max_frames}),
        progress_(label, experiment.max_frames, "frame") {}

  void work() {
    std::uint64_t block = sequencer_.next_ticket();
    try {
      if (code_.stream) {
        StreamLink link(*code_.stream, experiment_.channel.noise, experiment_.decoders);
        return run_blocks(
            block, [&](std::uint64_t first, std::uint64_t end) { return run_stream(first, end, link); });
      }
      Link link(code_.form, experiment_.channel.noise);
      std::vector<Receiver> receivers;
      receivers.reserve(stopped_.size());
      for (const DecoderChoice& choice : experiment_.decoders)
        receivers.emplace_back(code_.form, choice, experiment_.channel.noise);
      run_blocks(block, [&](std::uint64_t first, std::uint64_t end) {
        return run_block(first, end, link, receivers);
      });
    } catch (...) {
      sequencer_.submit_exception(block);
    }
  }

  /// Once every thread has ended.
  const Counts& counts(std::size_t decoder) const {
    sequencer_.rethrow();
    return counts_[decoder];
  }

 private:
  bool all_stopped() const { return sequencer_.failed() || std::ranges::all_of(stopped_, std::identity()); }

  template <std::invocable<std::uint64_t, std::uint64_t> Run>
  void run_blocks(std::uint64_t& block, Run run) {
    for (; !all_stopped() && block * block_frames_ < experiment_.max_frames;
         block = sequencer_.next_ticket()) {
      const std::uint64_t first = block * block_frames_;
      const std::uint64_t end = std::min(first + block_frames_, experiment_.max_frames);
      sequencer_.submit(block, [this, end, losses = run(first, end)] {
        for (const LostFrame& lost : losses) count(lost);
        progress_.update(end);
      });
    }
  }

  std::vector<LostFrame> run_stream(std::uint64_t first, std::uint64_t end, StreamLink& link) const {
    std::vector<LostFrame> lost;
    link.send(experiment_.seed, first, end, level_);
    for (std::size_t decoder = 0; decoder < stopped_.size(); ++decoder) {
      if (stopped_[decoder]) continue;
      std::uint64_t frame = first;
      for (const std::optional<Loss>& loss : link.receive(decoder)) {
        if (loss) lost.push_back({frame, decoder, *loss});
        ++frame;
      }
    }
    return lost;
  }

  std::vector<LostFrame> run_block(std::uint64_t first, std::uint64_t end, Link& link,
                                   std::vector<Receiver>& receivers) const {
    std::vector<LostFrame> lost;
    for (std::uint64_t frame = first; frame < end && !all_stopped(); ++frame) {
      Random random(experiment_.seed, frame);
      link.send(level_, random);
      for (std::size_t decoder = 0; decoder < receivers.size(); ++decoder) {
        if (stopped_[decoder]) continue;  // It stopped in an earlier block, so this one will not count.
        if (const auto loss = receivers[decoder].receive(link)) lost.push_back({frame, decoder, *loss});
      }
    }
    return lost;
  }

  void count(const LostFrame& lost) {
    if (stopped_[lost.decoder]) return;
    Counts& counts = counts_[lost.decoder];
    counts.add(lost.loss);
    if (counts.frame_errors() != experiment_.max_errors) return;
    counts.frames = lost.frame + 1;
    stopped_[lost.decoder] = true;
  }

  const Experiment& experiment_;
  const CodeChoice& code_;
  double level_;
  std::uint64_t block_frames_;
  std::vector<std::atomic<bool>> stopped_;
  Sequencer sequencer_;
  // Only the sequencer's steps change these.
  std::vector<Counts> counts_;
  Progress progress_;
};

}  // namespace

std::vector<Measurement> measure(const Experiment& experiment, const CodeChoice& code, double level,
                                 const std::string& progress_label) {
  LevelRun run(experiment, code, level, progress_label);
  run_on_threads(experiment.threads, [&](std::size_t) { run.work(); });
  std::vector<Measurement> measurements;
  for (std::size_t i = 0; i < experiment.decoders.size(); ++i) {
    measurements.push_back({&code, &experiment.decoders[i], level, run.counts(i)});
  }
  return measurements;
}

}  // namespace alternant::tool::simulation
