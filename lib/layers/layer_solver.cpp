#include "lib/layers/layer_solver.hpp"

#include <bit>
#include <tuple>

#include "lib/field/integers.hpp"
#include "lib/frames/evidence.hpp"

namespace alternant::detail {
namespace {

// Frames that can be repaired seldom take over 20, and others may go round in circles.
constexpr std::size_t kMostRounds = 64;
// Two words that keep undoing each other must fail, so that erasures get their turn.
constexpr std::size_t kMostGuesses = 3;
constexpr std::size_t kWordsAtOnce = 128;

}  // namespace

LayerSolver::LayerSolver(const Crossing& crossing, std::span<const std::uint32_t> zeros, bool has_crc,
                         const DecoderOptions& options)
    : crossing_(&crossing),
      has_crc_(has_crc),
      words_(crossing.words),
      frame_(crossing.layers[0].tables->frame_bytes()),
      received_(frame_.size()),
      fixed_(zeros.empty() ? 0 : frame_.size()),
      erased_(frame_.size()),
      erasure_counts_(kWordsAtOnce),
      outcomes_(kWordsAtOnce) {
  if (options.joint || options.detect_erased)
    throw Error("frames with layers are decoded neither jointly nor as blank flash");
  for (const std::uint32_t at : zeros) fixed_[at] = 0xff;
  batch_.reserve(kWordsAtOnce);
  const auto grow = [](auto& buffer, std::size_t size) { buffer.resize(std::max(buffer.size(), size)); };
  for (const Crossing::Layer& place : crossing.layers) {
    const Code& code = place.tables->code;
    const std::size_t radius = std::min(options.radius.value_or(code.t()), code.t());
    Layer& layer =
        layers_.emplace_back(Layer{&place, Decoder(code, {.solver = options.solver, .radius = radius}), {}});
    for (const double bits : evidence_by_errors(code, place.most_symbols))
      layer.evidence.push_back(static_cast<float>(bits));
    grow(gathered_, kWordsAtOnce * place.tables->placement.word_bytes());
    grow(positions_, kWordsAtOnce * code.r());
    grow(indices_, code.r());
    grow(standings_, place.most_symbols);
    grow(scratch_, place.tables->placement.scratch_bytes());
  }
  flags_.resize(gathered_.size());
  values_.resize(positions_.size());
}

void LayerSolver::start(const std::uint8_t* erased, std::size_t bytes) {
  for (std::size_t at = 0; at < fixed_.size(); ++at) frame_[at] &= static_cast<std::uint8_t>(~fixed_[at]);
  received_ = frame_;
  has_erasures_ = erased != nullptr && !is_all(0, erased, frame_.size());
  for (std::size_t at = 0; has_erasures_ && at < frame_.size(); ++at)
    erased_[at] = fixed_.empty() || fixed_[at] == 0 ? erased[at] : 0;
  std::ranges::fill(words_, Word{});
  for (const Crossing::Layer& layer : crossing_->layers) {
    for (std::size_t cell = bytes * (crossing_->are_bytes ? 1 : 8); cell < layer.word_at.size(); ++cell) {
      if (layer.word_at[cell] != Crossing::kNoWord) words_[layer.word_at[cell]].state = State::absent;
    }
  }
}

template <std::invocable<LayerSolver::Word&> Visit>
void LayerSolver::for_each_crossing(const Layer& layer, std::size_t word, std::size_t symbol, Visit visit) {
  for (const std::uint32_t cell : std::span(layer.place->cells_of(word, symbol), layer.place->symbol_cells)) {
    for (const Crossing::Layer& other : crossing_->layers) {
      const std::uint32_t crossing = &other == layer.place ? Crossing::kNoWord : other.word_at[cell];
      if (crossing != Crossing::kNoWord && words_[crossing].state != State::absent) visit(words_[crossing]);
    }
  }
}

LayerSolver::Standing LayerSolver::standing_of(const Layer& layer, std::size_t word, std::size_t symbol) {
  std::optional<Standing> worst;
  for_each_crossing(layer, word, symbol, [&](const Word& other) {
    worst = std::max(worst.value_or(Standing::confirmed), other.state != State::decoded ? Standing::failed
                                                          : other.is_doubtful           ? Standing::doubtful
                                                                              : Standing::confirmed);
  });
  const std::uint32_t first = *layer.place->cells_of(word, symbol);
  return !fixed_.empty() && fixed_[crossing_->byte_of(first)] != 0 ? Standing::confirmed
                                                                   : worst.value_or(Standing::uncovered);
}

// Erases the widest set of suspects that the word can fill, and returns their number.
std::size_t LayerSolver::choose_erasures(const Layer& layer, std::size_t word, Tactic tactic,
                                         std::uint8_t* flags) {
  const FrameTables& tables = *layer.place->tables;
  const std::span<const std::uint32_t> positions = tables.placement.positions(word);
  std::array<std::size_t, 5> at_least{};  // For each standing, the symbols that are no better.
  for (std::size_t symbol = 0; symbol < positions.size(); ++symbol) {
    const auto is_flagged = [&](std::uint32_t cell) {
      return (erased_[crossing_->byte_of(cell)] & crossing_->bits_of(cell)) != 0;
    };
    standings_[symbol] = has_erasures_ && std::ranges::any_of(std::span(layer.place->cells_of(word, symbol),
                                                                        layer.place->symbol_cells),
                                                              is_flagged)
                             ? Standing::erased
                         : tactic == Tactic::erase_doubtful || tactic == Tactic::erase_failed
                             ? standing_of(layer, word, symbol)
                             : Standing::confirmed;
    if (tactic == Tactic::erase_failed && standings_[symbol] == Standing::doubtful)
      standings_[symbol] = Standing::confirmed;
    for (std::size_t i = 0; i <= static_cast<std::size_t>(standings_[symbol]); ++i) ++at_least[i];
  }
  // To trust a doubtful word, a check must be left over: here, or in a CRC.
  const std::size_t room = tables.code.r() - (tactic == Tactic::erase_failed && !has_crc_ ? 1 : 0);
  const auto fits = [&](Standing standing) { return at_least[static_cast<std::size_t>(standing)] <= room; };
  const Standing least = fits(Standing::uncovered)  ? Standing::uncovered
                         : fits(Standing::doubtful) ? Standing::doubtful
                                                    : Standing::erased;
  const std::ptrdiff_t origin = tables.tables.form.origin(tables.placement.word_bytes());
  for (std::size_t symbol = 0; symbol < positions.size(); ++symbol) {
    if (standings_[symbol] < least) continue;
    const auto at = static_cast<std::size_t>(positions[symbol] - origin);
    if (tables.code.q() == 2) {
      Bits(flags, word_order(tables.code)).set(at, true);
    } else {
      tables.tables.code.alphabet.write(flags, at, 1);
    }
  }
  return at_least[static_cast<std::size_t>(least)];
}

void LayerSolver::gather(const Layer& layer) {
  const Placement& placement = layer.place->tables->placement;
  const std::size_t bytes = placement.word_bytes();
  const std::uint8_t* const frame = frame_.data();
  for (std::size_t slot = 0, run = 1; slot < batch_.size(); slot += run) {
    std::uint8_t* const to = &gathered_[slot * bytes];
    if (layer.place->is_plain_bytes) {
      layer.place->gather_bytes(frame, batch_[slot], to);
      continue;
    }
    for (run = 1; slot + run < batch_.size() && batch_[slot + run] == batch_[slot] + run;) ++run;
    placement.gather_many(frame, batch_[slot], run, to, scratch_.data());
  }
}

void LayerSolver::decode_batch(Layer& layer, Tactic tactic) {
  const std::size_t bytes = layer.place->tables->placement.word_bytes();
  const std::size_t count = batch_.size();
  gather(layer);
  const bool may_erase = has_erasures_ || tactic != Tactic::errors;
  if (may_erase) std::fill_n(flags_.begin(), count * bytes, 0);
  for (std::size_t slot = 0; slot < count; ++slot)
    erasure_counts_[slot] =
        may_erase
            ? static_cast<std::uint32_t>(choose_erasures(layer, batch_[slot], tactic, &flags_[slot * bytes]))
            : 0;
  const Buffer words(gathered_.data(), count * bytes);
  const std::size_t places = count * layer.decoder.code().r();
  const Corrections corrections{{positions_.data(), places}, {values_.data(), places}};
  std::ignore = may_erase ? layer.decoder.decode_with_erasures(words, {flags_.data(), words.bytes}, bytes, 1,
                                                               {outcomes_.data(), count}, corrections)
                          : layer.decoder.decode_many(words, bytes, {outcomes_.data(), count}, corrections);
}

// Writes a word's corrections into the frame, unless something there contradicts them.
bool LayerSolver::apply(Layer& layer, std::size_t slot, Tactic tactic) {
  const FrameTables& tables = *layer.place->tables;
  const std::size_t word = batch_[slot];
  const std::size_t changed = outcomes_[slot].changed;
  const std::size_t erasures = erasure_counts_[slot];
  Word& own = words_[layer.place->first + word];
  own.trust = kSure;
  if (changed > 0 || erasures > 0) {
    // Nearly every erased symbol is changed, unless it is a bit.
    const std::size_t errors = std::min(changed - std::min(changed, erasures), layer.evidence.size() - 1);
    const auto spent = static_cast<float>(erasures * std::countr_zero(tables.code.q()));
    own.trust = changed == 0 && erasures < tables.code.r()
                    ? kSure
                    : std::clamp(layer.evidence[errors] - spent, 0.0F, kSure);
  }
  if (tactic == Tactic::errors && changed > 0 && own.trust < kSure && own.guesses++ >= kMostGuesses)
    return false;
  const std::size_t share = tables.code.r();
  const std::ptrdiff_t origin = changed == 0 ? 0 : tables.tables.form.origin(tables.placement.word_bytes());
  const Result errors{
      Status::corrected, {&positions_[slot * share], changed}, {&values_[slot * share], changed}};
  const std::span<std::uint32_t> symbols(indices_.data(), changed);
  if (changed > 0) {
    std::ranges::copy(errors.positions, symbols.begin());
    tables.placement.to_indices(word, origin, symbols);
  }
  for (const std::uint32_t symbol : symbols) {
    if (symbol >= tables.placement.positions(word).size()) return false;
    bool is_refused =
        !fixed_.empty() && fixed_[crossing_->byte_of(*layer.place->cells_of(word, symbol))] != 0;
    for_each_crossing(layer, word, symbol, [&](const Word& other) {
      is_refused |= other.state == State::decoded && other.trust == kSure && own.trust < kSure &&
                    tactic != Tactic::overrule;
    });
    if (is_refused) return false;
  }
  if (changed > 0 && !tables.placement.subtract(frame_.data(), word, origin, errors)) return false;

  const auto look_again = [](Word& other) { other.state = State::changed; };
  for (const std::uint32_t symbol : symbols) for_each_crossing(layer, word, symbol, look_again);
  for (std::size_t symbol = 0;
       has_erasures_ && erasures > 0 && symbol < tables.placement.positions(word).size(); ++symbol) {
    for (const std::uint32_t cell :
         std::span(layer.place->cells_of(word, symbol), layer.place->symbol_cells)) {
      std::uint8_t& flags = erased_[crossing_->byte_of(cell)];
      if ((flags & crossing_->bits_of(cell)) == 0) continue;
      flags &= static_cast<std::uint8_t>(~crossing_->bits_of(cell));
      for_each_crossing(layer, word, symbol, look_again);
    }
  }
  return true;
}

// Returns whether any word decoded.
bool LayerSolver::run(Layer& layer, Tactic tactic) {
  const State wanted = tactic == Tactic::errors ? State::changed : State::failed;
  Word* const words = &words_[layer.place->first];
  bool has_decoded = false;
  for (std::uint32_t word = 0; word < layer.place->words;) {
    for (batch_.clear(); word < layer.place->words && batch_.size() < kWordsAtOnce; ++word) {
      if (words[word].state == wanted) batch_.push_back(word);
    }
    if (batch_.empty()) break;
    decode_batch(layer, tactic);
    for (std::size_t slot = 0; slot < batch_.size(); ++slot) {
      const bool is_decoded = ok(outcomes_[slot].status) && apply(layer, slot, tactic);
      words[batch_[slot]].state = is_decoded ? State::decoded : State::failed;
      has_decoded |= is_decoded;
    }
  }
  return has_decoded;
}

void LayerSolver::find_doubtful_words() {
  for (Word& word : words_) word.is_doubtful = false;
  const std::uint32_t cells_in_byte = crossing_->are_bytes ? 1 : 8;
  for (std::uint32_t at = 0; at < frame_.size(); ++at) {
    for (std::uint32_t cell = at * cells_in_byte;
         frame_[at] != received_[at] && cell < (at + 1) * cells_in_byte; ++cell) {
      const auto has_failed = [&](const Crossing::Layer& layer) {
        return layer.word_at[cell] != Crossing::kNoWord && words_[layer.word_at[cell]].state == State::failed;
      };
      if (((frame_[at] ^ received_[at]) & crossing_->bits_of(cell)) == 0 ||
          std::ranges::none_of(crossing_->layers, has_failed))
        continue;
      for (const Crossing::Layer& layer : crossing_->layers) {
        if (layer.word_at[cell] != Crossing::kNoWord)
          words_[layer.word_at[cell]].is_doubtful = words_[layer.word_at[cell]].trust < kSure;
      }
    }
  }
}

bool LayerSolver::solve() {
  const auto any_is = [&](State state) {
    return std::ranges::find(words_, state, &Word::state) != words_.end();
  };
  // A clean word of a strong code is never wrong, and to overrule it would only spread the damage.
  const bool has_weak_code =
      std::ranges::any_of(layers_, [](const Layer& layer) { return layer.evidence[0] < kSure; });
  for (std::size_t round = 0; round < kMostRounds; ++round) {
    for (Layer& layer : layers_) run(layer, Tactic::errors);
    if (any_is(State::changed)) continue;
    if (!any_is(State::failed)) return true;
    find_doubtful_words();
    const auto succeeds = [&](Tactic tactic) {
      return std::ranges::any_of(layers_, [&](Layer& layer) { return run(layer, tactic); });
    };
    if (!succeeds(Tactic::erase_doubtful) && !succeeds(Tactic::erase_failed) &&
        !(has_weak_code && succeeds(Tactic::overrule)))
      break;
  }
  return false;
}

LayerSolver::Likeness LayerSolver::probe() {
  constexpr std::size_t kProbes = 16;
  Layer& layer = layers_.front();
  batch_.clear();
  const std::size_t step = divide_up(layer.place->words, kProbes);
  for (std::size_t word = 0; word < layer.place->words; word += step)
    batch_.push_back(static_cast<std::uint32_t>(word));
  decode_batch(layer, Tactic::errors);
  const std::size_t bytes = layer.place->tables->placement.word_bytes();
  std::size_t decoded = 0;
  std::size_t clean = 0;
  for (std::size_t slot = 0; slot < batch_.size(); ++slot) {
    decoded += ok(outcomes_[slot].status) ? 1 : 0;
    const bool is_zeros = is_all(0, &gathered_[slot * bytes], bytes);
    clean += outcomes_[slot].status == Status::clean && erasure_counts_[slot] == 0 && !is_zeros ? 1 : 0;
  }
  // Quiet sound has few distinct bytes, and so fakes words far more often than noise does.
  constexpr float kUnmistakable = 48;
  if (static_cast<float>(clean) * layer.evidence[0] >= kUnmistakable) return Likeness::unmistakable;
  return has_erasures_ || 3 * decoded >= batch_.size() ? Likeness::plausible : Likeness::unlike;
}

LayerSolver::Support LayerSolver::support_of(const Layer& layer, std::size_t word) {
  Support support;
  const auto differs = [&](std::uint32_t cell) {
    return ((frame_[crossing_->byte_of(cell)] ^ received_[crossing_->byte_of(cell)]) &
            crossing_->bits_of(cell)) != 0;
  };
  for (std::size_t symbol = 0; symbol < layer.place->tables->placement.positions(word).size(); ++symbol) {
    std::optional<bool> is_known;
    for_each_crossing(layer, word, symbol, [&](const Word& other) {
      is_known = is_known.value_or(true) && other.is_vouched_for;
      support.crosses_failure |= other.state != State::decoded;
    });
    support.uncovered += is_known ? 0 : 1;
    if (is_known.value_or(false)) continue;
    ++support.unknown;
    support.changed += std::ranges::any_of(
                           std::span(layer.place->cells_of(word, symbol), layer.place->symbol_cells), differs)
                           ? 1
                           : 0;
  }
  return support;
}

// A word's own trust will not do, since a guess that was decoded a second time looks sure. So this asks how
// far the word is from what was received, in the symbols that nobody else vouches for.
bool LayerSolver::can_vouch_for(const Layer& layer, std::size_t word) {
  const auto [uncovered, unknown, changed, crosses_failure] = support_of(layer, word);
  // A wrong word is wrong in more than r symbols, and so in as many words that cross it.
  return (crosses_failure ? unknown : uncovered) <= layer.decoder.code().r() || changed == 0 ||
         (changed < layer.evidence.size() && layer.evidence[changed] >= kCertain);
}

void LayerSolver::mark_lost(std::span<std::uint8_t> flags) {
  for (std::size_t round = 0, gained = 1; round < kMostRounds && std::exchange(gained, 0) > 0; ++round) {
    for (const Layer& layer : layers_) {
      for (std::size_t word = 0; word < layer.place->words; ++word) {
        Word& own = words_[layer.place->first + word];
        if (own.state != State::decoded || own.is_vouched_for || !can_vouch_for(layer, word)) continue;
        own.is_vouched_for = true;
        ++gained;
      }
    }
  }
  const auto mark = [&](bool is_lost, auto is_chosen) {
    for (const Layer& layer : layers_) {
      for (std::size_t word = 0; word < layer.place->words; ++word) {
        if (!is_chosen(words_[layer.place->first + word], layer, word)) continue;
        const std::size_t cells =
            layer.place->tables->placement.positions(word).size() * layer.place->symbol_cells;
        for (const std::uint32_t cell : std::span(layer.place->cells_of(word), cells)) {
          std::uint8_t& byte = flags[crossing_->byte_of(cell)];
          byte = static_cast<std::uint8_t>(is_lost ? byte | crossing_->bits_of(cell)
                                                   : byte & ~crossing_->bits_of(cell));
        }
      }
    }
  };
  std::ranges::fill(flags, 0xff);
  mark(false, [](const Word& own, const Layer&, std::size_t) { return own.is_vouched_for; });
  // A word that fails on symbols which are vouched for shows that they are out of place, as after a dropped
  // frame.
  mark(true, [&](const Word& own, const Layer& layer, std::size_t word) {
    return own.state == State::failed && support_of(layer, word).unknown < layer.decoder.code().r();
  });
}

}  // namespace alternant::detail
