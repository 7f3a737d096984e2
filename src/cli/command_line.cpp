#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "cli/console.hpp"
#include "model/labels.hpp"
#include "report/table.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

constexpr std::size_t kHelpColumn = 26;
constexpr std::size_t kHelpWidth = 80;

constexpr std::string_view kFooter = R"(Start with:
  warpshop solve shop.txt --output plan.csv

`warpshop COMMAND --help` lists a command's flags.
Exit codes: 0 done, 1 violations or failed runs, 2 bad flags or input, 3 the
environment failed.)";

/// CLI11 adds the dots of "PATH..." itself.
std::string parser_name(const Flag& flag) { return flag.name.substr(0, flag.name.find("...")); }

void add_flag(CLI::App& parser, const Flag& flag, const std::string& group) {
  CLI::Option* const option = parser.add_option(parser_name(flag))
                                  ->description(wrap_words(flag.help, 0, kHelpWidth - kHelpColumn));
  if (flag.is_switch()) {
    option->expected(0)->disable_flag_override();
  } else if (flag.takes_several()) {
    option->expected(1, -1)->allow_extra_args();
  } else if (!flag.positional()) {
    option->type_name(flag.value);
  }
  option->group(group)->required(flag.required);
  if (!flag.positional()) option->take_all();
}

void add_command(CLI::App& app, const Command& command) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary)->group("Commands");
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags) add_flag(parser, flag, group.title);
  }
  std::string footer = "Examples:";
  for (const std::string& example : command.examples) {
    footer += fmt::format("\n  warpshop {} {}", command.name, example);
  }
  parser.footer(footer);
}

Arguments collect_arguments(const CLI::App& parser, const Command& command) {
  Arguments::Values values;
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags)
      values[flag.name] = parser.get_option(parser_name(flag))->results();
  }
  return Arguments(std::move(values));
}

/// CLI11 leaves two empty lines between groups.
std::string help_text(const CLI::App& app) {
  std::string text = app.help();
  for (std::size_t at = 0; (at = text.find("\n\n\n", at)) != std::string::npos;) text.erase(at, 1);
  return text;
}

[[noreturn]] void reject_command(std::string_view word, const std::vector<Command>& commands) {
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.emplace_back(command.name);
  throw InputError({}, fmt::format("'{}' is not a command", excerpt(word)),
                   fmt::format("start with one of {}", fmt::join(names, ", ")));
}

}  // namespace

ExitCode run_command_line(int argc, const char* const* argv, const std::vector<Command>& commands) {
  CLI::App app("warpshop schedules job shops and flow shops.", "warpshop");
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "warpshop " WARPSHOP_VERSION, "Print the version");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(kHelpColumn);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
  app.get_formatter()->label("REQUIRED", "");
  for (const Command& command : commands) add_command(app, command);
  app.footer(std::string(kFooter));

  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(help_text(app));
    return ExitCode::kDone;
  } catch (const CLI::CallForVersion& version) {
    print(fmt::format("{}\n", version.what()));
    return ExitCode::kDone;
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (chosen.empty()) reject_command(argv[1], commands);
    throw InputError({}, error.what(),
                     fmt::format("see `warpshop {} --help`", chosen[0]->get_name()));
  }

  for (const Command& command : commands) {
    const CLI::App& parser = *app.get_subcommand(command.name);
    if (parser.parsed()) return command.run(collect_arguments(parser, command));
  }
  print_note(help_text(app));
  return ExitCode::kBadInput;
}

}  // namespace warpshop
