#include "warpshop/errors.hpp"

#include <utility>

namespace warpshop {
namespace {

std::string describe(const InputLocation& where, const std::string& cause, const std::string& fix) {
  std::string message = where.file;
  if (where.line > 0) {
    message += (message.empty() ? "line " : ":") + std::to_string(where.line);
    if (where.column > 0) message += ':' + std::to_string(where.column);
  }
  if (!message.empty()) message += ": ";
  message += cause;
  if (!where.text.empty()) message += "\n  text: " + where.text;
  if (!fix.empty()) message += "\n  fix: " + fix;
  return message;
}

}  // namespace

InputError::InputError(InputLocation where, std::string cause, std::string fix)
    : std::runtime_error(describe(where, cause, fix)),
      where_(std::move(where)),
      cause_(std::move(cause)),
      fix_(std::move(fix)) {}

}  // namespace warpshop
