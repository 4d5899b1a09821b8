// The list of provisional names, which is walked when a signal comes.
#include "common/provisional.hpp"

namespace alternant::tool {
namespace {

/// The list changes only while signals are held, so the handler always finds it whole.
Provisional* newest = nullptr;

}  // namespace

Provisional::Provisional(Place place) : place_(std::move(place)) {
  const HeldSignals held;
  older_ = std::exchange(newest, this);
  on_ending_signal(remove_all);
}

Provisional::~Provisional() {
  const HeldSignals held;
  remove();
  Provisional** link = &newest;
  while (*link != this) link = &(*link)->older_;
  *link = older_;
}

void Provisional::remove() const {
  if (!released_) place_.folder().remove(place_.entry());
}

void Provisional::remove_all() {
  for (const Provisional* each = newest; each != nullptr; each = each->older_) each->remove();
}

}  // namespace alternant::tool
