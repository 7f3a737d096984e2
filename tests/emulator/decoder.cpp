#include "tests/emulator/decoder.hpp"

#include <charconv>
#include <cstring>
#include <map>

#include "tests/emulator/fault.hpp"
#include "tests/emulator/operations.hpp"

namespace warpshop::emulator {
namespace {

constexpr int kDeepestCall = 32;

/// "void f<int>(int*)" gives "f<int>".
std::string without_signature(std::string name) {
  if (name.starts_with("void ")) name.erase(0, std::strlen("void "));
  if (!name.ends_with(')')) return name;
  for (int depth = 0; !name.empty();) {
    const char last = name.back();
    name.pop_back();
    if (last == ')') ++depth;
    if (last == '(' && --depth == 0) break;
  }
  return name;
}

std::size_t extended(std::size_t bytes, const Variable& variable) {
  return (bytes + variable.alignment - 1) / variable.alignment * variable.alignment +
         variable.bytes;
}

/// What a pair of braces declares.
struct Scope {
  struct Jump {
    std::string_view label;
    std::size_t owner;  // An instruction, or a jump table.
    int entry;          // In the table, or -1.
  };

  std::map<std::string_view, Slot> names;
  std::map<std::string_view, Slot> numbered;  // The first slot of a family such as %r<9>.
  std::map<std::string_view, std::int32_t> labels;
  std::vector<Jump> jumps;
};

class Decoder {
 public:
  Decoder(Module& module, DeviceMemory& memory) : module_(module), memory_(memory) {}

  Kernel decode(std::string_view name) {
    const Function& function = function_named(name);
    kernel_.name = without_signature(demangled(name));
    kernel_.from_library = name.starts_with("_ZN3cub") || name.starts_with("_ZN6thrust");
    kernel_.most_threads = function.most_threads;
    kernel_.arch = module_.arch;
    kernel_.parameters = function.parameters.size();
    Scope scope;
    for (const Variable& parameter : function.parameters) {
      scope.names[parameter.name] = open_window(parameter);
    }
    read_body(function, std::move(scope), 0);
    emit({.run = do_nothing, .flow = Flow::kExit}, "ret");
    share_slots(kernel_);
    return std::move(kernel_);
  }

 private:
  static constexpr std::string_view kReturnLabel = "end of function";

  const Function& function_named(std::string_view name) const {
    const auto found = module_.functions.find(name);
    if (found == module_.functions.end()) fault("unknown function", demangled(name));
    return found->second;
  }

  std::int32_t here() const { return static_cast<std::int32_t>(kernel_.code.size()); }

  void emit(const Instruction& instruction, std::string_view text) {
    kernel_.code.push_back(instruction);
    kernel_.texts.push_back(text);
  }

  void read_body(const Function& function, Scope parameters, int depth) {
    if (depth > kDeepestCall) fault("unknown instruction", "recursion in " + kernel_.name);
    scopes_.push_back(std::move(parameters));
    for (Tokens tokens(function.body); !tokens.done();) {
      if (tokens.take("{")) {
        scopes_.emplace_back();
      } else if (tokens.take("}")) {
        close_scope();
      } else if (tokens.peek().starts_with('.')) {
        read_directive(tokens);
      } else if (Tokens ahead = tokens; ahead.next(), ahead.peek() == ":") {
        read_label(tokens);
      } else {
        read_instruction(tokens, depth);
      }
    }
    scopes_.back().labels[kReturnLabel] = here();
    close_scope();
  }

  void close_scope() {
    const Scope scope = std::move(scopes_.back());
    scopes_.pop_back();
    for (const Scope::Jump& jump : scope.jumps) {
      if (const auto label = scope.labels.find(jump.label); label != scope.labels.end()) {
        (jump.entry < 0 ? kernel_.code[jump.owner].offset
                        : kernel_.jump_tables[jump.owner][jump.entry]) = label->second;
      } else if (scopes_.empty()) {
        fault("unknown label", jump.label);
      } else {
        scopes_.back().jumps.push_back(jump);
      }
    }
  }

  void read_label(Tokens& tokens) {
    Scope& scope = scopes_.back();
    const std::string_view label = tokens.next();
    tokens.expect(":");
    if (!tokens.take(".branchtargets")) {
      scope.labels[label] = here();
      return;
    }
    const std::size_t table = kernel_.jump_tables.size();
    scope.labels[label] = static_cast<std::int32_t>(table);
    int entries = 0;
    do {
      scope.jumps.push_back({tokens.next(), table, entries++});
    } while (tokens.take(","));
    tokens.expect(";");
    kernel_.jump_tables.emplace_back(entries);
  }

