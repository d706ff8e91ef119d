#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
}

namespace impcheck {

/// The largest number of cases or units of fuel that a flag takes.
constexpr std::uint64_t vastCount = 1'000'000'000'000'000'000;

/// The value of `flag`, or an `InputError` that says what it takes.
std::uint64_t wholeNumberOf(std::string_view flag, const std::string& text, std::uint64_t least,
                            std::uint64_t most);
/// The same for a time, such as `90` or `10m`.
double secondsOf(std::string_view flag, const std::string& text);

/// CLI11 would take a program such as `-x + 1` for flags, and `[P] c [Q]` for a list, so such words
/// get a mark. `takesValue` tells whether a word is a flag whose value follows.
void markProgramTexts(std::vector<std::string>& words,
                      const std::function<bool(const std::string&)>& takesValue);
/// A word without that mark.
std::string unmarked(const std::string& word);

/// Declares the flags of one command.
class Flags {
 public:
  using Words = std::vector<std::string_view>;
  using Handler = std::function<void(const std::string&)>;

  /// Adds the command `name` to `parent`.
  Flags(CLI::App& parent, const std::string& name, const std::string& purpose,
        const std::string& example);

  /// After parsing: whether this is the command that was named.
  bool chosen() const;
  /// After parsing: whether a flag was used.
  bool given(const std::string& name) const;
  /// Starts a section of the help.
  void heading(std::string name) { heading_ = std::move(name); }

  /// The words that are not flags.
  void operands(const std::string& name, std::vector<std::string>& into, const std::string& help);
  /// A flag without a value, which sets `target` to `value`.
  void toggle(const std::string& name, bool& target, const std::string& help, bool value = true);
  /// `handler` hears of each use of the flag, in order.
  void value(const std::string& name, const std::string& type, const std::string& help,
             const Handler& handler);
  /// A flag whose last use counts.
  void text(const std::string& name, const std::string& type, std::string& target,
            const std::string& help);
  /// A flag whose uses add up.
  void list(const std::string& name, const std::string& type, std::vector<std::string>& target,
            const std::string& help);
  /// A flag that takes a whole number from `least` to `most`.
  template <class Number>
  void number(const std::string& name, Number& target, std::uint64_t least, std::uint64_t most,
              const std::string& help) {
    value(name, "N", help, [=, &target](const std::string& word) {
      target = static_cast<Number>(wholeNumberOf(name.substr(name.find("--")), word, least, most));
    });
  }
  /// `handler` hears of the place of the chosen word.
  void choice(const std::string& name, const Words& words, const std::string& help,
              const std::function<void(std::size_t)>& handler);

  /// `a|b|c`.
  static std::string alternatives(const Words& words);

 private:
  CLI::App* app_;
  std::string heading_ = "Options";
};

}  // namespace impcheck
