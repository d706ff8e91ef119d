#pragma once

#include "proof/encoding/encoding.hpp"

namespace impcheck::prove {

/// What a program is wanted for, where that changes how a command is encoded.
struct Purpose {
  /// If given, choices become `Either` steps, and each `havoc` takes a new symbol, which is added
  /// here. Only a program without loops can then be used.
  Exprs* havocs = nullptr;
  /// Whether all that matters is that no run ends. A recursive call can then be taken never to
  /// return, with every way out of its procedure getting stuck.
  bool onlyDivergence = false;
  /// If given, a run that prints anything but these items is dropped, and `Encoding::output` counts
  /// those that it has printed.
  const std::vector<Streams::Item>* expectedOutput = nullptr;
};

/// The meaning of a command. That of an expression leaves its value in `Encoding::result`.
///
/// Calls are replaced by the bodies of their procedures, and tail recursion by a loop. Throws
/// `Intractable` at other recursion.
Program programOf(Encoding& encoding, TermId term, const Purpose& purpose = {});

/// The number that a `havoc` takes at this position of the stream of choices.
inline Expr havocAt(Encoding& encoding, Expr position) {
  return encoding.unknown("havoc.value", {position});
}

}  // namespace impcheck::prove