  void read_directive(Tokens& tokens) {
    if (tokens.peek() == ".loc") return tokens.skip_line();
    if (tokens.take(".pragma")) {
      tokens.next();
    } else if (tokens.peek() == ".reg" || tokens.peek().starts_with(".reg.")) {
      read_registers(tokens);
    } else {
      Variable variable = read_variable(tokens);
      if (variable.space == Space::kParameter) variable.space = Space::kLocal;  // Of a call.
      scopes_.back().names[variable.name] = address_of(variable);
    }
    tokens.expect(";");
  }

  void read_registers(Tokens& tokens) {
    if (tokens.peek() == ".reg") tokens.next();
    if (!Opcode(tokens.peek()).take_type()) tokens.refuse("unknown directive");
    tokens.next();
    do {
      const std::string_view name = tokens.next();
      if (tokens.take("<")) {
        scopes_.back().numbered[name] = kernel_.slots;
        kernel_.slots += static_cast<Slot>(tokens.number());
        tokens.expect(">");
      } else {
        scopes_.back().names[name] = kernel_.slots++;
      }
    } while (tokens.take(","));
  }

  Slot constant(std::uint64_t value) {
    const auto [entry, is_new] = constants_.try_emplace(value, kernel_.slots);
    if (is_new) kernel_.constants.push_back({kernel_.slots++, value});
    return entry->second;
  }

  Slot open_window(const Variable& variable) {
    const Slot address = constant(window_address(kernel_.windows.size()));
    kernel_.windows.push_back({variable.name, variable.space, variable.bytes});
    std::size_t* total = &kernel_.parameter_bytes;
    if (variable.space == Space::kShared) total = &kernel_.static_shared_bytes;
    if (variable.space == Space::kLocal) total = &kernel_.local_bytes;
    *total = extended(*total, variable);
    return address;
  }

  Slot address_of(Variable& variable) {
    if (variable.space == Space::kGlobal) {
      if (variable.address == 0) variable.address = memory_.place(variable.bytes, variable.initial);
      return constant(variable.address);
    }
    if (variable.space != Space::kShared) return open_window(variable);
    // All dynamic arrays are one, and a function's array is one however often it is inlined.
    const auto [entry, is_new] = shared_.try_emplace(variable.bytes == 0 ? "" : variable.name);
    if (is_new) entry->second = open_window(variable);
    return entry->second;
  }

  Slot slot_named(std::string_view name) {
    const std::string_view family = name.substr(0, name.find_last_not_of("0123456789") + 1);
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      if (const auto found = scope->names.find(name); found != scope->names.end()) {
        return found->second;
      }
      if (const auto found = scope->numbered.find(family); found != scope->numbered.end()) {
        Slot number = 0;
        std::from_chars(name.data() + family.size(), name.data() + name.size(), number);
        return found->second + number;
      }
    }
    for (Slot slot = 0; slot < kSpecialSlots; ++slot) {
      if (kSpecialRegisters[slot] == name) return slot;
    }
    if (name == "_") return kernel_.slots++;
    const auto variable = module_.variables.find(name);
    if (variable == module_.variables.end()) {
      fault("unknown operand", std::string(name) + " in kernel " + kernel_.name);
    }
    return address_of(variable->second);
  }

  std::uint64_t value_of(Slot slot) const {
    for (const Constant& known : kernel_.constants) {
      if (known.slot == slot) return known.value;
    }
    return 0;
  }

  Slot negated(Slot predicate) {
    Instruction negation{.results = {kernel_.slots++}, .sources = {predicate}};
    negation.result_count = negation.source_count = 1;
    Opcode opcode("not.pred");
    decode_move(opcode, negation);
    emit(negation, "not.pred");
    return negation.results[0];
  }

  Slot read_value(Tokens& tokens) {
    if (tokens.take("!")) return negated(read_value(tokens));
    if (tokens.at_number()) return constant(tokens.number());
    const Slot slot = slot_named(tokens.next());
    return tokens.take("+") ? constant(value_of(slot) + tokens.number()) : slot;
  }

  void read_operand(Tokens& tokens, Instruction& instruction, bool is_result) {
    if (tokens.take("[")) {
      const Slot base = tokens.at_number() ? constant(tokens.number()) : slot_named(tokens.next());
      instruction.sources[instruction.source_count++] = base;
      if (tokens.take("+")) instruction.offset = static_cast<std::int32_t>(tokens.number());
      return tokens.expect("]");
    }
    const bool is_vector = tokens.take("{");
    std::uint8_t& count = is_result ? instruction.result_count : instruction.source_count;
    do {
      if (count == (is_result ? instruction.results.size() : instruction.sources.size())) {
        tokens.refuse("unknown instruction");
      }
      (is_result ? instruction.results[count] : instruction.sources[count]) = read_value(tokens);
      ++count;
    } while (tokens.take(is_vector ? "," : "|"));
    if (is_vector) tokens.expect("}");
  }

