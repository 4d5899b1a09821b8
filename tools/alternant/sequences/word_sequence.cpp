// Sequences over the fields whose elements fit a machine word, of 64 bits.
#include "sequences/elements.hpp"
#include "sequences/sequence_over.hpp"

#include <alternant/synthesis/extend.hpp>

namespace alternant::tool {
namespace {

template <Field F>
class WordSequence final : public SequenceOver<F> {
 public:
  WordSequence(const F& field, const ExtensionField& words, bool reduce)
      : SequenceOver<F>(field), words_(words), reduce_(reduce) {}

  using Term = typename F::Element;

  void push_text(std::string_view term) override {
    this->terms_.push_back(static_cast<Term>(parse_element(words_, term, reduce_)));
  }

  void set_packed(const PackedBits& bits, bool lsb_first) override {
    const std::uint32_t m = words_.m();
    this->terms_.resize(bits.count / m);
    std::size_t place = 0;
    for (Term& term : this->terms_) {
      for (std::uint32_t i = 0; i < m; ++i, ++place) {
        const std::uint64_t bit = bits.bytes[place / 8] >> (7 - place % 8) & 1U;
        term |= static_cast<Term>(bit << (lsb_first ? i : m - 1 - i));
      }
    }
  }

 private:
  std::vector<Term> predict(const Polynomial<F>& minimal, std::size_t count) const override {
    return extend(minimal, this->terms_, count);
  }

  ExtensionField words_;
  bool reduce_;
};

}  // namespace

std::unique_ptr<Sequence> make_word_sequence(const NamedField& field, bool reduce) {
  const ExtensionField& words = field.words.value();
  if (field.tables) return std::make_unique<WordSequence<GaloisField>>(*field.tables, words, reduce);
  return std::make_unique<WordSequence<ExtensionField>>(words, words, reduce);
}

}  // namespace alternant::tool
