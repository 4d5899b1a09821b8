// Runs the linear complexity test and lays out its result.
#include "sequences/randomness.hpp"

#include "common/message.hpp"
#include "sequences/columns.hpp"

#include <alternant/synthesis/bits.hpp>

#include <fmt/format.h>

namespace alternant::tool {

std::string test_randomness(const PackedBits& bits, std::size_t M, bool as_json) {
  constexpr double kLevel = 0.01;
  const LinearComplexityTest test = linear_complexity_test(bits.bytes, bits.count, M);
  if (M < 500 || M > 5000 || test.blocks < 200) {
    report("warning: NIST asks for at least 200 blocks of 500 to 5000 bits, and this is {} of {}",
           plural(test.blocks, "block"), M);
  }

  if (as_json) {
    std::string text;
    Json json(text);
    json.begin_object().key("block_bits").value(M).key("blocks").value(test.blocks);
    json.key("counts").array(test.counts).key("probabilities").array(test.probabilities);
    json.key("chi_square").value(test.chi_square).key("p_value").value(test.p_value).end_object();
    return text + '\n';
  }

  StepTable table{{"T", "<=-3", "-2", "-1", "0", "1", "2", ">=3"}, {"counted"}, {"expected"}};
  for (std::size_t i = 0; i < test.counts.size(); ++i) {
    table[1].push_back(fmt::to_string(test.counts[i]));
    table[2].push_back(fmt::format("{:.1f}", test.probabilities[i] * static_cast<double>(test.blocks)));
  }
  const char* verdict =
      test.p_value < kLevel ? "below 0.01: the bits fail as not random" : "at least 0.01: the bits pass";
  return in_columns(table) + '\n' +
         in_columns({{"blocks", fmt::format("{} of {} bits, with {} left over", test.blocks, M,
                                            plural(bits.count % M, "bit"))},
                     {"chi-square", fmt::format("{:.4f}", test.chi_square)},
                     {"p-value", fmt::format("{:.4f}, {}", test.p_value, verdict)}});
}

}  // namespace alternant::tool
