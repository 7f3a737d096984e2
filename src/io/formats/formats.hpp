// The formats of problem files. To add one, write its file and give it a row in formats.cpp.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/source.hpp"
#include "io/text_writer.hpp"
#include "model/features.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

/// One of the instances of a file.
struct InstanceText {
  std::string name{};  ///< Empty if the file gives it none.
  std::string_view text{};
};

struct ProblemFormat {
  std::string_view name{};
  /// A quick look at the text; it does not judge whether the file is correct.
  bool (*recognises)(std::string_view text) = nullptr;
  /// Only for formats that hold several instances.
  std::vector<InstanceText> (*split)(const Source& source) = nullptr;
  /// Reads one instance, given as a view into the source.
  Problem (*read)(const Source& source, std::string_view text) = nullptr;
  /// Takes a valid problem. If the format cannot hold it, throws before it writes anything.
  void (*write)(TextWriter& out, const Problem& problem) = nullptr;
  /// Whether it writes releases, due dates and weights.
  bool holds_terms = false;
  /// Whether it tells a permutation flow shop from a job shop.
  bool holds_permutation = false;
  Features holds{};
};

extern const ProblemFormat kJobShopLibFormat;
extern const ProblemFormat kScheduleOptFormat;
extern const ProblemFormat kJsonFormat;
extern const ProblemFormat kTaillardFormat;
extern const ProblemFormat kTaillardFlowFormat;
extern const ProblemFormat kOrLibraryFlowFormat;
extern const ProblemFormat kOrLibraryFormat;
extern const ProblemFormat kFjsplibFormat;
extern const ProblemFormat kBruckerThieleFormat;
extern const ProblemFormat kTableFormat;
extern const ProblemFormat kStandardFormat;

/// In the order in which detection tries them.
[[nodiscard]] std::span<const ProblemFormat* const> problem_formats();

void write_json_problem(TextWriter& out, const Problem& problem);

/// Throws InputError for a flow shop's table that nothing tells from its transpose.
void refuse_square_table(const Source& source);

/// The instances of a file that lists them one after another, without names. `take` removes one
/// from the text.
[[nodiscard]] std::vector<InstanceText> split_in_turn(
    const Source& source, const std::function<void(const Source&, std::string_view&)>& take);

/// take_content_line(), past one line that starts with no number.
std::string_view take_line_below_caption(std::string_view& text);

/// Whether the row could be one of the standard layout.
[[nodiscard]] bool is_row_of_pairs(std::string_view row, std::int64_t machines);

/// Throws InputError if the problem has durations that are not whole numbers.
void require_whole_durations(const Problem& problem, std::string_view format);

}  // namespace warpshop
