// Every thread reads a batch, processes it, and waits for its turn to write. So a batch stays in one cache,
// and memory is one batch a thread.
#include "stream/conveyor.hpp"

#include "common/progress.hpp"
#include "common/threads.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace alternant::tool {
namespace {

constexpr std::size_t kMaxThreads = 64;

std::size_t thread_count(const Arguments& arguments) {
  const std::size_t asked = arguments.count("--threads", 0, kMaxThreads);
  return asked > 0 ? asked : std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, kMaxThreads);
}

class Run {
 public:
  Run(Source& source, Output& output, std::string_view label)
      : source_(source), output_(output), progress_(std::string(label), source.input().size()) {}

  void work(Stage& stage) {
    Batch batch;
    for (;;) {
      std::unique_lock reading(reading_);
      const std::uint64_t ticket = tickets_++;
      try {
        // Neither earlier output nor an error in it may have to wait for input that might never come.
        if (!source_.ready()) {
          if (!await(ticket)) return;
          output_.flush();
        }
        const bool more = source_.read(batch);
        const std::uint64_t position = source_.input().position();
        reading.unlock();

        const bool filled = more && (batch.frames > 0 || !batch.remnant.empty());
        const std::string_view bytes = filled ? stage.process(batch) : std::string_view();
        if (!await(ticket)) return;
        output_.write(bytes);
        if (filled) stage.written();
        progress_.update(position);
        pass_turn(nullptr);
        if (!more) return;
      } catch (...) {
        if (await(ticket)) pass_turn(std::current_exception());
        return;
      }
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  /// Waits until every earlier batch is written. False if one of them failed.
  bool await(std::uint64_t ticket) {
    std::unique_lock lock(turns_);
    turn_changed_.wait(lock, [&] { return turn_ == ticket || error_; });
    return !error_;
  }

  void pass_turn(std::exception_ptr error) {
    const std::lock_guard lock(turns_);
    error_ = std::move(error);
    ++turn_;
    turn_changed_.notify_all();
  }

  Source& source_;
  Output& output_;
  Progress progress_;
  std::mutex reading_;
  std::uint64_t tickets_ = 0;
  std::mutex turns_;
  std::condition_variable turn_changed_;
  std::uint64_t turn_ = 0;
  std::exception_ptr error_;
};

}  // namespace

Conveyor::Conveyor(const Arguments& arguments, const StreamForm& form, Content content, bool binary)
    : threads_(thread_count(arguments)),
      input_(arguments.text("IN")),
      output_(arguments.text("--output"),
              {.input = &input_, .force = arguments.has("--force"), .binary = binary}),
      source_(input_, form, content) {}

void Conveyor::run(std::string_view label, const std::function<std::unique_ptr<Stage>()>& make_stage) {
  std::vector<std::unique_ptr<Stage>> stages(threads_);
  std::ranges::generate(stages, make_stage);
  Run run(source_, output_, label);
  run_on_threads(threads_, [&](std::size_t i) { run.work(*stages[i]); });
  output_.flush();
  run.rethrow();
  output_.commit();
}

}  // namespace alternant::tool
