// What the commands share about their inputs and outputs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "warpshop/problem.hpp"
#include "warpshop/read.hpp"

namespace warpshop {

/// The flags that say how to read an instance.
[[nodiscard]] FlagGroup reading_flags();
[[nodiscard]] FlagGroup planner_flags();

/// As those two groups say. Notes go to standard error.
[[nodiscard]] ReadOptions read_options(const Arguments& arguments);

/// The flag that chooses the format of an InstanceOutput.
[[nodiscard]] Flag output_format_flag(std::string name);

/// Throws InputError for a bad --due-factor or --weights.
void check_reading_flags(const Arguments& arguments);

/// Reads the file as those flags say, or with the caller's changes to read_options().
[[nodiscard]] Problem read_instance(const std::string& path, const Arguments& arguments);
[[nodiscard]] Problem read_instance(const std::string& path, const Arguments& arguments,
                                    const ReadOptions& options);

/// The last step of read_instance(): --permutation, --due-factor and --weights.
void amend_by_flags(Problem& problem, const std::string& path, const Arguments& arguments);

[[nodiscard]] bool is_standard_output(const std::string& path);

/// To standard output, unless one of the outputs goes there.
void print_beside(const std::vector<std::string>& outputs, std::string_view text);

// These throw InputError.
void forbid_sharing_standard_input(const std::string& instance, const std::string& schedule);
void forbid_sharing_standard_output(const std::string& output, const Arguments& arguments);
void forbid_overwriting(const std::string& input, const std::string& output,
                        const Arguments& arguments);

}  // namespace warpshop
