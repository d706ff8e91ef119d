#include "language/claims/claim_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/commands/command_parser.hpp"
#include "language/commands/program_header.hpp"
#include "language/messages/suggestion.hpp"
#include "language/reading/doubtful_names.hpp"
#include "language/terms/annotations.hpp"
#include "language/tokens/doubtful_comments.hpp"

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
                 .programNames = &programNames_,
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
    return isKeyword(reader.name(reader.peek())) && startsItem(tokens) && !atProgramHeader(reader);
  }

  /// For a text that is one claim without its `claim` line. `set` lines may come first.
  std::vector<Claim> runWithoutHeading() {
    const std::vector<Token> tokens = tokenize(source_.text());
    const TokenReader whole(source_, tokens, warnings_);
    Tokens rest = Tokens(tokens).first(tokens.size() - 1);
    while (!rest.empty() && nameOf(rest[0]) == "set" && startsItem(rest)) {
      const Tokens line = firstLine(rest);
      item(line);
      rest = rest.subspan(line.size());
    }
    if (rest.empty()) whole.fail(tokens.back(), "there is no claim here");
    const std::string first = nameOf(rest[0]);
    if ((first == "claim" || first == "program") && startsItem(rest)) return run();
    warnOfCodeInComments(whole);
    Claim read{.name = "claim", .settings = settings_};
    readBody_(source_, rest, context_, read, warnings_);
    return {std::move(read)};
  }

  std::vector<Claim> run() {
    constexpr std::size_t mostErrors = 100;  // enough to work on, and quick on any input
    const std::vector<Token> tokens = tokenize(source_.text());
    const std::vector<Tokens> items = itemsOf(Tokens(tokens).first(tokens.size() - 1));
    // A text that is past the limit gets its error with the item in which that happens.
    if (items.empty() || items.back().back().symbol != Symbol::TooMany)
      warnOfCodeInComments({source_, tokens, warnings_});
    Diagnostics errors;
    for (std::size_t i = 0; i < items.size() && errors.size() < mostErrors; ++i) {
      try {
        item(items[i]);
      } catch (const InputError& error) {
        errors.insert(errors.end(), error.diagnostics().begin(), error.diagnostics().end());
      } catch (const UsesBrokenProgram&) {
        continue;
      }
    }
    if (errors.empty() && claims_.empty()) {
      errors.push_back({.message = "the file has no claims; one starts with `claim NAME`",
                        .file = source_.name()});
    }
    if (!errors.empty()) throw InputError(errors);
    warnOfUncheckedAnnotations();
    return std::move(claims_);
  }

 private:
  static std::vector<std::string_view> keywords() { return {"claim", "program", "set"}; }
  static bool isKeyword(std::string_view word) { return std::ranges::count(keywords(), word) > 0; }

  /// Whether an item starts here. A keyword counts before another word, where a variable cannot
  /// stand. A misspelt keyword counts only at the margin.
  bool startsItem(Tokens tokens) const {
    if (!tokens[0].startsLine || tokens[0].symbol != Symbol::Name) return false;
    const TokenReader reader(source_, tokens, warnings_);
    const Token& next = reader.peek(1);
    if (reader.atWord("claim") && tokens[0].column == 0 && reader.assignmentAt(1) == 0) {
      return next.startsLine || next.symbol == Symbol::Minus || !isInfix(next.symbol) ||
             isWordLike(next);
    }
    if (!isWordLike(next) || isAmong(next.symbol, {Symbol::Then, Symbol::Else, Symbol::Do}) ||
        isInfix(next.symbol))
      return false;
    const std::string word = reader.name(tokens[0]);
    // `let x` and `sat mod 2` are not a misspelt `set`.
    if (!isKeyword(word) &&
        (word == "let" || tokens[0].keyword != Symbol::Name || next.keyword != Symbol::Name))
      return false;
    const auto closest = closestWord(word, keywords());
    return closest && (*closest == word || tokens[0].column == 0);
  }

  /// Splits tokens into items, and records the names of the programs.
  std::vector<Tokens> itemsOf(Tokens rest) {
    std::vector<Tokens> items;
    while (!rest.empty()) {
      std::size_t length = 1;
      while (length < rest.size() && !startsItem(rest.subspan(length))) ++length;
      items.push_back(rest.first(length));
      if (length > 1 && rest[1].symbol == Symbol::Name && nameOf(rest[0]) == "program" &&
          !atContract({source_, items.back(), warnings_}))
        programNames_.insert(nameOf(rest[1]));
      rest = rest.subspan(length);
    }
    return items;
  }

  std::string nameOf(const Token& token) const {
    return normalName(source_.text().substr(token.offset, token.length));
  }

  void item(Tokens tokens) {
    TokenReader reader(source_, tokens, warnings_);
    if (transcribing_) {
      context_.transcript = &transcripts_.emplace_back(Transcript{
          .begin = tokens.front().offset, .end = tokens.back().end(), .settings = settings_});
    }
    if (reader.acceptWord("claim")) return claim(reader, tokens);
    if (atContract(reader)) return contract(reader, tokens);
    if (reader.acceptWord("program")) return program(reader, tokens);
    if (reader.acceptWord("set")) return setting(reader);
    if (startsItem(tokens)) {
      if (closestWord(nameOf(tokens[0]), keywords()) == "program" && tokens.size() > 1)
        programs_.try_emplace(nameOf(tokens[1]), NamedProgram{.hasError = true});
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
    std::string name = restOfLine(reader);
    claim(reader, nameToken, std::move(name));
  }

  /// `program N pre A post B is c end` is a claim named `N`.
  void contract(const TokenReader& reader, Tokens tokens) {
    claim(reader, tokens[1], nameOf(tokens[1]));
  }

  /// `reader` is at the body.
  void claim(const TokenReader& reader, const Token& nameToken, std::string name) {
    Claim read{.name = std::move(name),
               .file = source_.name(),
               .line = source_.lineOf(nameToken.offset),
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
    const Tokens body = reader.tokensFrom(reader.peek());
    readBody_(source_, body, context_, read, warnings_);
    const auto isTriple = [](const Statement& statement) { return statement.isTriple(); };
    noteUses(body, read.statement.isTriple() || std::ranges::any_of(read.suppose, isTriple));
    if (transcribing_) {
      transcripts_.back().terms = std::move(read.terms);
      transcripts_.back().hasMetavariables = !read.given.empty();
    }
    claims_.push_back(std::move(read));
  }

  void program(TokenReader& reader, Tokens tokens) {
    const Token& name = reader.expect(Symbol::Name, "the program's name");
    const auto [entry, added] = programs_.try_emplace(reader.name(name));
    if (!added) {
      reader.fail(name, fmt::format("there is a program named {} already", quoted(entry->first)));
    }
    NamedProgram& named = entry->second;
    try {
      named.command = definition(reader, named.terms);
    } catch (...) {
      named.hasError = true;
      throw;
    }
    noteUses(tokens.subspan(2), true);  // their annotations now count as this program's
    if (transcribing_) {
      transcripts_.back().terms = std::move(named.terms);
    } else if (hasAnnotations(named.terms, named.command)) {
      unchecked_[entry->first];
    }
  }

  TermId definition(TokenReader& reader, Terms& terms) {
    if (!reader.accept(Symbol::Becomes))
      reader.expect(Symbol::Equal, "`=` after the program's name");
    ParseContext context = context_;
    context.settings = settings_;
    context.isPart = true;
    TermBuilder builder(reader, terms, context);
    CommandParser parser(builder);
    const Token& first = reader.peek();
    const TermId command = parser.outline();
    builder.notePassage(first, {.term = command});
    parser.expectAfter(command, Symbol::End, "the end of the program");
    const TermId plain = withoutAnnotations(terms, command);
    warnOfNames(terms, {freeVariables(terms, plain), modifiedVariables(terms, plain)},
                {&reader, 1});
    return command;
  }

  /// Notes where `tokens` name programs whose annotations no triple has used so far.
  void noteUses(Tokens tokens, bool checksAnnotations) {
    for (const Token& token : unchecked_.empty() ? Tokens() : tokens) {
      const auto program = unchecked_.find(nameOf(token));
      if (program == unchecked_.end()) continue;
      if (checksAnnotations) {
        unchecked_.erase(program);
      } else if (!program->second) {
        program->second = token.offset;
      }
    }
  }

  void warnOfUncheckedAnnotations() {
    for (const auto& [name, firstUse] : unchecked_) {
      if (!firstUse) continue;
      warnings_.push_back(source_.warning(
          *firstUse,
          fmt::format("the annotations of {} are ignored: assertions are checked only in a triple",
                      quoted(name))));
    }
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
  Names programNames_;
  /// The programs with annotations that no triple has used, each with its first other use.
  std::map<std::string, std::optional<std::size_t>> unchecked_;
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

std::vector<Claim> readClaimsWithoutHeading(const Source& source, const Settings& settings,
                                            Diagnostics& warnings, bool greedyBodies,
                                            const ClaimBodyReader& readBody) {
  return ClaimFileReader(source, settings, warnings, greedyBodies, readBody).runWithoutHeading();
}

FileTranscript transcribe(const Source& source, Diagnostics& warnings, const ReadOptions& options) {
  if (source.name().ends_with(".rules")) {
    throw InputError(
        Diagnostic{.message = "expected a program or claim file, but this is a rule file",
                   .file = source.name()});
  }
  if (source.name().ends_with(".claims") || startsLikeClaimFile(source)) {
    return {
        true,
        ClaimFileReader(source, {}, warnings, options.greedyBodies, parseClaimBody).transcribe()};
  }
  FileTranscript file{.items = std::vector<Transcript>(1)};
  Transcript& program = file.items.front();
  ReadOptions asWritten = options;
  asWritten.transcript = &program;
  readTerm(source, program.terms, warnings, asWritten);
  return file;
}

bool startsLikeClaimFile(const Source& source) {
  Diagnostics none;
  return ClaimFileReader(source, {}, none, false, parseClaimBody).startsWithItem();
}

}  // namespace impcheck
