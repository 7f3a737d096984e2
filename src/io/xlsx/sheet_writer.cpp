#include "io/xlsx/sheet_writer.hpp"

#include <unistd.h>
#include <xlsxwriter.h>

#include <charconv>
#include <cstdlib>
#include <fstream>
#include <utility>

#include "model/dates.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

[[noreturn]] void fail_to_build(const std::string& why) {
  throw EnvironmentError("cannot build the workbook: " + why +
                         "\n  fix: make room in the temporary folder, or set TMPDIR");
}

void require_written(lxw_error error) {
  if (error != LXW_NO_ERROR) fail_to_build(lxw_strerror(error));
}

}  // namespace

/// The library writes only to a named file, which is copied to the output at the end.
struct SheetWriter::Book {
  std::string folder = std::getenv("TMPDIR") != nullptr ? std::getenv("TMPDIR") : "/tmp";
  std::string path = folder + "/warpshop-XXXXXX";
  lxw_workbook* workbook = nullptr;
  lxw_worksheet* sheet = nullptr;
  lxw_format* bold = nullptr;
  lxw_format* date = nullptr;
  lxw_format* alarm = nullptr;
  lxw_row_t row = 0;
  lxw_col_t column = 0;
};

SheetWriter::SheetWriter(const Problem& problem)
    : problem_(problem), book_(std::make_unique<Book>()) {
  const int descriptor = ::mkstemp(book_->path.data());
  if (descriptor < 0) fail_to_build("cannot write in " + book_->folder);
  ::close(descriptor);
  lxw_workbook_options options{};
  options.constant_memory = LXW_TRUE;
  options.tmpdir = book_->folder.data();
  book_->workbook = workbook_new_opt(book_->path.c_str(), &options);
  if (book_->workbook == nullptr) throw std::bad_alloc();
  format_set_bold(book_->bold = workbook_add_format(book_->workbook));
  format_set_num_format(book_->date = workbook_add_format(book_->workbook), "yyyy-mm-dd hh:mm");
  format_set_font_color(book_->alarm = workbook_add_format(book_->workbook), 0xC00000);
}

SheetWriter::~SheetWriter() {
  if (book_->workbook != nullptr) lxw_workbook_free(book_->workbook);
  ::unlink(book_->path.c_str());
}

void SheetWriter::add_sheet(const char* name, const std::vector<std::string_view>& header,
                            std::size_t rows) {
  constexpr double kColumnWidth = 17;
  Book& book = *book_;
  book.sheet = workbook_add_worksheet(book.workbook, name);
  if (book.sheet == nullptr) fail_to_build("cannot write in " + book.folder);
  const auto last = static_cast<lxw_col_t>(header.size() - 1);
  worksheet_set_column(book.sheet, 0, last, kColumnWidth, nullptr);
  worksheet_freeze_panes(book.sheet, 1, 0);
  worksheet_autofilter(book.sheet, 0, 0, static_cast<lxw_row_t>(rows), last);
  book.row = 0;
  book.column = 0;
  for (const std::string_view title : header) {
    require_written(worksheet_write_string(book.sheet, 0, book.column++, std::string(title).c_str(),
                                           book.bold));
  }
}

void SheetWriter::next_row() {
  ++book_->row;
  book_->column = 0;
}

void SheetWriter::text(std::string_view text) {
  std::string escaped(text);
  for (std::size_t at = 0; (at = escaped.find("_x", at)) != std::string::npos; ++at) {
    if (at + 6 < escaped.size() && escaped[at + 6] == '_') escaped.insert(at + 1, "x005F_");
    if (escaped.compare(at, 7, "_x005F_") == 0) at += 6;
  }
  // In this mode the library takes such text for its own markup.
  if (escaped.starts_with("<r>")) escaped.replace(0, 1, "_x003C_");
  require_written(
      worksheet_write_string(book_->sheet, book_->row, book_->column++, escaped.c_str(), nullptr));
}

void SheetWriter::number(Time ticks, Scale scale, bool alarming) {
  constexpr std::size_t kDigitsOfACell = 15;
  const std::string spelled = format_ticks(ticks, scale);
  if (spelled.size() > kDigitsOfACell) return text(spelled);
  double value = 0;
  std::from_chars(spelled.data(), spelled.data() + spelled.size(), value);
  require_written(worksheet_write_number(book_->sheet, book_->row, book_->column++, value,
                                         alarming ? book_->alarm : nullptr));
}

void SheetWriter::moment(Time time) {
  const std::optional<WideTime> nanos = date_of(problem_, time);
  if (!nanos) return number(time, scale_of(problem_));
  if (*nanos < 0 || *nanos % 1'000'000 != 0) return text(format_date(*nanos));
  const double days =
      kSpreadsheetDayOf1970 + static_cast<double>(*nanos) / kNanosPerSecond / kSecondsPerDay;
  require_written(
      worksheet_write_number(book_->sheet, book_->row, book_->column++, days, book_->date));
}

void SheetWriter::skip() { ++book_->column; }

void SheetWriter::finish(TextWriter& out) {
  require_written(workbook_close(std::exchange(book_->workbook, nullptr)));
  std::ifstream file(book_->path, std::ios::binary);
  std::string block(std::size_t{1} << 16, '\0');
  while (file.read(block.data(), std::ssize(block)) || file.gcount() > 0) {
    out << std::string_view{block}.substr(0, static_cast<std::size_t>(file.gcount()));
  }
  if (!file.eof()) fail_to_build("cannot read " + book_->path);
}

}  // namespace warpshop
