#include "language/terms/lists.hpp"

namespace impcheck {

std::vector<Node> Links::all() const {
  std::vector<Node> links;
  for (const Node link : *this) links.push_back(link);
  return links;
}

TermId listOf(Terms& terms, std::span<const Node> links) {
  return listOf(links, terms.nil(), [&](const Node& node) { return terms.add(node); });
}

Node declarationOf(Terms& terms, Var name, std::span<const Var> parameters, TermId body) {
  TermId list = terms.make(Kind::Body, body);
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter)
    list = terms.add(Node(Kind::Parameter, *parameter, list));
  return {Kind::Declaration, name, list};
}

TermId bodyOf(const Terms& terms, const Node& declaration) {
  TermId link = declaration.first();
  while (terms.kind(link) == Kind::Parameter) link = terms[link].first();
  return terms[link].first();
}

bool fits(const Terms& terms, const Node& invocation, const Node& declaration) {
  auto argument = Links(terms, invocation.first()).begin();
  auto parameter = Links(terms, declaration.first()).begin();
  for (; argument != Links::end() && parameter != Links::end(); ++argument) ++parameter;
  return argument == Links::end() && parameter == Links::end();
}

TermId declarationCalledBy(const Terms& terms, const Node& invocation,
                           std::span<const TermId> declarations) {
  for (auto list = declarations.rbegin(); list != declarations.rend(); ++list) {
    const TermId found = findDeclaration(terms, *list, invocation.var());
    if (found != noTerm) return fits(terms, invocation, terms[found]) ? found : noTerm;
  }
  return noTerm;
}

TermId findDeclaration(const Terms& terms, TermId declarations, Var name) {
  for (; terms.kind(declarations) != Kind::Nil; declarations = terms[declarations].second()) {
    if (terms[declarations].var() == name) return declarations;
  }
  return noTerm;
}

}  // namespace impcheck
