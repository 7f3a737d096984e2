#include "io/xlsx/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <string_view>
#include <utility>

#include "io/xlsx/sheet_text.hpp"
#include "io/xlsx/xml_items.hpp"
#include "model/labels.hpp"

namespace warpshop {
namespace {

constexpr std::size_t kMostSheets = 10'000;

/// The parts to which one part refers.
class Relations {
 public:
  Relations(XlsxPackage& package, const std::filesystem::path& part) : folder_(part.parent_path()) {
    const std::string name = (folder_ / "_rels" / (part.filename().string() + ".rels")).string();
    package.admit({name});
    for_each_item(package, name, "Relationships", "Relationship", [&](pugi::xml_node relation) {
      const std::string_view type = relation.attribute("Type").value();
      const std::string_view target = relation.attribute("Target").value();
      if (target.size() > kLongestName) return;
      for (const std::string_view key : {std::string_view{relation.attribute("Id").value()},
                                         type.substr(std::min(type.rfind('/'), type.size()))}) {
        package.charge(key.size() + target.size() + XlsxPackage::kBytesOfAnEntry);
        if (!key.empty()) targets_.emplace(key, target);
      }
    });
  }

  /// Of the first with this ID, or with this end of its type, such as "/styles". Else empty.
  [[nodiscard]] std::string target(const std::string& key) const {
    const auto found = targets_.find(key);
    if (found == targets_.end()) return {};
    return (folder_ / found->second).lexically_normal().relative_path().string();
  }

 private:
  static constexpr std::size_t kLongestName = 1000;  // Each step of a path takes time and memory.

  std::filesystem::path folder_;
  std::map<std::string, std::string> targets_;
};

struct SheetPart {
  std::string name;
  std::string part;
};

std::vector<SheetPart> list_sheets(XlsxPackage& package, const std::string& main_part,
                                   const Relations& relations) {
  std::vector<SheetPart> sheets;
  for_each_item(package, main_part, "sheets", "sheet", [&](pugi::xml_node sheet) {
    if (sheets.size() == kMostSheets) {
      package.fail(fmt::format("the workbook has more than the limit of {} sheets", kMostSheets),
                   "remove those that are not needed");
    }
    sheets.push_back({excerpt(sheet.attribute("name").value()),
                      relations.target(sheet.attribute("id").value())});
    if (!package.has(sheets.back().part))
      package.fail("the workbook lacks its sheet " + sheets.back().name);
  });
  return sheets;
}

std::vector<Sheet> read_xlsx_sheets(const std::string& file, std::string bytes,
                                    Workbook::Sheets wanted) {
  XlsxPackage package(file, std::move(bytes));
  const std::string main_part = Relations(package, "").target("/officeDocument");
  package.admit({main_part});
  bool from_1904 = false;
  if (!for_each_item(package, main_part, "workbook", "workbookPr", [&](pugi::xml_node properties) {
        from_1904 = from_1904 || properties.attribute("date1904").as_bool();
      })) {
    package.fail("the file is a zip archive, but no xlsx workbook");
  }
  const Relations relations(package, main_part);
  const std::vector<SheetPart> listed_sheets = list_sheets(package, main_part, relations);
  const bool all = wanted == Workbook::Sheets::kAll;
  std::vector<std::string> parts{relations.target("/sharedStrings"), relations.target("/styles")};
  for (std::size_t at = 0; all && at < listed_sheets.size(); ++at)
    parts.push_back(listed_sheets[at].part);
  package.admit(parts);
  const CellTexts texts(package, parts[0], parts[1], from_1904);
  std::vector<Sheet> sheets;
  for (const auto& [name, part] : listed_sheets) {
    if (!all) package.admit({part});
    std::string text = sheet_text(package, part, texts);
    if (text.find_first_not_of('\n') == std::string::npos) continue;
    sheets.push_back({name, {fmt::format("{}[{}]", file, name), std::move(text)}});
    if (!all) break;
  }
  if (sheets.empty()) package.fail("the workbook is empty", "fill in a sheet");
  return sheets;
}

}  // namespace

Workbook Workbook::parse(FileBytes input, Sheets wanted) {
  if (is_zip(input.bytes))
    return {read_xlsx_sheets(input.file, std::move(input.bytes), wanted), true};
  Workbook text;
  text.sheets.push_back({"", {std::move(input.file), std::move(input.bytes)}});
  return text;
}

}  // namespace warpshop
