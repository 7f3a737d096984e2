#pragma once

#include <filesystem>

namespace warpshop {

/// A closed pipe or a file-size limit then fails the write instead of killing the process.
void report_failed_writes_as_errors();

/// From now on, Ctrl-C and SIGTERM only set the flag that interrupted() reads. A second signal does
/// no more, because `timeout` and job schedulers often send two.
void catch_interrupts();

[[nodiscard]] bool interrupted();

/// Hold one while reading or writing the path. A terminal or a pipe may never answer, so there an
/// interrupt still ends the program: at once for a terminal, after a few seconds for a pipe.
class InterruptibleTransfer {
 public:
  explicit InterruptibleTransfer(const std::filesystem::path& path);
  InterruptibleTransfer(const InterruptibleTransfer&) = delete;
  InterruptibleTransfer& operator=(const InterruptibleTransfer&) = delete;
  ~InterruptibleTransfer();
};

}  // namespace warpshop
