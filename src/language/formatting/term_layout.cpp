#include "language/formatting/term_layout.hpp"

#include <algorithm>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

class TermLayout {
 public:
  TermLayout(const Transcript& transcript, LineWriter& out)
      : transcript_(transcript), terms_(transcript.terms), out_(out) {}

  void sequence(TermId command, std::size_t level) {
    const std::vector<TermId> items = commandsOf(terms_, command);
    const auto isCommand = [&](TermId item) { return terms_.kind(item) != Kind::Assert; };
    const auto last = std::find_if(items.rbegin(), items.rend(), isCommand).base() - 1;
    for (auto item = items.begin(); item != items.end(); ++item) {
      const Place place = transcript_.placeOf(*item);
      out_.startLine(level, place.begin);
      if (terms_.kind(*item) == Kind::Seq) {
        block(*item, level, place, place.end);
      } else {
        single(*item, level);
      }
      if (item < last && isCommand(*item)) out_.append(";");
    }
  }

 private:
  bool isSimple(TermId command) const { return arity(terms_.kind(command)) <= 1; }

  void phrase(std::string_view before, TermId term) {
    if (term == noTerm) return;
    out_.append(before);
    out_.append(print(terms_, term));
  }

  /// `command` in parentheses, with the comments up to `end`, where its part of `owner` ended.
  void block(TermId command, std::size_t level, const Place& owner, std::size_t end) {
    out_.append("(");
    out_.openBody();
    sequence(command, level + 1);
    if (end == owner.end && !owner.closed) {
      out_.flushCommentsAfter(level + 1, end, owner.indent);
    } else {
      out_.flushComments(level + 1, end);
    }
    out_.continueOnNextLine(level);
    out_.append(")");
  }

  void body(std::string_view before, TermId command, std::size_t level, const Place& owner,
            std::size_t end) {
    out_.append(before);
    if (isSimple(command) && !out_.hasCommentBefore(end)) {
      const std::string text = print(terms_, command);
      if (out_.fits(text.size()) || arity(terms_.kind(command)) == 0) return out_.append(text);
    }
    block(command, level, owner, end);
  }

  void loop(const Node& node, TermId invariant, TermId variant, std::size_t level,
            const Place& place) {
    const bool testsFirst = node.kind() == Kind::While;
    if (!testsFirst) body("repeat ", node.first(), level, place, place.middle);
    phrase(testsFirst ? "while " : " until ", testsFirst ? node.first() : node.second());
    phrase(" invariant ", invariant);
    phrase(" variant ", variant);
    if (testsFirst) body(" do ", node.second(), level, place, place.end);
  }

  void alternatives(TermId command, std::size_t level, std::size_t end) {
    const Node& node = terms_[command];
    Place place = transcript_.placeOf(command);
    place.closed = true;
    if (terms_.kind(node.first()) == node.kind()) {
      alternatives(node.first(), level, place.middle);
    } else {
      body("", node.first(), level, place, place.middle);
    }
    body(node.kind() == Kind::Par ? " par " : " [] ", node.second(), level, place, end);
  }

  void single(TermId command, std::size_t level) {
    const Node& node = terms_[command];
    const Place place = transcript_.placeOf(command);
    switch (node.kind()) {
      case Kind::If:
        phrase("if ", node.first());
        body(" then ", node.second(), level, place, place.middle);
        // An `else` that was left out has no comments of its own.
        return body(" else ", node.third(), level, place,
                    place.middle == place.end ? 0 : place.end);
      case Kind::While:
      case Kind::Repeat: return loop(node, noTerm, noTerm, level, place);
      case Kind::Annotated:
        return loop(terms_[node.first()], terms_.invariantOf(node), terms_.variantOf(node), level,
                    transcript_.placeOf(node.first()));
      case Kind::Choice:
      case Kind::Par: return alternatives(command, level, place.end);
      default: return phrase("", command);
    }
  }

  const Transcript& transcript_;
  const Terms& terms_;
  LineWriter& out_;
};

}  // namespace

void layOut(const Transcript& transcript, TermId term, std::size_t level, LineWriter& out) {
  if (transcript.terms.sortOf(term) == Sort::Com)
    return TermLayout(transcript, out).sequence(term, level);
  out.startLine(level, transcript.placeOf(term).begin);
  out.append(print(transcript.terms, term));
}

}  // namespace impcheck
