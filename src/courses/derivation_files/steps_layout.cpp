#include "courses/derivation_files/steps_layout.hpp"

#include <algorithm>
#include <array>

#include "language/reading/expression_parser.hpp"

namespace impcheck {
namespace {

/// Whether a text starts like a closing remark in the output of `run`.
bool isRemark(std::string_view text) {
  constexpr std::array<std::string_view, 16> openings{"final:",
                                                      "final\n",
                                                      "final; ",
                                                      "stuck:",
                                                      "diverges:",
                                                      "out-of-fuel:",
                                                      "raised ",
                                                      "none:",
                                                      "gets stuck:",
                                                      "and so on:",
                                                      "runs out of fuel:",
                                                      "this is configuration ",
                                                      "raises ",
                                                      "has no outcome:",
                                                      "…\n",
                                                      "… a sample"};
  return text == "final" ||
         std::ranges::any_of(openings, [&](auto opening) { return text.starts_with(opening); });
}

/// Whether a text starts with `0 ⟨` or `[rule] ⟨`, as the listings of `run` do.
bool startsListing(std::string_view text) {
  const std::size_t start = text.find_first_not_of(' ');
  if (start == std::string_view::npos || (text[start] != '0' && text[start] != '[')) return false;
  const std::size_t next = text.find_first_not_of(' ', text.find(' ', start));
  return next != std::string_view::npos && text.substr(next).starts_with("⟨");
}

class StepsLayout {
 public:
  StepsLayout(const Source& source, TokenSpan tokens)
      : source_(source), reader_(source, tokens, ignored_), scanner_(reader_) {}

  std::vector<SectionText> run() {
    while (!reader_.at(Symbol::End)) {
      if (atHeading()) {
        sections_.push_back({.name = std::string(textOf(source_, line().subspan(1)))});
      } else if (atKeyword("set") || atKeyword("rules") ||
                 (reader_.atWord("rules") && !startsExpressionChain() && !atDefinition(true))) {
        section().choices.push_back(line());
      } else if (atRemark()) {
        line();
      } else if (atDefinition(true)) {
        definition();
      } else if (atOutline()) {
        outline();
      } else {
        chain();
        continue;
      }
      afterChain_ = false;
    }
    return std::move(sections_);
  }

 private:
  SectionText& section() { return sections_.back(); }
  /// Takes one token, and then those up to the first at which `stops` holds.
  template <class Stops>
  TokenSpan takeUntil(Stops stops) {
    const Token& first = reader_.take();
    while (!reader_.at(Symbol::End) && !stops()) reader_.take();
    return {&first, &reader_.previous() + 1};
  }
  TokenSpan line() {
    return takeUntil([&] { return reader_.peek().startsLine; });
  }

  /// A word is a keyword only before another word, where a variable cannot stand.
  bool atKeyword(std::string_view word) const {
    const Token& next = reader_.peek(1);
    return reader_.atWord(word) && !next.startsLine &&
           isAmong(next.symbol,
                   {Symbol::Name, Symbol::Number, Symbol::While, Symbol::If, Symbol::Skip});
  }
  bool atHeading() const {
    return atKeyword("derivation") || atKeyword("claim") ||
           (reader_.atWord("derivation") && reader_.peek(1).startsLine);
  }

  /// Whether this line is a closing remark in the output of `run`, such as `final: …`.
  bool atRemark() const {
    return isRemark(source_.text().substr(reader_.peek().offset)) &&
           reader_.peek(1).symbol != Symbol::Becomes && reader_.peek(1).symbol != Symbol::Equal &&
           !((reader_.atWord("raised") || reader_.atWord("raises")) && scanner_.arrowOnLine());
  }

  bool atDefinition(bool evenWithoutKeyword) const {
    const bool keyword = atKeyword("program") || atKeyword("state") || atKeyword("where") ||
                         (evenWithoutKeyword && (atKeyword("let") || reader_.at(Symbol::And)));
    const std::size_t name = keyword ? 1 : 0;
    const Token& sign = reader_.peek(name + 1);
    const bool defines = reader_.peek(name).symbol == Symbol::Name &&
                         (sign.symbol == Symbol::Equal || sign.symbol == Symbol::Equivalent ||
                          reader_.spelling(sign) == "≜");
    if (keyword && !reader_.atWord("let")) return defines;
    return defines && evenWithoutKeyword && !startsExpressionChain();
  }

  /// `x = 1 → 0 = 1` and `let x = 1 in x` only look like definitions.
  bool startsExpressionChain() const {
    std::size_t ahead = 1;
    while (!reader_.peek(ahead).startsLine) ++ahead;
    const Symbol next = reader_.peek(ahead).symbol;
    return scanner_.arrowOnLine() || next == Symbol::Arrow || next == Symbol::Implies;
  }

