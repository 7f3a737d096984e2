#include "io/batch/instance_files.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <set>
#include <string_view>
#include <system_error>
#include <utility>

#include "io/batch/run_row.hpp"
#include "io/problem_file.hpp"
#include "io/source.hpp"
#include "io/text.hpp"

namespace warpshop {
namespace {

namespace fs = std::filesystem;

bool is_no_instance(const fs::path& path) {
  constexpr std::array<std::string_view, 7> kEndings{".md",  ".html", ".svg", ".png",
                                                     ".pdf", ".py",   ".sh"};
  constexpr std::array<std::string_view, 4> kStems{"readme", "license", "licence", "copying"};
  return std::ranges::count(kEndings, ending_of(path)) > 0 ||
         std::ranges::count(kStems, lower_case(path.stem().string())) > 0;
}

bool is_own_output(std::string_view bytes) {
  const std::string_view header = bytes.substr(0, bytes.find('\n') + 1);
  return header == results_header() || (header.starts_with("job,operation,machine,start,end") &&
                                        header.find("duration") == std::string_view::npos);
}

class InstanceFinder {
 public:
  InstanceFinder(const std::vector<std::string>& excluded, const ReadOptions& options)
      : options_(options) {
    for (const std::string& path : excluded) excluded_.insert(identity(path));
  }

  void add(const fs::path& path, bool in_a_folder = false) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      // A link to a file is an instance of its own name.
      if (seen_.insert(identity(path.parent_path()) / path.filename()).second)
        add_file(path, in_a_folder);
      return;
    }
    if (!seen_.insert(identity(path)).second) return;
    std::set<fs::path> entries;
    for (fs::directory_iterator at(path, error); !error && at != fs::directory_iterator();
         at.increment(error)) {
      if (is_wanted(at->path())) entries.insert(at->path());
    }
    if (error) found.push_back({path, "", fingerprint_of("")});
    for (const fs::path& entry : entries) add(entry, true);
  }

  std::vector<InstanceFile> found;

 private:
  static fs::path identity(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::current_path() / path, error);
    return error ? path : real;
  }

  /// Excel keeps a file that starts with ~$ beside an open workbook.
  [[nodiscard]] bool is_wanted(const fs::path& path) const {
    const std::string name = path.filename().string();
    std::error_code ignored;
    return !name.starts_with('.') && !name.starts_with("~$") && !fs::is_other(path, ignored) &&
           !excluded_.contains(identity(path)) &&
           (fs::is_directory(path, ignored) || !is_no_instance(path));
  }

  void add_file(const fs::path& path, bool in_a_folder) {
    std::string fingerprint = fingerprint_of("");
    std::vector<std::string> parts;
    try {
      FileBytes file = load_bytes(path);
      fingerprint = fingerprint_of(file.bytes);
      if (in_a_folder && is_own_output(file.bytes)) return;
      if (!is_zip(file.bytes)) {
        parts = instance_names(Source(file.file, std::move(file.bytes)), options_);
      }
    } catch (const InputError&) {  // Its runs will say why.
    } catch (const std::bad_alloc&) {
    }
    if (parts.size() < 2 || !options_.instance.empty()) parts = {options_.instance};
    std::set<std::string> distinct;
    for (const std::string& part : parts) {
      if (distinct.insert(part).second) found.push_back({path, part, fingerprint});
    }
  }

  const ReadOptions& options_;
  std::set<fs::path> excluded_;
  std::set<fs::path> seen_;
};

}  // namespace

std::vector<InstanceFile> find_instances(const std::vector<std::string>& paths,
                                         const std::vector<std::string>& excluded,
                                         const ReadOptions& options) {
  InstanceFinder finder(excluded, options);
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (path == "-" || fs::is_other(path, ignored)) {
      throw InputError({.file = path}, "a batch reads each instance again for each run",
                       "save it to a file, and name that");
    }
    if (!fs::exists(path, ignored)) {
      throw InputError({.file = path}, "there is no such file or folder", "check the path");
    }
    finder.add(path);
  }
  if (finder.found.empty()) {
    throw InputError({.file = paths.front()}, "the folder holds no instance",
                     "name a folder of instances, or the files themselves");
  }
  return std::move(finder.found);
}

}  // namespace warpshop
