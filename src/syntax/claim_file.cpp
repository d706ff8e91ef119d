#include "syntax/claim_file.hpp"

#include <fmt/core.h>

#include <map>

#include "syntax/command_parser.hpp"
#include "syntax/suggestion.hpp"

namespace impcheck {
namespace {

using Tokens = std::span<const Token>;

bool isWordLike(const Token& token) { return token.symbol <= Symbol::Or && !token.startsLine; }

/// Splits a file into its `claim`, `program` and `set` items, and reads each on its own, so that
/// an error in one hides nothing in the others.
class ClaimFileReader {
 public:
  ClaimFileReader(const Source& source, const Settings& settings, Diagnostics& warnings,
                  bool greedyBodies, const ClaimBodyReader& readBody)
      : source_(source),
        readBody_(readBody),
        settings_(settings),
        warnings_(warnings),
        context_{.programs = &programs_,
                 .copiedNodes = &copiedNodes_,
                 .greedyBodies = greedyBodies,
                 .equalsCompares = source.text().find(":=") != std::string_view::npos} {}

  std::vector<Transcript> transcribe() {
    transcribing_ = true;
    run();
    return std::move(transcripts_);
  }

  bool startsWithItem() const {
    const std::vector<Token> tokens = tokenize(source_.text());
    const TokenReader reader(source_, tokens, warnings_);
    return (reader.atWord("claim") || reader.atWord("program") || reader.atWord("set")) &&
           startsItem(tokens);
  }

  std::vector<Claim> run() {
    constexpr std::size_t mostErrors = 100;  // enough to work on, and quick on any input
    const std::vector<Token> tokens = tokenize(source_.text());
    Diagnostics errors;
    for (Tokens rest(tokens.data(), tokens.size() - 1);
         !rest.empty() && errors.size() < mostErrors;) {
      std::size_t length = 1;
      while (length < rest.size() && !startsItem(rest.subspan(length))) ++length;
      try {
        item(rest.first(length));
      } catch (const InputError& error) {
        errors.insert(errors.end(), error.diagnostics().begin(), error.diagnostics().end());
      }
      rest = rest.subspan(length);
    }
    if (errors.empty() && claims_.empty()) {
      errors.push_back({.message = "the file has no claims; one starts with `claim NAME`",
                        .file = source_.name()});
    }
    if (!errors.empty()) throw InputError(errors);
    return std::move(claims_);
  }

 private:
  static std::vector<std::string_view> keywords() { return {"claim", "program", "set"}; }

  /// A keyword opens an item where a variable cannot stand: before another word. A misspelt one
  /// does so at the margin.
  bool startsItem(Tokens tokens) const {
    if (!tokens[0].startsLine || tokens[0].symbol != Symbol::Name) return false;
    const TokenReader reader(source_, tokens, warnings_);
    const Token& next = reader.peek(1);
    if (reader.atWord("claim") && tokens[0].column == 0 && reader.assignmentAt(1) == 0) {
      return next.startsLine || next.symbol == Symbol::Minus || !isInfix(next.symbol) ||
             isWordLike(next);
    }
    if (!isWordLike(next) || next.symbol == Symbol::Then || next.symbol == Symbol::Else ||
        next.symbol == Symbol::Do || isInfix(next.symbol)) {
      return false;
    }
    const std::string word = reader.name(tokens[0]);
    const bool exact = word == "claim" || word == "program" || word == "set";
    // `let x` and `sat mod 2` are not a misspelt `set`.
    if (!exact &&
        (word == "let" || tokens[0].keyword != Symbol::Name || next.keyword != Symbol::Name))
      return false;
    const auto closest = closestWord(word, keywords());
    return closest && (*closest == word || tokens[0].column == 0);
  }

  void item(Tokens tokens) {
    TokenReader reader(source_, tokens, warnings_);
    if (transcribing_) {
      context_.transcript = &transcripts_.emplace_back(Transcript{
          .begin = tokens.front().offset, .end = tokens.back().end(), .settings = settings_});
    }
    if (reader.acceptWord("claim")) return claim(reader, tokens);
    if (reader.acceptWord("program")) return program(reader);
    if (reader.acceptWord("set")) return setting(reader);
    if (startsItem(tokens)) {
      reader.fail(tokens[0], unknownWord("keyword", reader.name(tokens[0]), keywords()));
    }
    reader.failExpecting("`claim`, `program` or `set`");
  }

