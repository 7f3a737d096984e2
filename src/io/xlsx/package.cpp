#include "io/xlsx/package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <new>
#include <utility>

#include "model/labels.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

constexpr std::uint64_t kMostUnpacked = std::uint64_t{1} << 30;
constexpr std::uint64_t kMostKept = std::uint64_t{1} << 28;
constexpr std::uint64_t kAlwaysAllowed = std::uint64_t{1} << 24;
// Spreadsheets' files unpack to 5 to 50 times their size.
constexpr std::uint64_t kMostGrowth = 100;
constexpr std::uint64_t kUnpackedBlock = std::uint64_t{1} << 16;

}  // namespace

XlsxPackage::Part::Part(const XlsxPackage& package, std::string name)
    : package_(package), name_(std::move(name)), entry_(nullptr, zip_fclose) {
  if (const std::optional<Entry> found = package.find(name_)) {
    left_ = found->size;
    entry_.reset(zip_fopen_index(package.archive_.get(), found->index, 0));
  }
  if (!entry_) package.fail("the workbook is damaged or encrypted, at " + excerpt(name_));
}

bool XlsxPackage::Part::append_block(std::string& text) {
  const std::size_t before = text.size();
  // One byte more, so that the end is reached and the checksum tested.
  text.resize(before + std::min(left_ + 1, kUnpackedBlock));
  const zip_int64_t count = zip_fread(entry_.get(), &text[before], text.size() - before);
  if (count < 0 || std::cmp_greater(count, left_) || (count == 0 && left_ > 0)) reject();
  left_ -= count;
  text.resize(before + count);
  return count > 0;
}

void XlsxPackage::Part::reject() const {
  package_.fail("the workbook is damaged, at " + excerpt(name_));
}

XlsxPackage::XlsxPackage(std::string file, std::string bytes)
    : file_(std::move(file)), bytes_(std::move(bytes)), archive_(nullptr, zip_discard) {
  zip_source_t* const source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  fail("the workbook is damaged or cut short");
}

std::optional<XlsxPackage::Entry> XlsxPackage::find(const std::string& part) const {
  zip_stat_t status;
  // Only the exact name is found without a search.
  if (zip_stat(archive_.get(), part.c_str(), 0, &status) != 0 &&
      zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &status) != 0)
    return std::nullopt;
  return Entry{status.index, status.size};
}

void XlsxPackage::admit(const std::vector<std::string>& parts) {
  for (const std::string& name : parts) {
    if (const std::optional<Entry> entry = find(name))
      add_within_limit(unpacked_, entry->size, kMostUnpacked, "the workbook unpacks to");
  }
  std::string block;
  for (const std::string& name : parts) {
    if (!has(name)) continue;
    for (Part part(*this, name); part.append_block(block);) block.clear();
  }
}

void XlsxPackage::charge(std::size_t bytes) {
  add_within_limit(kept_, bytes, kMostKept, "the workbook's cells hold");
}

void XlsxPackage::add_within_limit(std::uint64_t& sum, std::uint64_t bytes, std::uint64_t most,
                                   const char* what) const {
  const std::uint64_t limit = std::clamp(kMostGrowth * bytes_.size(), kAlwaysAllowed, most);
  if (bytes > limit - sum) {
    fail(bytes > most - sum
             ? fmt::format("{} more than the limit of {} MiB", what, most >> 20)
             : fmt::format("{} more than the limit of {} times the file's size", what, kMostGrowth),
         "remove the sheets, rows and columns that are not needed, or save each table as CSV");
  }
  sum += bytes;
}

void XlsxPackage::fail(std::string cause, std::string fix) const {
  throw InputError({.file = file_}, std::move(cause), std::move(fix));
}

}  // namespace warpshop
