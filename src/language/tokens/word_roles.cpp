#include "language/tokens/word_roles.hpp"

#include <initializer_list>
#include <unordered_map>

namespace impcheck {

WordRole roleOfWord(std::string_view word) {
  static const auto roles = [] {
    std::unordered_map<std::string_view, WordRole> all;
    const auto add = [&](WordRole role, std::initializer_list<std::string_view> words) {
      for (const std::string_view each : words) all.emplace(each, role);
    };
    add(WordRole::Print, {"print", "println", "write", "writeln", "output"});
    add(WordRole::Read, {"read", "readln", "input"});
    add(WordRole::Havoc, {"havoc"});
    add(WordRole::AnyValue, {"nondet"});
    add(WordRole::Return, {"return"});
    add(WordRole::Call, {"call"});
    add(WordRole::Procedure, {"proc", "procedure", "fun", "func", "function", "def", "void"});
    add(WordRole::Throw, {"throw", "raise"});
    add(WordRole::Try, {"try"});
    add(WordRole::Catch, {"catch", "handle", "except"});
    add(WordRole::Finally, {"finally"});
    add(WordRole::For, {"for"});
    add(WordRole::Upto, {"to", "upto"});
    add(WordRole::Downto, {"downto"});
    add(WordRole::Invariant, {"invariant", "inv"});
    add(WordRole::Variant, {"variant", "decreases"});
    add(WordRole::Precondition, {"pre", "requires"});
    add(WordRole::Postcondition, {"post", "ensures"});
    add(WordRole::Is, {"is"});
    add(WordRole::Variable, {"var", "vars", "newvar", "let", "local", "const", "declare"});
    add(WordRole::Array, {"array"});
    add(WordRole::NumberType, {"int", "integer", "nat", "natural", "long"});
    add(WordRole::TruthType, {"bool", "boolean"});
    add(WordRole::FloatType, {"float", "double", "real"});
    add(WordRole::StringType, {"string", "char"});
    add(WordRole::Pointer,
        {"new", "malloc", "alloc", "cons", "ref", "deref", "free", "dispose", "delete"});
    add(WordRole::Thread, {"spawn", "fork", "join"});
    return all;
  }();
  const auto found = roles.find(word);
  return found == roles.end() ? WordRole::None : found->second;
}

}  // namespace impcheck
