#include "language/terms/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "language/messages/suggestion.hpp"

namespace impcheck {
namespace {

struct ExtensionWord {
  std::string_view word;
  bool Extensions::*member;
};
constexpr auto extensionWords = std::to_array<ExtensionWord>({
    {"division", &Extensions::division},
    {"choice", &Extensions::choice},
    {"par", &Extensions::par},
    {"functions", &Extensions::functions},
    {"locals", &Extensions::locals},
    {"sugar", &Extensions::sugar},
    {"jumps", &Extensions::jumps},
    {"exceptions", &Extensions::exceptions},
    {"havoc", &Extensions::havoc},
    {"guards", &Extensions::guards},
    {"io", &Extensions::io},
    {"arrays", &Extensions::arrays},
    {"procedures", &Extensions::procedures},
});

std::optional<std::string> applyExtensions(Extensions& extensions, const SettingSpelling& spelling,
                                           std::string_view list) {
  Extensions chosen;
  while (!list.empty()) {
    const std::string_view word = list.substr(0, list.find_first_of(", "));
    list.remove_prefix(std::min(list.size(), word.size() + 1));
    const auto* const found =
        std::find_if(extensionWords.begin(), extensionWords.end(),
                     [&](const ExtensionWord& known) { return known.word == word; });
    if (found != extensionWords.end()) {
      chosen.*found->member = true;
    } else if (!word.empty() && word != "core") {
      return unknownWord("extension", word, spelling.values);
    }
  }
  extensions = chosen;
  return {};
}

}  // namespace

void Extensions::add(const Extensions& other) {
  for (const auto& [word, member] : extensionWords) this->*member = this->*member || other.*member;
}

std::vector<SettingSpelling> settingSpellings() {
  std::vector<std::string_view> withValues{"core"};
  for (const auto& [word, member] : extensionWords) withValues.push_back(word);
  return {
      {"numbers", {"int", "nat"}, "Integers, or naturals whose subtraction stops at 0"},
      {"division", {"trunc", "floor", "euclid"}, "How / and % round"},
      {"unset", {"zero", "stuck"}, "What reading a variable that the state lacks gives"},
      {"logic", {"short", "strict"}, "Whether `and` and `or` may skip their right operand"},
      {"calls", {"value", "name"}, "Whether an argument is evaluated before it is passed"},
      {"for", {"each", "once"}, "When the bound of a `for` loop is read"},
      {"errors", {"stuck", "raise"}, "Whether dividing by zero is stuck or `throw`"},
      {"scope", {"static", "dynamic", "mixed"}, "What the free names of a procedure mean"},
      {"with", withValues, "What generated terms may contain"},
  };
}

std::optional<std::string> applySetting(Settings& settings, std::string_view name,
                                        std::string_view value) {
  std::vector<std::string_view> names;
  for (const SettingSpelling& spelling : settingSpellings()) {
    names.push_back(spelling.name);
    if (spelling.name != name) continue;
    if (name == "with") return applyExtensions(settings.with, spelling, value);
    const auto found = std::find(spelling.values.begin(), spelling.values.end(), value);
    if (found == spelling.values.end()) {
      return unknownWord(fmt::format("`{}` value", name), value, spelling.values);
    }
    const auto index = found - spelling.values.begin();
    if (name == "numbers") settings.naturals = index == 1;
    if (name == "division") settings.division = static_cast<Rounding>(index);
    if (name == "unset") settings.unsetIsStuck = index == 1;
    if (name == "logic") settings.strictLogic = index == 1;
    if (name == "logic") settings.logicIsGiven = true;
    if (name == "calls") settings.calls = static_cast<Calls>(index);
    if (name == "for") settings.forOnce = index == 1;
    if (name == "for") settings.forIsGiven = true;
    if (name == "errors") settings.errorsRaise = index == 1;
    if (name == "scope") settings.scope = static_cast<Scoping>(index);
    return {};
  }
  return unknownWord("setting", name, names);
}

std::vector<std::pair<std::string, std::string>> changedSettings(const Settings& settings) {
  std::vector<std::pair<std::string, std::string>> changed;
  if (settings.naturals) changed.emplace_back("numbers", "nat");
  if (settings.division == Rounding::Floor) changed.emplace_back("division", "floor");
  if (settings.division == Rounding::Euclid) changed.emplace_back("division", "euclid");
  if (settings.unsetIsStuck) changed.emplace_back("unset", "stuck");
  if (settings.strictLogic) changed.emplace_back("logic", "strict");
  if (settings.calls == Calls::ByName) changed.emplace_back("calls", "name");
  if (settings.forOnce) changed.emplace_back("for", "once");
  if (settings.errorsRaise) changed.emplace_back("errors", "raise");
  if (settings.scope == Scoping::Dynamic) changed.emplace_back("scope", "dynamic");
  if (settings.scope == Scoping::Mixed) changed.emplace_back("scope", "mixed");
  return changed;
}

std::string extensionList(const Extensions& extensions) {
  std::string text;
  for (const auto& [word, member] : extensionWords) {
    if (extensions.*member) text.append(text.empty() ? "" : ", ").append(word);
  }
  return text;
}

std::string describe(const Extensions& extensions) {
  return extensions == Extensions{} ? "core" : "core with " + extensionList(extensions);
}

}  // namespace impcheck
