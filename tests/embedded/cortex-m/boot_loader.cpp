// Keeps the one call that CALL names, and whatever that needs.
#include "probe.h"

[[gnu::used]] constexpr auto kKept = &Probe::CALL;