  void read_operation(Tokens& tokens, Opcode& opcode, Instruction& instruction, bool has_result) {
    for (bool is_result = has_result; tokens.peek() != ";"; is_result = false) {
      read_operand(tokens, instruction, is_result);
      tokens.take(",");
    }
    for (const auto family : {decode_move, decode_access, decode_collective, decode_arithmetic}) {
      Opcode attempt = opcode;
      family(attempt, instruction);
      if (!instruction.run) continue;
      opcode = attempt;
      break;
    }
    if (instruction.space == Space::kParameter) {
      // The parameters of a call are kept in local memory.
      const std::uint64_t address = value_of(instruction.sources[0]);
      if (address >= window_address(kernel_.parameters)) instruction.space = Space::kLocal;
    }
  }

  void read_jump(Tokens& tokens, Opcode& opcode, Instruction& instruction) {
    opcode.take("uni");
    instruction.run = do_nothing;
    instruction.flow = Flow::kBranch;
    if (opcode.name() == "brx" && opcode.take("idx")) {
      instruction.flow = Flow::kSwitch;
      read_operand(tokens, instruction, false);
      tokens.expect(",");
    }
    const std::string_view label = opcode.name() == "ret" ? kReturnLabel : tokens.next();
    scopes_.back().jumps.push_back({label, kernel_.code.size(), -1});
  }

  std::vector<Slot> read_arguments(Tokens& tokens) {
    std::vector<Slot> arguments;
    if (!tokens.take("(")) return arguments;
    while (!tokens.take(")")) {
      arguments.push_back(slot_named(tokens.next()));
      tokens.take(",");
    }
    tokens.take(",");
    return arguments;
  }

  void read_call(Tokens& tokens, Instruction instruction, int depth) {
    const std::vector<Slot> results = read_arguments(tokens);
    const std::string_view name = tokens.next();
    tokens.take(",");
    const std::vector<Slot> arguments = read_arguments(tokens);
    tokens.expect(";");
    if (name == "__assertfail") {
      instruction.run = fail_assertion;
      instruction.source_count = 3;
      std::copy_n(arguments.begin(), instruction.source_count, instruction.sources.begin());
      return emit(instruction, "call __assertfail");
    }
    const Function& function = function_named(name);
    Scope scope;
    for (std::size_t index = 0; index < results.size(); ++index) {
      scope.names[function.results.at(index).name] = results[index];
    }
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      scope.names[function.parameters.at(index).name] = arguments[index];
    }
    // The lanes that do not call jump over the body.
    instruction.flow = Flow::kBranch;
    instruction.guard_flip = ~instruction.guard_flip;
    scope.jumps.push_back({kReturnLabel, kernel_.code.size(), -1});
    emit(instruction, name);
    read_body(function, std::move(scope), depth + 1);
  }

  void read_instruction(Tokens& tokens, int depth) {
    const char* const start = tokens.position();
    Instruction instruction;
    if (tokens.take("@")) {
      instruction.guard_flip = tokens.take("!") ? kAllLanes : 0;
      instruction.guard = slot_named(tokens.next());
    }
    const std::string_view word = tokens.next();
    if (word == "call" || word == "call.uni") return read_call(tokens, instruction, depth);
    Opcode opcode(word);
    const std::string_view name = opcode.name();
    if (name == "bra" || name == "brx" || name == "ret") {
      read_jump(tokens, opcode, instruction);
    } else {
      const bool only_waits = name.starts_with("bar") || name == "nanosleep";
      const bool has_result = !only_waits || word.find(".red") != std::string_view::npos;
      read_operation(tokens, opcode, instruction, has_result);
    }
    const std::string_view text(start, tokens.position() - start);
    if (!instruction.run || !opcode.understood()) {
      fault("unknown instruction", "'" + on_one_line(text) + "' in kernel " + kernel_.name);
    }
    tokens.expect(";");
    emit(instruction, text);
  }

  Module& module_;
  DeviceMemory& memory_;
  Kernel kernel_;
  std::vector<Scope> scopes_;
  std::map<std::uint64_t, Slot> constants_;
  std::map<std::string_view, Slot> shared_;
};

}  // namespace

Kernel decode_kernel(Module& module, std::string_view name, DeviceMemory& memory) {
  return Decoder(module, memory).decode(name);
}

}  // namespace warpshop::emulator
