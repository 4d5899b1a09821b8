// Every thread reads a batch, processes it, and waits for its turn to write. So a batch stays in one cache,
// and memory is one batch a thread.
#include "stream/runner.hpp"

#include "common/progress.hpp"
#include "common/sequencer.hpp"
#include "support/threads.hpp"

#include <algorithm>
#include <mutex>

namespace alternant::tool {
namespace {

constexpr std::size_t kMaxThreads = 64;

class StreamWorkers {
 public:
  StreamWorkers(Source& source, Output& output, std::string_view label)
      : source_(source), output_(output), progress_(std::string(label), source.input().size()) {}

  void work(BatchProcessor& processor) {
    Batch batch;
    for (;;) {
      std::unique_lock reading(reading_);
      const std::uint64_t ticket = sequencer_.next_ticket();
      try {
        // Neither earlier output nor an error in it may have to wait for input that might never come.
        if (!source_.ready()) {
          if (!sequencer_.wait_for_turn(ticket)) return;
          output_.flush();
        }
        const bool more = source_.read(batch);
        const std::uint64_t position = source_.input().position();
        reading.unlock();

        const bool filled = more && (batch.frames > 0 || !batch.partial_frame.empty());
        const std::string_view bytes = filled ? processor.process(batch) : std::string_view();
        // The batch's memory is used again, so its step cannot be left for later.
        if (!sequencer_.wait_for_turn(ticket)) return;
        sequencer_.submit(ticket, [&] {
          output_.write(bytes);
          if (filled) processor.written();
          progress_.update(position);
        });
        if (!more || sequencer_.failed()) return;
      } catch (...) {
        if (sequencer_.wait_for_turn(ticket)) sequencer_.submit_exception(ticket);
        return;
      }
    }
  }

  void rethrow() const { sequencer_.rethrow(); }

 private:
  Source& source_;
  Output& output_;
  Progress progress_;
  std::mutex reading_;
  Sequencer sequencer_;
};

}  // namespace

StreamRunner::StreamRunner(const Arguments& arguments, const StreamForm& form, Content content, bool binary,
                           bool is_decoding)
    : threads_(std::min(thread_count(arguments.count("--threads", 0, kMaxThreads)), kMaxThreads)),
      input_(arguments.text("IN")),
      flags_(is_decoding ? ErasureFile::open(arguments, input_,
                                             form.format == Format::raw && content == Content::words)
                         : std::nullopt),
      rereads_(is_decoding
                   ? RereadFiles(arguments, input_, form.format == Format::raw && content == Content::words)
                   : RereadFiles()),
      output_(arguments.text("--output"), {.input = &input_,
                                           .other_inputs = other_inputs(),
                                           .force = arguments.has("--force"),
                                           .binary = binary}),
      source_(input_, form, content, flags_ ? &*flags_ : nullptr, &rereads_) {}

std::vector<const Input*> StreamRunner::other_inputs() const {
  std::vector<const Input*> inputs{flags_ ? &flags_->file() : nullptr};
  for (const Input& file : rereads_.files()) inputs.push_back(&file);
  return inputs;
}

void StreamRunner::run(std::string_view label,
                       const std::function<std::unique_ptr<BatchProcessor>()>& make_processor) {
  std::vector<std::unique_ptr<BatchProcessor>> processors(threads_);
  std::ranges::generate(processors, make_processor);
  StreamWorkers workers(source_, output_, label);
  run_on_threads(threads_, [&](std::size_t i) { workers.work(*processors[i]); });
  output_.flush();
  workers.rethrow();
  output_.commit();
}

}  // namespace alternant::tool
