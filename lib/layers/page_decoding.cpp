#include "lib/layers/page_decoding.hpp"

#include "lib/frames/evidence.hpp"

namespace alternant::detail {
namespace {

// Noise does as well in one page of four thousand million.
constexpr double kEvidenceOfPage = 32;
// What a page needs over its block's alternative to be taken for another.
constexpr double kEvidenceOfOddPage = 16;
// One zero in a mark is a flipped bit, and a few may be.
constexpr int kZerosOfDoubt = 2;

}  // namespace

PageDecoding::Reader::Reader(const std::shared_ptr<const LayeredTables>& tables, std::size_t alternative,
                             const DecoderOptions& options, const SoftOptions* soft)
    : words(tables, alternative, options, soft) {
  const Stack& stack = words.stack();
  if (stack.pages) mark = stack.pages->mark;
  evidence = evidence_by_errors(stack.codes[0]->code, stack.codes[0]->placement.positions(0).size());
  convincing = std::min(kEvidenceOfPage, evidence[0] * static_cast<double>(words.words()));
}

PageDecoding::PageDecoding(std::shared_ptr<const LayeredTables> tables, const DecoderOptions& options,
                           const SoftOptions* soft)
    : LayeredDecoding(std::move(tables), soft != nullptr),
      bytes_(tables_->frame_bytes()),
      block_(tables_->block()),
      at_once_(std::clamp<std::size_t>(CheckedWords::kBatchBytes / bytes_, 1, block_)) {
  const bool has_choice = tables_->stacks.size() > 1;
  if (soft != nullptr && (has_choice || block_ > 1))
    throw Error(
        "soft values go with neither erase blocks nor alternatives for a page; decode its reads instead");
  for (const Stack& stack : tables_->stacks) {
    const CheckedWords& words = readers_.emplace_back(tables_, readers_.size(), options, soft).words;
    const CheckedWords& first = readers_[0].words;
    least_t_ = std::min<std::size_t>({least_t_, stack.codes[0]->code.t(), options.radius.value_or(least_t_)});
    outcomes_.resize(std::max(outcomes_.size(), (has_choice ? at_once_ : 1) * words.words()));
    const auto on_message = [](const Stack& of) { return of.pages ? of.pages->on_message : PageConstants(); };
    messages_lie_alike_ &= stack.has_message_where(first.stack()) &&
                           on_message(stack) == on_message(first.stack()) &&
                           (on_message(stack).empty() || words.bits() == first.bits());
  }
  if (!has_choice) return;
  received_.resize(at_once_ * bytes_);
  surveyed_.resize(received_.size());
  readings_.resize(block_);
}

PageDecoding::Reading PageDecoding::sum_up(std::size_t alternative, const std::uint8_t* page,
                                           std::span<const Outcome> words) const {
  const Reader& reader = readers_[alternative];
  const std::optional<WordBits>& bits = reader.words.bits();
  Reading reading{alternative};
  Tally tally(std::span<Outcome>{});
  for (std::size_t word = 0; word < words.size(); ++word) {
    tally.record(word, words[word]);
    if (words[word].status >= Status::clean && words[word].changed < reader.evidence.size() && bits &&
        !bits->is_nearly(0xff, page, word) && !bits->is_nearly(0, page, word))
      reading.evidence += reader.evidence[words[word].changed];
  }
  const Summary summary = tally.summary();
  reading.outcome = {.status = summary.status,
                     .changed = static_cast<std::uint32_t>(summary.changed),
                     .alternative = static_cast<std::uint8_t>(alternative)};
  return reading;
}

PageDecoding::Reading PageDecoding::read(std::size_t alternative, const Pages& page) {
  CheckedWords& words = readers_[alternative].words;
  const std::span outcomes(outcomes_.data(), words.words());
  Tally tally(outcomes);
  words.decode_pages(page, tally, 0);
  return sum_up(alternative, page.frames, outcomes);
}

PageDecoding::Reading PageDecoding::try_on_copy(std::size_t alternative, Pages page) {
  std::copy_n(page.frames, bytes_, copy_.begin());
  page.frames = copy_.data();
  return read(alternative, page);
}

// The best on the first page that any explains.
std::optional<std::size_t> PageDecoding::find_usual(const Pages& block) {
  for (std::size_t i = 0; i < block.count; ++i) {
    const Pages page = block.part(i, 1, bytes_);
    if (is_blank_to_all(page.frames)) continue;
    Reading best;
    for (std::size_t other = 0; other < readers_.size(); ++other) {
      const Reading reading = try_on_copy(other, page);
      if (convinces(reading) && reading.evidence > best.evidence) best = reading;
    }
    if (best.evidence > 0) return best.alternative;
  }
  return std::nullopt;
}

// Makers mark the first page, the second or the last. Calls back with each mark, and its bits that were lost.
template <std::invocable<std::uint8_t&, std::uint8_t> Visit>
void PageDecoding::for_each_mark(const Reader& reader, const Pages& block, Visit visit) const {
  for (const std::size_t page : {std::size_t{0}, std::size_t{1}, block_ - 1}) {
    if (!reader.mark || page >= block.count) continue;
    const std::size_t at = page * bytes_ + reader.mark->at;
    const std::uint8_t flags = block.erased == nullptr ? 0 : block.erased[at];
    visit(block.frames[at], flags != 0 && tables_->symbol_bits() > 1 ? std::uint8_t{0xff} : flags);
  }
}

int PageDecoding::zeros_in_mark(const Reader& reader, const Pages& block) const {
  int most = 0;
  for_each_mark(reader, block,
                [&](std::uint8_t mark, std::uint8_t lost) { most = std::max(most, zeros_in(mark | lost)); });
  return most;
}

bool PageDecoding::holds_nothing(const Pages& block) const {
  const std::size_t few = 16 + bytes_ / 32;
  for (std::size_t page = 0; page < block.count; ++page) {
    const std::size_t ones = count_bits({block.frames + page * bytes_, bytes_});
    if (ones > few && ones + few < 8 * bytes_) return false;
  }
  return true;
}

// A block that is wrongly left out is data lost. So where the mark leaves a doubt, or may be no mark at all,
// the block must also hold nothing that can be read.
bool PageDecoding::is_bad(const Pages& block) {
  const int least = block_ == 1 ? kZerosOfAMark : kZerosOfDoubt;
  const auto is_marked = [&](const Reader& reader) { return zeros_in_mark(reader, block) >= least; };
  if (std::ranges::none_of(readers_, is_marked)) return false;
  if (const std::optional<std::size_t> usual = find_usual(block)) {
    const Reader& reader = readers_[*usual];
    return reader.mark && reader.mark->is_certain && zeros_in_mark(reader, block) >= kZerosOfAMark;
  }
  return std::ranges::any_of(readers_, [&](const Reader& reader) {
    return reader.mark && is_marked(reader) && (reader.mark->is_certain || holds_nothing(block));
  });
}

void PageDecoding::reconsider(const Pages& page, const std::uint8_t* received, Reading& reading,
                              bool has_usual) {
  const Reading own = reading;
  if ((ok(own.outcome.status) && convinces(own)) || is_blank_to_all(received)) return;
  for (std::size_t other = 0; other < readers_.size(); ++other) {
    if (other == own.alternative) continue;
    const Reading rival =
        try_on_copy(other, {const_cast<std::uint8_t*>(received), page.erased, 1, page.number});
    const bool says_more =
        rival.evidence >= own.evidence + kEvidenceOfOddPage && rival.evidence > reading.evidence;
    // A weak code accepts much noise, and a strong one takes sparse data for a worn word of zeros or ones.
    const bool saves_it = ok(rival.outcome.status) && !ok(reading.outcome.status) &&
                          reading.evidence < kEvidenceOfOddPage &&
                          (!has_usual || rival.evidence >= kEvidenceOfOddPage);
    if (!says_more && !saves_it) continue;
    reading = rival;
    std::ranges::copy(copy_, page.frames);
  }
  // What a code "repairs" in a page that may not be its own is likely to be damage.
  reading.is_known = has_usual || ok(reading.outcome.status) || reading.evidence >= kEvidenceOfOddPage;
  if (reading.is_known) return;
  std::copy_n(received, bytes_, page.frames);
  reading.outcome.changed = 0;
}

// Some pages of a block, few enough to stay in the cache.
void PageDecoding::decode_by_choice(const Pages& pages, std::optional<std::size_t> usual) {
  std::copy_n(pages.frames, pages.count * bytes_, received_.begin());
  CheckedWords& words = readers_[usual.value_or(0)].words;
  const std::span outcomes(outcomes_.data(), pages.count * words.words());
  Tally tally(outcomes);
  words.decode_pages(pages, tally, 0);
  for (std::size_t i = 0; i < pages.count; ++i)
    readings_[(pages.number + i) % block_] = sum_up(usual.value_or(0), pages.frames + i * bytes_,
                                                    outcomes.subspan(i * words.words(), words.words()));
  for (std::size_t i = 0; i < pages.count; ++i)
    reconsider(pages.part(i, 1, bytes_), &received_[i * bytes_], readings_[(pages.number + i) % block_],
               usual.has_value());
}

// Each page is one word, whose errors are all that has changed in it.
void PageDecoding::record(const Pages& pages, Tally& tally) {
  const bool are_bits = tables_->symbol_bits() == 1;
  for (std::size_t i = 0; i < pages.count; ++i) {
    Outcome outcome = readings_[(pages.number + i) % block_].outcome;
    std::size_t count = 0;
    for (std::uint32_t at = 0; tally.lists() && outcome.changed > 0 && at < bytes_; ++at) {
      unsigned wrong = pages.frames[i * bytes_ + at] ^ received_[i * bytes_ + at];
      for (; wrong != 0; wrong = are_bits ? wrong & (wrong - 1) : 0, ++count) {
        const unsigned bit = std::countr_zero(wrong) ^ static_cast<unsigned>(tables_->first().order);
        tally.list_one(pages.number + i, count, are_bits ? 8 * at + bit : at,
                       static_cast<Element>(are_bits ? 1 : wrong));
      }
    }
    if (tally.lists()) outcome.changed = static_cast<std::uint32_t>(count);
    tally.record(pages.number + i, outcome);
  }
}

void PageDecoding::decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally) {
  const Pages all{frames, erased, count, 0};
  // Under one alternative, good blocks wait to make one batch.
  std::size_t waiting = 0;
  const auto decode_up_to = [&](std::size_t end) {
    if (readers_.size() == 1 && waiting < end)
      readers_[0].words.decode_pages(all.part(waiting, end - waiting, bytes_), tally, waiting);
  };
  for (std::size_t first = 0; first < count; first += block_) {
    const Pages block = all.part(first, block_, bytes_);
    if (is_bad(block)) {
      decode_up_to(first);
      waiting = first + block.count;
      for (std::size_t word = first * tables_->words(); word < waiting * tables_->words(); ++word)
        tally.record(word, Outcome{Status::bad_block});
      continue;
    }
    // What stands in for a lost mark must not be taken for one when the messages are extracted.
    for (const Reader& reader : readers_)
      for_each_mark(reader, block, [](std::uint8_t& mark, std::uint8_t lost) { mark |= lost; });
    if (readers_.size() == 1) continue;
    const std::optional<std::size_t> usual = find_usual(block);
    for (std::size_t at = 0; at < block.count; at += at_once_) {
      decode_by_choice(block.part(at, at_once_, bytes_), usual);
      record(block.part(at, at_once_, bytes_), tally);
    }
  }
  decode_up_to(count);
}

