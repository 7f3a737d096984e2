// What the command line needs beyond read_problem() and write_problem().
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/source.hpp"
#include "warpshop/problem.hpp"
#include "warpshop/read.hpp"

namespace warpshop {

[[nodiscard]] std::vector<std::string> readable_formats();
[[nodiscard]] std::vector<std::string> writable_formats();

/// read_problem() for text in memory.
[[nodiscard]] Problem parse_problem(const Source& source, const ReadOptions& options = {});

/// The same for the bytes of any file, once the options have passed check_read_options().
[[nodiscard]] Problem parse_problem_file(FileBytes input, const ReadOptions& options);

/// What ReadOptions::instance can pick; none in a format that holds only one.
[[nodiscard]] std::vector<std::string> instance_names(const Source& source,
                                                      const ReadOptions& options);

/// The format that write_problem() would use. Throws InputError if it cannot be written.
[[nodiscard]] std::string output_format(const std::filesystem::path& path,
                                        const std::string& format = {});

/// Whether a file of this writable format can say that it holds a permutation flow shop.
[[nodiscard]] bool marks_permutation(const std::string& format);

/// What write_problem() would write, for standard output. No format means the standard layout.
[[nodiscard]] std::string problem_text(const Problem& problem, const std::string& format = {});

}  // namespace warpshop
