#include "courses/derivations/configuration_matcher.hpp"

#include <fmt/core.h>

#include "courses/derivation_files/written_state.hpp"
#include "explain/rule_outcome_formatter.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

VarSet variablesOf(const WrittenDerivation& written) {
  std::vector<Var> all;
  const auto add = [&](const WrittenConfiguration& each) {
    for (const auto& entry : each.values) all.push_back(entry.first);
    for (const auto& entry : each.cells) all.push_back(entry.first);
    if (each.term == noTerm) return;
    // The premise of a block or a call has the local in its state.
    const bool showsLocals = (written.bigArrow || written.hasPremises()) &&
                             contains(written.terms, each.term, Family::Local);
    for (const Var variable :
         (showsLocals ? allVariables : freeVariables)(written.terms, each.term))
      all.push_back(variable);
  };
  add(written.start);
  for (const WrittenStep& step : written.steps) {
    if (step.from) add(*step.from);
    add(step.to);
  }
  return VarSet(std::move(all));
}

}  // namespace

State stateOf(const WrittenConfiguration& written, State state, const Terms& terms,
              const Settings& settings) {
  const Integer blank = State::blank(settings);
  for (const auto& [variable, value] : written.values)
    state.valueOf(variable) = terms.isArray(variable) && !value.isArray() ? Value(blank) : value;
  for (const auto& [array, cells] : written.cells) {
    for (const auto& [index, value] : cells) state.valueOf(array).setCell(index, value, blank);
  }
  state.io() = written.io;
  return state;
}

ConfigurationMatcher::ConfigurationMatcher(const StepsAttempt& attempt, ConfigurationTable& table)
    : attempt_(attempt),
      table_(table),
      blank_(attempt.arbitrary.width(), attempt.settings),
      formatter_(attempt.terms, attempt.settings, variablesOf(attempt.written)) {
  const Terms& terms = attempt.written.terms;
  for (std::uint32_t i = 0; i < terms.size() && !hasSigns_; ++i) {
    const Node& node = terms[TermId{i}];
    hasSigns_ =
        node.kind() == Kind::Neg || (node.kind() == Kind::Num && terms.valueOf(node).isNegative());
  }
}

TermId ConfigurationMatcher::withSignsApart(TermId term) {
  Terms& terms = table_.terms();
  if (!hasSigns_) return table_.intern(term);
  return table_.intern(rebuild(terms, term, [&](TermId id, const Node& node) {
    if (node.kind() != Kind::Num || !terms.valueOf(node).isNegative())
      return reuseOrAdd(terms, id, node);
    return terms.make(Kind::Neg, terms.number(-terms.valueOf(node)));
  }));
}

TermId ConfigurationMatcher::withSignsApplied(TermId term) {
  if (!hasSigns_ || term == noTerm) return term;
  if (const auto known = applied_.find(term); known != applied_.end()) return known->second;
  const Terms& terms = table_.terms();
  return applied_[term] = rebuild(terms, term, [&](TermId id, const Node& node) {
           if (node.kind() == Kind::Neg && terms.kind(node.first()) == Kind::Num) {
             const Integer value = terms.valueOf(terms[node.first()]);
             if (!value.isNegative())
               return table_.number(attempt_.settings.naturals ? Integer(0) : -value);
           }
           return terms[id] == node ? id : table_.make(node);
         });
}

Configuration ConfigurationMatcher::place(const WrittenConfiguration& written, StateId otherwise) {
  TermId term = written.term;
  // Among the naturals `-3` is no numeral, and so never the result of a step.
  if (term != noTerm)
    term = attempt_.settings.naturals ? withSignsApart(term) : table_.intern(term);
  if (!written.hasState) return {term, otherwise};
  const std::span<const Streams::Item> output = written.io.output();
  omitsItems_ = omitsItems_ || (output.size() > itemsAtEachEnd &&
                                Streams::textOf(output[itemsAtEachEnd]) == omittedItems);
  return {term, table_.intern(stateOf(written, written.arbitrary ? attempt_.arbitrary : blank_,
                                      attempt_.terms, attempt_.settings))};
}

