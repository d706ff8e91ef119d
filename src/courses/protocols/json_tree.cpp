#include "courses/protocols/json_tree.hpp"

#include <nlohmann/json.hpp>

#include "language/terms/lists.hpp"

namespace impcheck {
namespace {

void writeList(const Terms& terms, TermId list, std::string& text);

void writeLink(const Terms& terms, const Node& link, std::string& text) {
  const Kind kind = link.kind();
  if (kind == Kind::Argument || kind == Kind::Assignment)
    return writeTree(terms, link.first(), text);
  if (kind == Kind::Parameter) {
    text += jsonString(terms.name(link.var()));
    return;
  }
  text += '[';
  if (kind == Kind::Declaration) {
    text += jsonString(terms.name(link.var())) + ", ";
    writeList(terms, link.first(), text);
  } else {
    writeTree(terms, link.first(), text);
  }
  text += ", ";
  writeTree(terms, kind == Kind::Declaration ? bodyOf(terms, link) : link.second(), text);
  text += ']';
}

void writeList(const Terms& terms, TermId list, std::string& text) {
  if (const Node& node = terms[list]; node.kind() == Kind::Invocation) {
    text += jsonString(terms.name(node.var())) + ", ";
    list = node.first();
  }
  text += '[';
  for (const Node link : Links(terms, list)) {
    if (text.back() != '[') text += ", ";
    writeLink(terms, link, text);
  }
  text += ']';
}

}  // namespace

std::string jsonString(std::string_view text) { return nlohmann::json(text).dump(); }

void writeTree(const Terms& terms, TermId term, std::string& text) {
  std::size_t open = 0;
  // The last child is a turn of this loop, so that a long sequence takes no call stack.
  for (bool more = true; more; ++open) {
    const Node& node = terms[term];
    if (sortOf(node.kind()) == Sort::Part) {
      writeList(terms, term, text);
      break;
    }
    text += '[' + jsonString(tagOf(node.kind()));
    if (node.kind() == Kind::Num) text += ", " + jsonString(terms.valueOf(node).toString());
    if (hasName(node.kind())) text += ", " + jsonString(terms.name(node.var()));
    const std::size_t children = arity(node.kind());
    for (std::size_t i = 0; i < children; ++i) {
      text += ", ";
      if (i + 1 < children) writeTree(terms, node.child(i), text);
    }
    more = children > 0;
    if (more) term = node.child(children - 1);
  }
  text.append(open, ']');
}

}  // namespace impcheck
