// The parts of commands that are lists, which one notation cannot describe.

#include "language/printing/printer.hpp"

#include <utility>
#include "language/terms/lists.hpp"

namespace impcheck {

void Printer::list(TermId first) {
  const Node head = terms_[first];
  if (head.kind() == Kind::Invocation) {
    emit(TextRole::Name, terms_.name(head.var()));
    if (terms_.kind(head.first()) != Kind::Nil) writeIn(spelling_.group, true, head.first());
    return;
  }
  for (auto link = Links(terms_, first).begin(); link != Links::end(); ++link) {
    const Node node = *link;
    const bool hasBody = node.kind() == Kind::Arm || node.kind() == Kind::Declaration;
    if (link.link != first && hasBody) partList(link.link);
    if (link.link != first && node.kind() != Kind::Declaration) literal(hasBody ? "[] " : ", ");
    if (node.kind() == Kind::Declaration) {
      declaration(link.link);
    } else if (node.kind() == Kind::Parameter) {
      emit(TextRole::Name, terms_.name(node.var()));
    } else {
      write(node.first());
    }
    if (node.kind() != Kind::Arm) continue;
    literal(" -> ");
    body(link.link, 1);
  }
}

void Printer::declaration(TermId link) {
  const Node node = terms_[link];
  literal("proc ");
  emit(TextRole::Name, terms_.name(node.var()));
  TermId last = node.first();
  if (terms_.kind(last) == Kind::Parameter) writeIn(spelling_.group, true, last);
  while (terms_.kind(last) == Kind::Parameter) last = terms_[last].first();
  literal(" is ");
  body(last, 0);
}

/// `x, a[i] := a1, a2`.
void Printer::assignments(TermId first) {
  for (const bool targets : {true, false}) {
    std::string_view before = targets ? "" : " := ";
    for (const Node link : Links(terms_, first)) {
      const Node assignment = terms_[link.first()];
      const bool isCell = assignment.kind() == Kind::AssignCell;
      literal(std::exchange(before, ", "));
      if (!targets) {
        write(assignment.child(isCell ? 1 : 0));
        continue;
      }
      emit(TextRole::Name, terms_.name(assignment.var()));
      if (isCell) writeIn(Notation("[$1]"), true, assignment.first());
    }
  }
}

/// `[5, 0, 7]`. An index is written only where it is not the next one, as in `[2: 7, else: 1]`.
void Printer::array(const Node& node) {
  const auto is = [&](TermId term, const Integer& value) {
    return terms_.kind(term) == Kind::Num && terms_.valueOf(terms_[term]) == value;
  };
  literal("[");
  std::string_view before;
  Integer next;
  for (const Node entry : Links(terms_, node.first())) {
    literal(std::exchange(before, ", "));
    if (!is(entry.first(), next)) {
      write(entry.first());
      literal(": ");
    }
    write(entry.second());
    next = terms_.valueOf(terms_[entry.first()]) + 1;
  }
  if (!is(node.second(), 0)) {
    literal(before);
    literal("else: ");
    write(node.second());
  }
  literal("]");
}

}  // namespace impcheck
