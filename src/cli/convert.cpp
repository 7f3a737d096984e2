#include <string>

#include "cli/command.hpp"
#include "cli/files.hpp"
#include "cli/instance_output.hpp"

namespace warpshop {
namespace {

ExitCode run_convert(const Arguments& arguments) {
  const std::string input = *arguments.text("IN");
  const std::string path = *arguments.text("OUT");
  forbid_overwriting(input, path, arguments);
  const InstanceOutput output(path, arguments.text("--to").value_or(""), arguments);
  output.write(read_instance(input, arguments));
  return ExitCode::kDone;
}

}  // namespace

Command convert_command() {
  return {.name = "convert",
          .summary = "Rewrite an instance in another format",
          .groups = {{"Options",
                      {{"IN", "", "The shop; - reads standard input", kRequired},
                       {"OUT", "", "The new file; - writes to standard output", kRequired},
                       output_format_flag("--to"),
                       json_flag()}},
                     reading_flags(),
                     planner_flags()},
          .examples = {"shop.txt shop.json", "jobshop1.txt ft10.txt --instance ft10"},
          .run = run_convert};
}

}  // namespace warpshop
