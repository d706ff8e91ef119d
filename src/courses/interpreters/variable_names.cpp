#include "courses/interpreters/variable_names.hpp"

#include <algorithm>

namespace impcheck {
namespace {

using Names = std::array<std::string_view, plainVariables>;

constexpr std::array<Names, 16> families{{
    // The same but for case, or for the look of a letter.
    {"x", "X", "y", "Y"},
    {"count", "Count", "COUNT", "counter"},
    {"l", "I", "o", "O"},
    // One is the start or the end of another.
    {"x", "xx", "xy", "yx"},
    {"x", "x1", "x10", "x01"},
    {"x1", "y1", "x2", "x11"},
    {"x", "x_", "x_1", "_x"},
    {"x", "x'", "x''", "y'"},
    // Equal in their first 8, or 32, characters.
    {"variable1", "variable2", "the_total_of_all_the_items_so_far_a",
     "the_total_of_all_the_items_so_far_b"},
    // Equal under a sum of characters, or under Java's hash.
    {"ab", "ba", "Aa", "BB"},
    // They start or end with a keyword, or look like part of a number.
    {"iffy", "dot", "note", "order"},
    {"skipped", "while1", "android", "thence"},
    {"truer", "falsehood", "elsewhere", "undo"},
    {"e", "e1", "nan", "inf"},
    // The host language or the protocol has a use for them.
    {"constructor", "toString", "length", "self"},
    {"num", "seq", "neg", "state"},
}};

bool isAccepted(std::string_view name, const InterpreterOptions& options) {
  if (options.without.longNames && name.size() > 1) return false;
  if (options.without.capitals &&
      std::any_of(name.begin(), name.end(), [](char c) { return c >= 'A' && c <= 'Z'; })) {
    return false;
  }
  // In free text a prime cannot be told from a quote, nor `state: 1` from a heading.
  return options.protocol == Protocol::Json || (!name.ends_with('\'') && name != "state");
}

}  // namespace

void addVariables(CaseSpace& space, const InterpreterOptions& options) {
  const auto add = [&](std::string_view name) {
    const Var variable = space.terms.intern(name);
    std::vector<Var>& variables = space.variables;
    if (std::find(variables.begin(), variables.end(), variable) == variables.end()) {
      variables.push_back(variable);
    }
  };
  for (const char letter : std::string_view("ijkmnabcdefghlopqrstuv")) add({&letter, 1});
  for (const Names& family : families) {
    if (std::all_of(family.begin(), family.end(),
                    [&](std::string_view name) { return isAccepted(name, options); })) {
      std::for_each(family.begin(), family.end(), add);
    }
  }
}

std::vector<LookAlikes> lookAlikesIn(Terms& terms) {
  std::vector<LookAlikes> found;
  for (const Names& family : families) {
    if (std::all_of(family.begin(), family.end(),
                    [&](std::string_view name) { return terms.knows(name); })) {
      std::transform(family.begin(), family.end(), found.emplace_back().begin(),
                     [&](std::string_view name) { return terms.intern(name); });
    }
  }
  return found;
}

}  // namespace impcheck
