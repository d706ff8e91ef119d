#include "explain/differences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace impcheck {
namespace {

using Clauses = std::vector<std::string>;

std::string verbFor(const OutcomeView& outcome) {
  if (outcome.value) return "has a value";
  if (!outcome.name.empty()) return "raises " + outcome.name;
  if (outcome.state) return "ends";
  if (outcome.outcome == "stuck") return "gets stuck";
  if (outcome.outcome == "none") return "has no outcome";
  return outcome.outcome == "diverges" ? "diverges" : "is still running";
}

/// The item at this place, counting the repeats; null if none is known.
const std::string* printedAt(const OutcomeView& outcome, std::size_t place) {
  if (place < outcome.output.size()) return &outcome.output[place];
  if (outcome.repeats.empty()) return nullptr;
  return &outcome.repeats[(place - outcome.output.size()) % outcome.repeats.size()];
}

class Contrast {
 public:
  Contrast(const Side& one, const Side& other) : one_(one), other_(other) {}

  std::string inWords(const std::vector<std::string>& compared) {
    const OutcomeView& a = one_.outcome;
    const OutcomeView& b = other_.outcome;
    if (a.value && b.value) return but("gives " + *a.value, "gives " + *b.value);
    const bool endAlike = verbFor(a) == verbFor(b);
    if (endAlike && a.state && b.state) addStates(*a.state, *b.state, compared);
    // A run that is out of fuel may yet end in any way, but cannot take back what it has printed.
    const bool stillRuns = a.outcome == "out-of-fuel" || b.outcome == "out-of-fuel";
    if (endAlike || (stillRuns && a.outcome != "none" && b.outcome != "none")) addOutputs();
    if (endAlike && a.input != b.input) {
      const auto left = [](const Items& input) {
        return input.empty() ? "reads all the input" : "leaves " + listed(input) + " unread";
      };
      clauses_.push_back(but(left(a.input), left(b.input)));
    }
    if (clauses_.empty() && !(endAlike && a.state)) return but(verbFor(a), verbFor(b));
    return fmt::format("{}", fmt::join(clauses_, "; "));
  }

 private:
  static constexpr std::size_t mostNamed = 4;
  using Lookup = std::map<std::string, std::string>;

  std::string but(const std::string& first, const std::string& second) const {
    return fmt::format("{} {}, but {} {}", one_.label, first, other_.label, second);
  }

  static std::string valueIn(const Lookup& values, const std::string& key,
                             const std::string& otherwise) {
    const auto found = values.find(key);
    return found == values.end() ? otherwise : found->second;
  }

  void addValues(const std::string& what, const std::string& first, const std::string& second) {
    if (first == second || clauses_.size() > mostNamed) return;
    clauses_.push_back(clauses_.size() == mostNamed
                           ? "and more"
                           : fmt::format("{} is {} in {} and {} in {}", what, first, one_.label,
                                         second, other_.label));
  }

  void addStates(const NamedValues& a, const NamedValues& b,
                 const std::vector<std::string>& compared) {
    const Lookup first(a.begin(), a.end());
    const Lookup second(b.begin(), b.end());
    for (const std::string& name : compared) {
      const std::string x = valueIn(first, name, "unset");
      const std::string y = valueIn(second, name, "unset");
      isArrayText(x) && isArrayText(y) ? addCells(name, cellsOf(x), cellsOf(y))
                                       : addValues(name, x, y);
    }
  }

  void addCells(const std::string& array, NamedValues a, const NamedValues& b) {
    const Lookup first(a.begin(), a.end());
    const Lookup second(b.begin(), b.end());
    const std::string firstRest = valueIn(first, "else", "0");
    const std::string secondRest = valueIn(second, "else", "0");
    for (const auto& cell : b) {
      if (!first.contains(cell.first)) a.push_back(cell);
    }
    for (const auto& [index, value] : a) {
      if (index == "else") continue;
      addValues(fmt::format("{}[{}]", array, index), valueIn(first, index, firstRest),
                valueIn(second, index, secondRest));
    }
    addValues("almost every cell of " + array, firstRest, secondRest);
  }

  void addOutputs() {
    const OutcomeView& a = one_.outcome;
    const OutcomeView& b = other_.outcome;
    const std::size_t far = a.output.size() + a.repeats.size() + b.output.size() + b.repeats.size();
    for (std::size_t place = 0; place < far; ++place) {
      const std::string* first = printedAt(a, place);
      const std::string* second = printedAt(b, place);
      if (first != nullptr && second != nullptr && *first == *second) continue;
      if (first == second || (first == nullptr && a.mayPrintMore) ||
          (second == nullptr && b.mayPrintMore))
        return;
      const auto prints = [&](const std::string* item) {
        if (item != nullptr) return "prints " + listed({*item});
        return std::string(place == 0 ? "prints nothing" : "prints no more");
      };
      if (first != nullptr && second != nullptr) {
        return addValues(fmt::format("item {} of the output", place + 1), listed({*first}),
                         listed({*second}));
      }
      const std::string lead = place == 0   ? ""
                               : place == 1 ? "after the same first item, "
                                            : fmt::format("after the same {} items, ", place);
      return clauses_.push_back(lead + but(prints(first), prints(second)));
    }
  }

  const Side& one_;
  const Side& other_;
  Clauses clauses_;
};

}  // namespace

std::string differenceInWords(const Side& one, const Side& other,
                              const std::vector<std::string>& compared) {
  return Contrast(one, other).inWords(compared);
}

std::string possibilityInWords(const OutcomeView& outcome) {
  if (outcome.value) return "have the value " + *outcome.value;
  std::string text;
  for (std::string clause : streamsInWords(outcome))
    text += clause.erase(clause.find(' ') - 1, 1) + " and ";  // "prints" becomes "print"
  if (!outcome.state) return text + (outcome.outcome == "stuck" ? "get stuck" : "diverge");
  text += outcome.name.empty() ? "end" : "raise " + outcome.name;
  return outcome.state->empty() ? text : text + " with " + joined(*outcome.state);
}

}  // namespace impcheck
