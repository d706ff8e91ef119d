#include "api/internals.hpp"

#include <utility>
#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"

namespace impcheck::v1 {
namespace {

const Node& nodeIn(const Term& term) { return Internals::arenaOf(term)[Internals::nodeOf(term)]; }

}  // namespace

Term::Term(std::shared_ptr<const void> arena, std::uint32_t node)
    : arena_(std::move(arena)), node_(node) {}

Term::Term() {
  Terms terms;
  *this = Internals::termOf(terms, terms.skip());
}

Term::Term(std::string_view text) {
  Internals::guarded([&] {
    const auto arena = std::make_shared<Terms>();
    Diagnostics warnings;
    node_ = static_cast<std::uint32_t>(readTerm(Source("<term>", text), *arena, warnings));
    arena_ = arena;
  });
}

std::string Term::text() const { return print(Internals::arenaOf(*this), TermId{node_}); }
std::string_view Term::op() const { return tagOf(nodeIn(*this).kind()); }
std::size_t Term::arity() const { return impcheck::arity(nodeIn(*this).kind()); }

std::string Term::name() const {
  const Node& node = nodeIn(*this);
  return hasName(node.kind()) ? Internals::arenaOf(*this).name(node.var()) : "";
}

Integer Term::value() const {
  const Node& node = nodeIn(*this);
  if (node.kind() != Kind::Num) return 0;
  return Integer(Internals::arenaOf(*this).valueOf(node).toString());
}

Term Term::operator[](std::size_t place) const {
  if (place >= arity()) throw std::out_of_range("the term has no such part");
  return {arena_, static_cast<std::uint32_t>(nodeIn(*this).child(place))};
}

std::ostream& operator<<(std::ostream& out, const StoreCase& shown) {
  out << Case{shown.program, shown.store.numbers};
  for (const auto& [name, array] : shown.store.arrays) {
    const Value value = Internals::valueOf(array, {});
    out << "\nwith " << name << " = " << (value.isArray() ? textOf(value) : "[]");
  }
  const char* separator = "\ninput ";
  for (const Integer& number : shown.store.input) out << std::exchange(separator, ", ") << number;
  return out;
}

}  // namespace impcheck::v1