TermId ConfigurationMatcher::plain(TermId term) {
  const Terms& terms = table_.terms();
  if (term == noTerm || terms.kind(term) == Kind::Num) return term;
  if (const auto known = plain_.find(term); known != plain_.end()) return known->second;
  Node node = terms[term];
  if (node.kind() == Kind::ThrowNamed && exceptionOf(terms, node) == unnamedException)
    node = Node(Kind::Throw);
  if (node.kind() == Kind::Cell || node.kind() == Kind::AssignCell) node.setChild(2, noTerm);
  if (node.kind() != Kind::Seq) {
    for (std::size_t i = 0; i < arity(node.kind()); ++i) node.setChild(i, plain(node.child(i)));
    return plain_[term] = table_.make(node);
  }
  TermId rest = noTerm;
  for (std::vector<TermId> pending{term}; !pending.empty();) {
    const TermId last = pending.back();
    pending.pop_back();
    if (terms.kind(last) == Kind::Seq) {
      pending.insert(pending.end(), {terms[last].first(), terms[last].second()});
    } else {
      rest = rest == noTerm ? plain(last) : table_.make(Node(Kind::Seq, plain(last), rest));
    }
  }
  return plain_[term] = rest;
}

bool ConfigurationMatcher::alike(TermId one, TermId other) {
  if (!attempt_.settings.naturals) {
    one = withSignsApplied(one);
    other = withSignsApplied(other);
  }
  if (one == other || plain(one) == plain(other)) return true;
  if (one == noTerm || other == noTerm || table_.sizeOf(one) != table_.sizeOf(other)) return false;
  // The name of a local matters in the premises of a tree, and to a procedure that may look it up.
  const bool localsAreBound = !attempt_.written.bigArrow && !attempt_.written.hasPremises() &&
                              attempt_.settings.scope == Scoping::Static;
  const bool hasLocals = contains(table_.terms(), one, Family::Local);
  return (hasLocals ? localsAreBound : hasFunctionForms(table_.terms(), one)) &&
         sameUpToRenaming(table_.terms(), plain(one), table_.terms(), plain(other));
}

bool ConfigurationMatcher::alike(Configuration one, Configuration other) {
  return alike(one.state, other.state) && alike(one.term, other.term);
}

bool ConfigurationMatcher::alike(StateId one, StateId other) {
  if (one == other || !omitsItems_ || one == noState || other == noState) return one == other;
  const auto abridged = [&](StateId id) {
    State state = table_.stateOf(id);
    const std::vector<Streams::Item> all(state.io().output().begin(), state.io().output().end());
    if (all.size() <= 2 * itemsAtEachEnd) return state;
    state.io().cutOutput(itemsAtEachEnd);
    state.io().print(std::string(omittedItems));
    for (const Streams::Item& item : std::span(all).last(itemsAtEachEnd)) state.io().print(item);
    return state;
  };
  return abridged(one) == abridged(other);
}

bool ConfigurationMatcher::fits(Configuration derived, Configuration written) {
  return alike(derived, written) ||
         (attempt_.settings.naturals && alike(withSignsApplied(derived), written));
}

std::string ConfigurationMatcher::text(Configuration shown) {
  return configurationIn(table_, formatter_,
                         attempt_.settings.naturals ? shown : withSignsApplied(shown));
}

std::string ConfigurationMatcher::difference(Configuration written, Configuration right) {
  if (written.state == noState || right.state == noState) return "";
  const bool sameProgram = alike(written.term, right.term);
  if (alike(written.state, right.state)) {
    if (right.term == noTerm) return "the state is right, but by these rules it stands alone";
    if (written.term == noTerm) return "the state is right, but a program goes with it";
    return "the state is right, but the program is not";
  }
  const State own = table_.stateOf(written.state);
  const State due = table_.stateOf(right.state);
  const auto valueIn = [&](const State& state, Var variable) {
    const std::string shown = textOf(state.valueOf(variable));
    if (table_.terms().isArray(variable) && !isArrayText(shown)) return std::string("[]");
    return shown.empty() ? "unset" : shown;
  };
  constexpr std::size_t mostNamed = 4;
  std::string text = sameProgram ? "" : "the program differs too";
  std::string values;
  std::size_t named = 0;
  const auto compare = [&](std::string_view name, const std::string& is, const std::string& ought) {
    if (is == ought || named == mostNamed) return;
    values += fmt::format("{}{} should be {}, not {}", named++ == 0 ? "" : "; ", name, ought, is);
  };
  for (std::uint32_t i = 0; i < blank_.width(); ++i)
    compare(table_.terms().name(Var{i}), valueIn(own, Var{i}), valueIn(due, Var{i}));
  const auto listOf = [](const auto& items) {
    Items texts;
    for (const auto& item : items) texts.push_back(Streams::textOf(item));
    return "[" + listed(texts, 2 * itemsAtEachEnd) + "]";
  };
  compare("the input", listOf(own.io().unread()), listOf(due.io().unread()));
  compare("the output", listOf(own.io().output()), listOf(due.io().output()));
  return text.empty() ? values : values + "; " + text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", withCommas(count), noun, count == 1 ? "" : "s");
}

}  // namespace impcheck
