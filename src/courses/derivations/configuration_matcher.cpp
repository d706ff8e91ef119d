#include "courses/derivations/configuration_matcher.hpp"

#include <fmt/core.h>

#include "explain/rule_outcome_formatter.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

VarSet variablesOf(const WrittenDerivation& written) {
  std::vector<Var> all;
  const auto add = [&](const WrittenConfiguration& each) {
    for (const auto& entry : each.values) all.push_back(entry.first);
    if (each.term == noTerm) return;
    for (const Var variable : freeVariables(written.terms, each.term)) all.push_back(variable);
  };
  add(written.start);
  for (const WrittenStep& step : written.steps) {
    if (step.from) add(*step.from);
    add(step.to);
  }
  return VarSet(std::move(all));
}

}  // namespace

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
  State state = written.arbitrary ? attempt_.arbitrary : blank_;
  for (const auto& [variable, value] : written.values) state[variable] = value;
  return {term, table_.intern(state)};
}

TermId ConfigurationMatcher::plain(TermId term) {
  const Terms& terms = table_.terms();
  if (term == noTerm || terms.sortOf(term) != Sort::Com) return term;
  if (const auto known = plain_.find(term); known != plain_.end()) return known->second;
  Node node = terms[term];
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
  return one != noTerm && other != noTerm && table_.sizeOf(one) == table_.sizeOf(other) &&
         hasFunctionForms(table_.terms(), one) &&
         sameUpToRenaming(table_.terms(), plain(one), table_.terms(), plain(other));
}

bool ConfigurationMatcher::alike(Configuration one, Configuration other) {
  return one.state == other.state && alike(one.term, other.term);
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
  if (written.state == right.state) {
    if (right.term == noTerm) return "the state is right, but by these rules it stands alone";
    if (written.term == noTerm) return "the state is right, but a program goes with it";
    return "the state is right, but the program is not";
  }
  const auto valueIn = [&](StateId state, Var variable) {
    const Integer& value = table_.read(state, variable);
    return value.isNone() ? "unset" : value.toString();
  };
  constexpr std::size_t mostNamed = 4;
  std::string text = sameProgram ? "" : "the program differs too";
  std::string values;
  for (std::uint32_t i = 0, named = 0; i < blank_.width() && named < mostNamed; ++i) {
    const Var variable{i};
    if (table_.read(written.state, variable) == table_.read(right.state, variable)) continue;
    values += fmt::format("{}{} should be {}, not {}", named++ == 0 ? "" : "; ",
                          table_.terms().name(variable), valueIn(right.state, variable),
                          valueIn(written.state, variable));
  }
  return text.empty() ? values : values + "; " + text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", withCommas(count), noun, count == 1 ? "" : "s");
}

}  // namespace impcheck
