#include "lib/decoding/batch.hpp"

#include "lib/lanes/word_block.hpp"

namespace alternant::detail {

// The queue's sink.
struct BatchDecoder::Sink {
  void operator()(const QueuedWord& word, const Result& errors, const Element* syndromes) const {
    if (batch.jointly_ != nullptr && word.erasures == 0) return batch.jointly_->add(word, errors, syndromes);
    batch.corrector_(word, errors);
  }
  bool operator()(const BulkErrors& errors) const {
    return batch.jointly_ == nullptr && batch.corrector_.store->subtract(errors, *batch.corrector_.tally);
  }

  const BatchDecoder& batch;
};

BatchDecoder::BatchDecoder(Pipeline& pipeline, DamagedWords& queue, const DecoderOptions& options)
    : pipeline_(&pipeline),
      queue_(&queue),
      tables_(&pipeline.tables()),
      stride_(padded(tables_->code.r)),
      syndromes_(kBatchWords * stride_),
      gathered_(kBatchWords * tables_->form.word_bytes()) {
  if (options.joint) joint_.emplace(*tables_, options);
}

void BatchDecoder::begin(WordStore& store, std::size_t depth, Tally& tally) {
  corrector_ = {&store, &tally};
  has_erasures_ = store.has_erasures();
  jointly_ = joint_ && depth > 1 ? &*joint_ : nullptr;
  if (jointly_ != nullptr) jointly_->begin(corrector_, depth);
}

void BatchDecoder::finish() {
  Sink sink{*this};
  queue_->flush(sink);
  if (jointly_ != nullptr) jointly_->finish();
}

// Its syndromes are in the queue's next place.
inline void BatchDecoder::push(const QueuedWord& word) {
  // A copy, since a word whose address is taken would go through memory on the usual path too.
  const std::size_t erasures =
      has_erasures_ ? corrector_.store->list_erasures(QueuedWord(word), queue_->next_erasures()) : 0;
  Sink sink{*this};
  queue_->push({word.index, word.start, word.origin, erasures}, sink);
}

// With too many erasures, other codewords fit as well.
inline void BatchDecoder::pass(const QueuedWord& codeword) {
  const bool is_unique =
      !has_erasures_ || corrector_.store->list_erasures(codeword, queue_->next_erasures()) <= tables_->reach;
  corrector_.tally->record(codeword.index, Outcome{is_unique ? Status::clean : Status::uncorrectable});
}

void BatchDecoder::screen(const QueuedWord& word, const WordView& view) {
  if (!tables_->form.holds_symbols(view))
    return corrector_.tally->record(word.index, Outcome{Status::bad_symbol});
  if (pipeline_->expects_light_damage() && tables_->plan.light.in_batches && !has_erasures_ &&
      jointly_ == nullptr) {
    const std::optional<Result> errors = pipeline_->locate_light(view, queue_->next_syndromes());
    return !errors ? push(word) : errors->positions.empty() ? pass(word) : corrector_(word, *errors);
  }
  pipeline_->write_syndromes(view, queue_->next_syndromes()) ? push(word) : pass(word);
}

void BatchDecoder::screen(FrameCursor words, std::size_t first_index) {
  const Interleaving& frame = words.interleaving();
  if (tables_->lanes && words.remaining() > kBatchWords && frame.is_even()) {
    const Plan& plan = tables_->plan;
    const std::size_t fewest = plan.fewest_words(
        plan.lanes.syndromes, tables_->form.word_bytes() - words.word_bytes(), frame.depth());
    while (fewest <= std::min(words.remaining(), tables_->lanes->kernels.lanes))
      screen_block(words, first_index + words.index());
  }
  while (words.remaining() > 0) screen_group(words, first_index + words.index());
}

void BatchDecoder::screen_block(FrameCursor& words, std::size_t index) {
  const LaneKernels& kernels = tables_->lanes->kernels;
  const std::size_t bytes = words.word_bytes();
  const std::size_t count = std::min(words.remaining(), kernels.lanes);
  const WordBlock block(kernels, words, count);
  const auto [damaged, bad_symbols] = queue_->compute_block_syndromes(
      [&](std::size_t from, std::size_t size, std::uint8_t* rows) { block.read(from, size, rows); },
      tables_->form.word_bytes() - bytes, block.lanes());
  const auto word_in = [&, origin = tables_->form.origin(bytes)](std::size_t lane) {
    return QueuedWord{index + lane, block.word(lane), origin};
  };

  // The clean words are recorded all at once, but for any that may have too many erasures.
  const LaneMask doubtful = has_erasures_ ? block.lanes() & ~damaged : bad_symbols;
  corrector_.tally->record_clean(index, count, std::popcount(damaged | doubtful));
  for (LaneMask left = doubtful; left != 0; left &= left - 1) {
    const std::size_t lane = std::countr_zero(left);
    (bad_symbols >> lane & 1) != 0 ? corrector_.tally->record(index + lane, Outcome{Status::bad_symbol})
                                   : pass(word_in(lane));
  }
  queue_->push_lanes(damaged, [&](std::size_t lane) { push(word_in(lane)); });
}

void BatchDecoder::screen_group(FrameCursor& words, std::size_t index) {
  const std::size_t bytes = words.word_bytes();
  std::array<std::uint8_t*, kBatchWords> starts;
  std::size_t count = std::min(words.remaining(), kBatchWords);
  std::uint8_t* group = gathered_.data();
  if (words.interleaving().depth() == 1) {
    words.advance({starts.data(), count});
    group = starts[0];
  } else {
    count = words.gather(tables_->units.kernels(), starts, group);
  }

  const SyndromeStage& stage = tables_->syndromes;
  const bool together = count == kBatchWords && stage.compute_batch(group, bytes, syndromes_.data(), stride_);
  for (std::size_t w = 0; w < count; ++w) {
    const WordView view = tables_->form.contiguous(group + w * bytes, bytes);
    const QueuedWord word{index + w, starts[w], view.origin};
    if (!together) {
      screen(word, view);
    } else if (stage.any(&syndromes_[w * stride_])) {
      copy_syndromes(&syndromes_[w * stride_], tables_->code.r, queue_->next_syndromes());
      push(word);
    } else {
      pass(word);
    }
  }
}

}  // namespace alternant::detail
