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

  /// A program that is one block stays one, since `run` shows the variables that it declares.
  void program(TermId command) {
    if (!transcript_.placeOf(commandsOf(terms(), command).back()).inOuterBlock)
      return write(command);
    const Place place = transcript_.placeOf(commandsOf(terms(), command).front());
    out_.startLine(level_, place.begin);
    outerBlockLevel_ = level_ + 1;
    block(command, place, transcript_.placeOf(command).end);
  }

 private:
  /// A local of that block as a declaration, and then its scope.
  void declaration(TermId local) {
    const Node node = terms()[local];
    const Node first = terms()[commandsOf(terms(), node.second()).front()];
    if (first.kind() == Kind::NewArray && first.var() == node.var()) {
      construct(commandsOf(terms(), node.second()).front());
      if (terms().kind(node.second()) != Kind::Seq) return;
      out_.append(";");
      return sequence(terms()[node.second()].second());
    }
    out_.append("var " + terms().name(node.var()) + " := ");
    write(node.first());
    out_.append(";");
    sequence(node.second());
  }

  void partList(TermId next) override {
    const Node& node = terms()[next];
    TermId placed = next;
    if (node.kind() == Kind::Declaration) {
      for (placed = node.first(); terms().kind(placed) == Kind::Parameter;)
        placed = terms()[placed].first();
    }
    const Place place = transcript_.placeOf(placed);
    if (sortOf(node.kind()) == Sort::Part) return out_.startLine(level_, place.begin);
    const bool oneArm =
        node.kind() != Kind::Procedures && terms().kind(terms()[node.first()].third()) == Kind::Nil;
    if (oneArm && !out_.hasCommentBefore(place.end)) return out_.append(" ");
    if (node.kind() != Kind::Procedures || place.middle != place.end)
      out_.flushComments(level_, place.middle);
    out_.continueOnNextLine(level_);
  }

  void emit(TextRole /*role*/, std::string_view text) override { out_.append(text); }

  void sequence(TermId command) override {
    const std::vector<TermId> items = commandsOf(terms(), command);
    const auto isCommand = [&](TermId item) { return terms().kind(item) != Kind::Assert; };
    const auto last = std::find_if(items.rbegin(), items.rend(), isCommand).base() - 1;
    for (auto item = items.begin(); item != items.end(); ++item) {
      const Place place = transcript_.placeOf(*item);
      out_.startLine(level_, place.begin);
      if (place.inOuterBlock && item + 1 == items.end() && level_ == outerBlockLevel_) {
        return declaration(*item);
      }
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
  std::size_t outerBlockLevel_ = 0;
  /// In the first part of `c1 [] c2 [] c3`: where the next `[]` stands, up to which `c2` has the
  /// comments.
  std::optional<std::size_t> chainEnd_;
};

}  // namespace

void layOut(const Transcript& transcript, TermId term, std::size_t level, LineWriter& out) {
  if (transcript.terms.sortOf(term) != Sort::Com)
    out.startLine(level, transcript.placeOf(term).begin);
  TermLayout(transcript, level, out).program(term);
}

}  // namespace impcheck
