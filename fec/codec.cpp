// libfec's conventions on top of Code and Decoder.
#include "fec/codec.hpp"

#include <algorithm>
#include <concepts>
#include <mutex>
#include <thread>

namespace alternant::fec {
namespace {

// Returns every bit that is set in some symbol.
template <std::unsigned_integral Narrow>
unsigned copy_narrowed(std::span<const unsigned> symbols, Narrow* out) {
  unsigned bits = 0;
  for (const unsigned symbol : symbols) {
    bits |= symbol;
    *out++ = static_cast<Narrow>(symbol);
  }
  return bits;
}

template <std::unsigned_integral Symbol>
void subtract(const Result& errors, Symbol* word) {
  if (!errors.ok()) return;
  for (std::size_t i = 0; i < errors.positions.size(); ++i) {
    word[errors.positions[i]] ^= static_cast<Symbol>(errors.values[i]);
  }
}

}  // namespace

Codec::Codec(const ReedSolomon& parameters)
    : parameters_(parameters), code_(parameters), parity_symbols_(parameters.n - parameters.k) {
  if (code_.field().primitive() != 2) throw Error("libfec's codes need a primitive polynomial");
}

std::shared_ptr<Codec> Codec::shared(const ReedSolomon& parameters) {
  struct Recent {
    std::mutex mutex;
    std::array<std::shared_ptr<Codec>, 16> codecs;
    std::size_t made = 0;
  };
  // Never destroyed, since other threads may still be running when the program exits.
  static auto& recent = *new Recent;
  const std::lock_guard lock(recent.mutex);
  for (const auto& codec : recent.codecs) {
    if (codec && codec->parameters_ == parameters) return codec;
  }
  auto codec = std::make_shared<Codec>(parameters);
  constexpr std::size_t kMostBytesKept = std::size_t{4} << 20;
  if (codec->code_.table_bytes() <= kMostBytesKept)
    recent.codecs[recent.made++ % recent.codecs.size()] = codec;
  return codec;
}

// A thread goes back to the workspace that it last found free, so threads soon stop meeting.
Codec::Loan Codec::borrow() {
  thread_local std::size_t preferred = 0;
  std::size_t index = preferred;
  while (workspaces_[index].busy.test_and_set(std::memory_order_acquire)) {
    preferred = index = (index + 1) % workspaces_.size();
    if (index == 0) std::this_thread::yield();
  }
  return Loan(&workspaces_[index]);
}

// Nothing if a symbol is outside the field.
std::optional<Buffer> Codec::narrow(Workspace& workspace, std::span<const unsigned> symbols) const {
  workspace.symbols.resize(parameters_.n);
  const Buffer buffer(workspace.symbols.data(), symbols.size() * code_.symbol_bytes());
  const unsigned bits = code_.symbol_bytes() == 1 ? copy_narrowed(symbols, buffer.data)
                                                  : copy_narrowed(symbols, workspace.symbols.data());
  return bits < code_.q() ? std::optional(buffer) : std::nullopt;
}

void Codec::encode(std::size_t length, const unsigned char* data, unsigned char* parity) const {
  code_.encode({data, length - parity_symbols_}, {parity, parity_symbols_});
}

void Codec::encode(std::size_t length, const unsigned* data, unsigned* parity) {
  const Loan workspace = borrow();
  const std::size_t k = length - parity_symbols_;
  const std::optional<Buffer> message = narrow(*workspace, {data, k});
  if (!message || !ok(code_.encode(*message, {message->data + message->bytes, code_.parity_bytes()}))) return;
  if (code_.symbol_bytes() == 1) {
    std::copy_n(message->data + k, parity_symbols_, parity);
  } else {
    std::copy_n(workspace->symbols.data() + k, parity_symbols_, parity);
  }
}

Result Codec::locate(Workspace& workspace, Buffer word, const int* positions, int erasures) const {
  Decoder& decoder = workspace.decoder ? *workspace.decoder : workspace.decoder.emplace(code_);
  // A negative position becomes one far outside the word, which the decoder refuses.
  const Erasures erased(reinterpret_cast<const std::uint32_t*>(positions), erasures);
  const Result result = decoder.locate(word, erased);
  // libfec passes a codeword however many of its symbols are erased.
  const bool overloaded = result.status == Status::uncorrectable && erased.size() > parity_symbols_;
  return overloaded ? Result{decoder.check(word)} : result;
}

// The manual promises no order of the positions, but a program can see it. libfec lists them by the logarithm
// of the locator's root, prim·(pad + position + 1), taken from 1 to 2^m − 1.
int Codec::report(const Result& result, std::size_t length, int* positions) const {
  if (!result.ok()) return kFailure;
  const std::size_t count = result.positions.size();
  if (positions != nullptr && count != 0) {
    const std::uint32_t units = code_.q() - 1;
    const auto pad = static_cast<std::uint32_t>(units - length);
    // The sort key above the position, 16 bits each.
    const std::span keyed(reinterpret_cast<std::uint32_t*>(positions), count);
    std::ranges::transform(result.positions, keyed.begin(), [&](std::uint32_t position) {
      return (parameters_.step * (pad + position + 1) - 1) % units << 16 | position;
    });
    if (parameters_.step != 1) std::ranges::sort(keyed);
    for (std::uint32_t& entry : keyed) entry &= 0xFFFF;
  }
  return static_cast<int>(count);
}

int Codec::decode(std::size_t length, unsigned char* word, int* positions, int erasures) {
  const Loan workspace = borrow();
  const Result errors = locate(*workspace, {word, length}, positions, erasures);
  subtract(errors, word);
  return report(errors, length, positions);
}

int Codec::decode(std::size_t length, unsigned* word, int* positions, int erasures) {
  const Loan workspace = borrow();
  const std::optional<Buffer> narrowed = narrow(*workspace, {word, length});
  if (!narrowed) return kFailure;
  const Result errors = locate(*workspace, *narrowed, positions, erasures);
  subtract(errors, word);
  return report(errors, length, positions);
}

}  // namespace alternant::fec
