// A set of shards for the tests, each at an odd address.
#pragma once

#include <cstring>

#include "tests/decoder/words.hpp"

namespace alternant::test {

class Store {
 public:
  Store(const Code& code, std::size_t words, Random& random)
      : code_(&code), bytes_(words * code.symbol_bytes()), memory_(code.n(), Bytes(bytes_ + 1)) {
    for (std::size_t j = 0; j < code.n(); ++j) scramble(j, random);
    EXPECT_EQ(code.encode_shards(shards(), bytes_), Status::clean);
  }

  std::size_t bytes() const { return bytes_; }
  std::size_t words() const { return bytes_ / code_->symbol_bytes(); }
  std::span<std::uint8_t> shard(std::size_t j) { return std::span(memory_[j]).subspan(1); }
  std::vector<void*> shards() {
    std::vector<void*> pointers;
    for (Bytes& shard : memory_) pointers.push_back(shard.data() + 1);
    return pointers;
  }
  Bytes word(std::size_t i) {
    Bytes word;
    for (std::size_t j = 0; j < code_->n(); ++j)
      word.insert(word.end(), symbol(j, i), symbol(j, i) + code_->symbol_bytes());
    return word;
  }
  void set_word(std::size_t i, const Bytes& word) {
    for (std::size_t j = 0; j < code_->n(); ++j)
      std::memcpy(symbol(j, i), &word[j * code_->symbol_bytes()], code_->symbol_bytes());
  }
  // Random symbols in words `first` up to `end`.
  void scramble(std::size_t j, Random& random, std::size_t first = 0, std::size_t end = ~std::size_t{0}) {
    for (std::size_t i = first; i < std::min(end, words()); ++i) {
      const Element value = random.element(code_->q());
      code_->symbol_bytes() == 1 ? void(*symbol(j, i) = static_cast<std::uint8_t>(value))
                                 : void(std::memcpy(symbol(j, i), &value, 2));
    }
  }
  bool operator==(const Store& other) const { return memory_ == other.memory_; }

 private:
  std::uint8_t* symbol(std::size_t j, std::size_t i) { return shard(j).data() + i * code_->symbol_bytes(); }

  const Code* code_;
  std::size_t bytes_;
  std::vector<Bytes> memory_;
};

}  // namespace alternant::test
