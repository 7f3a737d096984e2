#include "cli/instance_output.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/console.hpp"
#include "cli/files.hpp"
#include "io/output_file.hpp"
#include "io/problem_file.hpp"
#include "report/figures.hpp"
#include "report/json.hpp"
#include "warpshop/write.hpp"

namespace warpshop {

InstanceOutput::InstanceOutput(std::string path, const std::string& format,
                               const Arguments& arguments)
    : path_(std::move(path)),
      format_(output_format(path_, format)),
      json_(arguments.has("--json")) {
  forbid_sharing_standard_output(path_, arguments);
  if (!is_standard_output(path_)) require_writable(path_);
}

void InstanceOutput::write(Problem problem) const {
  if (problem.permutation && !marks_permutation(format_)) {
    print_error(fmt::format(
        "the format {} does not mark a permutation flow shop, so solve it with --permutation",
        format_));
    problem.permutation = false;
  }
  if (is_standard_output(path_)) {
    print_verbatim(problem_text(problem, format_));
    return;
  }
  write_problem(path_, problem, format_);
  if (json_) {
    Json::Members members = size_members(problem);
    members.insert(members.end(), {{"output", path_}, {"format", format_}});
    print_json(Json::object(members));
  } else {
    print(fmt::format("{}\n  written to {} ({} format)\n", describe_size(problem), path_, format_));
  }
}

}  // namespace warpshop
