#include "courses/derivation_files/abbreviations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "language/commands/command_parser.hpp"
#include "language/messages/limits.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

// Far above real use. They bound the call stack, and the height of a term with names in it.
constexpr std::size_t deepestDefinition = 200;
constexpr std::size_t largestNamedExpression = 1000;

bool opensState(Symbol symbol) {
  return isAmong(symbol, {Symbol::OpenBrace, Symbol::OpenSquare, Symbol::Choice});
}

}  // namespace

Abbreviations::Abbreviations(StepsReading& reading, const SectionText& shared,
                             const SectionText& local)
    : reading_(reading) {
  for (const DefinitionText& text : local.definitions) {
    if (!entries_.emplace(nameOf(text.name), Entry{&text}).second) {
      fail(text.name, fmt::format("{} is defined already; a line `derivation NAME` starts afresh",
                                  quoted(nameOf(text.name))));
    }
  }
  for (const DefinitionText& text : shared.definitions) {
    constexpr std::size_t costOfAnEntry = 20;
    spend(costOfAnEntry, text.name);
    entries_.emplace(nameOf(text.name), Entry{&text});
  }
  for (const DefinitionText& text : local.definitions) resolved(text.name);
}

std::string Abbreviations::nameOf(const Token& token) const {
  return normalName(textOf(reading_.source, token));
}

void Abbreviations::fail(const Token& token, std::string message) const {
  throw InputError(reading_.source.error(token.offset, std::move(message)));
}

void Abbreviations::spend(std::size_t size, const Token& place) const {
  reading_.size += size;
  if (reading_.size > 2 * limits::nodes)
    fail(place, "with its names written out, the text is too large");
}

/// The definition of a name, once it has been read; null if there is none.
Abbreviations::Entry* Abbreviations::resolved(const Token& name) {
  const auto found = name.symbol == Symbol::Name ? entries_.find(nameOf(name)) : entries_.end();
  if (found == entries_.end()) return nullptr;
  Entry& entry = found->second;
  if (!std::exchange(entry.opened, true)) {
    if (++depth_ > deepestDefinition) fail(name, "too many definitions wait for later ones");
    define(found->first, entry);
    --depth_;
  } else if (!entry.state && entry.expression == noTerm && !programs_.contains(found->first)) {
    fail(name, fmt::format("{} is defined in terms of itself", quoted(found->first)));
  }
  return &entry;
}

void Abbreviations::define(const std::string& name, Entry& entry) {
  using Defined = DefinitionText::Kind;
  const TokenSpan body = entry.text->body;
  if (entry.text->kind == Defined::State ||
      (entry.text->kind == Defined::Any &&
       (isState(body) || (body.size() > 1 && isUnknownName(body))))) {
    entry.state = state(body);
    return;
  }
  if (body[0].symbol == Symbol::Number && (body.size() == 1 || body[1].symbol == Symbol::Comma)) {
    fail(entry.text->name,
         fmt::format("to give a variable a value, define a state: `state s = {{{} = …}}`", name));
  }
  Terms terms;
  const TermId term = expanded(body, terms, [](TermBuilder& builder) {
    CommandParser commands(builder);
    const TermId read =
        commands.atCommand()
            ? commands.outline()
            : ExpressionParser(builder, ExpressionParser::Forms::Assertions).expression();
    commands.expectAfter(read, Symbol::End, "the end of the definition");
    return std::vector{read};
  })[0];
  if (terms.sortOf(term) == Sort::Com) {
    programs_[name] = {std::move(terms), term};
    return;
  }
  if (sizeOf(terms, term) > largestNamedExpression) {
    fail(entry.text->name,
         fmt::format("a named expression may have at most {} nodes", largestNamedExpression));
  }
  entry.terms = std::move(terms);
  entry.expression = term;
}

