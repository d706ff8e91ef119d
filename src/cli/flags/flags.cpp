#include "cli/flags/flags.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>

#include "language/messages/diagnostic.hpp"
#include "language/messages/suggestion.hpp"
#include "results/result.hpp"

namespace impcheck {
namespace {

constexpr char textMark = '\x01';

/// `-j`, or such as `-j4`.
bool isJobsFlag(const std::string& word) {
  return word.starts_with("-j") && word.find_first_not_of("0123456789", 2) == std::string::npos;
}

}  // namespace

std::uint64_t wholeNumberOf(std::string_view flag, const std::string& text, std::uint64_t least,
                            std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    throw InputError(fmt::format("{} takes a whole number from {} to {}, not {}", flag, least,
                                 withCommas(most), impcheck::quoted(text)));
  }
  return value;
}

double secondsOf(std::string_view flag, const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const std::string_view unit = end;
  const double scale = unit.empty() || unit == "s" ? 1 : unit == "m" ? 60 : unit == "h" ? 3600 : 0;
  if (!std::isfinite(value * scale) || value * scale <= 0) {
    throw InputError(
        fmt::format("{} takes a number of seconds above 0, or a time such as 10m or 2h, not {}",
                    flag, impcheck::quoted(text)));
  }
  return value * scale;
}

void markProgramTexts(std::vector<std::string>& words,
                      const std::function<bool(const std::string&)>& takesValue) {
  const bool texts = std::find(words.begin(), words.end(), "-e") != words.end();
  std::string before;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string word = words[i];
    const bool flag =
        word == "-e" || word == "-h" || word == "-o" || isJobsFlag(word) || word.starts_with("--");
    const bool isText = takesValue(before) ? before == "--assume" : texts;
    if ((isText && !flag) || word.starts_with('[')) words[i].insert(0, 1, textMark);
    before = word;
  }
}

std::string unmarked(const std::string& word) {
  return word.substr(word.starts_with(textMark) ? 1 : 0);
}

Flags::Flags(CLI::App& parent, const std::string& name, const std::string& purpose,
             const std::string& example)
    : app_(parent.add_subcommand(name, purpose)) {
  app_->footer("Example:\n  " + example);
}

bool Flags::chosen() const { return app_->parsed(); }

bool Flags::given(const std::string& name) const { return app_->count(name) > 0; }

void Flags::operands(const std::string& name, std::vector<std::string>& into,
                     const std::string& help) {
  app_->add_option(name, into, help)->type_name("")->transform(unmarked);
}

void Flags::toggle(const std::string& name, bool& target, const std::string& help, bool value) {
  app_->add_flag_callback(
          name, [&target, value] { target = value; }, help)
      ->group(heading_);
}

void Flags::value(const std::string& name, const std::string& type, const std::string& help,
                  const Handler& handler) {
  const auto callback = [handler](const CLI::results_t& results) {
    for (const std::string& result : results) handler(unmarked(result));
    return true;
  };
  app_->add_option(name, callback, help)
      ->type_name(type)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->group(heading_);
}

void Flags::text(const std::string& name, const std::string& type, std::string& target,
                 const std::string& help) {
  value(name, type, help, [&target](const std::string& word) { target = word; });
}

void Flags::list(const std::string& name, const std::string& type, std::vector<std::string>& target,
                 const std::string& help) {
  value(name, type, help, [&target](const std::string& word) { target.push_back(word); });
}

void Flags::choice(const std::string& name, const Words& words, const std::string& help,
                   const std::function<void(std::size_t)>& handler) {
  value(name, alternatives(words), help, [=](const std::string& word) {
    const auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end()) throw InputError(unknownWord(name + " value", word, words));
    handler(static_cast<std::size_t>(found - words.begin()));
  });
}

std::string Flags::alternatives(const Words& words) {
  std::string text;
  for (const std::string_view word : words) text.append(text.empty() ? "" : "|").append(word);
  return text;
}

}  // namespace impcheck
