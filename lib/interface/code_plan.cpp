// A code's plan in words.
#include <alternant/plan.hpp>

#include "lib/decoding/code_tables.hpp"
#include "lib/interface/access.hpp"

namespace alternant {
namespace {

using detail::kNever;
using detail::Plan;
using detail::Route;

std::string route_name(Route route) {
  switch (route) {
    case Route::matrix: return "a matrix";
    case Route::direct_matrix: return "a matrix, straight from the word";
    case Route::division: return "division by the generator";
    case Route::addresses: return "folding by address";
    case Route::remainder: return "from the re-encoded parity";
    case Route::planes: return "division of each bit plane";
    case Route::fft: return "the additive FFT";
    case Route::normal_form: return "the normal form";
    default: return "the plain formula";
  }
}

// Nothing for a threshold that is never reached.
std::string from(const std::string& before, std::size_t threshold, const char* after = "") {
  return threshold == kNever ? "" : before + std::to_string(threshold) + after;
}

std::string root_routes(const Plan& plan) {
  const std::size_t fft_from = plan.evaluation.fft_from;
  return (plan.closed_forms_to == 0 ? "" : from("closed forms to degree ", plan.closed_forms_to, ", then ")) +
         route_name(plan.evaluation.route) +
         (fft_from > plan.shape.r + 1 ? "" : from("; the additive FFT from degree ", fft_from - 1));
}

std::string forney_routes(const Plan& plan) {
  const auto [lanes_below, everywhere_from] = plan.forney;
  const std::size_t most = plan.shape.r;
  if (lanes_below > most) return "a root in each lane";
  const std::size_t everywhere = std::max(lanes_below, everywhere_from);
  return (lanes_below > 3 ? from("a root in each lane below degree ", lanes_below) : "Horner's rule") +
         (everywhere > most ? "" : from("; evaluation everywhere from degree ", everywhere));
}

std::string lane_route(const Plan& plan, const detail::LaneMapPlan& map) {
  if (map.route == Route::none) return "as for single words";
  const std::size_t lanes = plan.shape.lanes->lanes;
  const std::size_t fewest = plan.fewest_words(map, 0, 1);
  return route_name(map.route) + " in lanes, " +
         (fewest <= lanes ? from("from ", std::max(fewest, detail::kBatchWords + 1), " words")
                          : "for deep interleaving");
}

}  // namespace

std::vector<PlanStep> plan_of(const Code& code) {
  const detail::CodeTables& tables = detail::Access::tables(code);
  const Plan& plan = tables.plan;
  std::vector<PlanStep> steps{{"kernels", std::string(code.isa())},
                              {"encoding", route_name(plan.encoding.route)},
                              {"syndromes", route_name(plan.syndromes.route)}};
  if (plan.light.by_closed_form) {
    steps.push_back(
        {"light damage",
         "a closed form" + from(", then weaker codes of up to ",
                                plan.light.words > 0 ? 64 * plan.light.words : kNever, " parity bits")});
  }
  if (plan.shape.has_coset_table) {
    steps.push_back({"errors", "a table of cosets"});
  } else {
    steps.push_back({"roots", root_routes(plan)});
    steps.push_back(
        {"error values", (tables.code.errors_are_ones ? "with erasures only: " : "") + forney_routes(plan)});
  }
  if (plan.lanes.solver_from != kNever) {
    steps.push_back({"batch encoding", lane_route(plan, plan.lanes.parity)});
    steps.push_back({"batch syndromes", lane_route(plan, plan.lanes.syndromes)});
    steps.push_back({"batch solver", from("in lanes, from ", plan.lanes.solver_from, " damaged words")});
    steps.push_back({"batch roots",
                     plan.lanes.roots_from == kNever
                         ? "as for single words"
                         : (plan.lanes.closed_forms_to > 0
                                ? from("closed forms in lanes to degree ", plan.lanes.closed_forms_to, "; ")
                                : "") +
                               from("the additive FFT in lanes, from degree ",
                                    std::max<std::size_t>(plan.lanes.roots_from, 1))});
  }
  if (plan.shape.has_shards()) {
    steps.push_back({"shard encoding", route_name(tables.shards.encoding().route)});
    steps.push_back(
        {"shard decoding",
         std::string(tables.shards.encoding().fft ? "a matrix or the additive FFT, by the shards lost"
                                                  : "a matrix") +
             from(", in strips of ", plan.shards.strip_bytes, " bytes") +
             from("; the punctured code from ", plan.shards.punctured_from, " lost")});
  }
  if (plan.in_place_from != kNever)
    steps.push_back({"frames", from("read in place, for words from ", plan.in_place_from, " bytes")});
  return steps;
}

}  // namespace alternant
