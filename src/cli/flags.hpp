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
double secondsOf(std::string_view flag, const std::string& text);

/// CLI11 would take a program such as `-x + 1` for flags, and `[P] c [Q]` for a list, so such words
/// get a mark. `takesValue` tells whether a word is a flag whose value follows.
void markProgramTexts(std::vector<std::string>& words,
                      const std::function<bool(const std::string&)>& takesValue);
std::string unmarked(const std::string& word);

/// Declares the flags of one command.
class Flags {
 public:
  using Words = std::vector<std::string_view>;
  using Handler = std::function<void(const std::string&)>;

  Flags(CLI::App& parent, const std::string& name, const std::string& purpose,
        const std::string& example);

  bool chosen() const;
  bool given(const std::string& name) const;
  void heading(std::string name) { heading_ = std::move(name); }

  void operands(const std::string& name, std::vector<std::string>& into, const std::string& help);
  void toggle(const std::string& name, bool& target, const std::string& help, bool value = true);
  /// `handler` hears of each use of the flag, in order.
  void value(const std::string& name, const std::string& type, const std::string& help,
             const Handler& handler);
  void text(const std::string& name, const std::string& type, std::string& target,
            const std::string& help);
  void list(const std::string& name, const std::string& type, std::vector<std::string>& target,
            const std::string& help);
  void number(const std::string& name, std::uint64_t& target, std::uint64_t least,
              std::uint64_t most, const std::string& help);
  /// `handler` hears of the place of the chosen word.
  void choice(const std::string& name, const Words& words, const std::string& help,
              const std::function<void(std::size_t)>& handler);

  static std::string alternatives(const Words& words);

 private:
  CLI::App* app_;
  std::string heading_ = "Options";
};

}  // namespace impcheck