/// Parses `tokens` with each named expression as a metavariable, and then instantiates those. It
/// uses a fresh arena, because a builder keeps a record for every node of its arena.
std::vector<TermId> Abbreviations::expanded(TokenSpan tokens, Terms& into, const Read& read) {
  Terms terms;
  ParseContext context{
      .programs = &programs_, .isPart = true, .greedyBodies = reading_.greedyBodies};
  std::vector<TermId> bindings;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    // What is left of a program may no longer show that a name is an array.
    if (const std::string name = tokens[i].symbol == Symbol::Name ? nameOf(tokens[i]) : "";
        into.knows(name) && into.isArray(into.intern(name)))
      terms.markArray(terms.intern(name));
    if (tokens[i].role == WordRole::Read && into.knows(nameOf(tokens[i])))
      context.inputs[nameOf(tokens[i])] = 0;  // nor that `input` is a variable
    const bool assigned = i + 1 < tokens.size() && tokens[i + 1].symbol == Symbol::Becomes;
    const Entry* entry = assigned ? nullptr : resolved(tokens[i]);
    if (entry == nullptr || entry->expression == noTerm) continue;
    spend(sizeOf(entry->terms, entry->expression), tokens[i]);
    const Var name = terms.intern(nameOf(tokens[i]));
    const auto isThis = [&](const Metavariable& meta) { return meta.name == name; };
    if (std::ranges::any_of(context.given, isThis)) continue;
    bindings.push_back(copyTerm(entry->terms, entry->expression, terms));
    context.given.push_back({name, terms.sortOf(bindings.back())});
  }
  TokenReader reader(reading_.source, tokens, reading_.warnings);
  TermBuilder builder(reader, terms, context);
  std::vector<TermId> roots = read(builder);
  for (TermId& root : roots) {
    if (root == noTerm) continue;
    root = instantiate(terms, root, context.given, bindings);
    spend(sizeOf(terms, root), tokens[0]);
    root = copyTerm(terms, root, into);
  }
  return roots;
}

TermId Abbreviations::term(TokenSpan tokens, Terms& into, TextShape likely) {
  const TermId term = expanded(tokens, into, [&](TermBuilder& builder) {
    CommandParser commands(builder);
    // On its own, `print -2` would subtract from a variable.
    const TokenReader& reader = builder.reader();
    const bool isNegated = (reader.atWord("print") || reader.atWord("return")) &&
                           tokens.size() > 2 && tokens[1].symbol == Symbol::Minus &&
                           tokens[0].end() < tokens[1].offset &&
                           tokens[1].end() == tokens[2].offset;
    const TermId read = isNegated ? commands.command() : commands.term(likely);
    commands.expectAfter(read, Symbol::End, "the end of the program");
    return std::vector{read};
  })[0];
  if (hasAssertionForms(into, term))
    fail(tokens[0], "a name in this program stands for an assertion");
  return term;
}

Statement Abbreviations::triple(TokenSpan tokens, Terms& into) {
  Statement triple;
  const std::vector<TermId> parts = expanded(tokens, into, [&](TermBuilder& builder) {
    triple = CommandParser(builder).triple();
    return std::vector{triple.pre, triple.left, triple.post, triple.annotated};
  });
  if (hasAssertionForms(into, parts[1]))
    fail(tokens[0], "a name in this program stands for an assertion");
  return {.form = triple.form,
          .left = parts[1],
          .pre = parts[0],
          .post = parts[2],
          .annotated = parts[3]};
}

bool Abbreviations::isState(TokenSpan tokens) {
  if (opensState(tokens[0].symbol)) return true;
  if (tokens.size() > 1 && tokens[1].symbol != Symbol::OpenSquare) return false;
  const Entry* entry = resolved(tokens[0]);
  return entry != nullptr && entry->state;
}

bool Abbreviations::isUnknownName(TokenSpan tokens) const {
  return tokens[0].symbol == Symbol::Name && !entries_.contains(nameOf(tokens[0])) &&
         !isWholeCommand(nameOf(tokens[0])) &&
         (tokens.size() == 1 || tokens[1].symbol == Symbol::OpenSquare);
}

WrittenState Abbreviations::state(TokenSpan tokens) {
  TokenReader reader(reading_.source, tokens, reading_.warnings);
  WrittenState state;
  if (reader.accept(Symbol::OpenBrace)) {
    readUpdates(reading_.source, reader, Symbol::CloseBrace, reading_.subscripted, state);
  } else if (!reader.accept(Symbol::Choice) && !reader.at(Symbol::OpenSquare)) {
    const Token& name = reader.expect(Symbol::Name, "a state such as `{x = 3}` or `s[x |-> 3]`");
    const Entry* entry = resolved(name);
    if (entry != nullptr && !entry->state) {
      fail(name, fmt::format("expected a state, but {} names a program", quoted(nameOf(name))));
    }
    state = entry != nullptr ? *entry->state : WrittenState{name};
  }
  while (reader.accept(Symbol::OpenSquare))
    readUpdates(reading_.source, reader, Symbol::CloseSquare, reading_.subscripted, state);
  reader.expect(Symbol::End, "the end of the state");
  spend(state.weight(), tokens[0]);
  return state;
}

}  // namespace impcheck
