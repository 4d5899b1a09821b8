// What a Receiver owns: a window on its stream, and a way to take frames from that.
#pragma once

#include <alternant/stream.hpp>

#include "lib/streams/bit_window.hpp"

namespace alternant::detail {

class Reception {
 public:
  virtual ~Reception() = default;

  // Calls append(window, items done) until it has taken so many, each of `item_bits`.
  template <std::invocable<BitWindow&, std::size_t> Append>
  void push(std::size_t items, std::size_t item_bits, const Receiver::Handler& handler, Append append) {
    use(handler);
    counts().bits += std::uint64_t{items} * item_bits;
    for (std::size_t done = 0; done < items;) {
      done += append(window_, done);
      if (!window_.is_starved()) run();
    }
  }
  void finish(const Receiver::Handler& handler) {
    use(handler);
    window_.close();
    run();
    end_stream();
    window_.restart();
  }
  virtual ReceiverTotals& counts() = 0;

 protected:
  Reception(std::size_t kept, bool is_soft, const Kernels& kernels) : window_(kept, is_soft, kernels) {}
  BitWindow& window() { return window_; }

 private:
  virtual void use(const Receiver::Handler& handler) = 0;
  // Hands over frames until the window is starved.
  virtual void run() = 0;
  virtual void end_stream() = 0;

  BitWindow window_;
};

}  // namespace alternant::detail
