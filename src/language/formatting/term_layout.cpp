#include "language/formatting/term_layout.hpp"

#include <algorithm>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

class TermLayout final : public Printer {
 public:
  TermLayout(const Transcript& transcript, std::size_t level, LineWriter& out)
      : Printer(transcript.terms, canonicalSpelling()),
        transcript_(transcript),
        out_(out),
        level_(level) {}

 private:
  void emit(TextRole /*role*/, std::string_view text) override { out_.append(text); }

  void sequence(TermId command) override {
    const std::vector<TermId> items = commandsOf(terms(), command);
    const auto isCommand = [&](TermId item) { return terms().kind(item) != Kind::Assert; };
    const auto last = std::find_if(items.rbegin(), items.rend(), isCommand).base() - 1;
    for (auto item = items.begin(); item != items.end(); ++item) {
      const Place place = transcript_.placeOf(*item);
      out_.startLine(level_, place.begin);
      if (terms().kind(*item) == Kind::Seq) {
        block(*item, place, place.end);
      } else {
        chainEnd_.reset();
        construct(*item);
      }
      if (item < last && isCommand(*item)) out_.append(";");
    }
  }

  void body(TermId owner, std::size_t child) override {
    const Node& node = terms()[owner];
    const TermId command = node.child(child);
    Place place = transcript_.placeOf(owner);
    const bool isLast = child + 1 == arity(node.kind()) && notationOf(node.kind()).endsInHole();
    std::size_t end = isLast ? place.end : place.middle;
    // An `else` that was left out has no comments of its own.
    if (isLast && node.kind() == Kind::If && place.middle == place.end) end = 0;
    const std::optional<std::size_t> chainEnd = chainEnd_;
    if (isInfix(node.kind())) {
      place.closed = true;
      if (isLast) end = chainEnd.value_or(end);
    }
    if (!isLast && isInfix(node.kind()) && terms().kind(command) == node.kind()) {
      chainEnd_ = end;
      construct(command);
    } else if (fitsInLine(command, end)) {
      construct(command);
    } else {
      block(command, place, end);
    }
    chainEnd_ = chainEnd;
  }

  bool fitsInLine(TermId command, std::size_t end) const {
    return !isCompound(command) && !out_.hasCommentBefore(end) &&
           (arity(terms().kind(command)) == 0 || out_.fits(print(terms(), command).size()));
  }

  /// `command` in parentheses, with the comments up to `end`, where its part of `owner` ended.
  void block(TermId command, const Place& owner, std::size_t end) {
    out_.append("(");
    out_.openBody();
    ++level_;
    sequence(command);
    if (end == owner.end && !owner.closed) {
      out_.flushCommentsAfter(level_, end, owner.indent);
    } else {
      out_.flushComments(level_, end);
    }
    out_.continueOnNextLine(--level_);
    out_.append(")");
  }

  const Transcript& transcript_;
  LineWriter& out_;
  std::size_t level_;
  /// In the first part of `c1 [] c2 [] c3`: where the next `[]` stands, up to which `c2` has the
  /// comments.
  std::optional<std::size_t> chainEnd_;
};

}  // namespace

void layOut(const Transcript& transcript, TermId term, std::size_t level, LineWriter& out) {
  if (transcript.terms.sortOf(term) != Sort::Com)
    out.startLine(level, transcript.placeOf(term).begin);
  TermLayout(transcript, level, out).write(term);
}

}  // namespace impcheck
