// Each stage alone, on words with as many errors as their code corrects.
#include "bench/decoder/workload.hpp"
#include "lib/decoding/code_tables.hpp"
#include "lib/interface/access.hpp"
#include "lib/stages/forney.hpp"

namespace alternant::bench {
namespace {

enum class Stage { syndromes, key_equation, root_search, forney };

// What each stage makes of one word, as the next one's input.
struct Intermediates {
  std::vector<Element> syndromes;
  std::vector<Element> locator;
  std::vector<Element> evaluator;
  std::vector<std::uint32_t> positions;
};

void time_stage(benchmark::State& state, const Code& code, Stage stage, Solver solver) {
  Workload workload(code, {static_cast<int>(code.t())});
  const detail::CodeTables& tables = detail::Access::tables(code);
  detail::KeyEquationStage equation(tables.code, tables.units, solver);
  detail::EvaluationScratch scratch(tables.code, tables.evaluator);
  detail::Aligned<Element> errors(detail::padded(code.r()));
  detail::Errata errata;
  // Forney's formula needs the evaluator, which a binary code's decoder does without.
  const detail::Wanted wanted = tables.code.errors_are_ones && stage != Stage::forney
                                    ? detail::Wanted::locator
                                    : detail::Wanted::locator_and_evaluator;
  bool right = true;

  const auto run = [&](Stage which, std::size_t w, Intermediates& word) {
    switch (which) {
      case Stage::syndromes:
        right &= tables.syndromes.compute(
            tables.form.contiguous(&workload.received[w * code.word_bytes()], code.word_bytes()),
            equation.room_for_syndromes(), scratch.work.data());
        break;
      case Stage::key_equation:
        errata = equation.solve(word.syndromes, {}, code.t(), wanted);
        right &= errata.degree() == code.t();
        break;
      case Stage::root_search:
        right &= tables.root_search.find(word.locator, word.positions.data(), scratch);
        break;
      case Stage::forney:
        detail::find_error_values(tables.code, tables.units, tables.evaluator, {word.locator, word.evaluator},
                                  word.positions.data(), errors.data(), scratch);
        right &= errors[0] != 0;
    }
  };

  std::vector<Intermediates> words(workload.count);
  for (std::size_t w = 0; w < words.size(); ++w) {
    Intermediates& word = words[w];
    run(Stage::syndromes, w, word);
    word.syndromes.assign(equation.room_for_syndromes(), equation.room_for_syndromes() + code.r());
    run(Stage::key_equation, w, word);
    word.locator.assign(errata.locator.begin(), errata.locator.end());
    word.evaluator.assign(errata.evaluator.begin(), errata.evaluator.end());
    word.positions.resize(code.r() + detail::kSpareZeros);
    run(Stage::root_search, w, word);
  }
  const auto run_all = [&] {
    for (std::size_t w = 0; w < words.size(); ++w) run(stage, w, words[w]);
  };
  measure(state, {words.size(), words.size() * code.message_bytes(), [] {}, run_all, [&] { return right; }});
}

const bool kRegistered = [] {
  struct Row {
    const char* name;
    Stage stage;
    Solver solver = Solver::bm;
  };
  constexpr Row kRows[] = {{"syndromes", Stage::syndromes},
                           {"key-equation", Stage::key_equation},
                           {"key-equation-lee", Stage::key_equation, Solver::lee},
                           {"key-equation-euclid", Stage::key_equation, Solver::euclid},
                           {"root-search", Stage::root_search},
                           {"forney", Stage::forney}};
  for (const Case& entry : cases()) {
    for (const std::string_view isa : available_isas()) {
      for (const Row& row : kRows) {
        add({"stage", entry.spec, row.name, isa}, [spec = entry.spec, isa, row](benchmark::State& state) {
          time_stage(state, Code(spec, isa), row.stage, row.solver);
        });
      }
    }
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
