// Where the command starts on POSIX.
#include "system/process.hpp"

#include <csignal>

int main(int count, char** words) {
  // A write past the file size limit then fails as on a full disk, and is cleaned up after.
  std::signal(SIGXFSZ, SIG_IGN);
  return alternant::tool::run_program({words + 1, words + count});
}
