#include "courses/protocols/text_protocol.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"
#include "semantics/runtime/state_text.hpp"

namespace impcheck {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isWordCharacter(char c) {
  return c == '_' || isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> lowerCase) {
  return std::any_of(lowerCase.begin(), lowerCase.end(), [&](std::string_view other) {
    return std::equal(word.begin(), word.end(), other.begin(), other.end(), [](char a, char b) {
      return std::tolower(static_cast<unsigned char>(a)) == b;
    });
  });
}

/// What is left of some output.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  /// Empty at the end.
  std::string_view nextWord() {
    const std::string_view gap = takeWhile([](char c) { return !isWordCharacter(c); });
    opensTuple_ = gap.substr(0, gap.find_last_not_of("\"' ") + 1).ends_with('(');
    return takeWhile(isWordCharacter);
  }

  /// The value that a separator here gives to the word before it; empty if there is none.
  std::string pairedValue() const {
    Cursor ahead = *this;
    ahead.skip("\"' \t");
    // Haskell, ML and Lisp print their association lists as ("x", 1) or (x . 1).
    const bool paired = ahead.take({"|->", "->", "→", "↦", "=>", "=", ":"}) ||
                        (opensTuple_ && ahead.take({",", ". "}));
    if (!paired) return "";
    ahead.skip("\"'( \t");
    const std::string sign = ahead.take({"-", "−", "~"}) ? "-" : "";
    const std::string magnitude = ahead.magnitude();
    if (magnitude.empty()) return "";
    const std::optional<Integer> whole = Integer::parse(sign + magnitude);
    return whole ? whole->toString() : sign + magnitude;
  }

 private:
  template <class Test>
  std::string_view takeWhile(Test test) {
    const auto length = std::find_if_not(rest_.begin(), rest_.end(), test) - rest_.begin();
    const std::string_view taken = rest_.substr(0, static_cast<std::size_t>(length));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip(std::string_view characters) {
    takeWhile([&](char c) { return characters.find(c) != std::string_view::npos; });
  }

  bool take(std::initializer_list<std::string_view> prefixes) {
    const auto* found = std::find_if(prefixes.begin(), prefixes.end(), [&](std::string_view each) {
      return rest_.starts_with(each);
    });
    if (found != prefixes.end()) rest_.remove_prefix(found->size());
    return found != prefixes.end();
  }

  /// A fraction or an exponent is kept, because `3.5` must not pass for 3. `3.0` is 3.
  std::string magnitude() {
    std::string text(takeWhile(isDigit));
    if (text.empty()) {
      const std::string_view word = takeWhile(isWordCharacter);
      return std::string(isOneOf(word, {"inf", "infinity", "nan"}) ? word : "");
    }
    const std::string_view fraction = take({"."}) ? takeWhile(isDigit) : "";
    if (fraction.find_first_not_of('0') != std::string_view::npos)
      text.append(".").append(fraction);
    if (take({"e", "E"})) {
      const std::string_view exponent =
          takeWhile([](char c) { return isDigit(c) || c == '+' || c == '-'; });
      if (!exponent.empty()) text.append("e").append(exponent);
    }
    return text;
  }

  std::string_view rest_;
  /// Whether the last word came right after a bracket.
  bool opensTuple_ = false;
};

std::string withoutColours(std::string_view output) {
  std::string plain;
  for (std::size_t start = 0; (start = output.find("\x1b[")) != std::string_view::npos;) {
    plain += output.substr(0, start);
    const std::size_t last = output.find_first_not_of("0123456789;", start + 2);
    output.remove_prefix(last == std::string_view::npos ? output.size() : last + 1);
  }
  return plain.append(output);
}

/// For an interpreter that has no minus sign: `-3` becomes `0 - 3`.
TermId withoutNegativeNumerals(Terms& terms, TermId command) {
  return rebuild(terms, command, [&](TermId id, const Node& node) {
    if (node.kind() != Kind::Num || !terms.valueOf(node).isNegative()) {
      return reuseOrAdd(terms, id, node);
    }
    const Integer magnitude = -terms.valueOf(node);
    const TermId zero = terms.number(0);
    return terms.make(Kind::Sub, zero, terms.number(magnitude));
  });
}

}  // namespace

std::string textRequest(Terms& terms, TermId command, const NamedValues& state,
                        const InterpreterOptions& options, const std::optional<Items>& input) {
  const ScratchTerms scratch(terms);
  std::string variables;
  for (const Var variable : sortedByName(terms, freeVariables(terms, command))) {
    variables.append(variables.empty() ? "" : ", ").append(terms.name(variable));
  }
  for (auto entry = state.rbegin(); entry != state.rend(); ++entry) {
    const Var variable = terms.intern(entry->first);
    const auto numeral = [&](const std::string& text) {
      return terms.number(Integer::parse(text).value_or(0));
    };
    if (!isArrayText(entry->second)) {
      command = terms.seq(terms.assign(variable, numeral(entry->second)), command);
      continue;
    }
    for (const auto& [index, value] : cellsOf(entry->second)) {
      const TermId subscript = numeral(index);
      const Node store(Kind::AssignCell, variable, subscript, numeral(value));
      command = terms.seq(terms.add(store), command);
    }
  }
  if (options.without.has(Kind::Neg)) command = withoutNegativeNumerals(terms, command);
  std::string text;
  for (const std::string& item : input.value_or(Items())) text += item + " ";
  if (input) text += '\n';
  // Few languages can declare or print an empty list of variables.
  return text + options.spelling.spell(terms, command, variables.empty() ? "x" : variables);
}

std::optional<std::string> withInputApart(const std::string& command) {
  std::string padded = command + " ";
  const std::size_t place = padded.find(" {} ");
  if (place == std::string::npos) return {};
  padded.replace(place, 4, " /dev/fd/3 ");
  return R"(read -r input; exec 3<&0; for n in $input; do echo "$n"; done | { )" + padded + "\n}";
}

Items numbersPrintedIn(std::string_view output) {
  const std::string plain = withoutColours(output);
  Items numbers;
  for (std::size_t start = 0; start < plain.size();) {
    const std::size_t end = std::min(plain.find('\n', start), plain.size());
    std::string line = plain.substr(start, end - start);
    line.erase(line.find_last_not_of(" \t\r") + 1);
    line.erase(0, line.find_first_not_of(" \t"));
    if (const std::optional<Integer> number = Integer::parse(line))
      numbers.push_back(number->toString());
    start = end + 1;
  }
  return numbers;
}

Answer readTextAnswer(std::string_view output, const Question& question) {
  std::map<std::string_view, std::string> values;
  for (const std::string& name : question.variables) values[name];
  bool complains = false;
  const std::string plain = withoutColours(output);
  Cursor cursor(plain);
  for (auto word = cursor.nextWord(); !word.empty(); word = cursor.nextWord()) {
    if (const auto entry = values.find(word); entry == values.end()) {
      complains = complains || isOneOf(word, {"stuck", "error", "exception"});
    } else if (std::string value = cursor.pairedValue(); !value.empty()) {
      entry->second = std::move(value);
    }
  }
  Answer answer;
  for (auto& [name, value] : values) {
    if (!value.empty()) answer.state.emplace_back(name, std::move(value));
  }
  // There is no agreed way to say `stuck`, so where it is right, any sign of it will do.
  const bool silent = answer.state.empty();
  if (question.getsStuck ? complains || silent : complains && silent) {
    return {.type = Answer::Type::Stuck};
  }
  return answer;
}

}  // namespace impcheck
