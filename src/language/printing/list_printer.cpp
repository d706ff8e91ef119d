// The parts of commands that are lists, which one notation cannot describe.

#include "language/printing/printer.hpp"

#include <array>
#include <utility>
#include "language/terms/lists.hpp"

namespace impcheck {

void Printer::list(TermId first) {
  const Node head = terms_[first];
  if (head.kind() == Kind::Invocation) {
    static const std::array canonical{Notation("$1"), Notation("$1($2)")};
    const bool hasArguments = terms_.kind(head.first()) != Kind::Nil;
    return fill(spelling_.invocation ? *spelling_.invocation : canonical.at(hasArguments ? 1 : 0),
                [&](std::size_t hole) {
                  if (hole == 0) emit(TextRole::Name, terms_.name(head.var()));
                  if (hole == 1) list(head.first());
                });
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
    } else if (node.kind() == Kind::Arm) {
      fill(spelling_.arm,
           [&](std::size_t hole) { return hole == 0 ? write(node.first()) : body(link.link, 1); });
    } else {
      write(node.first());
    }
  }
}

void Printer::declaration(TermId link) {
  static const std::array canonical{Notation("proc $1 is $3"), Notation("proc $1($2) is $3")};
  const Node node = terms_[link];
  TermId last = node.first();
  while (terms_.kind(last) == Kind::Parameter) last = terms_[last].first();
  fill(spelling_.procedure ? *spelling_.procedure : canonical.at(last != node.first() ? 1 : 0),
       [&](std::size_t hole) {
         if (hole == 0) emit(TextRole::Name, terms_.name(node.var()));
         if (hole == 1) list(node.first());
         if (hole == 2) body(last, 0);
       });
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
