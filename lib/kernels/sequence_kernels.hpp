// The kernels of sequence synthesis, as part of each instruction set's table.
#pragma once

namespace alternant::detail {

struct SequenceKernels {};

}  // namespace alternant::detail
