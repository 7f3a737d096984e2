#pragma once

#include <string>

#include "cli/arguments.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

/// Where `convert` and `generate` put their instance.
class InstanceOutput {
 public:
  /// Fails now if it can tell that write() would.
  InstanceOutput(std::string path, const std::string& format, const Arguments& arguments);

  /// Also reports what was written, unless it went to standard output.
  void write(Problem problem) const;

 private:
  std::string path_;
  std::string format_;
  bool json_;
};

}  // namespace warpshop
