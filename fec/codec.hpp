// A Reed-Solomon code with libfec's conventions, which any number of threads may use at once.
#pragma once

#include <alternant/decoder.hpp>

#include <array>
#include <atomic>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace alternant::fec {

inline constexpr int kFailure = -1;

// Every call gives the length of its word, from n − k + 1 to n. A thread's first call
// may allocate, and so throw.
class Codec {
 public:
  explicit Codec(const ReedSolomon& parameters);

  // One of the last few codecs if its parameters are the same. Programs that make a handle for every packet
  // count on that being cheap, as it is in libfec.
  static std::shared_ptr<Codec> shared(const ReedSolomon& parameters);

  // A symbol outside the field leaves the parity as it was.
  void encode(std::size_t length, const unsigned char* data, unsigned char* parity) const;
  void encode(std::size_t length, const unsigned* data, unsigned* parity);

  int decode(std::size_t length, unsigned char* word, int* positions, int erasures);
  int decode(std::size_t length, unsigned* word, int* positions, int erasures);

 private:
  // A Decoder serves one thread at a time, so each call borrows a workspace. Each has its own cache line.
  struct alignas(64) Workspace {
    std::atomic_flag busy;
    std::optional<Decoder> decoder;
    std::vector<Element> symbols;
  };
  struct GiveBack {
    void operator()(Workspace* workspace) const { workspace->busy.clear(std::memory_order_release); }
  };
  using Loan = std::unique_ptr<Workspace, GiveBack>;

  Loan borrow();
  std::optional<Buffer> narrow(Workspace& workspace, std::span<const unsigned> symbols) const;
  Result locate(Workspace& workspace, Buffer word, const int* positions, int erasures) const;
  int report(const Result& result, std::size_t length, int* positions) const;

  ReedSolomon parameters_;
  Code code_;
  std::size_t parity_symbols_;
  std::array<Workspace, 64> workspaces_;
};

}  // namespace alternant::fec
