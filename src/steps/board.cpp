#include "steps/board.hpp"

#include <fmt/core.h>

#include "rules/rule_narrator.hpp"
#include "syntax/traversal.hpp"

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

Board::Board(const StepsAttempt& attempt, Store& store)
    : attempt_(attempt),
      store_(store),
      blank_(attempt.arbitrary.width(), attempt.settings),
      narrator_(attempt.terms, attempt.settings, variablesOf(attempt.written)) {
  const Terms& terms = attempt.written.terms;
  for (std::uint32_t i = 0; i < terms.size() && !hasSigns_; ++i) {
    const Node& node = terms[TermId{i}];
    hasSigns_ =
        node.kind() == Kind::Neg || (node.kind() == Kind::Num && terms.valueOf(node).isNegative());
  }
}

TermId Board::withSignsApart(TermId term) {
  Terms& terms = store_.terms();
  if (!hasSigns_) return store_.intern(term);
  return store_.intern(rebuild(terms, term, [&](TermId id, const Node& node) {
    if (node.kind() != Kind::Num || !terms.valueOf(node).isNegative())
      return reuseOrAdd(terms, id, node);
    return terms.make(Kind::Neg, terms.number(-terms.valueOf(node)));
  }));
}

TermId Board::withSignsApplied(TermId term) {
  if (!hasSigns_ || term == noTerm) return term;
  if (const auto known = applied_.find(term); known != applied_.end()) return known->second;
  const Terms& terms = store_.terms();
  return applied_[term] = rebuild(terms, term, [&](TermId id, const Node& node) {
           if (node.kind() == Kind::Neg && terms.kind(node.first()) == Kind::Num) {
             const Integer value = terms.valueOf(terms[node.first()]);
             if (!value.isNegative())
               return store_.number(attempt_.settings.naturals ? Integer(0) : -value);
           }
           return terms[id] == node ? id : store_.make(node);
         });
}

Configuration Board::place(const WrittenConfiguration& written, StateId otherwise) {
  TermId term = written.term;
  // Among the naturals `-3` is no numeral, and so never the result of a step.
  if (term != noTerm)
    term = attempt_.settings.naturals ? withSignsApart(term) : store_.intern(term);
  if (!written.hasState) return {term, otherwise};
  State state = written.arbitrary ? attempt_.arbitrary : blank_;
  for (const auto& [variable, value] : written.values) state[variable] = value;
  return {term, store_.intern(state)};
}

TermId Board::plain(TermId term) {
  const Terms& terms = store_.terms();
  if (term == noTerm || terms.sortOf(term) != Sort::Com) return term;
  if (const auto known = plain_.find(term); known != plain_.end()) return known->second;
  Node node = terms[term];
  if (node.kind() != Kind::Seq) {
    for (std::size_t i = 0; i < arity(node.kind()); ++i) node.setChild(i, plain(node.child(i)));
    return plain_[term] = store_.make(node);
  }
  TermId rest = noTerm;
  for (std::vector<TermId> pending{term}; !pending.empty();) {
    const TermId last = pending.back();
    pending.pop_back();
    if (terms.kind(last) == Kind::Seq) {
      pending.insert(pending.end(), {terms[last].first(), terms[last].second()});
    } else {
      rest = rest == noTerm ? plain(last) : store_.make(Node(Kind::Seq, plain(last), rest));
    }
  }
  return plain_[term] = rest;
}

bool Board::alike(TermId one, TermId other) {
  if (!attempt_.settings.naturals) {
    one = withSignsApplied(one);
    other = withSignsApplied(other);
  }
  if (one == other || plain(one) == plain(other)) return true;
  return one != noTerm && other != noTerm && store_.sizeOf(one) == store_.sizeOf(other) &&
         hasFunctionForms(store_.terms(), one) &&
         sameUpToRenaming(store_.terms(), plain(one), store_.terms(), plain(other));
}

bool Board::alike(Configuration one, Configuration other) {
  return one.state == other.state && alike(one.term, other.term);
}

bool Board::fits(Configuration derived, Configuration written) {
  return alike(derived, written) ||
         (attempt_.settings.naturals && alike(withSignsApplied(derived), written));
}

std::string Board::text(Configuration shown) {
  return configurationIn(store_, narrator_,
                         attempt_.settings.naturals ? shown : withSignsApplied(shown));
}

std::string Board::difference(Configuration written, Configuration right) {
  if (written.state == noState || right.state == noState) return "";
  const bool sameProgram = alike(written.term, right.term);
  if (written.state == right.state) {
    if (right.term == noTerm) return "the state is right, but by these rules it stands alone";
    if (written.term == noTerm) return "the state is right, but a program goes with it";
    return "the state is right, but the program is not";
  }
  const auto valueIn = [&](StateId state, Var variable) {
    const Integer& value = store_.read(state, variable);
    return value.isNone() ? "unset" : value.toString();
  };
  constexpr std::size_t mostNamed = 4;
  std::string text = sameProgram ? "" : "the program differs too";
  std::string values;
  for (std::uint32_t i = 0, named = 0; i < blank_.width() && named < mostNamed; ++i) {
    const Var variable{i};
    if (store_.read(written.state, variable) == store_.read(right.state, variable)) continue;
    values += fmt::format("{}{} should be {}, not {}", named++ == 0 ? "" : "; ",
                          store_.terms().name(variable), valueIn(right.state, variable),
                          valueIn(written.state, variable));
  }
  return text.empty() ? values : values + "; " + text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", withCommas(count), noun, count == 1 ? "" : "s");
}

}  // namespace impcheck
