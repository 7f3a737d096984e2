#include <fmt/format.h>

#include <string>
#include <string_view>
#include <vector>

#include "algorithms/catalogue.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "report/json.hpp"
#include "report/table.hpp"

namespace warpshop {
namespace {

Json parameter_json(const ParameterInfo& parameter) {
  Json::Members members{{"name", parameter.name},
                        {"meaning", parameter.meaning},
                        {"default", parameter.default_text}};
  if (parameter.choices.empty()) {
    members.insert(members.end(), {{"least", parameter.least},
                                   {"most", parameter.most},
                                   {"whole", Json::boolean(parameter.whole)}});
  } else {
    members.emplace_back("choices", Json::array(parameter.choices));
  }
  return Json::object(members);
}

Json algorithm_json(const AlgorithmInfo& algorithm) {
  std::vector<Json> parameters;
  for (const ParameterInfo& parameter : algorithm.parameters) {
    parameters.push_back(parameter_json(parameter));
  }
  return Json::object({{"name", algorithm.name},
                       {"summary", algorithm.summary},
                       {"source", algorithm.source},
                       {"iteration", algorithm.iteration},
                       {"problems", Json::array(algorithm.problems)},
                       {"objectives", Json::array(algorithm.objectives)},
                       {"backends", Json::array(algorithm.backends)},
                       {"parameters", Json::array(parameters)}});
}

std::string comma_list(const std::vector<std::string_view>& names) {
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string algorithm_text(const AlgorithmInfo& algorithm) {
  std::vector<TableRow> rows = {{"method", std::string(algorithm.summary)},
                                {"source", std::string(algorithm.source)},
                                {"problems", comma_list(algorithm.problems)},
                                {"objectives", comma_list(algorithm.objectives)},
                                {"back ends", comma_list(algorithm.backends)},
                                {"an iteration", std::string(algorithm.iteration)}};
  for (const ParameterInfo& parameter : algorithm.parameters) {
    const std::string values = parameter.choices.empty()
                                   ? fmt::format("{} to {}", parameter.least, parameter.most)
                                   : comma_list(parameter.choices);
    rows.push_back(
        {fmt::format("--set {}", parameter.name),
         fmt::format("{} ({}; default: {})", parameter.meaning, values, parameter.default_text)});
  }
  return fmt::format("{}\n{}", algorithm.name, format_table(rows, {.indent = 2, .wrap_at = 80}));
}

ExitCode run_algorithms(const Arguments& arguments) {
  std::vector<Json> documents;
  std::vector<std::string> paragraphs;
  for (const AlgorithmInfo& algorithm : algorithm_catalogue()) {
    documents.push_back(algorithm_json(algorithm));
    paragraphs.push_back(algorithm_text(algorithm));
  }
  if (arguments.has("--json")) {
    print_json(Json::object({{"algorithms", Json::array(documents)}}));
  } else {
    print(fmt::format("{}", fmt::join(paragraphs, "\n")));
  }
  return ExitCode::kDone;
}

}  // namespace

Command algorithms_command() {
  return {.name = "algorithms",
          .summary = "Describe each algorithm and its parameters",
          .groups = {{"Options", {json_flag()}}},
          .examples = {"--json"},
          .run = run_algorithms};
}

}  // namespace warpshop
