// Runs a stream through several threads, and keeps its order.
#pragma once

#include "common/output.hpp"
#include "stream/source.hpp"

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace alternant::tool {

/// What one thread does to its batches.
class BatchProcessor {
 public:
  virtual ~BatchProcessor() = default;

  /// Runs alongside other threads. Returns the bytes to write, which stay valid until the next call.
  virtual std::string_view process(Batch& batch) = 0;
  /// Runs once those are written: in the stream's order, and on one thread at a time.
  virtual void written() {}
};

/// The input, the output and the threads that stream_options() ask for.
class StreamRunner {
 public:
  /// `binary` says that the output is not for a terminal, and `is_decoding` that the command has
  /// erasures_option() and reread_option().
  StreamRunner(const Arguments& arguments, const StreamForm& form, Content content, bool binary,
               bool is_decoding = false);

  Source& source() { return source_; }
  /// Those that are read in step with the main one.
  std::vector<const Input*> other_inputs() const;
  /// Before run(): passes over so many raw bytes, and writes them out if `keep`.
  void skip(std::uint64_t bytes, bool keep) { source_.skip(bytes, keep ? &output_ : nullptr); }
  /// Passes every batch through the processor of one thread, then commits the output. It is flushed before
  /// any wait for input. Of several errors, it throws the one that comes first in the stream.
  void run(std::string_view label, const std::function<std::unique_ptr<BatchProcessor>()>& make_processor);

 private:
  std::size_t threads_;
  Input input_;
  std::optional<ErasureFile> flags_;
  RereadFiles rereads_;
  Output output_;
  Source source_;
};

}  // namespace alternant::tool
