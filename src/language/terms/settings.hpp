#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/integer.hpp"

namespace impcheck {

/// What generated programs and metavariables may contain beyond the core. The signature says which
/// constructs each word adds.
struct Extensions {
  bool division = false;
  bool choice = false;
  bool par = false;
  bool functions = false;
  bool locals = false;
  bool sugar = false;
  bool jumps = false;
  bool exceptions = false;
  bool havoc = false;
  bool guards = false;
  bool io = false;
  bool arrays = false;
  bool procedures = false;

  bool nondeterministic() const { return choice || par || havoc || guards; }
  /// Adds all that `other` has.
  void add(const Extensions& other);
  friend bool operator==(const Extensions&, const Extensions&) = default;
};

/// What `let` and application put in the place of a variable: the value of the argument, or the
/// argument itself.
enum class Calls : std::uint8_t { ByValue, ByName };

/// Where the free names of a procedure are looked up: where it is declared, or where it is called.
/// `Mixed` is dynamic for variables and static for procedures.
enum class Scoping : std::uint8_t { Static, Dynamic, Mixed };

/// The points on which courses give the same program different meanings.
struct Settings {
  bool naturals = false;
  Rounding division = Rounding::Trunc;
  bool unsetIsStuck = false;
  bool strictLogic = false;
  Calls calls = Calls::ByValue;
  /// Whether the bound of a `for` is read once, and not before each round.
  bool forOnce = false;
  /// Whether dividing by zero is `throw`, and not stuck.
  bool errorsRaise = false;
  Scoping scope = Scoping::Static;
  Extensions with;
  /// Whether a flag or a `set` line says what `logic` is, even if that is the default.
  bool logicIsGiven = false;
  bool forIsGiven = false;

  friend bool operator==(const Settings&, const Settings&) = default;
};

/// A setting as users write it: in `set NAME VALUE`, and as the flag `--NAME VALUE`.
struct SettingSpelling {
  std::string_view name;
  std::vector<std::string_view> values;  ///< the default first
  std::string_view meaning;
};
std::vector<SettingSpelling> settingSpellings();

/// Changes one setting, or says why it cannot. `with` takes a list with commas.
std::optional<std::string> applySetting(Settings& settings, std::string_view name,
                                        std::string_view value);

/// The name and value of each setting that affects a run and is not at its default.
std::vector<std::pair<std::string, std::string>> changedSettings(const Settings& settings);

/// The value of `with` that gives these extensions, such as "division, choice"; empty for none.
std::string extensionList(const Extensions& extensions);
/// The range of generated terms in words, such as "core with division".
std::string describe(const Extensions& extensions);

}  // namespace impcheck
