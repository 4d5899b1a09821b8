// A code with its options, and decoders for as many threads as use it at once.
#pragma once

#include <alternant/alternant.hpp>

#include <functional>
#include <memory>
#include <stdexcept>

#include "memory.hpp"

namespace alternant::python {

// The interpreter's lock guards it, so a loan must begin and end with that held.
template <std::move_constructible Tool>
class Pool {
 public:
  class Loan {
   public:
    explicit Loan(Pool& pool) : pool_(pool) {
      if (pool.idle_.empty()) {
        tool_ = std::make_unique<Tool>(pool.make_());
        // So that giving it back cannot fail.
        pool.idle_.reserve(++pool.made_);
      } else {
        tool_ = std::move(pool.idle_.back());
        pool.idle_.pop_back();
      }
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() { pool_.idle_.push_back(std::move(tool_)); }

    Tool* operator->() const { return tool_.get(); }
    Tool& operator*() const { return *tool_; }

   private:
    Pool& pool_;
    std::unique_ptr<Tool> tool_;
  };

  explicit Pool(std::function<Tool()> make) : make_(std::move(make)) {}
  Loan borrow() { return Loan(*this); }

 private:
  std::function<Tool()> make_;
  std::vector<std::unique_ptr<Tool>> idle_;
  std::size_t made_ = 0;
};

struct Options {
  DecoderOptions hard;
  SoftOptions soft;
};

class Codec {
 public:
  // Throws Error if the options do not suit the code.
  Codec(const Code& with_code, const Options& options);

  // For Unlocked.
  std::uint64_t work(std::size_t bytes) const { return std::uint64_t{bytes} * code.r(); }
  std::string explain_word_size(std::size_t bytes) const;
  // Throws if this is the status of `count` values that are no word's syndromes. It needs no interpreter.
  void refuse_syndromes(Status status, std::size_t count) const {
    if (status == Status::bad_symbol) throw std::invalid_argument("a syndrome is outside the code's field");
    if (status != Status::bad_size || count == code.syndrome_count()) return;
    throw std::invalid_argument("this code has " + std::to_string(code.syndrome_count()) +
                                " syndromes, not " + std::to_string(count));
  }
  // Turns a message, at the start of a word's buffer, into that word. Returns bad_symbol if padding is set.
  Status encode(std::span<std::uint8_t> word) const;
  // Moves a word's message to its start, if it is not there already, and spoils the rest.
  Status bring_message_forward(std::span<std::uint8_t> word) const;
  bool fills_padding(std::span<const std::uint8_t> word) const {
    return word.size() == code.word_bytes() && (word[0] & padding_) != 0;
  }

  const Code code;
  Pool<Decoder> decoders;
  Pool<Decoder> checkers;  // With a radius of 0.
  Pool<SoftDecoder> soft_decoders;
  // Fresh memory would cost a page fault for every few rows.
  Pool<std::vector<std::uint8_t>> copies{[] { return std::vector<std::uint8_t>(); }};

 private:
  std::uint8_t padding_ = 0;  // Its bits in a whole word's first byte.
};

// Adds a method to the class that bind_code() made.
template <class Function>
requires std::is_function_v<Function>
void add_method(py::module_& module, const char* name, Function* function) {
  py::reinterpret_borrow<py::class_<Codec>>(module.attr("Codec")).def(name, function);
}

}  // namespace alternant::python
