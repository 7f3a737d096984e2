#pragma once

#include <vector>

#include "cli/command.hpp"

namespace warpshop {

/// Runs the command that the arguments name, or prints the help or the version. Throws InputError
/// for bad flags.
ExitCode run_command_line(int argc, const char* const* argv, const std::vector<Command>& commands);

}  // namespace warpshop