bool PageDecoding::survey(const Pages& block) {
  if (is_bad(block)) return false;
  if (readers_.size() == 1) return true;
  const std::optional<std::size_t> usual = find_usual(block);
  for (std::size_t at = 0; at < block.count; at += at_once_) {
    const Pages pages = block.part(at, at_once_, bytes_);
    std::copy_n(pages.frames, pages.count * bytes_, surveyed_.begin());
    decode_by_choice({surveyed_.data(), nullptr, pages.count, pages.number}, usual);
  }
  return true;
}

// Without outcomes, it has to judge the pages again.
std::size_t PageDecoding::extract(const Extraction& frame, std::uint8_t* message, std::size_t room) {
  CheckedWords& first = readers_[0].words;
  if (frame.content == Placement::Content::flags) return first.extract(frame, message, room);
  if (const Outcome* outcome = frame.outcome) {
    if (outcome->status == Status::bad_block && block_ > 1) return 0;
    CheckedWords& own =
        outcome->alternative == 0 ? first : readers_[outcome->alternative % readers_.size()].words;
    return own.extract(frame, message, room);
  }
  if (frame.number % block_ == 0 && (block_ > 1 || !messages_lie_alike_)) {
    const Pages block{const_cast<std::uint8_t*>(frame.start), nullptr,
                      std::min(block_, frame.count - frame.number), frame.number};
    extracts_good_block_ = messages_lie_alike_ ? !is_bad(block) : survey(block);
  }
  // A marked page of no known block keeps its place.
  if (!extracts_good_block_) return block_ == 1 ? first.extract(frame, message, room) : 0;
  if (!messages_lie_alike_)
    return readers_[alternative_of(frame.number).value_or(0)].words.extract(frame, message, room);
  // A page of another alternative may look blank to the first.
  const std::optional<PageTables>& pages = first.stack().pages;
  const bool needs_no_code = readers_.size() > 1 && pages && pages->on_message.empty();
  return needs_no_code ? write_message(first.stack(), frame.start, message, room)
                       : first.extract(frame, message, room);
}

}  // namespace alternant::detail
