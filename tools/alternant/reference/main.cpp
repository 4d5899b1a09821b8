// Run by the build: writes the manual page and the shell completions into the current folder.
#include "common/message.hpp"
#include "common/output.hpp"
#include "reference/reference.hpp"

int main() {
  using namespace alternant::tool;
  const auto save = [](const char* path, const std::string& text) {
    Output output(path, {.force = true});
    output.write(text);
    output.commit();
  };
  try {
    const std::vector<Command> all = commands();
    save("alternant.1", manual_page(all));
    save("alternant.bash", bash_completion(all));
    save("_alternant", zsh_completion(all));
    save("alternant.fish", fish_completion(all));
    return kSuccess;
  } catch (const std::exception& error) {
    report("{}", error.what());
    return kBadInput;
  }
}