  void definition() {
    const std::uint32_t margin = reader_.peek().column;
    DefinitionText defined;
    if (reader_.peek(1).symbol == Symbol::Name) {
      if (reader_.atWord("program")) defined.kind = DefinitionText::Kind::Program;
      if (reader_.atWord("state")) defined.kind = DefinitionText::Kind::State;
      reader_.take();
    }
    defined.name = reader_.take();
    reader_.take();
    if (reader_.at(Symbol::End)) reader_.failExpecting("what the name stands for");
    int depth = 0;
    defined.body = takeUntil([&] {
      depth += bracketDepthOf(reader_.previous());
      const Token& next = reader_.peek();
      if (!next.startsLine || depth > 0) return false;
      // Indented lines continue a program, unless they clearly start something else.
      const bool isState = defined.kind == DefinitionText::Kind::State;
      return next.column <= margin || isState || followsBlankLine() || atAlignedItem();
    });
    section().definitions.push_back(defined);
  }

  bool atAlignedItem() const {
    const bool goesOn = isInfix(reader_.previous().symbol) || reader_.at(Symbol::And) ||
                        reader_.previous().symbol == Symbol::Semicolon;
    return isAmong(reader_.peek().symbol, {Symbol::Less, Symbol::OpenAngle, Symbol::OpenSquare}) ||
           (!goesOn && (atDefinition(true) || startsExpressionChain()));
  }

  bool atOutline() const {
    if (reader_.at(Symbol::OpenSquare)) return !scanner_.atLeadingLabel();
    return reader_.at(Symbol::OpenBrace) && !afterChain_;
  }

  void outline() {
    section().derivations.push_back({.outline = takeUntil([&] {
                                       return reader_.peek().startsLine &&
                                              (atHeading() || atDefinition(false));
                                     })});
  }

  bool followsBlankLine() const {
    const std::size_t from = reader_.previous().end();
    const std::string_view gap = source_.text().substr(from, reader_.peek().offset - from);
    for (std::size_t end = gap.find('\n'); end != std::string_view::npos;
         end = gap.find('\n', end + 1)) {
      const std::size_t next = gap.find_first_not_of(" \t", end + 1);
      if (next != std::string_view::npos && gap[next] == '\n') return true;
    }
    return false;
  }

  /// A blank line ends a derivation, unless what follows is indented under it.
  void chain() {
    const bool parted = !afterChain_ || followsBlankLine();
    const Token& place = reader_.peek();
    const std::size_t bar = barLength(source_, reader_.tokensFrom(place));
    for (std::size_t i = 0; i < bar; ++i) reader_.take();
    std::vector<std::string> names;
    if (bar > 0 && !reader_.peek().startsLine) names = scanner_.label();
    ChainText taken = scanner_.chain();
    if (!taken.links.empty()) {
      taken.links[0].rules.insert(taken.links[0].rules.end(), names.begin(), names.end());
    }
    std::vector<DerivationText>& derivations = section().derivations;
    if (!afterChain_ || (parted && taken.indent <= derivations.back().chains[0].indent)) {
      derivations.emplace_back();
    }
    std::vector<ChainText>& chains = derivations.back().chains;
    if (bar > 0 && !chains.empty() && chains.back().indent == taken.indent) {
      reader_.fail(place,
                   "indent each premise more than its conclusion; a bar alone is not enough");
    }
    chains.push_back(std::move(taken));
    afterChain_ = true;
  }

  const Source& source_;
  Diagnostics ignored_;
  TokenReader reader_;
  ChainScanner scanner_;
  std::vector<SectionText> sections_ = std::vector<SectionText>(1);
  bool afterChain_ = false;
};

}  // namespace

std::string_view withoutPrintedOutput(std::string_view text) {
  const std::size_t lastLine = text.rfind('\n', text.find_last_not_of('\n')) + 1;
  if (!startsListing(text) || !isRemark(text.substr(lastLine))) return text;
  std::size_t end = text.find("\n\n");
  while (end != std::string_view::npos && startsListing(text.substr(end + 2)))
    end = text.find("\n\n", end + 2);
  const std::string_view listings = text.substr(0, end);
  return listings.find("print ") == std::string_view::npos ? text : listings;
}

std::vector<SectionText> sectionsOf(const Source& source, TokenSpan tokens) {
  if (tokens.empty()) return std::vector<SectionText>(1);
  return StepsLayout(source, tokens).run();
}

}  // namespace impcheck
