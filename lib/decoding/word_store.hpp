// Where the words of a batch lie. This is all that the decoder knows of a buffer or of a frame's layout:
//
//     store ─ read ─→ syndromes → queue → the later stages ─ errors ─→ Corrector ─ subtract ─→ store
//                                                                          └─→ tally
#pragma once

#include "lib/decoding/damaged_words.hpp"
#include "lib/decoding/tally.hpp"

namespace alternant::detail {

class WordStore {
 public:
  WordStore() = default;
  WordStore(const WordStore&) = delete;
  WordStore& operator=(const WordStore&) = delete;

  // The word with this number in the call, whose erasures are not yet counted.
  virtual QueuedWord find(std::size_t index) const = 0;
  // As the stages take it. It lasts until the next read.
  virtual WordView read(const QueuedWord& word) = 0;
  virtual bool has_erasures() const = 0;
  // Counts them, and lists the code's positions of as many as the code can fill in.
  virtual std::size_t list_erasures(const QueuedWord& word, Element* positions) = 0;
  // The answer for a word that is better explained without the code, as blank flash is.
  virtual std::optional<Result> overrule(const QueuedWord& word, const WordView& view) = 0;

  // Takes the errors off the word where it lies. Returns false, and writes nothing, if one has no place
  // there.
  virtual bool subtract(const QueuedWord& word, const Result& errors) = 0;
  // May do that for many words at once and record them, and returns whether it did.
  virtual bool subtract(const BulkErrors& /*errors*/, Tally& /*tally*/) { return false; }
  // Turns a word's positions into those that the caller knows.
  virtual void renumber(const QueuedWord& /*word*/, std::span<std::uint32_t> /*positions*/) const {}

 protected:
  ~WordStore() = default;
};

// A word's erasures as the pipeline takes them.
class ErasureList {
 public:
  explicit ErasureList(std::size_t reach) : listed_(reach), positions_(reach) {}

  // Nothing if there are more than the code can fill in.
  std::optional<Erasures> of(WordStore& store, const QueuedWord& word) {
    const std::size_t count = store.has_erasures() ? store.list_erasures(word, listed_.data()) : 0;
    if (count > listed_.size()) return std::nullopt;
    std::copy_n(listed_.begin(), count, positions_.begin());
    return Erasures(positions_.data(), count);
  }

 private:
  std::vector<Element> listed_;
  std::vector<std::uint32_t> positions_;
};

// Gives each word its answer.
struct Corrector {
  void operator()(const QueuedWord& word, const Result& errors) const {
    // A correction to something that is not stored can only be a miscorrection.
    if (!errors.positions.empty() && !store->subtract(word, errors))
      return tally->record(word.index, Outcome{Status::uncorrectable});
    const std::span<std::uint32_t> listed = tally->record(word.index, errors);
    if (!listed.empty()) store->renumber(word, listed);
  }

  WordStore* store = nullptr;
  Tally* tally = nullptr;
};

}  // namespace alternant::detail