  /// Takes the tokens that are left on this line, and gives their text.
  static std::string restOfLine(TokenReader& reader) {
    std::string text;
    while (!reader.peek().startsLine) {
      if (!text.empty() && reader.peek().offset > reader.previous().end()) text += ' ';
      text += reader.name(reader.take());
    }
    return text;
  }

  void claim(TokenReader& reader, Tokens tokens) {
    const Token& nameToken = reader.peek().startsLine ? tokens[0] : reader.peek();
    Claim read{.name = restOfLine(reader),
               .file = source_.name(),
               .line = source_.lineOf(tokens[0].offset),
               .settings = settings_};
    constexpr std::string_view allowed =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";
    if (read.name.empty() || read.name.find_first_not_of(allowed) != std::string::npos) {
      reader.fail(nameToken,
                  "expected the claim's name alone on this line, in letters, digits, `_` and `-`");
    }
    if (const auto [first, added] = lines_.emplace(read.name, read.line); !added) {
      reader.fail(nameToken, fmt::format("there is a claim named {} already, on line {}",
                                         quoted(read.name), first->second));
    }
    if (reader.at(Symbol::End)) reader.fail(nameToken, "this claim has no statement");
    const Tokens body = tokens.subspan(static_cast<std::size_t>(&reader.peek() - tokens.data()));
    readBody_(source_, body, context_, read, warnings_);
    if (transcribing_) {
      transcripts_.back().terms = std::move(read.terms);
      transcripts_.back().hasMetavariables = !read.given.empty();
    }
    claims_.push_back(std::move(read));
  }

  void program(TokenReader& reader) {
    const Token& name = reader.expect(Symbol::Name, "the program's name");
    const auto [entry, added] = programs_.try_emplace(reader.name(name));
    if (!added) {
      reader.fail(name, fmt::format("there is a program named {} already", quoted(entry->first)));
    }
    if (!reader.accept(Symbol::Becomes))
      reader.expect(Symbol::Equal, "`=` after the program's name");
    NamedProgram& named = entry->second;
    TermBuilder builder(reader, named.terms, context_);
    CommandParser parser(builder);
    const Token& first = reader.peek();
    const TermId command = parser.outline();
    builder.notePassage(first, {.term = command});
    parser.expectAfter(command, Symbol::End, "the end of the program");
    named.command = command;
    if (transcribing_) transcripts_.back().terms = std::move(named.terms);
  }

  void setting(TokenReader& reader) {
    const Token& name = reader.expect(Symbol::Name, "the name of a setting");
    if (reader.peek().startsLine) reader.fail(name, "expected a value after the setting's name");
    if (const auto problem = applySetting(settings_, reader.name(name), restOfLine(reader))) {
      reader.fail(name, *problem);
    }
    reader.expect(Symbol::End, "`claim`, `program` or `set`");
  }

  const Source& source_;
  const ClaimBodyReader& readBody_;
  Settings settings_;
  Diagnostics& warnings_;
  NamedPrograms programs_;
  std::size_t copiedNodes_ = 0;
  ParseContext context_;
  std::vector<Claim> claims_;
  std::map<std::string, std::size_t> lines_;
  bool transcribing_ = false;
  std::vector<Transcript> transcripts_;
};

}  // namespace

std::vector<Claim> readClaims(const Source& source, const Settings& settings, Diagnostics& warnings,
                              bool greedyBodies, const ClaimBodyReader& readBody) {
  return ClaimFileReader(source, settings, warnings, greedyBodies, readBody).run();
}

std::vector<Transcript> transcribeClaims(const Source& source, Diagnostics& warnings,
                                         bool greedyBodies) {
  return ClaimFileReader(source, {}, warnings, greedyBodies, parseClaimBody).transcribe();
}

bool startsLikeClaimFile(const Source& source) {
  Diagnostics none;
  return ClaimFileReader(source, {}, none, false, parseClaimBody).startsWithItem();
}

}  // namespace impcheck
