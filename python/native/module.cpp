#include <alternant/alternant.h>

#include "bindings.hpp"

PYBIND11_MODULE(_native, module) {
  using namespace alternant::python;
  module.attr("version") = alt_version();
  for (const auto bind : {bind_field, bind_code, bind_words, bind_batches, bind_shards, bind_frames,
                          bind_streams, bind_identify, bind_stages, bind_sequences})
    bind(module);
}
