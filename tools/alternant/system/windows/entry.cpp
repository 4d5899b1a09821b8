// Where the command starts on Windows.
#include "common/message.hpp"
#include "system/process.hpp"
#include "system/windows/native.hpp"

int wmain(int count, wchar_t** wide_words) {
  using namespace alternant::tool;
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) {
    words.push_back(to_utf8(wide_words[i]));
    // Half a surrogate pair has no UTF-8, and what stands for it would name another file.
    if (to_utf16(words.back()) != wide_words[i]) {
      report("the argument {} is not valid Unicode; rename the file", quote_path(words.back()));
      return 2;
    }
  }
  return run_program({words.begin(), words.end()});
}
