// The list of temporary names, which is walked when a signal comes.
#include "common/temporary_name.hpp"

namespace alternant::tool {
namespace {

/// The list changes only while signals are held, so the handler always finds it whole.
TemporaryName* newest = nullptr;

}  // namespace

TemporaryName::TemporaryName(Place place) : place_(std::move(place)) {
  const HeldSignals held;
  older_ = std::exchange(newest, this);
  on_ending_signal(remove_all);
}

TemporaryName::~TemporaryName() {
  const HeldSignals held;
  remove();
  TemporaryName** link = &newest;
  while (*link != this) link = &(*link)->older_;
  *link = older_;
}

void TemporaryName::remove() const {
  if (!released_) place_.folder().remove(place_.entry());
}

void TemporaryName::remove_all() {
  for (const TemporaryName* each = newest; each != nullptr; each = each->older_) each->remove();
}

}  // namespace alternant::tool
