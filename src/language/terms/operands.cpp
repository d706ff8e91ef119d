#include "language/terms/operands.hpp"

namespace impcheck {
namespace {

class OperandMap {
 public:
  OperandMap(const Terms& terms, const std::function<TermId(TermId)>& image,
             const std::function<TermId(const Node&)>& add)
      : terms_(terms), image_(image), add_(add) {}

  Node inside(Node node) const {
    if (node.kind() == Kind::AssignAll)
      return Node(node.kind(), assignments(assignments(node.first(), true), false));
    if (node.kind() == Kind::Procedures || node.kind() == Kind::NewArray) return node;
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      const TermId child = node.child(i);
      const Sort sort = terms_.sortOf(child);
      if (sort == Sort::Com) continue;
      const bool isOperand = sort == Sort::Aexp || sort == Sort::Bexp;
      node.setChild(i, isOperand ? image_(child) : changed(child, inside(terms_[child])));
    }
    return node;
  }

 private:
  TermId changed(TermId old, const Node& node) const {
    return terms_[old] == node ? old : add_(node);
  }

  /// Maps either the subscripts or the right sides of a list of assignments.
  TermId assignments(TermId list, bool subscripts) const {
    const Node link = terms_[list];
    if (link.kind() == Kind::Nil) return list;
    Node assignment = terms_[link.first()];
    const std::size_t last = arity(assignment.kind()) - 1;
    if (!subscripts) assignment.setChild(last, image_(assignment.child(last)));
    if (subscripts && last > 0) assignment.setChild(0, image_(assignment.first()));
    const TermId first = changed(link.first(), assignment);
    return changed(list, Node(link.kind(), first, assignments(link.second(), subscripts)));
  }

  const Terms& terms_;
  const std::function<TermId(TermId)>& image_;
  const std::function<TermId(const Node&)>& add_;
};

}  // namespace

Node withOperands(const Terms& terms, Node command, const std::function<TermId(TermId)>& image,
                  const std::function<TermId(const Node&)>& add) {
  return OperandMap(terms, image, add).inside(command);
}

std::vector<TermId> operandsOf(const Terms& terms, const Node& command) {
  std::vector<TermId> operands;
  withOperands(terms, command, [&](TermId operand) { return operands.emplace_back(operand); }, {});
  return operands;
}

}  // namespace impcheck
