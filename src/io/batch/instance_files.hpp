// From the paths that a batch is given to its instances.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "warpshop/read.hpp"

namespace warpshop {

struct InstanceFile {
  std::filesystem::path path;
  std::string part;         ///< Its name in a file that holds several instances.
  std::string fingerprint;  ///< That of no bytes if the file cannot be read.
};

/// Each file once, and each instance of a file that holds several. Folders are searched at any
/// depth, past hidden files, documents, schedules, results and what is `excluded`. A bad file is
/// listed too, but a missing path throws InputError.
[[nodiscard]] std::vector<InstanceFile> find_instances(const std::vector<std::string>& paths,
                                                       const std::vector<std::string>& excluded,
                                                       const ReadOptions& options);

}  // namespace warpshop
